import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import type { Node } from "../syntax/nodes.js";
import { unwrap } from "../syntax/wrappers.js";

/** Whether an expression spells out a value that JSON can hold, or `undefined`. A deeper one is not known to. */
export function isJsonLiteral(expression: Node, depth = 8): boolean {
  const node = unwrap(expression);
  const isPart = (part: Node | null): boolean =>
    !part || (depth > 0 && isJsonLiteral(part, depth - 1));
  switch (node.type) {
    case T.Literal:
      return !("regex" in node) && !("bigint" in node);
    case T.TemplateLiteral:
      return true;
    case T.Identifier:
      return node.name === "undefined";
    case T.UnaryExpression:
      return node.operator === "!" || isPart(node.argument);
    case T.ArrayExpression:
      return node.elements.every(isPart);
    case T.ObjectExpression:
      return node.properties.every((entry) => entry.type === T.Property && isPart(entry.value));
    default:
      return false;
  }
}
