import type { Place } from "../../places/place.js";
import type { Budget } from "../../resources/budgets.js";
import { cached } from "../../resources/caching.js";
import type { Key } from "../../shapes/keys.js";
import type { Shape } from "../../shapes/shape.js";
import {
  ANYTHING,
  complement,
  isEmpty,
  isSubset,
  unite,
  type Values,
} from "../../shapes/values.js";
import type { Node } from "../../syntax/nodes.js";

/** What is known to hold at a point in the code. Facts are shared, so they form a graph. */
export type Fact = All | Any | Atom;
export type Atom = Within | Is | IsNot | Each | Note;

interface All {
  readonly kind: "all";
  readonly facts: readonly Fact[];
}

export interface Any {
  readonly kind: "any";
  readonly facts: readonly Fact[];
}

interface Within {
  readonly kind: "within";
  readonly place: Place;
  readonly values: Values;
  /** The `typeof x === "object"` that this came from, which lets null through. */
  readonly objectTest?: Node | undefined;
  /** It comes from an assignment, not from a test. */
  readonly assigned?: boolean;
}

export interface Is {
  readonly kind: "is";
  readonly place: Place;
  readonly shape: Shape;
  readonly by: "declaration" | "predicate" | "instanceof";
  /** Paths that the shape no longer speaks for. One from `markedPath` counts only on some paths of the code. */
  readonly except?: readonly (readonly Key[])[] | undefined;
  /** The union that the shape was chosen from. */
  readonly among?: readonly Shape[] | undefined;
}

interface IsNot {
  readonly kind: "isNot";
  readonly place: Place;
  readonly shape: Shape;
}

/** `fact`, which speaks of `item`, holds for every element or record value of `place`. */
export interface Each {
  readonly kind: "each";
  readonly place: Place;
  readonly item: Place;
  readonly fact: Fact;
}

/** A test that no set of values describes. */
export interface Note {
  readonly kind: "note";
  readonly place: Place;
  readonly what:
    | "unread" // passed a call that cannot be read
    | "refused" // failed such a call, which may well be a test for null
    | "refined" // looked at by a test that proves nothing of its type
    | "overruled" // the compiler may have narrowed it by a validator that proves less than it declares
    | "inherited" // is a key that `in` found on `Object.prototype`
    | "closed" // has no member that is defined, but for the `keys`
    | "integer"
    | "atLeast" // the least integer that it can be
    | "atMost"
    | "pattern"
    | "prefix"
    | "suffix"
    | "tag" // has this `toStringTag`
    | "symbol"; // equals one of the program's own symbols
  readonly text?: string;
  readonly keys?: readonly Key[];
  readonly budget?: Budget;
}

/** What holds when a test succeeds, and what holds when it fails. */
export interface Outcomes {
  readonly yes: Fact;
  readonly no: Fact;
}

export const TRUE: Fact = { kind: "all", facts: [] };
export const FALSE: Fact = { kind: "any", facts: [] };
export const NO_NEWS: Outcomes = { yes: TRUE, no: TRUE };

export function all(facts: readonly Fact[]): Fact {
  if (facts.includes(FALSE)) return FALSE;
  const kept = facts.filter((fact) => fact !== TRUE);
  return kept.length > 1 ? { kind: "all", facts: kept } : (kept[0] ?? TRUE);
}

export function any(facts: readonly Fact[]): Fact {
  if (facts.includes(TRUE)) return TRUE;
  const kept = facts.filter((fact) => fact !== FALSE);
  return kept.length > 1 ? { kind: "any", facts: kept } : (kept[0] ?? FALSE);
}

export function within(place: Place, values: Values, objectTest?: Node): Fact {
  if (isEmpty(values)) return FALSE;
  const saysNothing = values.kinds === ANYTHING.kinds && isSubset(ANYTHING, values);
  return saysNothing ? TRUE : { kind: "within", place, values, objectTest };
}

/** What an assignment, and no test, has shown. */
export function assignedWithin(place: Place, values: Values): Fact {
  return { kind: "within", place, values, assigned: true };
}

export function is(place: Place, shape: Shape, by: Is["by"]): Is {
  return { kind: "is", place, shape, by };
}

/** That a fact holds for all that `item`, an element or a value of its holder, stands for. */
export function forEach(item: Place, fact: Fact): Fact {
  return fact === TRUE || !item.parent ? TRUE : { kind: "each", place: item.parent, item, fact };
}

export function note(place: Place, what: Note["what"], text?: string): Note {
  return text === undefined ? { kind: "note", place, what } : { kind: "note", place, what, text };
}

export function overBudget(place: Place, budget: Budget): Note {
  return { kind: "note", place, what: "unread", budget };
}

export function negated<Side>({ yes, no }: { yes: Side; no: Side }): { yes: Side; no: Side } {
  return { yes: no, no: yes };
}

/** What holds, or where the code goes on, whatever the answer. */
export function eitherWay<Side>(side: Side): { readonly yes: Side; readonly no: Side } {
  return { yes: side, no: side };
}

/** The outcomes of asking for some values, given what any set of answers shows. */
export function byAnswer(values: Values, shown: (answers: Values) => Fact): Outcomes {
  return { yes: shown(values), no: shown(complement(values)) };
}

/** Whether a place is one of `values`. */
export function among(place: Place, values: Values): Outcomes {
  return byAnswer(values, (kept) => within(place, kept));
}

/** The branches of a choice, flattened, with those that only list values of one place merged. */
export function branchesOf(choice: Any): Fact[] {
  const lists = new Map<Place, Within[]>();
  const others: Fact[] = [];
  const seen = new Set<Fact>();
  const stack: Fact[] = [choice];
  for (let fact = stack.pop(); fact; fact = stack.pop()) {
    if (seen.has(fact)) continue;
    seen.add(fact);
    if (fact.kind === "any") for (const inner of fact.facts.toReversed()) stack.push(inner);
    else if (fact.kind !== "within") others.push(fact);
    else cached(lists, fact.place, () => []).push(fact);
  }
  const merged = [...lists].flatMap(([place, list]): Fact[] => {
    if (list.length === 1) return list;
    const objectTest = list.find((fact) => fact.objectTest)?.objectTest;
    return [within(place, unite(list.map((fact) => fact.values)), objectTest)];
  });
  return [...merged, ...others];
}

/** Every atom in a fact, once, and the number of links between its parts. */
export function contentOf(root: Fact): { atoms: Atom[]; size: number } {
  const atoms: Atom[] = [];
  let size = 0;
  const seen = new Set([root]);
  for (const fact of seen) {
    if (fact.kind === "all" || fact.kind === "any") {
      size += fact.facts.length;
      for (const inner of fact.facts) seen.add(inner);
    } else atoms.push(fact);
  }
  return { atoms, size };
}

/** The facts that these are a conjunction of, in order and each once. Those in `whole` are not opened. */
export function conjunctsOf(facts: readonly Fact[], whole?: ReadonlySet<Fact>): Fact[] {
  const seen = new Set<Fact>();
  const stack = facts.toReversed();
  for (let fact = stack.pop(); fact; fact = stack.pop()) {
    if (seen.has(fact)) continue;
    seen.add(fact);
    if (fact.kind === "all" && !whole?.has(fact))
      for (const inner of fact.facts.toReversed()) stack.push(inner);
  }
  return [...seen].filter((fact) => fact.kind !== "all" || whole?.has(fact));
}
