import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import type { LintedFile } from "../../outside/linted-file.js";
import { alternativesOf, type Alternative } from "../../places/alternatives.js";
import { resolverOf } from "../../places/resolver.js";
import { allOf, PROVED, type Verdict } from "../../proof/verdict.js";
import { eachClaim } from "../../resources/overflow.js";
import { UNRESOLVED } from "../../shapes/plain-shapes.js";
import { holds } from "../../shapes/shape-queries.js";
import type { Shape } from "../../shapes/shape.js";
import { receiverOf } from "../../syntax/calls.js";
import type { Node } from "../../syntax/nodes.js";
import type { Cast } from "../../syntax/wrappers.js";
import { impossibleCast } from "../json/impossible-claims.js";
import { judgeClaim } from "../reliance/relied-verdicts.js";
import { isTrusted, trustsKind } from "../trust.js";
import { recogniseRebuilt } from "./rebuilt-values.js";
import type { Unchecked } from "./unchecked-claim.js";
import { typedClaims, type CastClaim } from "./untrusted-casts.js";
import { isMadeHere } from "./untrusted-values.js";

/** A cast of a value that has a type of its own. */
export interface TypedCast extends Unchecked {
  readonly node: Cast;
  readonly declared: Shape;
  readonly detour: Cast | undefined;
  /** Whether the compiler would take the value for the type with no cast at all. */
  readonly fits: boolean;
}

function isUnresolved(shape: Shape): boolean {
  return holds(shape, (part) => part === UNRESOLVED);
}

function judgeTyped(file: LintedFile, { node, operand, detour }: CastClaim): TypedCast[] {
  const { typing } = file;
  const annotation = node.typeAnnotation;
  const declared = typing.shapeAt(operand);
  const shape = typing.shapeOfType(annotation);
  const isBlank = declared.kind === "unknown" || shape.kind === "unknown";
  if (isBlank || isUnresolved(declared) || impossibleCast(file, node)) return [];
  const fits = declared.fits(shape);
  // Anything fits a type that failed to resolve, as before a client is generated.
  if (fits && isUnresolved(shape)) return [];
  // The message on a forced cast names no gaps, so the first one settles it.
  const faultyUses = detour ? 1 : undefined;
  const judgePart = ({ node: part, values }: Alternative): Verdict =>
    !detour && isMadeHere(file, part)
      ? PROVED
      : judgeClaim(
          file,
          { node, operand: part, shape, values, declared: typing.shapeAt(part) },
          faultyUses,
        );
  const judged = fits ? PROVED : allOf(alternativesOf(operand).map(judgePart));
  // Forcing a value to another concrete type is a choice. Only `T` cannot be reached in any other way.
  const verdict =
    shape.kind === "parameter" ? recogniseRebuilt(file, operand, shape, judged) : judged;
  return [{ node, operand, shape, annotation, verdict, declared, detour, fits }];
}

/** Casts that take a typed value through `unknown` or `any`: to force it, or for no reason. */
export function doubleCasts(file: LintedFile): TypedCast[] {
  if (trustsKind(file, "internal")) return [];
  const claims = typedClaims(file).filter(
    ({ detour, untrusted }) => detour && untrusted.length === 0,
  );
  return eachClaim(claims, (claim) => judgeTyped(file, claim)).filter(
    ({ fits, verdict }) => fits || verdict.kind !== "proved",
  );
}

const LISTS_MEMBERS: ReadonlySet<string> = new Set([
  "Object.keys",
  "Object.values",
  "Object.entries",
  "Object.getOwnPropertyNames",
  "Object.fromEntries",
]);

/** The keys or entries of an object, which the compiler types more loosely than they are. */
function isKeyList(file: LintedFile, operand: Node): boolean {
  if (resolverOf(file).resolve(operand).keyOf) return true;
  let node: Node | undefined = file.scopes.definitionOf(operand);
  for (; node?.type === T.CallExpression; node = receiverOf(node)) {
    const name = file.scopes.globalName(node.callee) ?? "";
    if (LISTS_MEMBERS.has(name)) return true;
  }
  return false;
}

/** Casts of a typed value to a narrower type that the checks do not prove. */
export function downcasts(file: LintedFile): TypedCast[] {
  const claims = typedClaims(file)
    .filter(({ detour, operand }) => !detour && !isTrusted(file, operand))
    .filter(({ operand }) => !isMadeHere(file, operand) && !isKeyList(file, operand));
  return eachClaim(claims, (claim) => judgeTyped(file, claim)).filter(
    ({ verdict }) => verdict.kind !== "proved",
  );
}
