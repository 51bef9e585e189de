import {
  firstIndexOf,
  isDynamicKey,
  isElementKey,
  isIndex,
  isValueKey,
  type Key,
} from "../types/keys.js";
import { cached } from "../types/lazy.js";
import { all, any, branchesOf, TRUE, type Atom, type Fact } from "./fact.js";
import type { Place } from "./place.js";

/** Replaces atoms. A part that does not change stays the same object. */
export function rewriter(change: (atom: Atom) => Fact): (fact: Fact) => Fact {
  const done = new Map<Fact, Fact>();
  const rewrite = (fact: Fact): Fact => {
    if (fact.kind !== "all" && fact.kind !== "any") return change(fact);
    return cached(done, fact, () => {
      const before = fact.kind === "any" ? branchesOf(fact) : fact.facts;
      const after = before.map(rewrite);
      if (after.every((inner, index) => inner === before[index])) return fact;
      return fact.kind === "any" ? any(after) : all(after);
    });
  };
  return rewrite;
}

/** The same fact, said of another place. */
export function moved(fact: Fact, from: Place, to: Place): Fact {
  if (from === to) return fact;
  const move = (place: Place): Place => to.at(place.pathFrom(from));
  return rewriter((atom) => {
    if (!atom.place.isWithin(from)) return atom;
    if (atom.kind !== "each") return { ...atom, place: move(atom.place) };
    return {
      ...atom,
      place: move(atom.place),
      item: move(atom.item),
      fact: moved(atom.fact, from, to),
    };
  })(fact);
}

/** Whether the member at `key` is among those that `item`, an element or a value key, ranges over. */
export function ranges(item: Key, key: Key): boolean {
  if (isValueKey(item)) return key !== "length";
  return (
    (isElementKey(key) || isIndex(key) || isDynamicKey(key)) &&
    firstIndexOf(key) >= firstIndexOf(item)
  );
}

/** Drops what an assignment to `written` makes untrue. */
export function forgetter(written: Place): (fact: Fact) => Fact {
  const forget = rewriter((atom): Fact => {
    if (atom.place.isWithin(written)) return TRUE;
    const isHolder = written.isWithin(atom.place);
    if (atom.kind === "is" && isHolder) {
      return { ...atom, except: [...(atom.except ?? []), written.pathFrom(atom.place)] };
    }
    if (atom.kind !== "each") return atom;
    const [step, ...rest] = isHolder ? written.pathFrom(atom.place) : [];
    const hitsItem = step !== undefined && ranges(atom.item.key, step);
    const fact = (hitsItem ? forgetter(atom.item.at(rest)) : forget)(atom.fact);
    if (fact === atom.fact) return atom;
    return fact === TRUE ? TRUE : { ...atom, fact };
  });
  return forget;
}
