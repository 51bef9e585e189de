import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { UNRESOLVED } from "../shapes/plain-shapes.js";
import { awaited, withoutNullish } from "../shapes/shape-queries.js";
import type { Shape } from "../shapes/shape.js";
import { writtenName } from "../syntax/nodes.js";
import { ts } from "./compiler.js";
import { returnShapeOf, signaturesOf } from "./functions/signatures.js";
import type { Typing } from "./typing.js";

/** The type of an expression before the compiler narrows it. It also spares the flow analysis. */
export function declaredShape(typing: Typing, node: TSESTree.Node): Shape {
  switch (node.type) {
    case T.ChainExpression:
    case T.TSSatisfiesExpression:
      return declaredShape(typing, node.expression);
    case T.TSNonNullExpression:
      return withoutNullish(declaredShape(typing, node.expression));
    case T.Identifier:
      return ofName(typing, node);
    case T.MemberExpression:
      return ofMember(typing, node);
    case T.CallExpression:
      return ofCall(typing, node) ?? typing.shapeAt(node);
    case T.AwaitExpression: {
      const result = awaited(declaredShape(typing, node.argument));
      return result.kind === "unknown" ? result : typing.shapeAt(node);
    }
    default:
      return typing.shapeAt(node);
  }
}

function ofName(typing: Typing, node: TSESTree.Identifier): Shape {
  const { checker, shapes } = typing;
  const name = typing.tsNode(node);
  const symbol =
    name &&
    (ts.isShorthandPropertyAssignment(name.parent)
      ? checker.getShorthandAssignmentValueSymbol(name.parent)
      : checker.getSymbolAtLocation(name));
  if (!symbol) return typing.shapeAt(node);
  const declaration = symbol.valueDeclaration;
  const shape = shapes.resolve(
    () =>
      (declaration && handedToCallback(checker, declaration)) ?? checker.getTypeOfSymbol(symbol),
  );
  if (!declaration) return shape;
  // `let found;` and `const all = []` are `any` only until they are assigned.
  if (isEvolving(declaration)) return typing.shapeAt(node);
  return shape.kind === "unknown" && isOfUnresolvedCall(typing, declaration) ? UNRESOLVED : shape;
}

/** The type of a callback's parameter, where the callee leaves no choice. Its call need not be checked. */
function handedToCallback(checker: ts.TypeChecker, node: ts.Declaration): ts.Type | undefined {
  if (!ts.isParameter(node) || node.type || node.initializer || node.dotDotDotToken)
    return undefined;
  const callback = node.parent;
  const call = node.parent.parent;
  if (!ts.isArrowFunction(callback) || !ts.isCallExpression(call) || node.questionToken)
    return undefined;
  const position = call.arguments.indexOf(callback);
  if (position < 0 || call.arguments.some(ts.isSpreadElement)) return undefined;
  const parameterOf = (type: ts.Type | undefined, index: number): ts.Type | undefined => {
    const [signature, ...overloads] = type?.getNonNullableType().getCallSignatures() ?? [];
    const isPlain = signature && overloads.length === 0 && !signature.typeParameters;
    return isPlain ? signature.getTypeParameterAtPosition(index) : undefined;
  };
  const expected = parameterOf(checker.getTypeAtLocation(call.expression), position);
  return parameterOf(expected, callback.parameters.indexOf(node));
}

/** Whether an expression names a variable that takes its type from what it is given. */
export function hasEvolvingType(typing: Typing, node: TSESTree.Node): boolean {
  const name = node.type === T.Identifier ? typing.tsNode(node) : undefined;
  const declaration = name && typing.symbolAt(name)?.valueDeclaration;
  return !!declaration && isEvolving(declaration);
}

function isEvolving(node: ts.Declaration): boolean {
  if (!ts.isVariableDeclaration(node) || node.type || !ts.isVariableStatement(node.parent.parent)) {
    return false;
  }
  const { initializer } = node;
  if (!initializer || initializer.kind === ts.SyntaxKind.NullKeyword) return true;
  if (ts.isArrayLiteralExpression(initializer)) return initializer.elements.length === 0;
  return ts.isIdentifier(initializer) && initializer.text === "undefined";
}

/** A callback's parameter falls back to `any` where the function that takes it failed to resolve. */
function isOfUnresolvedCall({ checker, shapes }: Typing, node: ts.Declaration): boolean {
  const parameter = ts.isBindingElement(node) ? ts.walkUpBindingElementsAndPatterns(node) : node;
  if (!ts.isParameter(parameter) || parameter.type) return false;
  const call = parameter.parent.parent;
  if (!ts.isCallExpression(call) && !ts.isNewExpression(call)) return false;
  return shapes.resolve(() => checker.getTypeAtLocation(call.expression)) === UNRESOLVED;
}

function ofMember(typing: Typing, node: TSESTree.MemberExpression): Shape {
  const holder = withoutNullish(typing.shapeAt(node.object));
  if (holder.kind === "unknown") {
    return declaredShape(typing, node.object) === UNRESOLVED ? UNRESOLVED : holder;
  }
  const { property, computed } = node;
  const name = writtenName(node);
  if (holder.kind === "array" && computed && (name === undefined || /^\d+$/.test(name))) {
    return holder.element;
  }
  if (holder.kind === "tuple") return holder.leading[Number(name)]?.shape ?? typing.shapeAt(node);
  const declared =
    holder.kind === "object" && name !== undefined ? holder.properties.get(name) : undefined;
  if (declared) return declared.shape;
  const isRecord = holder.kind === "object" && (name !== undefined || holder.properties.size === 0);
  if (isRecord && holder.stringIndex) return holder.stringIndex;
  const tsName = computed ? undefined : typing.tsNode(property);
  const symbol = tsName && typing.checker.getSymbolAtLocation(tsName);
  return symbol
    ? typing.shapes.resolve(() => typing.checker.getTypeOfSymbol(symbol))
    : typing.shapeAt(node);
}

/** Where there is only one thing that a call can return, its arguments need not be checked. */
function ofCall(typing: Typing, call: TSESTree.CallExpression): Shape | undefined {
  const [signature, ...overloads] = signaturesOf(typing, call.callee);
  if (!signature) return declaredShape(typing, call.callee) === UNRESOLVED ? UNRESOLVED : undefined;
  if (overloads.length > 0 || signature.typeParameters) return undefined;
  return returnShapeOf(typing, signature);
}
