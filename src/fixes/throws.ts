// Where a new throw would start, and where it would land.

import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { trackerOf } from "../outside/flow.js";
import type { LintedFile } from "../outside/linted-file.js";
import { callsOf, mentionsOf } from "../places/callers.js";
import { isListMethod } from "../places/forward/calls.js";
import { nodesRunBy } from "../places/outline.js";
import type { SourceFile } from "../places/source-file.js";
import { once } from "../resources/caching.js";
import {
  argumentIndexOf,
  calleeName,
  callTaking,
  receiverOf,
  rejectionHandlerOf,
} from "../syntax/calls.js";
import { ancestor, isFunctionNode, type FunctionNode, type Node } from "../syntax/nodes.js";
import { outermost } from "../syntax/wrappers.js";

const JUMPS: ReadonlySet<T> = new Set([T.ReturnStatement, T.BreakStatement, T.ContinueStatement]);

/** Whether a handler ends by throwing, and has no other way out. */
function throwsAgain(file: SourceFile, body: Node): boolean {
  if (body.type !== T.BlockStatement || body.body.at(-1)?.type !== T.ThrowStatement) return false;
  return !nodesRunBy(file, body).some(({ type }) => JUMPS.has(type));
}

/** The outermost literal that holds a value: `{ handler }` for `handler`. */
function literalAround(node: Node): Node {
  const { parent } = node;
  const isEntry =
    parent?.type === T.Property ||
    parent?.type === T.ObjectExpression ||
    parent?.type === T.ArrayExpression;
  return isEntry ? literalAround(parent) : outermost(node);
}

/** `on("data", fn)`, `route({ handler: fn })`, `socket.onmessage = fn` or `onClick={fn}`. */
function isGivenAway(mention: Node): boolean {
  const { parent } = mention;
  if (parent?.type === T.AssignmentExpression) return parent.left.type === T.MemberExpression;
  return parent?.type === T.JSXExpressionContainer || argumentIndexOf(literalAround(mention)) >= 0;
}

/** Whether a function goes to a built-in that passes its errors on to the code around it. */
function isRunInPlace({ scopes }: SourceFile, callback: Node): boolean {
  const { parent } = callback;
  if (parent?.type === T.NewExpression) return scopes.globalName(parent.callee) === "Promise";
  const call = callTaking(callback);
  const name = call && receiverOf(call) && calleeName(call);
  return name !== undefined && (name === "then" || isListMethod(name));
}

/** Whether a function is called by code that may end the process on its throw, or owes someone an answer. */
function isHandler(file: LintedFile, fn: FunctionNode): boolean {
  if (fn.parent.type === T.MethodDefinition && fn.parent.decorators.length > 0) return true;
  const isListener = (mention: Node): boolean =>
    isGivenAway(mention) && !isRunInPlace(file, mention);
  return mentionsOf(file, fn).some(isListener) || requestReaders(file).has(fn);
}

/** The functions that read what anyone may send. */
const requestReaders = once((file: LintedFile): ReadonlySet<Node | undefined> => {
  const reads = trackerOf(file).flows.filter(({ origin }) => origin.row?.sender === "anyone");
  return new Set(reads.map(({ node }) => ancestor(node, isFunctionNode)));
});

/** The calls that may run a function, each with the expression by which it does. */
function runnersOf(file: SourceFile, fn: FunctionNode): Node[] {
  return [...callsOf(file, fn), ...mentionsOf(file, fn).filter(isGivenAway)];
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

/** Whether a new throw at a node hides no error that is being handled, is not taken for one, and reaches a caller. */
export function mayThrowAt(file: LintedFile, node: Node): boolean {
  const forbids = (parent: Node, child: Node): boolean =>
    handlesIn(parent, child) ||
    swallows(file, parent, child) ||
    (isFunctionNode(parent) && isHandler(file, parent));
  return !isUnder(file, node, forbids);
}

/** Whether a node has an answer of its own to failure: it builds an error, or a `catch` in its function takes one. */
export function answersFailure(file: SourceFile, node: Node): boolean {
  for (let child = node, { parent } = node; parent; child = parent, { parent } = parent) {
    if (parent.type === T.ThrowStatement || swallows(file, parent, child)) return true;
    if (isFunctionNode(parent) && !callTaking(parent)) return false;
  }
  return false;
}
