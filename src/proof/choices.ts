import {
  branchesOf,
  contentOf,
  type Any,
  type Atom,
  type Fact,
  type Note,
} from "../evidence/facts/fact.js";
import type { Place } from "../places/place.js";
import { once } from "../resources/caching.js";
import { isOwnKey } from "../shapes/keys.js";
import { isMarkerName } from "../shapes/name-hints.js";

/** How a choice bears on a place. */
export type Bearing =
  | "whole" // a branch speaks for the place and all that is in it, as a predicate does
  | "own" // a branch tests the place itself
  | "inside"; // a branch tests it or any part of it

export type Outline = Readonly<Record<Bearing, ReadonlySet<Place>>> & {
  /** How many facts the choice is made of. */
  readonly size: number;
};

/** An "or" that is known to hold. It is only split where a proof needs it, so choices never multiply out. */
export interface Choice {
  readonly branches: readonly Fact[];
  /** Whether it comes from a test, and not from a declaration. */
  readonly tested: boolean;
  open: boolean;
}

const branchesIn = once(branchesOf);

export function openedChoice(fact: Any, tested: boolean): Choice {
  return { branches: branchesIn(fact), tested, open: true };
}

const SLIGHT_NOTES: ReadonlySet<Note["what"]> = new Set([
  "refined",
  "refused",
  "overruled",
  "integer",
  "atLeast",
  "atMost",
]);

/** The place whose whole content an atom can speak for. */
function wholeOf(atom: Atom): Place | undefined {
  const { place } = atom;
  if (
    (atom.kind === "note" && atom.what === "symbol") ||
    isOwnKey(place.key) ||
    isMarkerName(place.key)
  )
    return place.parent;
  if (atom.kind === "within") return place.key === "length" ? place.parent : undefined;
  const isSlight = atom.kind === "note" && SLIGHT_NOTES.has(atom.what);
  return isSlight ? undefined : place;
}

export const outlineOfChoice = once((fact: Any): Outline => {
  const whole = new Set<Place>();
  const own = new Set<Place>();
  const inside = new Set<Place>();
  const { atoms, size } = contentOf(fact);
  for (const atom of atoms) {
    own.add(atom.place);
    const holder = wholeOf(atom);
    if (holder) whole.add(holder);
    for (
      let place: Place | undefined = atom.place;
      place && !inside.has(place);
      place = place.parent
    )
      inside.add(place);
  }
  return { whole, own, inside, size };
});
