import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { nodesRunBy } from "../../places/outline.js";
import type { SourceFile } from "../../places/source-file.js";
import { isEquality, testOf, testOver } from "../../syntax/conditions.js";
import { encloses, isFunctionNode, isLoop, type Node } from "../../syntax/nodes.js";
import { statementsAfter } from "../typeof/completion.js";

/** The `try` in the same function whose `catch` takes a throw at this node. */
export function catchingTry(node: Node): Node | undefined {
  for (let at = node; at.parent && !isFunctionNode(at); at = at.parent) {
    const { parent } = at;
    if (parent.type === T.TryStatement && parent.block === at && parent.handler) return parent;
  }
  return undefined;
}

const JUMPS_AND_THROWS: ReadonlySet<T> = new Set([
  T.ReturnStatement,
  T.ThrowStatement,
  T.BreakStatement,
  T.ContinueStatement,
]);

function mayJump(file: SourceFile, statement: Node): boolean {
  return nodesRunBy(file, statement).some(({ type }) => JUMPS_AND_THROWS.has(type));
}

/** Whether running `region` always runs `node`. */
export function alwaysRuns(file: SourceFile, region: Node, node: Node): boolean {
  if (!encloses(region, node)) return false;
  for (let at = node; at !== region && at.parent; at = at.parent) {
    const { parent } = at;
    if (parent.type === T.BlockStatement) {
      const earlier = parent.body.filter(({ range }) => range[1] <= at.range[0]);
      if (earlier.some((statement) => mayJump(file, statement))) return false;
    }
    const isHead = testOf(at) === "truth" || ("right" in parent && parent.right === at);
    if (testOver(at) || (isLoop(parent) && (!isHead || parent.type === T.DoWhileStatement)))
      return false;
    if (
      parent.type === T.CallExpression &&
      parent.callee !== at &&
      parent.parent.type === T.ChainExpression
    )
      return false;
    const isDeferred = isFunctionNode(parent) || parent.type === T.PropertyDefinition;
    if (isDeferred || parent.type === T.AssignmentPattern) return false;
  }
  return true;
}

/** A test that gives a boolean and does nothing else, so that skipping it changes nothing. */
function isPlainTest(file: SourceFile, node: Node): boolean {
  if (node.type === T.UnaryExpression)
    return node.operator === "!" && isPlainTest(file, node.argument);
  const isName = (part: Node): boolean => part.type === T.Identifier || part.type === T.Literal;
  if (node.type === T.CallExpression) {
    return file.scopes.globalName(node.callee) === "Array.isArray" && node.arguments.every(isName);
  }
  if (node.type !== T.BinaryExpression) return false;
  return (
    (isEquality(node) || node.operator === "instanceof") && isName(node.left) && isName(node.right)
  );
}

/**
 * Whether null, for which `test` gives `outcome`, either goes on to one of `crashes` or ends just
 * as it would with the other outcome. Only then is refusing null no change to a working program.
 */
export function nullMustCrash(
  file: SourceFile,
  test: Node,
  outcome: boolean,
  crashes: readonly Node[],
): boolean {
  const { parent } = test;
  const reaches = (region: Node | null): boolean =>
    !!region && crashes.some((crash) => alwaysRuns(file, region, crash) && !catchingTry(crash));
  switch (parent?.type) {
    case T.UnaryExpression:
      return parent.operator === "!" && nullMustCrash(file, parent, !outcome, crashes);
    case T.LogicalExpression: {
      if (parent.operator === "??") return false;
      const goesOn = outcome === (parent.operator === "&&");
      if (parent.left === test && goesOn) {
        if (reaches(parent.right)) return true;
        if (!isPlainTest(file, parent.right)) return false;
      }
      return nullMustCrash(file, parent, outcome, crashes);
    }
    case T.ConditionalExpression:
      return parent.test === test && reaches(outcome ? parent.consequent : parent.alternate);
    case T.IfStatement: {
      const taken = outcome ? parent.consequent : parent.alternate;
      if (taken) return reaches(taken);
      for (const statement of parent.parent.type === T.BlockStatement
        ? statementsAfter(parent)
        : []) {
        if (reaches(statement)) return true;
        if (mayJump(file, statement)) return false;
      }
      return false;
    }
    default:
      return false;
  }
}
