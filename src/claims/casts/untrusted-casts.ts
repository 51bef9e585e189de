import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { declaredShape } from "../../checker/declared-types.js";
import type { LintedFile } from "../../outside/linted-file.js";
import { alternativesOf } from "../../places/alternatives.js";
import { outlineOf } from "../../places/outline.js";
import { allOf, isNullOnly, keepingGaps, PROVED, type Verdict } from "../../proof/verdict.js";
import { once } from "../../resources/caching.js";
import { eachClaim } from "../../resources/overflow.js";
import { admitsAllJson, isJsonType } from "../../shapes/json-types.js";
import type { Shape } from "../../shapes/shape.js";
import type { Node } from "../../syntax/nodes.js";
import { erasesType, isCast, unwrapToCast, type Cast } from "../../syntax/wrappers.js";
import { assignmentTo } from "../../syntax/writes.js";
import { impossibleCast } from "../json/impossible-claims.js";
import { judgeClaim } from "../reliance/relied-verdicts.js";
import { isTrusted, mayMeetTypeof } from "../trust.js";
import { bySource, outsidePart, type OutsidePart } from "./outside-casts.js";
import { recogniseRebuilt } from "./rebuilt-values.js";
import type { Unchecked } from "./unchecked-claim.js";
import { isMadeHere, isPlainlyTyped, isUntrustedAt, untrustedSide } from "./untrusted-values.js";
import { afterValidation, isValidatorOutput } from "./validated-values.js";

/** A cast that claims a type, and is not merely a step of a detour. */
export interface CastClaim {
  readonly node: Cast;
  readonly operand: Node;
  /** The outermost cast to `unknown` or `any` that the operand is taken through. */
  readonly detour: Cast | undefined;
  /** The values that the operand can give and that have no type to go by. */
  readonly untrusted: readonly OutsidePart[];
}

function isConstAssertion({ typeAnnotation: type }: Cast): boolean {
  return (
    type.type === T.TSTypeReference &&
    type.typeName.type === T.Identifier &&
    type.typeName.name === "const"
  );
}

/** `require("sharp") as typeof import("sharp")` says no more than an import does. */
function namesRequiredModule(
  { scopes }: LintedFile,
  { expression, typeAnnotation }: Cast,
): boolean {
  const type = typeAnnotation.type === T.TSTypeQuery ? typeAnnotation.exprName : undefined;
  if (type?.type !== T.TSImportType || type.qualifier) return false;
  if (expression.type !== T.CallExpression || scopes.globalName(expression.callee) !== "require")
    return false;
  const [name] = expression.arguments;
  return name?.type === T.Literal && name.value === type.source.value;
}

function untrustedParts(file: LintedFile, cast: Cast, operand: Node): CastClaim["untrusted"] {
  return alternativesOf(operand).flatMap((alternative) => {
    if (operand === cast.expression && isValidatorOutput(file, alternative.node))
      return [{ ...alternative, declared: declaredShape(file.typing, alternative.node) }];
    const outside = outsidePart(file, cast, alternative);
    if (outside) return [outside];
    if (isMadeHere(file, alternative.node) || isPlainlyTyped(file, alternative.node)) return [];
    const declared = untrustedSide(declaredShape(file.typing, alternative.node), () =>
      file.typing.shapeOfType(cast.typeAnnotation),
    );
    return declared ? [{ ...alternative, declared }] : [];
  });
}

const castClaims = once((file: LintedFile): readonly CastClaim[] =>
  eachClaim(outlineOf(file).casts, (node) => {
    // Nobody may read a `void`, so it claims no more than `unknown` does.
    const isVoid = node.typeAnnotation.type === T.TSVoidKeyword;
    if (erasesType(node) || isVoid || isConstAssertion(node)) return [];
    if (namesRequiredModule(file, node)) return [];
    // `(cache.entry as Entry) = value` gives the slot a value, and says nothing of the old one.
    if (assignmentTo(node)?.operator === "=") return [];
    let operand: Node = node.expression;
    let detour: Cast | undefined;
    for (let inner = unwrapToCast(operand); isCast(inner) && erasesType(inner);) {
      detour ??= inner;
      operand = inner.expression;
      inner = unwrapToCast(operand);
    }
    return [{ node, operand, detour, untrusted: untrustedParts(file, node, operand) }];
  }),
);

function judgePart(file: LintedFile, cast: Cast, shape: Shape, part: OutsidePart): Verdict {
  const { node: operand, values, declared, ownGapsOf } = part;
  // A cast from one JSON type to another at most drops null or undefined, which is a downcast.
  if (admitsAllJson(shape) && isJsonType(declared)) return PROVED;
  const tested = judgeClaim(file, { node: cast, operand, shape, values, declared });
  const verdict = bySource(file, operand, shape, tested);
  return (
    afterValidation(file, operand, shape, verdict) ??
    ownGapsOf?.(verdict) ??
    // A gap in a part that has a type of its own is the business of `no-unchecked-downcast`.
    keepingGaps(verdict, ({ path }) => isUntrustedAt(declared, path))
  );
}

/** The casts of untrusted values that the checks do not prove. */
export const uncheckedCasts = once((file: LintedFile): readonly Unchecked[] =>
  eachClaim(castClaims(file), ({ node, operand, untrusted }) => {
    if (untrusted.length === 0) return [];
    const isSpared = untrusted.every((part) => isTrusted(file, part.node));
    if ((isSpared && !mayMeetTypeof(file, operand)) || impossibleCast(file, node)) return [];
    const annotation = node.typeAnnotation;
    const shape = file.typing.shapeOfType(annotation);
    const verdict = allOf(untrusted.map((part) => judgePart(file, node, shape, part)));
    if (verdict.kind === "proved" || (isSpared && !isNullOnly(verdict))) return [];
    // Outside data only seems to have the type that it is cast to.
    const isOutside = untrusted.some(({ ownGapsOf }) => ownGapsOf);
    const settled = isOutside ? verdict : recogniseRebuilt(file, operand, shape, verdict);
    return [{ node, operand, shape, annotation, verdict: settled }];
  }),
);

/** The casts whose operand has a type, less those that an untrusted part already answers for. */
export function typedClaims(file: LintedFile): CastClaim[] {
  const taken = new Set(uncheckedCasts(file).map(({ node }) => node));
  return castClaims(file).filter(
    ({ node, untrusted }) =>
      !taken.has(node) && !untrusted.some(({ declared }) => declared.kind === "unknown"),
  );
}
