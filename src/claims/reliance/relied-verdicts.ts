import { declaredShape } from "../../checker/declared-types.js";
import { evidenceAt } from "../../evidence/evidence.js";
import { is, within, type Fact } from "../../evidence/facts/fact.js";
import { extend, START } from "../../evidence/facts/trail.js";
import { selectedBy } from "../../evidence/tests/filtered-lists.js";
import { isParsedJson } from "../../outside/certainty.js";
import type { LintedFile } from "../../outside/linted-file.js";
import { alternativesOf } from "../../places/alternatives.js";
import { valuesByForm } from "../../places/constants.js";
import { Place } from "../../places/place.js";
import { resolverOf } from "../../places/resolver.js";
import { judge } from "../../proof/judge.js";
import { allOf, isBetter, PROVED, type Verdict } from "../../proof/verdict.js";
import { ANY_OBJECT, JSON_VALUE } from "../../shapes/plain-shapes.js";
import { partAt } from "../../shapes/shape-queries.js";
import type { Shape } from "../../shapes/shape.js";
import { ANYTHING, type Values } from "../../shapes/values.js";
import { unwrap, type Node } from "../../syntax/nodes.js";
import { isKeyFound } from "./probes.js";
import { usesOf, type Named, type Use } from "./uses.js";

/** A value that is taken for a shape. */
export interface Reliance {
  readonly operand: Node;
  readonly shape: Shape;
  /** What the value is known to be without a test. Its declared type, if not given. */
  readonly declared?: Shape | undefined;
  /** What the value is wherever the claim is reached at all. */
  readonly values?: Values | undefined;
}

/** Enough failing uses to name what is missing. */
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
  for (const use of usesOf(file, claim.node)) {
    if (!claimsSomething(claim.shape, use)) continue;
    const id =
      use.reached.length === 0 && use.kind === "relies" ? use.path.join("\0\0") : undefined;
    let verdict = (id === undefined ? undefined : atOnce.get(id)) ?? judgeHere(file, claim, use);
    if (id !== undefined) atOnce.set(id, verdict);
    const place = verdict.kind !== "proved" && use.name && wholeBehind(file, use.name);
    if (place) {
      const later = judgeAt(file, claim, use, place, use.name.node);
      if (!isBetter(verdict, later) || verdict.kind === "gap") verdict = later;
    }
    verdicts.push(verdict);
    if (verdict.kind === "gap" && ++faulty === faultyUses) break;
  }
  const relied = allOf(verdicts);
  return relied.kind === "gap" && whole.kind !== "gap" ? whole : relied;
}

/** A test claims nothing, and neither does reading a member that is `unknown` anyway. */
export function claimsSomething(shape: Shape, { kind, path }: Use): boolean {
  return (
    kind === "writes" || (kind === "relies" && partAt(shape, path.slice(0, 1))?.kind !== "unknown")
  );
}

/** The place of the whole claimed value, from a variable that holds a part of it. */
export function wholeBehind(file: LintedFile, { node, depth }: Named): Place | undefined {
  let place = resolverOf(file).placeOf(node);
  for (let step = 0; step < depth; step++) place = place?.parent;
  return place;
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
  const place = resolverOf(file).placeOf(operand);
  const verdict = judgeAt(file, reliance, use, place ?? new Place(), place && operand);
  if (verdict.kind !== "gap" || !place || evidenceAt(file, place, operand) === START)
    return verdict;

  // The compiler has ways to narrow that are not read here, but it misses a write through an alias.
  const narrowed = file.typing.shapeAt(unwrap(operand));
  const isNews = narrowed.kind !== "unknown" && narrowed !== reliance.declared;
  if (!isNews || resolverOf(file).isChangedInside(place)) return verdict;
  const second = judgeAt(file, reliance, use, place, operand, [is(place, narrowed, "predicate")]);
  return second.kind === "proved" || "loophole" in second ? second : verdict;
}

function judgeAt(
  file: LintedFile,
  { operand, shape, declared = declaredShape(file.typing, operand), values = ANYTHING }: Reliance,
  { kind, path, reached }: Demand,
  place: Place,
  at: Node | undefined,
  more: readonly Fact[] = [],
): Verdict {
  const json = isParsedJson(file, operand);
  const given = [
    is(place, json ? JSON_VALUE : declared, "declaration"),
    within(place, values),
    within(place, valuesByForm(file.scopes.definitionOf(operand)) ?? ANYTHING),
    ...reached.map((part) => within(place.at(path.slice(0, part.depth)), part.values)),
    ...more,
  ];
  const evidence = extend(
    at ? evidenceAt(file, place, at) : START,
    selectedBy(file, operand, place),
  );
  const standard = { claim: "cast", json, strictNullChecks: file.typing.strictNullChecks } as const;
  if (kind !== "writes") return judge({ place, shape, only: path, evidence, given }, standard);
  const holder = judge({ place: place.at(path), shape: ANY_OBJECT, evidence, given }, standard);
  if (holder.kind !== "gap") return holder;
  return { kind: "gap", gaps: holder.gaps.map((gap) => ({ ...gap, path })) };
}
