// Judges the part of a value that one use needs, by the tests before the claim or before that use.

import { declaredShape } from "../../checker/declared-types.js";
import { isOverruled } from "../../evidence/calls/schema-checks.js";
import { evidenceAt } from "../../evidence/evidence.js";
import { all, is, TRUE, within, type Fact } from "../../evidence/facts/fact.js";
import { carriedOver } from "../../evidence/facts/member-facts.js";
import { extend, START } from "../../evidence/facts/trail.js";
import { selectedBy } from "../../evidence/tests/filtered-lists.js";
import { isParsedJson } from "../../outside/certainty.js";
import type { LintedFile } from "../../outside/linted-file.js";
import { routeFactAt } from "../../outside/routes/route-facts.js";
import { alternativesOf, type Alternative } from "../../places/alternatives.js";
import { valuesByForm } from "../../places/constants.js";
import { Place } from "../../places/place.js";
import { resolverOf } from "../../places/resolver.js";
import type { SourceFile } from "../../places/source-file.js";
import { allOf, changingGaps, PROVED, type Verdict } from "../../proof/verdict.js";
import { asParsed, isJsonType } from "../../shapes/json-types.js";
import { ANY_OBJECT, ANY_PRESENT, UNKNOWN } from "../../shapes/plain-shapes.js";
import { isUntrusted } from "../../shapes/shape-queries.js";
import type { Shape } from "../../shapes/shape.js";
import { ANYTHING, NON_NULLISH, type Values } from "../../shapes/values.js";
import { isFunctionNode, type Node } from "../../syntax/nodes.js";
import { memberReadsIn, unwrap } from "../../syntax/wrappers.js";
import { writerOf } from "../../syntax/writes.js";
import { oneOfItsValues } from "./merged-values.js";
import { judgeParsed, parsedAt } from "./parsed-verdicts.js";
import { evidenceOnRoute, factOfPick, type Tested } from "./route-evidence.js";
import type { Named } from "./routes.js";
import type { Use } from "./uses.js";

/** A value that is taken for a shape. */
export interface Reliance {
  readonly operand: Node;
  readonly shape: Shape;
  /** What the value is known to be without a test. Its declared type, if not given. */
  readonly declared?: Shape | undefined;
  /** What the value is wherever the claim is reached at all. */
  readonly values?: Values | undefined;
}

/** What a use needs of the value. */
type Need = Pick<Use, "kind" | "path" | "reached" | "picks">;

export const WHOLE_VALUE: Need = { kind: "relies", path: [], reached: [], picks: [] };

/** Nothing has been tested of a parameter where it is declared, so there it has no place. */
function testedPlaceOf(file: SourceFile, operand: Node): Place | undefined {
  const writer = writerOf(operand);
  return writer && isFunctionNode(writer) ? undefined : resolverOf(file).placeOf(operand);
}

/** Goes by the tests that come before the claim: `if (isUser(v)) return v as User`. */
export function judgeBeforeClaim(file: LintedFile, reliance: Reliance, need: Need): Verdict {
  const { operand, declared } = reliance;
  // `(a ?? b) as User`
  const alternatives = declared ? [] : alternativesOf(operand);
  if (alternatives.length > 1) {
    const judgeOne = ({ node, values }: Alternative): Verdict =>
      judgeBeforeClaim(file, { ...reliance, operand: node, values }, need);
    return allOf(alternatives.map(judgeOne));
  }

  const place = testedPlaceOf(file, operand);
  if (!place) return judgeByTests(file, reliance, need, { place: new Place(), evidence: START });
  const tested = { place, evidence: evidenceAt(file, place, operand) };
  const verdict = judgeByTests(file, reliance, need, tested);
  if (verdict.kind !== "gap") return verdict;

  const narrowed = narrowedByCompiler(file, reliance, tested);
  if (!narrowed) return verdict;
  const second = judgePart(file, reliance, need, tested, is(place, narrowed, "predicate"));
  return second.kind === "proved" || "loophole" in second ? second : verdict;
}

