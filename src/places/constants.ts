import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { ownSymbolKey, wellKnownSymbolKey, type Key } from "../shapes/keys.js";
import * as V from "../shapes/values.js";
import { isFunctionNode, isLoop, writtenName, type Node } from "../syntax/nodes.js";
import { unwrap } from "../syntax/wrappers.js";
import type { SourceFile } from "./source-file.js";

export interface Known {
  readonly value: V.Constant;
}

/** The value of a literal. `partOf` gives the constants inside a template. */
export function literalOf(
  { scopes }: SourceFile,
  node: Node,
  partOf: (part: Node) => Known | undefined = () => undefined,
): Known | undefined {
  if (node.type === T.Literal) return "regex" in node ? undefined : { value: node.value };
  if (node.type === T.Identifier) {
    return node.name === "undefined" && scopes.globalName(node) ? { value: undefined } : undefined;
  }
  if (node.type === T.UnaryExpression && node.argument.type === T.Literal) {
    const { value } = node.argument;
    if (node.operator === "void") return { value: undefined };
    const isNumeric = typeof value === "number" || typeof value === "bigint";
    return node.operator === "-" && isNumeric ? { value: -value } : undefined;
  }
  if (node.type !== T.TemplateLiteral) return undefined;
  const parts = node.expressions.map(partOf);
  if (parts.includes(undefined)) return undefined;
  const texts = node.quasis.map(
    ({ value }, index) => `${value.cooked ?? ""}${String(parts[index] ? parts[index].value : "")}`,
  );
  return { value: texts.join("") };
}

/** The kind of value that an expression gives by its form alone. */
export function valuesByForm(node: Node): V.Values | undefined {
  if (node.type === T.ArrayExpression) return V.ARRAYS;
  if (node.type === T.ObjectExpression) return V.ofKinds(V.Kind.Object);
  if (node.type === T.NewExpression) return V.OBJECTS;
  if (node.type === T.TemplateLiteral) {
    return node.quasis.some(({ value }) => value.cooked)
      ? V.intersect(V.STRINGS, V.TRUTHY)
      : V.STRINGS;
  }
  return isFunctionNode(node) ? V.FUNCTIONS : undefined;
}

/** The same, or the one value of what is known to be a constant. */
export function valuesWritten(constant: Known | undefined, node: Node): V.Values | undefined {
  return constant ? V.ofConstants([constant.value]) : valuesByForm(unwrap(node));
}

/** A default that brings no members of its own: `{}` or `[]`. */
export function isEmptyLiteral(expression: Node): boolean {
  const node = unwrap(expression);
  if (node.type === T.ObjectExpression) return node.properties.length === 0;
  return node.type === T.ArrayExpression && node.elements.length === 0;
}

/** Whether the name may be a constant that only its type shows: an import, an enum, a `const`. */
function mayBeConstant(file: SourceFile, node: Node): boolean {
  if (node.type === T.MemberExpression) {
    return node.object.type === T.ThisExpression || mayBeConstant(file, unwrap(node.object));
  }
  const declaration = file.scopes.variableOf(node)?.defs[0]?.node;
  if (declaration?.type === T.VariableDeclarator) {
    return declaration.parent.kind === "const" && !isLoop(declaration.parent.parent);
  }
  return node.type === T.Identifier && !(declaration && isFunctionNode(declaration));
}

/** The value of an enum member or an imported constant. */
export function constantByType(file: SourceFile, node: Node): Known | undefined {
  if (!mayBeConstant(file, node)) return undefined;
  const shape = file.typing.shapeAt(node);
  return shape.kind === "scalar" ? V.onlyConstantOf(shape.bounds) : undefined;
}

/** The key that a symbol stands for. */
export function symbolKeyOf(file: SourceFile, node: Node): Key | undefined {
  const builtIn = file.scopes.globalName(file.scopes.definitionOf(node));
  const name = builtIn?.startsWith("Symbol.") ? builtIn.slice("Symbol.".length) : undefined;
  if (name !== undefined) return name in Symbol ? wellKnownSymbolKey(name) : ownSymbolKey(name);
  if (!mayBeConstant(file, node)) return undefined;
  const shape = file.typing.shapeAt(node);
  if (shape.kind === "unknown" || shape.kind === "parameter") return undefined;
  // A polyfilled symbol is typed `string | symbol`; a mere `PropertyKey` admits numbers too.
  if (
    !V.overlaps(shape.bounds, V.SYMBOLS) ||
    !V.isSubset(shape.bounds, V.unite([V.SYMBOLS, V.STRINGS]))
  )
    return undefined;
  if (node.type === T.MemberExpression) return ownSymbolKey(writtenName(node) ?? "symbol");
  return node.type === T.Identifier ? ownSymbolKey(node.name) : undefined;
}
