import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { declaredShape } from "../checker/declared-types.js";
import { returnShapes } from "../checker/functions/parameters.js";
import { startAt } from "../places/forward/flow.js";
import { outlineOf } from "../places/outline.js";
import { familyOf } from "../places/overloads.js";
import { referenceOf, spelledAgain } from "../places/references.js";
import type { SourceFile } from "../places/source-file.js";
import { groupedBy, lazy } from "../resources/caching.js";
import { isAny, isOpaque, isUntrusted, membersOf } from "../shapes/shape-queries.js";
import type { Shape } from "../shapes/shape.js";
import { calleeName } from "../syntax/calls.js";
import { writtenTypeOf, type Node } from "../syntax/nodes.js";
import { isCast, unwrap } from "../syntax/wrappers.js";
import type { DataFlow, Origin } from "./origin.js";
import { valuePlace } from "./origins.js";

/** The two ways in which an untrusted value turns into `any`: `as any`, and `Array.isArray`. */
export function widenedIn(file: SourceFile): DataFlow[] {
  return [...castsToAny(file), ...narrowedToArrays(file)];
}

/** Behind overloads, `any` only stands for the types that they declare. */
function isOverloadedParameter(file: SourceFile, node: Node): boolean {
  const fn = file.scopes.variableOf(node)?.defs[0]?.node;
  if (fn?.type !== T.FunctionDeclaration) return false;
  const annotation = writtenTypeOf(file.scopes.declarationOf(node));
  return annotation?.type === T.TSAnyKeyword && familyOf(file, fn).length > 1;
}

const MADE_IN_PLACE: ReadonlySet<T> = new Set([
  T.Literal,
  T.TemplateLiteral,
  T.ThisExpression,
  T.NewExpression,
  T.ObjectExpression,
  T.ArrayExpression,
  T.FunctionExpression,
  T.ArrowFunctionExpression,
]);

/** Rules out, with no help from the checker, values that have a type of their own. */
function mayBeUntrusted(file: SourceFile, node: Node): boolean {
  return !MADE_IN_PLACE.has(node.type) && !isOverloadedParameter(file, node);
}

/** Most casts to `any` are of typed values, which is to be told without checking any call. */
function declaredShapes(file: SourceFile, node: Node): Shape[] {
  const { typing } = file;
  const annotation = writtenTypeOf(file.scopes.declarationOf(node));
  if (annotation) return [typing.shapeOfType(annotation)];
  if (node.type === T.AwaitExpression) return declaredShapes(file, unwrap(node.argument));
  const returned = node.type === T.CallExpression ? returnShapes(typing, node.callee) : [];
  // Where only some overloads give `any`, as with `Object.assign`, the arguments decide.
  const isSettled = returned.length > 0 && new Set(returned.map(isUntrusted)).size === 1;
  return isSettled ? returned : [declaredShape(typing, node)];
}

function castsToAny(file: SourceFile): DataFlow[] {
  return outlineOf(file).casts.flatMap((node) => {
    const { typeAnnotation: type, parent } = node;

    const operand = unwrap(node);
    if (type.type !== T.TSAnyKeyword || isCast(parent) || !mayBeUntrusted(file, operand)) return [];
    const isConfirmed = lazy(() => declaredShapes(file, operand).some(isUntrusted));
    return startAt({ node, kind: "any", isConfirmed });
  });
}

function narrowedToArrays(file: SourceFile): DataFlow[] {
  const tested = outlineOf(file)
    .calls.flatMap((call) => (calleeName(call) === "isArray" ? call.arguments.slice(0, 1) : []))
    .map(unwrap)
    .filter((argument) => mayBeUntrusted(file, argument));
  return [...groupedBy(tested, (node) => referenceOf(file, node)).values()].flatMap(([test]) => {
    if (!test) return [];
    const isUnknown = lazy(() => declaredShapes(file, test).flatMap(membersOf).some(isOpaque));
    return spelledAgain(file, test, test.range[1]).map((node) => {
      const isConfirmed = lazy(() => isUnknown() && isAnyArray(file, node));
      return startAt<Origin>({ node, kind: "array", isConfirmed }, [], valuePlace(file, node));
    });
  });
}

function isAnyArray({ typing }: SourceFile, node: Node): boolean {
  return membersOf(typing.shapeAt(node)).some(
    (shape) => shape.kind === "array" && isAny(shape.element),
  );
}
