// A check may leave its refusal behind, as in `validate.errors`, for other code to read.

import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { declaredMember } from "../../checker/where-declared.js";
import { functionOf } from "../../places/functions.js";
import { nodesWithin } from "../../places/outline.js";
import { referenceOf } from "../../places/references.js";
import type { SourceFile } from "../../places/source-file.js";
import { BUDGETS } from "../../resources/budgets.js";
import { receiverOf, type Call } from "../../syntax/calls.js";
import { ancestor, isFunctionNode, topOf, writtenName, type Node } from "../../syntax/nodes.js";
import type { ValidatorCall } from "./validator-calls.js";

/** Whether the function around a check, or a helper that it calls, reads what the check leaves. */
export function readsRefusal(file: SourceFile, found: ValidatorCall): boolean {
  const { call, check, library } = found;
  const { leaves } = check;
  if (!leaves) return false;
  const names = [leaves.member, ...leaves.readers];
  const isNamed = (node: Node): boolean =>
    (node.type === T.MemberExpression || node.type === T.Property) &&
    names.includes(writtenName(node) ?? "");
  const isLibrarys = (node: Node): boolean =>
    (node.type === T.MemberExpression || node.type === T.Property) &&
    declaredMember(file.typing, node, writtenName(node) ?? "").some(({ module }) =>
      library.packages.includes(module),
    );

  const home = ancestor(call, isFunctionNode) ?? topOf(call);
  const bodies = new Set([home]);
  // Elsewhere a member of that name may be anyone's, unless the helper is handed the check.
  const knowing = new Set([home]);
  for (const body of bodies) {
    const nodes = nodesWithin(file, body);
    const named = nodes.filter(isNamed);
    if (named.some((node) => knowing.has(body) || isLibrarys(node))) return true;
    for (const node of nodes) {
      if (node.type !== T.CallExpression || bodies.size >= BUDGETS.calls) continue;
      const helper = functionOf(file, node.callee);
      if (!helper) continue;
      bodies.add(helper);
      if (isHandedCheck(file, node, call)) knowing.add(helper);
    }
  }
  return false;
}

/** `describe(validate)` after `validate(data)`, or `describe(ajv)` after `ajv.validate(…)`. */
function isHandedCheck(file: SourceFile, call: Call, check: Call): boolean {
  const holders = [check.callee, receiverOf(check)].flatMap(
    (node) => (node && referenceOf(file, node)) ?? [],
  );
  return call.arguments.some((argument) => {
    const given = referenceOf(file, argument);
    return !!given && holders.includes(given);
  });
}
