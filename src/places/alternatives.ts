import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { ANYTHING, FALSY, intersect, NON_NULLISH, TRUTHY, type Values } from "../shapes/values.js";
import type { Node } from "../syntax/nodes.js";
import { unwrapToCast } from "../syntax/wrappers.js";

/** One of the expressions that `?:`, `??`, `||` and `&&` choose among. */
export interface Alternative {
  readonly node: Node;
  /** What it is wherever it is the one chosen. */
  readonly values: Values;
}

/** What the left side of each operator is where it is the one chosen. */
export const KEPT = { "??": NON_NULLISH, "||": TRUTHY, "&&": FALSY } as const;

export function alternativesOf(expression: Node): Alternative[] {
  const found: Alternative[] = [];
  const stack: Alternative[] = [{ node: expression, values: ANYTHING }];
  for (let next = stack.pop(); next; next = stack.pop()) {
    const { values } = next;
    const node = unwrapToCast(next.node);
    if (node.type === T.ConditionalExpression) {
      stack.push({ node: node.alternate, values }, { node: node.consequent, values });
    } else if (node.type === T.LogicalExpression) {
      const left = { node: node.left, values: intersect(values, KEPT[node.operator]) };
      stack.push({ node: node.right, values }, left);
    } else found.push(next);
  }
  return found;
}
