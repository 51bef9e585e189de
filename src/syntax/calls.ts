// The parts of a call, and which argument goes to which parameter.

import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { isFunctionNode, writtenName, type FunctionNode, type Node } from "./nodes.js";
import { unwrap } from "./wrappers.js";

export type Call = TSESTree.CallExpression;

export type Signature =
  FunctionNode | TSESTree.TSDeclareFunction | TSESTree.TSEmptyBodyFunctionExpression;

/** The patterns that take a function's arguments, which leaves out a `this` parameter. */
export function parametersOf({ params }: Signature): readonly Node[] {
  const [first] = params;
  return first?.type === T.Identifier && first.name === "this" ? params.slice(1) : params;
}

/** The position of a node among the arguments of its parent, or -1. */
export function argumentIndexOf(node: Node): number {
  const { parent } = node;
  const all: readonly Node[] = parent && isCall(parent) ? parent.arguments : [];
  return all.indexOf(node);
}

/** What a call passes for a parameter: nothing, or one argument. Undefined where a spread or a rest hides that. */
export function passedFor(parameter: Node, call: Call | undefined): Node[] | undefined {
  const fn = parameter.parent;
  const index = fn && isFunctionNode(fn) ? parametersOf(fn).indexOf(parameter) : -1;
  const isHidden =
    parameter.type === T.RestElement ||
    call?.arguments.some(({ type }) => type === T.SpreadElement);
  return index < 0 || isHidden ? undefined : call?.arguments.slice(index, index + 1);
}

export function isCall(node: Node): node is Call | TSESTree.NewExpression {
  return node.type === T.CallExpression || node.type === T.NewExpression;
}

/** The call that has this expression as its callee. */
export function callOf(node: Node | undefined): Call | undefined {
  const parent = node?.parent;
  return parent?.type === T.CallExpression && parent.callee === node ? parent : undefined;
}

/** The call that has this expression as an argument. */
export function callTaking(node: Node): Call | undefined {
  const { parent } = node;
  return parent?.type === T.CallExpression && parent.callee !== node ? parent : undefined;
}

/** The last name of what is called: `parse` in `JSON.parse(text)`. */
export function calleeName(call: Call): string | undefined {
  const callee = unwrap(call.callee);
  if (callee.type === T.Identifier) return callee.name;
  return callee.type === T.MemberExpression ? writtenName(callee) : undefined;
}

/** The object that a method is called on. */
export function receiverOf(call: Call): Node | undefined {
  const callee = unwrap(call.callee);
  return callee.type === T.MemberExpression ? callee.object : undefined;
}

/** The argument of `catch` or `then` that takes a rejection. */
export function rejectionHandlerOf(call: Call): Node | undefined {
  const name = receiverOf(call) && calleeName(call);
  return name === "catch" ? call.arguments[0] : name === "then" ? call.arguments[1] : undefined;
}
