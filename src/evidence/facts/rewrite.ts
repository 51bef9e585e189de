import { Place } from "../../places/place.js";
import { cached } from "../../resources/caching.js";
import {
  firstIndexOf,
  isDynamicKey,
  isElementKey,
  isIndex,
  isMarkKey,
  isValueKey,
  type Key,
} from "../../shapes/keys.js";
import { all, any, branchesOf, conjunctsOf, TRUE, type Atom, type Fact } from "./fact.js";

export type Rewrite = (fact: Fact) => Fact;

interface Watch {
  /** Whether a part is to be rewritten at all. */
  readonly enters?: (fact: Fact) => boolean;
  readonly onCopy?: () => void;
  /** Set where choices can be copied as they are. */
  readonly isTidy?: boolean;
}

/** Replaces atoms. A part that does not change stays the same object. */
export function rewriter(change: (atom: Atom) => Fact, watch: Watch = {}): Rewrite {
  const { enters, onCopy, isTidy } = watch;
  const done = new Map<Fact, Fact>();
  const rewrite = (fact: Fact): Fact => {
    if (fact.kind !== "all" && fact.kind !== "any") return change(fact);
    if (enters && !enters(fact)) return fact;
    return cached(done, fact, () => {
      const before = fact.kind === "any" && !isTidy ? branchesOf(fact) : fact.facts;
      const after = before.map(rewrite);
      if (after.every((inner, index) => inner === before[index])) return fact;
      onCopy?.();
      if (isTidy) return { ...fact, facts: after };
      return fact.kind === "any" ? factored(after) : all(after);
    });
  };
  return rewrite;
}

/** Branches that a rewrite has made alike have their common part taken out, which keeps choices flat. */
function factored(branches: readonly Fact[]): Fact {
  // A conjunction that all of them have is not opened, since it can hold every earlier test of a flag.
  const [first = [], ...others] = branches.map(outerConjunctions);
  const whole = new Set(first.filter((fact) => others.every((list) => list.includes(fact))));
  const lists = branches.map((branch) => conjunctsOf([branch], whole));
  const counts = new Map<Fact, number>();
  for (const fact of lists.flat()) counts.set(fact, (counts.get(fact) ?? 0) + 1);
  const isCommon = (fact: Fact): boolean => counts.get(fact) === lists.length;
  const common = lists[0]?.filter(isCommon) ?? [];
  if (common.length === 0) return any(branches);
  return all([...common, any(lists.map((list) => all(list.filter((fact) => !isCommon(fact)))))]);
}

/** A conjunction, with those that are one and two levels inside it. */
function outerConjunctions(fact: Fact): Fact[] {
  const inside = (outer: Fact): Fact[] =>
    outer.kind === "all" ? outer.facts.filter(({ kind }) => kind === "all") : [];
  return [fact, ...inside(fact).flatMap((inner) => [inner, ...inside(inner)])];
}

/** The same fact, said of other places. Those that `move` leaves out get fresh roots, which nothing else speaks of. */
export function relocated(fact: Fact, move: (place: Place) => Place | undefined): Fact {
  const apart = new Map<Place, Place>();
  const placeOf = (place: Place): Place =>
    move(place) ?? cached(apart, place.root, () => new Place()).at(place.path);
  const relocate = (atom: Atom): Fact => {
    const place = placeOf(atom.place);
    if (place === atom.place) return atom;
    if (atom.kind !== "each") return { ...atom, place };
    return { ...atom, place, item: placeOf(atom.item), fact: rewrite(atom.fact) };
  };
  // A move makes no two branches alike.
  const rewrite: Rewrite = rewriter(relocate, { isTidy: true });
  return rewrite(fact);
}

/** The same fact, said of another place. */
export function moved(fact: Fact, from: Place, to: Place): Fact {
  return from === to
    ? fact
    : relocated(fact, (place) => (place.isWithin(from) ? to.at(place.pathFrom(from)) : place));
}

/** Replaces atoms, those that speak of every item included. */
export function rewrittenThroughout(root: Fact, change: (atom: Atom) => Fact): Fact {
  const rewrite: Rewrite = rewriter((atom) => {
    if (atom.kind !== "each") return change(atom);
    const fact = rewrite(atom.fact);
    return fact === TRUE ? TRUE : { ...atom, fact };
  });
  return rewrite(root);
}

/** Whether the member at `key` is among those that `item`, an element or a value key, ranges over. */
export function ranges(item: Key, key: Key): boolean {
  if (isValueKey(item)) return key !== "length" && !isMarkKey(key);
  return (
    (isElementKey(key) || isIndex(key) || isDynamicKey(key)) &&
    firstIndexOf(key) >= firstIndexOf(item)
  );
}
