import { all, type Fact } from "../evidence/facts/fact.js";
import type { Trail } from "../evidence/facts/trail.js";
import type { Place } from "../places/place.js";
import { cached } from "../resources/caching.js";
import { unlessTooDeep } from "../resources/overflow.js";
import type { Key } from "../shapes/keys.js";
import type { Shape } from "../shapes/shape.js";
import { prove } from "./goals.js";
import { Knowledge } from "./knowledge.js";
import { Search, type Standard } from "./search.js";
import type { Verdict } from "./verdict.js";

export interface Claim {
  readonly place: Place;
  readonly shape: Shape;
  /** The one member path that is relied on, where the rest of the shape is not. */
  readonly only?: readonly Key[] | undefined;
  readonly evidence: Trail;
  /** What holds without a test, such as the declared type. */
  readonly given?: readonly Fact[];
}

/** Adds up what a series of proofs takes of the `paths` budget. */
export interface Meter {
  spent: number;
}

// Kept from claim to claim, so that a function with many of them takes in each test only once.
const knowledgeOf = new WeakMap<Place, Knowledge>();

/** Holds the evidence against the shape. */
export function judge(
  { place, shape, only, evidence, given = [] }: Claim,
  standard: Standard,
  meter?: Meter,
): Verdict {
  const knowledge = cached(knowledgeOf, place.root, () => new Knowledge());
  const verdict = unlessTooDeep(() => {
    knowledge.moveTo(evidence);
    const search = new Search(knowledge, place, standard);
    const found = search.suppose(all(given), () => prove(search, { place, shape, only, depth: 0 }));
    if (meter) meter.spent += search.spent;
    return found;
  }, undefined);
  if (verdict) return verdict;
  knowledgeOf.delete(place.root);
  return { kind: "undecided", budget: "nesting" };
}
