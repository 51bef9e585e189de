// How the code around an expression tests it.

import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { isMarkupTest } from "./markup.js";
import type { Node } from "./nodes.js";

export type Test = "truth" | "typeof" | "instanceof" | "in" | "equality" | "switch";

/** How the parent of an expression tests it, if that is all it does. */
export function testOf(node: Node): Test | undefined {
  const { parent } = node;
  switch (parent?.type) {
    case T.UnaryExpression:
      return parent.operator === "!" ? "truth" : typeofOperand(parent) && "typeof";
    case T.BinaryExpression:
      if (parent.operator === "instanceof") return parent.left === node ? "instanceof" : undefined;
      return parent.operator === "in" ? "in" : isEquality(parent) ? "equality" : undefined;
    case T.SwitchStatement:
    case T.SwitchCase:
      return "switch";
    default:
      return (parent && "test" in parent && parent.test === node) || isMarkupTest(node)
        ? "truth"
        : undefined;
  }
}

export function isTestedBy(node: Node, ...tests: readonly (Test | undefined)[]): boolean {
  return tests.includes(testOf(node));
}

/** Whether only the truth of an expression is taken, and no part of it goes on as a value. */
export function isTruthOnly(node: Node): boolean {
  const { parent } = node;
  return parent?.type === T.LogicalExpression
    ? parent.operator !== "??" && isTruthOnly(parent)
    : testOf(node) === "truth";
}

/** The test that decides whether a node runs when its parent does. Of a `switch` or `??` it is not told how it went. */
export function testOver(node: Node): readonly [test: Node, holds?: boolean] | undefined {
  const { parent } = node;
  if (parent?.type === T.SwitchCase) return [parent.parent.discriminant];
  if (parent?.type === T.LogicalExpression && parent.right === node)
    return parent.operator === "??" ? [parent.left] : [parent.left, parent.operator === "&&"];
  const isChoice = parent?.type === T.IfStatement || parent?.type === T.ConditionalExpression;
  return isChoice && parent.test !== node ? [parent.test, parent.consequent === node] : undefined;
}

/** The operands of a run of one logical operator, in order, without recursing down the run. */
export function operandsOf(node: Node, operator: "&&" | "||" | "??"): Node[] {
  const operands: Node[] = [];
  let current = node;
  for (
    ;
    current.type === T.LogicalExpression && current.operator === operator;
    current = current.left
  ) {
    operands.push(current.right);
  }
  operands.push(current);
  return operands.reverse();
}

/** The operand of `typeof x`. */
export function typeofOperand(node: Node): TSESTree.Expression | undefined {
  return node.type === T.UnaryExpression && node.operator === "typeof" ? node.argument : undefined;
}

export function isEquality(
  node: Node,
): node is TSESTree.BinaryExpression & { operator: "==" | "===" | "!=" | "!==" } {
  return (
    node.type === T.BinaryExpression &&
    (node.operator === "===" ||
      node.operator === "!==" ||
      node.operator === "==" ||
      node.operator === "!=")
  );
}
