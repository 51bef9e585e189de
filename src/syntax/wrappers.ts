// Syntax around a value that changes nothing at run time: casts, `!` and optional chains.

import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import type { Node } from "./nodes.js";

export type Cast = TSESTree.TSAsExpression | TSESTree.TSTypeAssertion;

export function isCast(node: Node): node is Cast {
  return node.type === T.TSAsExpression || node.type === T.TSTypeAssertion;
}

export function erasesType({ typeAnnotation: { type } }: Cast): boolean {
  return type === T.TSUnknownKeyword || type === T.TSAnyKeyword;
}

/** The expression inside syntax that changes nothing at run time, such as a cast or `!`. */
function wrapped(node: Node): TSESTree.Expression | undefined {
  switch (node.type) {
    case T.TSAsExpression:
    case T.TSTypeAssertion:
    case T.TSSatisfiesExpression:
    case T.TSNonNullExpression:
    case T.TSInstantiationExpression:
    case T.ChainExpression:
      return node.expression;
    default:
      return undefined;
  }
}

/** The expression as it runs, without type-only syntax around it. */
export function unwrap(node: Node): Node {
  let current = node;
  for (let inner = wrapped(node); inner; inner = wrapped(inner)) current = inner;
  return current;
}

/** The same, and without an `await`. */
export function withoutAwait(expression: Node): Node {
  const node = unwrap(expression);
  return node.type === T.AwaitExpression ? unwrap(node.argument) : node;
}

/** The reads that make up a path such as `a.b[0]`, the last one first. */
export function memberReadsIn(expression: Node): TSESTree.MemberExpression[] {
  const members: TSESTree.MemberExpression[] = [];
  for (let node = unwrap(expression); node.type === T.MemberExpression; node = unwrap(node.object))
    members.push(node);
  return members;
}

/** What a path such as `a.b[0]` starts with. */
export function rootOf(expression: Node): Node {
  let node = unwrap(expression);
  while (node.type === T.MemberExpression) node = unwrap(node.object);
  return node;
}

/** As `unwrap`, but a cast stays, since it changes the type. */
export function unwrapToCast(node: Node): Node {
  const inner = isCast(node) ? undefined : wrapped(node);
  return inner ? unwrapToCast(inner) : node;
}

/** The outermost expression that is still this value, with its type-only syntax. */
export function outermost(node: Node, throughCasts = true): Node {
  let current = node;
  while (current.parent && wrapped(current.parent) === current) {
    if (!throughCasts && isCast(current.parent)) break;
    current = current.parent;
  }
  return current;
}

/** The outermost expression that is the result of a call, once any `await` has settled it. */
export function outermostAwaited(call: Node): Node {
  const node = outermost(call);
  return node.parent?.type === T.AwaitExpression ? outermost(node.parent) : node;
}
