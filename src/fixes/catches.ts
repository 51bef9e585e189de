// Where a new throw would start, and where it would land.

import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { callsOf, mentionsOf } from "../places/callers.js";
import { nodesRunBy } from "../places/outline.js";
import type { SourceFile } from "../places/source-file.js";
import { argumentIndexOf, callTaking, rejectionHandlerOf } from "../syntax/calls.js";
import { operandsOf } from "../syntax/conditions.js";
import { isFunctionNode, type FunctionNode, type Node } from "../syntax/nodes.js";
import { unwrap } from "../syntax/wrappers.js";

/** Whether a test singles out errors that a `TypeError` of ours is not: by a code, or by another class. */
function passesOursBy(file: SourceFile, test: Node): boolean {
  return operandsOf(test, "&&").some((operand) => {
    if (operand.type !== T.BinaryExpression) return false;
    const { operator, left, right } = operand;
    if (operator === "instanceof")
      return !/^(?:Error|TypeError|Object)$/.test(file.scopes.globalName(right) ?? "");
    const isCode = operator === "===" && unwrap(left).type === T.MemberExpression;
    return isCode && right.type === T.Literal && right.value !== "TypeError";
  });
}

/** Whether a handler ends by throwing, for any error that it does not single out. */
function throwsAgain(file: SourceFile, body: Node): boolean {
  if (body.type !== T.BlockStatement || body.body.at(-1)?.type !== T.ThrowStatement) return false;
  const isForOthers = (one: Node): boolean =>
    one.type === T.IfStatement && !one.alternate && passesOursBy(file, one.test);
  const isJump = ({ type }: Node): boolean => /^(?:Return|Break|Continue)Statement$/.test(type);
  return body.body.every((one) => isForOthers(one) || !nodesRunBy(file, one).some(isJump));
}

/** The calls that may run a function, each with the expression by which it does. */
function runnersOf(file: SourceFile, fn: FunctionNode): Node[] {
  const handed = mentionsOf(file, fn).filter((node) => argumentIndexOf(node) >= 0);
  return [...callsOf(file, fn), ...handed];
}

/** Whether the parent runs the child while it handles an error. */
function handlesIn(parent: Node, child: Node): boolean {
  if (parent.type === T.TryStatement) return child !== parent.block;
  return parent.type === T.CallExpression && child === rejectionHandlerOf(parent);
}

/** Whether the parent takes the child's errors for good. */
function swallows(file: SourceFile, parent: Node, child: Node): boolean {
  if (parent.type === T.TryStatement) {
    return child === parent.block && !!parent.handler && !throwsAgain(file, parent.handler.body);
  }
  if (parent.type !== T.CallExpression) return false;
  if (file.scopes.globalName(parent.callee) === "Promise.allSettled") return true;
  const handler = child === parent.callee && rejectionHandlerOf(parent);
  if (!handler) return false;
  const fn = file.scopes.functionOf(handler);
  return !fn || !throwsAgain(file, fn.body);
}

/** Whether a step out from a node meets a test, through its callers as far as they are in the file. */
function isUnder(
  file: SourceFile,
  start: Node,
  test: (parent: Node, child: Node) => boolean,
): boolean {
  const starts = new Set([start]);
  for (const node of starts) {
    for (let child = node, { parent } = node; parent; child = parent, { parent } = parent) {
      if (test(parent, child)) return true;
      if (!isFunctionNode(parent)) continue;
      for (const runner of runnersOf(file, parent)) starts.add(runner);
      break;
    }
  }
  return false;
}

/** Whether a throw at a node is caught and goes no further, so that the program may count on it. */
export function isSwallowed(file: SourceFile, node: Node): boolean {
  return isUnder(file, node, (parent, child) => swallows(file, parent, child));
}

/** Whether a new throw at a node would hide an error that is being handled, or be taken for one. */
export function meetsHandler(file: SourceFile, node: Node): boolean {
  return isUnder(
    file,
    node,
    (parent, child) => handlesIn(parent, child) || swallows(file, parent, child),
  );
}

/** Whether a node has an answer of its own to failure: it builds an error, or a `catch` in its function takes one. */
export function answersFailure(file: SourceFile, node: Node): boolean {
  for (let child = node, { parent } = node; parent; child = parent, { parent } = parent) {
    if (parent.type === T.ThrowStatement || swallows(file, parent, child)) return true;
    if (isFunctionNode(parent) && !callTaking(parent)) return false;
  }
  return false;
}
