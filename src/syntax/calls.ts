// Which argument goes to which parameter.

import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { isCall, isFunctionNode, type Call, type FunctionNode, type Node } from "./nodes.js";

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
