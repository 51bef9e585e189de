import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { declaredShape } from "../../checker/declared-types.js";
import { isOverruled } from "../../evidence/calls/schema-checks.js";
import { evidenceAt } from "../../evidence/evidence.js";
import { is, TRUE, within, type Fact } from "../../evidence/facts/fact.js";
import { carriedOver } from "../../evidence/facts/member-facts.js";
import { extend, START } from "../../evidence/facts/trail.js";
import { selectedBy } from "../../evidence/tests/filtered-lists.js";
import { isParsedJson } from "../../outside/certainty.js";
import type { LintedFile } from "../../outside/linted-file.js";
import { routeFactAt } from "../../outside/routes/route-facts.js";
import { alternativesOf } from "../../places/alternatives.js";
import { valuesByForm } from "../../places/constants.js";
import { Place } from "../../places/place.js";
import { resolverOf } from "../../places/resolver.js";
import type { SourceFile } from "../../places/source-file.js";
import {
  allOf,
  changingGaps,
  gapsOf,
  inHolder,
  isBetter,
  keepingGaps,
  PROVED,
  type Gap,
  type Verdict,
} from "../../proof/verdict.js";
import { BUDGETS } from "../../resources/budgets.js";
import { asParsed, isJsonType } from "../../shapes/json-types.js";
import { mayOverlap } from "../../shapes/keys.js";
import { ANY_OBJECT, ANY_PRESENT, UNKNOWN } from "../../shapes/plain-shapes.js";
import { isAny, isUntrusted, partAt } from "../../shapes/shape-queries.js";
import type { Shape } from "../../shapes/shape.js";
import { ANYTHING, type Values } from "../../shapes/values.js";
import { isFunctionNode, writtenName, type Node } from "../../syntax/nodes.js";
import { isCast, unwrap } from "../../syntax/wrappers.js";
import { writerOf } from "../../syntax/writes.js";
import { oneOfItsValues } from "./merged-values.js";
import { judgeParsed, parsedAt } from "./parsed-verdicts.js";
import { goesAnywhere, isKeyFound, isOnlyQuoted } from "./probes.js";
import { evidenceOnRoute, type Tested } from "./route-evidence.js";
import { checkingParameterOf, usesOf, type Use } from "./uses.js";

/** A value that is taken for a shape. */
export interface Reliance {
  readonly operand: Node;
  readonly shape: Shape;
  /** What the value is known to be without a test. Its declared type, if not given. */
  readonly declared?: Shape | undefined;
  /** What the value is wherever the claim is reached at all. */
  readonly values?: Values | undefined;
  /** The uses that answer for the claim. All do, if not given. */
  readonly counts?: (use: Use) => boolean;
  /** Set where a function of the project that takes the value may do the checking: the parameters entered so far. */
  readonly entered?: readonly Node[];
}

/** Enough failing uses to name what is missing. Stopping there leaves the verdict a gap. */
const MAX_FAULTY_USES = 16;

