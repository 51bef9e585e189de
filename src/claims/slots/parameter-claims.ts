// The type of a parameter that a framework fills is a cast by another spelling.

import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { filledParametersIn, type FilledParameter } from "../../outside/filled-parameters.js";
import type { LintedFile } from "../../outside/linted-file.js";
import { isText } from "../../outside/origin.js";
import { isFault, keepingGaps, UNDECIDED, type Gap, type Verdict } from "../../proof/verdict.js";
import { eachClaim } from "../../resources/overflow.js";
import { UNKNOWN } from "../../shapes/plain-shapes.js";
import { contentsOf, isFlat, isList, withoutNullish } from "../../shapes/shape-queries.js";
import type { Shape } from "../../shapes/shape.js";
import * as V from "../../shapes/values.js";
import type { Unchecked } from "../casts/unchecked-claim.js";
import { impossibleClaims } from "../json/impossible-claims.js";
import { isConverted } from "../reliance/handovers.js";
import { judgeClaim } from "../reliance/relied-verdicts.js";
import { readsMemberOf, type Use } from "../reliance/uses.js";

export interface ParameterClaim extends Unchecked {
  readonly filled: FilledParameter;
}

/** Nobody chose to cast the value, so one that is unused, or goes where any will do, is not relied on. */
function needsType(file: LintedFile, use: Use): boolean {
  return use.kind !== "unread" && use.kind !== "shows" && !isConverted(file, use);
}

function isTextual({ row }: FilledParameter): boolean {
  return row.format === "text" || row.format === "named text";
}

/** What the framework can put in the parameter at all. */
function possibleValues(filled: FilledParameter): V.Values {
  const { parameter, row, isMember, shape } = filled;
  if (parameter.type === T.RestElement) return V.ARRAYS;
  if (!isTextual(filled)) return V.ANYTHING;
  if (!isMember) return V.ofKinds(V.Kind.Object);
  if (row.format === "text") return V.unite([V.STRINGS, V.ARRAYS, V.UNDEFINED]);
  // A wildcard in a path may give a list.
  return isList(withoutNullish(shape)) ? V.ARRAYS : V.STRINGS;
}

/** Text may be taken for a `string`. What text can never be is `no-impossible-json-type`'s, while nothing converts it. */
function besideText(verdict: Verdict, { flow }: FilledParameter): Verdict {
  const stands = ({ expected }: Gap): boolean => {
    if (V.isSubset(V.STRINGS, expected.admits)) return false;
    const type = withoutNullish(expected);
    const isClass = type.kind === "object" && type.isClass;
    const mayBeText = !isClass && V.overlaps(type.bounds, V.unite([V.STRINGS, V.OBJECTS]));
    return mayBeText || !isText(flow.origin);
  };
  return keepingGaps(verdict, stands);
}

function judgeParameter(file: LintedFile, filled: FilledParameter): Verdict {
  const { flow, shape } = filled;
  const { node, origin } = flow;
  const values = possibleValues(filled);
  const counts = (use: Use): boolean => needsType(file, use);
  const claim = { node, operand: node, shape, declared: UNKNOWN, values, counts };
  const found = judgeClaim(file, { ...claim, isByUse: true });
  // An argument too many does no harm, and one too few is a gap at its own position.
  const isRest = filled.parameter.type === T.RestElement;
  const counted = keepingGaps(found, ({ path }) => !isRest || path.join() !== "length");
  const verdict = isTextual(filled) ? besideText(counted, filled) : counted;
  if (verdict.kind !== "gap") return verdict;
  // A body may be bytes, whose class depends on the parser.
  const type = withoutNullish(shape);
  const mayBeBytes = filled.row.format === "body" && type.kind === "object" && type.isClass;
  return origin.kind === "validated" || mayBeBytes ? UNDECIDED : verdict;
}

function isPlainPrimitive(shape: Shape): boolean {
  const present = V.subtract(shape.admits, V.NULLISH);
  const isWhole = (kind: V.Values): boolean =>
    V.isSubset(kind, present) && V.isSubset(present, kind);
  return isFlat(shape) && [V.STRINGS, V.NUMBERS, V.BOOLEANS].some(isWhole);
}

function needsExact(file: LintedFile, { row, parameter, shape, flow }: FilledParameter): boolean {
  if (row.exact !== "primitives") return row.exact === "all";
  // `(...args: Parameters<typeof find>)`
  const isListed = parameter.type === T.RestElement && shape.kind === "tuple";
  if (isListed) return contentsOf(shape).every(isPlainPrimitive);
  return isPlainPrimitive(shape) && !readsMemberOf(file, flow.node, []);
}

/** The types of filled parameters that the checks in the function do not prove. */
export function parameterClaims(file: LintedFile, exact: boolean): ParameterClaim[] {
  return eachClaim(filledParametersIn(file), (filled) => {
    const { flow, pattern, shape, annotation, isClaim } = filled;
    if (!isClaim || (!exact && needsExact(file, filled))) return [];
    if (impossibleClaims(file).some((claim) => claim.flow === flow)) return [];
    const verdict = judgeParameter(file, filled);
    const isReported = exact ? verdict.kind !== "proved" : isFault(verdict);
    return isReported
      ? [{ node: pattern, operand: pattern, shape, annotation, verdict, filled }]
      : [];
  });
}
