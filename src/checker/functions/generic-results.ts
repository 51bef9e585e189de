// Functions that leave the type of their result to the caller.

import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { oncePer } from "../../resources/caching.js";
import { UNRESOLVED } from "../../shapes/plain-shapes.js";
import {
  awaited,
  contentsOf,
  isOpaque,
  recordValuesOf,
  withoutNullish,
} from "../../shapes/shape-queries.js";
import type { Shape } from "../../shapes/shape.js";
import { ts } from "../compiler.js";
import { declaredType } from "../reference-types.js";
import type { ShapeBuilder } from "../shapes/shape-builder.js";
import type { Typing } from "../typing.js";
import { resolvedSignature, returnShapeOf, signaturesOf } from "./signatures.js";

type Call = TSESTree.CallExpression | TSESTree.TaggedTemplateExpression;

function isUnconstrained({ shapes }: Typing, type: ts.Type | undefined): boolean {
  return !type || isOpaque(shapes.of(type)) || recordValuesOf(shapes.of(type))?.kind === "unknown";
}

function mentions(node: ts.Node | undefined, name: string): boolean {
  if (!node) return false;
  return ts.isIdentifier(node)
    ? node.text === name
    : !!node.forEachChild((child) => mentions(child, name));
}

/** Whether nothing but the surroundings of a call with `count` arguments can give the parameter a type. */
function isFree(
  typing: Typing,
  signature: ts.Signature,
  parameter: ts.TypeParameter,
  count: number,
): boolean {
  const { declaration } = signature;
  if (!declaration || ts.isJSDocSignature(declaration)) return false;
  if (
    !isUnconstrained(typing, parameter.getConstraint()) ||
    !isUnconstrained(typing, parameter.getDefault())
  )
    return false;
  const hasThis = declaration.parameters.length > signature.parameters.length;
  const types = [
    ...declaration.parameters.slice(0, count + Number(hasThis)).map(({ type }) => type),
    ...(declaration.typeParameters ?? []).map(({ constraint }) => constraint),
  ];
  return !types.some((type) => mentions(type, parameter.symbol.name));
}

/** What a call returns, where that is a type parameter which only its surroundings fill in. */
export function freeResultOf(typing: Typing, call: TSESTree.CallExpression): Shape | undefined {
  if (call.typeArguments) return undefined;
  const resultOf = (signature: ts.Signature | undefined): Shape | undefined => {
    if (!signature?.typeParameters) return undefined;
    const returned = returnShapeOf(typing, signature);
    const result = withoutNullish(awaited(withoutNullish(returned)));
    const parameter = signature.typeParameters.find((one) => typing.shapes.of(one) === result);
    return parameter && isFree(typing, signature, parameter, call.arguments.length)
      ? returned
      : undefined;
  };
  const signatures = signaturesOf(typing, call.callee);
  if (signatures.length === 1 || !signatures.some(resultOf)) return resultOf(signatures[0]);
  // Resolving a call checks all its arguments, so it is kept for overloads.
  const resolved = resolvedSignature(typing, call);
  return resultOf(signatures.find(({ declaration }) => declaration === resolved?.declaration));
}

/** Whether the compiler fills in some part of a call's result from the type that is expected of it. */
export function infersFromSurroundings(typing: Typing, call: TSESTree.CallExpression): boolean {
  if (call.typeArguments) return false;
  return signaturesOf(typing, call.callee).some((signature) =>
    signature.typeParameters?.some(
      (parameter) =>
        mentions(signature.declaration?.type, parameter.symbol.name) &&
        isFree(typing, signature, parameter, call.arguments.length),
    ),
  );
}

/** Whether a call of a source names no type for its data, and has none from what it is called on. */
export function leavesTypeOpen(typing: Typing, call: Call): boolean {
  if (call.typeArguments) return false;
  const callee = call.type === T.CallExpression ? call.callee : call.tag;
  const [first, ...overloads] = signaturesOf(typing, callee).flatMap(
    ({ typeParameters }) => typeParameters?.[0] ?? [],
  );
  return (
    !!first &&
    (overloads.length > 0 || isUnconstrained(typing, first.getDefault()) || isLibraryDefault(first))
  );
}

/** A default that the library spells out, as opposed to the `T` of `ky<T>(url).json()`. */
function isLibraryDefault(parameter: ts.TypeParameter): boolean {
  const [declaration] = parameter.symbol.declarations ?? [];
  return (
    !!declaration &&
    ts.isTypeParameterDeclaration(declaration) &&
    !!declaration.default &&
    ts.isArrayTypeNode(declaration.default)
  );
}

/** The result of a function before any type argument is filled in. */
export function declaredResult(typing: Typing, fn: TSESTree.Node): Shape | undefined {
  const node = typing.tsNode(fn);
  const signature =
    node && ts.isFunctionLike(node) ? typing.checker.getSignatureFromDeclaration(node) : undefined;
  return signature && returnShapeOf(typing, signature);
}

/** What `await` gives for an expression, be it a promise or only like one. */
export function awaitedShapeAt(typing: Typing, node: TSESTree.Node): Shape {
  const shape = typing.shapeAt(node);
  const type = typing.shapes.typeOf(shape);
  return type ? typing.shapes.resolve(() => typing.checker.getAwaitedType(type) ?? type) : shape;
}

/** Levels of a result in which outside data is looked for. Deeper data is not reported. */
const LEVELS = 4;

function holdsUntyped(shape: Shape, levels: number): boolean {
  if (shape.kind === "unknown" || shape.kind === "parameter") return shape !== UNRESOLVED;
  if (levels === 0 || shape.kind === "scalar" || shape.kind === "template") return false;
  if (shape.kind === "union" || shape.kind === "intersection")
    return (shape.kind === "union" ? shape.unsorted : shape.members).some((member) =>
      holdsUntyped(member, levels),
    );
  // Data is not followed into a function, nor into an instance of the program's classes.
  if (shape.kind === "object" && !shape.isStandard && (shape.isClass || shape.callable))
    return false;
  // `interface KeyValue { [key: string]: any }`
  const values = recordValuesOf(shape);
  if (values) return holdsUntyped(values, levels - 1);
  // Any other named type can only hold what its arguments say.
  const named = shape.kind === "object" ? (shape.name ?? shape.declaration) : undefined;
  const parts =
    shape.kind === "object"
      ? (named?.args ?? [
          ...[...shape.properties.values()].flatMap((one) => (one.isMethod ? [] : one.shape)),
          ...contentsOf(shape),
        ])
      : contentsOf(shape);
  return parts.some((part) => holdsUntyped(part, levels - 1));
}

const givesUntyped = oncePer((shapes: ShapeBuilder, node: ts.SignatureDeclaration): boolean => {
  const signature = node.getSourceFile().isDeclarationFile
    ? undefined
    : shapes.checker.getSignatureFromDeclaration(node);
  return !!signature && holdsUntyped(returnShapeOf({ shapes }, signature), LEVELS);
});

/** Whether a function of the project returns `any`, `unknown` or a type parameter, or something that holds one. */
export function returnsUntyped(typing: Typing, callee: ts.Node): boolean {
  return declaredType(typing, callee)
    .getCallSignatures()
    .some(
      ({ declaration: node }) =>
        node && !ts.isJSDocSignature(node) && givesUntyped(typing.shapes, node),
    );
}