/** Judges a claim where it is relied on. `node` is the expression that has the claimed type. */
export function judgeClaim(
  file: LintedFile,
  claim: Reliance & { readonly node: Node },
  faultyUses = MAX_FAULTY_USES,
): Verdict {
  const whole = judgeHere(file, claim, { kind: "relies", path: [], reached: [] });
  if (whole.kind === "proved" || isKeyFound(file, claim.node)) return PROVED;

  const atOnce = new Map<string, Verdict>([["", whole]]);
  const verdicts: Verdict[] = [];
  let faulty = 0;
  for (const found of usesOf(file, claim.node)) {
    if (claim.counts?.(found) === false || !claimsSomething(file, claim.shape, found)) continue;
    // `new Date` and its kin make nonsense of a wrong value.
    const isTaken = found.kind === "converts" && !goesAnywhere(file, found.node);
    const use: Use = isTaken ? { ...found, kind: "relies" } : found;
    const id =
      use.reached.length === 0 && use.kind !== "writes" && use.kind !== "converts"
        ? use.path.join("\0\0")
        : undefined;
    let verdict = (id === undefined ? undefined : atOnce.get(id)) ?? judgeHere(file, claim, use);
    if (id !== undefined) atOnce.set(id, verdict);
    if (verdict.kind !== "proved" && use.name) {
      const onRoute = evidenceOnRoute(file, use.name, use.path);
      const later = judgeMerged(file, claim, use, withTestsBefore(file, claim.operand, onRoute));
      if (!isBetter(verdict, later) || verdict.kind === "gap") verdict = later;
    }
    if (verdict.kind === "gap") verdict = judgeInCallee(file, claim, use, verdict);
    verdicts.push(markRead(withoutOverridden(verdict, use), use));
    if (verdict.kind === "gap" && ++faulty === faultyUses) break;
  }
  const relied = allOf(verdicts);
  // That `string | File` can be a string says more than that a method of `File` is unchecked.
  const isOfOtherKind =
    !!claim.declared &&
    !isUntrusted(claim.declared) &&
    gapsOf(whole).every(({ path }) => path.length === 0);
  return relied.kind === "gap" && (whole.kind !== "gap" || isOfOtherKind) ? whole : relied;
}

/** In `validate(request.body)`, a part is unchecked only if `validate` too relies on it untested. */
function judgeInCallee(file: LintedFile, claim: Reliance, use: Use, before: Verdict): Verdict {
  const { entered } = claim;
  if (!entered || entered.length >= BUDGETS.derivations) return before;
  const parameter = checkingParameterOf(file, use);
  const shape = partAt(claim.shape, use.path);
  if (!parameter || !shape || entered.includes(parameter)) return before;

  const inCallee = judgeClaim(file, {
    node: parameter,
    operand: parameter,
    shape,
    declared: UNKNOWN,
    entered: [...entered, parameter],
  });
  const isOpenInCaller = ({ path }: Gap): boolean =>
    gapsOf(before).some((gap) => gap.path.length <= path.length && mayOverlap(gap.path, path));
  return keepingGaps(inHolder(inCallee, use.path), isOpenInCaller);
}

/** After `const ids = Array.isArray(v) ? (v as string[]) : []`, `ids` is a place of its own, but the test still holds. */
function withTestsBefore(file: SourceFile, operand: Node, later: Tested): Tested {
  const place = resolverOf(file).placeOf(operand);
  if (!place || place === later.place) return later;
  const before = carriedOver(evidenceAt(file, place, operand), place, later.place);
  return { ...later, evidence: extend(later.evidence, before) };
}

/** A message names first the parts that are read, and then those that are only passed on. */
function markRead(verdict: Verdict, { path }: Use): Verdict {
  if (path.length === 0) return verdict;
  return changingGaps(verdict, (gap) => ({ isRead: gap.path.length <= path.length }));
}

/** What a later entry of a literal replaces is not taken from the spread value. */
function withoutOverridden(verdict: Verdict, { flow: { spread }, path }: Use): Verdict {
  if (!spread) return verdict;
  const entries = spread.parent?.type === T.ObjectExpression ? spread.parent.properties : [];
  const later = entries.flatMap((entry) =>
    entry.type === T.Property && entry.range[0] > spread.range[0] ? (writtenName(entry) ?? []) : [],
  );
  return keepingGaps(verdict, (gap) => !later.includes(gap.path[path.length] ?? "\0"));
}

/** A test claims nothing, and neither does reading a member that is `unknown` anyway. */
export function claimsSomething(
  file: SourceFile,
  shape: Shape,
  { kind, path, name, flow }: Use,
): boolean {
  if (kind === "tests" || kind === "writes") return kind === "writes";
  if (kind === "shows" && name && (path.length === 0 || isOnlyQuoted(file, flow.node)))
    return false;
  if (kind === "converts" && name && path.length === 0 && goesAnywhere(file, flow.node))
    return false;
  // A later cast that says `unknown` of the part takes the claim back.
  for (let step = flow; step.from; step = step.from) {
    if (!isCast(step.node) || step.layers.length > 0 || step.place.depth === path.length) continue;
    const recast = file.typing.shapeOfType(step.node.typeAnnotation);
    if (
      !isAny(recast) &&
      partAt(recast, path.slice(step.place.depth, step.place.depth + 1)) === UNKNOWN
    )
      return false;
  }
  return partAt(shape, path.slice(0, 1))?.kind !== "unknown";
}

