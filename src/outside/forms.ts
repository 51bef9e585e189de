import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { unwrap, type Node } from "../syntax/nodes.js";

/** Whether an expression spells out a value that JSON can hold, or `undefined`. */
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

/** Whether a type, as written, is `any` or `unknown`, or a container of nothing else. */
export function saysNothing(type: TSESTree.TypeNode): boolean {
  switch (type.type) {
    case T.TSAnyKeyword:
    case T.TSUnknownKeyword:
      return true;
    case T.TSArrayType:
      return saysNothing(type.elementType);
    case T.TSTypeOperator:
      return (
        type.operator === "readonly" && !!type.typeAnnotation && saysNothing(type.typeAnnotation)
      );
    case T.TSUnionType:
      return type.types.some(saysNothing);
    case T.TSTypeReference: {
      const name = type.typeName.type === T.Identifier ? type.typeName.name : "";
      const held = type.typeArguments?.params.at(-1);
      return /^(?:Promise|Record|(?:Readonly)?Array)$/.test(name) && !!held && saysNothing(held);
    }
    default:
      return false;
  }
}