/** The compiler has ways to narrow that are not read here. This is its type, where that can be trusted. */
function narrowedByCompiler(
  file: LintedFile,
  { operand, declared }: Reliance,
  { place, evidence }: Tested,
): Shape | undefined {
  if (evidence === START) return undefined;
  // The type of `request.body` is the claim itself, and so is whatever it is narrowed to.
  if (declared === UNKNOWN && !isUntrusted(declaredShape(file.typing, operand))) return undefined;
  const narrowed = file.typing.shapeAt(unwrap(operand));
  if (narrowed.kind === "unknown" || narrowed === declared) return undefined;
  // The compiler misses a write through an alias.
  if (isOverruled(evidence) || resolverOf(file).isChangedInside(place)) return undefined;
  return narrowed;
}

/** Goes by the tests that come after the claim too: `const user = v as User; if (user.id) …`. */
export function judgeBeforeUse(
  file: LintedFile,
  reliance: Reliance,
  use: Use,
  name: Named,
): Verdict {
  const later = evidenceOnRoute(file, name, use.path);
  return judgeByTests(file, reliance, use, withTestsBefore(file, reliance.operand, later));
}

/** After `const ids = Array.isArray(v) ? (v as string[]) : []`, `ids` is a place of its own, but the test still holds. */
function withTestsBefore(file: SourceFile, operand: Node, later: Tested): Tested {
  const place = resolverOf(file).placeOf(operand);
  if (!place || place === later.place) return later;
  const before = carriedOver(evidenceAt(file, place, operand), place, later.place);
  return { ...later, evidence: extend(later.evidence, before) };
}

/** Where there is a gap, also goes by the tests of the values that a constant was given. */
function judgeByTests(file: LintedFile, reliance: Reliance, need: Need, tested: Tested): Verdict {
  const verdict = judgePart(file, reliance, need, tested);
  if (verdict.kind !== "gap") return verdict;
  const merged = oneOfItsValues(file, reliance.operand, tested.place);
  if (merged === TRUE) return verdict;
  return judgePart(file, reliance, need, { ...tested, evidence: extend(tested.evidence, merged) });
}

/** `(row.id as number)` is never reached where `row` is null or undefined, since the read throws. */
function holderIsThere(file: SourceFile, operand: Node): Fact {
  const members = memberReadsIn(operand);
  const [last] = members;
  if (!last || members.some(({ optional }) => optional)) return TRUE;
  const holder = resolverOf(file).resolve(last.object);
  return holder.place && !holder.unless ? within(holder.place, NON_NULLISH) : TRUE;
}

function judgePart(
  file: LintedFile,
  reliance: Reliance,
  { kind, path, reached, picks }: Need,
  { place, evidence: tests }: Tested,
  narrowing: Fact = TRUE,
): Verdict {
  const { operand, shape, values = ANYTHING } = reliance;
  const declared = reliance.declared ?? declaredShape(file.typing, operand);
  const isJson = isParsedJson(file, operand);
  const hasJsonType = isJsonType(declared);
  const given = [
    isJson ? TRUE : is(place, hasJsonType ? asParsed(declared) : declared, "declaration"),
    within(place, values),
    within(place, valuesByForm(file.scopes.definitionOf(operand)) ?? ANYTHING),
    ...reached.map((part) => within(place.at(path.slice(0, part.depth)), part.values)),
    holderIsThere(file, operand),
    routeFactAt(file, operand, place),
    narrowing,
  ];
  const picked = picks.map((pick) => factOfPick(file, pick, place, path));
  const evidence = extend(tests, all([selectedBy(file, operand, place), ...picked]));
  const known = { place, evidence, given, hasJsonType, parsed: parsedAt(file, operand) };
  const judgeAs = (wanted: Shape): Verdict =>
    judgeParsed(file, { ...known, shape: wanted, at: path }, isJson);

  // `String(x.id)` takes whatever is there, once a test has shown that something is.
  if (kind === "converts" && path.length > 0 && judgeAs(ANY_PRESENT) === PROVED) return PROVED;
  // `x.id = 1` and `Object.keys(x)` need only an object.
  if (kind === "writes" || kind === "lists")
    return changingGaps(judgeAs(ANY_OBJECT), () => ({ path }));
  return judgeParsed(file, { ...known, shape, only: path }, isJson);
}