type Demand = Pick<Use, "kind" | "path" | "reached">;

function judgeHere(file: LintedFile, reliance: Reliance, use: Demand): Verdict {
  const alternatives = reliance.declared ? [] : alternativesOf(reliance.operand);
  if (alternatives.length > 1) {
    return allOf(
      alternatives.map(({ node, values }) =>
        judgeHere(file, { ...reliance, operand: node, values }, use),
      ),
    );
  }
  const { operand } = reliance;
  // Nothing has been tested of a parameter where it is declared.
  const writer = writerOf(operand);
  const place = writer && isFunctionNode(writer) ? undefined : resolverOf(file).placeOf(operand);
  const tested = {
    place: place ?? new Place(),
    evidence: place ? evidenceAt(file, place, operand) : START,
  };
  const verdict = judgeMerged(file, reliance, use, tested);
  if (verdict.kind !== "gap" || !place || tested.evidence === START) return verdict;

  // The type of `request.body` is the claim itself, and so is whatever the compiler narrows it to.
  if (reliance.declared === UNKNOWN && !isUntrusted(declaredShape(file.typing, operand)))
    return verdict;

  // The compiler has ways to narrow that are not read here, but it misses a write through an alias.
  const narrowed = file.typing.shapeAt(unwrap(operand));
  const isNews = narrowed.kind !== "unknown" && narrowed !== reliance.declared;
  if (!isNews || isOverruled(tested.evidence) || resolverOf(file).isChangedInside(place))
    return verdict;
  const second = judgeAt(file, reliance, use, tested, [is(place, narrowed, "predicate")]);
  return second.kind === "proved" || "loophole" in second ? second : verdict;
}

/** Where there is a gap, also goes by the tests of the values that a constant was given. */
function judgeMerged(file: LintedFile, reliance: Reliance, use: Demand, tested: Tested): Verdict {
  const verdict = judgeAt(file, reliance, use, tested);
  if (verdict.kind !== "gap") return verdict;
  const merged = oneOfItsValues(file, reliance.operand, tested.place);
  if (merged === TRUE) return verdict;
  return judgeAt(file, reliance, use, { ...tested, evidence: extend(tested.evidence, merged) });
}

function judgeAt(
  file: LintedFile,
  { operand, shape, declared = declaredShape(file.typing, operand), values = ANYTHING }: Reliance,
  { kind, path, reached }: Demand,
  { place, evidence: tests }: Tested,
  more: readonly Fact[] = [],
): Verdict {
  const json = isParsedJson(file, operand);
  const hasJsonType = isJsonType(declared);
  const given = [
    json ? TRUE : is(place, hasJsonType ? asParsed(declared) : declared, "declaration"),
    within(place, values),
    within(place, valuesByForm(file.scopes.definitionOf(operand)) ?? ANYTHING),
    ...reached.map((part) => within(place.at(path.slice(0, part.depth)), part.values)),
    routeFactAt(file, operand, place),
    ...more,
  ];
  const evidence = extend(tests, selectedBy(file, operand, place));
  const known = { evidence, given, hasJsonType, parsed: parsedAt(file, operand) };
  const judgePart = (wanted: Shape): Verdict =>
    judgeParsed(file, { ...known, place, shape: wanted, at: path }, json);
  // `String(x.id)` takes whatever is there, once a test has shown that something is.
  if (kind === "converts" && path.length > 0 && judgePart(ANY_PRESENT) === PROVED) return PROVED;
  if (kind === "writes") return changingGaps(judgePart(ANY_OBJECT), () => ({ path }));
  return judgeParsed(file, { ...known, place, shape, only: path }, json);
}
