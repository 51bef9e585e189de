import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { declaredShape } from "../checker/declared-types.js";
import { returnShapes } from "../checker/functions/parameters.js";
import { startAt } from "../places/forward/flow.js";
import { outlineOf } from "../places/outline.js";
import { familyOf } from "../places/overloads.js";
import type { Place } from "../places/place.js";
import { referenceOf } from "../places/references.js";
import type { SourceFile } from "../places/source-file.js";
import { BUDGETS } from "../resources/budgets.js";
import { cached, lazy } from "../resources/caching.js";
import { isAny, isOpaque, isUntrusted, membersOf } from "../shapes/shape-queries.js";
import type { Shape } from "../shapes/shape.js";
import { calleeName } from "../syntax/calls.js";
import { memberOff, type Node } from "../syntax/nodes.js";
import { isCast, outermost, rootOf, unwrap } from "../syntax/wrappers.js";
import type { DataFlow } from "./origin.js";
import { valuePlace } from "./origins.js";

/** The two ways in which an untrusted value turns into `any`: `as any`, and `Array.isArray`. */
export function launderedIn(file: SourceFile): DataFlow[] {
  return [...castsToAny(file), ...narrowedToArrays(file)];
}

function annotationOf({ scopes }: SourceFile, node: Node): TSESTree.TypeNode | undefined {
  return scopes.declarationOf(node)?.typeAnnotation?.typeAnnotation;
}

/** Behind overloads, `any` only stands for the types that they declare. */
function isOverloadedParameter(file: SourceFile, node: Node): boolean {
  const fn = file.scopes.variableOf(node)?.defs[0]?.node;
  if (fn?.type !== T.FunctionDeclaration || annotationOf(file, node)?.type !== T.TSAnyKeyword)
    return false;
  return familyOf(file, fn).length > 1;
}

/** Rules out, with no help from the checker, values that have a type of their own. */
function mayBeUntrusted(file: SourceFile, node: Node): boolean {
  const isMadeHere = /Literal$|^(?:This|New|Object|Array|(?:Arrow)?Function)Expression$/.test(
    node.type,
  );
  return !isMadeHere && !isOverloadedParameter(file, node);
}

/** Most casts to `any` are of typed values, which is to be told without checking any call. */
function declaredShapes(file: SourceFile, node: Node): Shape[] {
  const { typing } = file;
  const annotation = annotationOf(file, node);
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
    const isReal = lazy(() => declaredShapes(file, operand).some(isUntrusted));
    return startAt({ node, kind: "any", isReal });
  });
}

function narrowedToArrays(file: SourceFile): DataFlow[] {
  const { calls, thises } = outlineOf(file);
  const tested = new Map<Place | undefined, Node>();
  const heads = new Set<readonly Node[]>();
  const names = new Map<object, readonly Node[]>();
  for (const call of calls) {
    const argument =
      calleeName(call) === "isArray" && call.arguments[0] && unwrap(call.arguments[0]);
    const subject = argument && mayBeUntrusted(file, argument) && referenceOf(file, argument);
    if (!subject) continue;
    cached(tested, subject, () => argument);
    const head = rootOf(argument);
    const variable = file.scopes.variableOf(head);
    heads.add(
      variable
        ? cached(names, variable, () => variable.references.map(({ identifier }) => identifier))
        : thises,
    );
  }
  const isUnknown = new Map<Node, boolean>();
  return [...heads].flat().flatMap((head) =>
    pathsFrom(head).flatMap((node) => {
      const test = tested.get(referenceOf(file, node));
      if (!test || test.range[0] >= node.range[0]) return [];
      const isReal = lazy(
        () =>
          cached(isUnknown, test, () =>
            declaredShapes(file, test).flatMap(membersOf).some(isOpaque),
          ) && isAnyArray(file, node),
      );
      return startAt({ node, kind: "array", isReal }, [], valuePlace(file, node));
    }),
  );
}

/** `a`, `a.b` and `a.b.c`, for the `a` in `a.b.c`. */
function pathsFrom(head: Node): Node[] {
  const paths = [head];
  for (const node of paths) {
    const member = memberOff(outermost(node));
    if (member && paths.length < BUDGETS.depth) paths.push(member);
  }
  return paths;
}

function isAnyArray({ typing }: SourceFile, node: Node): boolean {
  return membersOf(typing.shapeAt(node)).some(
    (shape) => shape.kind === "array" && isAny(shape.element),
  );
}
