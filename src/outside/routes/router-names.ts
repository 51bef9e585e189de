// One application or router goes by several names once it is passed to a function: `addRoutes(app)`.

import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { callersInProgram, identityOf } from "../../checker/program-index.js";
import { nameNodeOf } from "../../places/callers.js";
import { takerOf } from "../../places/functions.js";
import type { SourceFile } from "../../places/source-file.js";
import { argumentIndexOf, callTaking, parametersOf } from "../../syntax/calls.js";
import { isFunctionNode, type Node } from "../../syntax/nodes.js";
import { outermost, unwrap } from "../../syntax/wrappers.js";
import { handoversOf } from "./handlers.js";

/** The parameters that a router is passed to. */
function parametersGiven(file: SourceFile, router: Node): Node[] {
  return handoversOf(file, router).flatMap((mention) => {
    const argument = outermost(mention);
    const call = callTaking(argument);
    return (call && takerOf(file, call.callee, argumentIndexOf(argument))) ?? [];
  });
}

/** The arguments that are passed for a router which is a parameter. */
function argumentsFor(file: SourceFile, router: Node): Node[] {
  const parameter = file.scopes.declarationOf(router);
  const owner = parameter?.parent;
  if (!parameter || !owner || !isFunctionNode(owner)) return [];
  // `export default (app) => {}`
  const name = owner.parent.type === T.ExportDefaultDeclaration ? owner.parent : nameNodeOf(owner);
  const index = parametersOf(owner).indexOf(parameter);
  const calls = name ? callersInProgram(file.typing, name) : [];
  return calls.flatMap(({ arguments: args }) => args.slice(index, index + 1).map(unwrap));
}

/** Each name that a router has, by its identity. */
export function namesOfRouter(file: SourceFile, router: Node): Map<object, Node> {
  const names = new Map<object, Node>();
  const found = [router];
  // The list grows as its names are followed.
  for (const name of found) {
    const isName = name.type === T.Identifier || name.type === T.MemberExpression;
    const identity = isName ? identityOf(file.typing, name) : undefined;
    if (!identity || names.has(identity)) continue;
    names.set(identity, name);
    found.push(...parametersGiven(file, name), ...argumentsFor(file, name));
  }
  return names;
}
