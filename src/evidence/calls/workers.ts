import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { calleeName, outermost, type FunctionNode } from "../../syntax/nodes.js";
import type { Walk } from "../walk.js";

/** Characters in a function that is always worth reading. */
const SHORT = 600;
const CHECKING_NAME =
  /^_*(?:is|has|looks|matches)|assert|valid|ensure|check|expect|require|verify/i;
const CALLED_TO_CHECK = new Set([
  T.ExpressionStatement,
  T.IfStatement,
  T.UnaryExpression,
  T.LogicalExpression,
  T.ConditionalExpression,
]);

/**
 * Whether a call is of a long function that is there to do work, and not to check. Reading those
 * would pull in most of a file for every value that is handed to one.
 */
export function isWorker(walk: Walk, fn: FunctionNode, call: TSESTree.CallExpression): boolean {
  if (fn.range[1] - fn.range[0] <= SHORT || CHECKING_NAME.test(calleeName(call) ?? ""))
    return false;
  const returned = fn.returnType?.typeAnnotation.type;
  if (returned === T.TSBooleanKeyword || returned === T.TSTypePredicate) return false;
  const awaited = call.parent.type === T.AwaitExpression ? call.parent : call;
  const { type } = outermost(awaited).parent ?? call;
  if (walk.following.some((outer) => outer !== walk.home))
    return !!returned || type === T.ExpressionStatement;
  return !CALLED_TO_CHECK.has(type) && !!returned;
}
