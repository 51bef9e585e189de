import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import type { Unchecked } from "../../claims/casts/unchecked-claim.js";
import type { Use } from "../../claims/reliance/uses.js";
import { completionOf, siblingsOf } from "../../claims/typeof/completion.js";
import type { SourceFile } from "../../places/source-file.js";
import { encloses, type Node } from "../../syntax/nodes.js";
import { hasParts } from "../writer/assertions.js";
import { flowsTo } from "./coping.js";

// A reply that has `error` when it failed and `value` when it did not is often typed as having both.

/** Whether the parent runs the child only for some answers of a test, and which test that is. */
function testOver(parent: Node, child: Node): Node | undefined {
  if (parent.type === T.SwitchCase) return parent.parent.discriminant;
  if (parent.type === T.LogicalExpression) return parent.right === child ? parent.left : undefined;
  const isChoice = parent.type === T.IfStatement || parent.type === T.ConditionalExpression;
  return isChoice && parent.test !== child ? parent.test : undefined;
}

/** The tests between a claim and a use, by which the code may pass the use by. */
function testsBefore(file: SourceFile, claim: Node, use: Node): Node[] {
  const tests: Node[] = [];
  for (let child = use; child.parent && !encloses(child, claim); child = child.parent) {
    const test = testOver(child.parent, child);
    if (test) tests.push(test);
    for (const statement of siblingsOf(child) ?? []) {
      if (statement === child) break;
      if (statement.type !== T.IfStatement || statement.range[0] < claim.range[0]) continue;
      if (!completionOf(file, [statement.consequent], "compiler").runsOut)
        tests.push(statement.test);
    }
  }
  return tests;
}

/** Whether some part is needed only on one branch, so that a value which takes another may lack it. */
export function hasBranchPart(
  file: SourceFile,
  { node: claim, shape }: Unchecked,
  uses: readonly Use[],
): boolean {
  const isPlain = !hasParts(shape);
  if (!isPlain && uses.some(({ escapes, path }) => escapes && path.length === 0)) return false;
  // A test of the value as a whole says nothing of which members it has.
  const gates = uses.filter(({ kind, path }) => kind === "tests" && path.length === 0);
  const isGate = (test: Node): boolean => gates.some(({ node }) => encloses(test, node));
  const needed = new Map<string, boolean>();
  for (const use of uses) {
    const key = isPlain ? "" : use.path.join();
    if (use.kind !== "relies" || needed.get(key) === true) continue;
    needed.set(
      key,
      flowsTo(use).every(({ node }) => testsBefore(file, claim, node).every(isGate)),
    );
  }
  return [...needed.values()].includes(false);
}
