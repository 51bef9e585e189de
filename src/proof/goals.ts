import { lengthsOf } from "../evidence/facts/member-facts.js";
import { BUDGETS } from "../resources/budgets.js";
import { cached } from "../resources/caching.js";
import { elementKey, isIndex, isName, type Key } from "../shapes/keys.js";
import { scalarShape } from "../shapes/plain-shapes.js";
import { isFlat, withoutNullish } from "../shapes/shape-queries.js";
import type { Property, Shape, TemplateShape, TupleShape } from "../shapes/shape.js";
import * as V from "../shapes/values.js";
import { proveObject } from "./objects.js";
import type { Goal, Search } from "./search.js";
import { proveUnion } from "./unions.js";
import { isSubsumed, refute } from "./unproved-parts.js";
import { allOf, gapsOf, PROVED, UNDECIDED, type Verdict } from "./verdict.js";

/** Proves a goal: first that the value is of a kind that can fit, then its parts. */
export function prove(search: Search, goal: Goal): Verdict {
  const { place, shape, allowed = V.NOTHING } = goal;
  if (shape.kind === "unknown") return PROVED;
  const lenient = search.standard.strictNullChecks ? V.NOTHING : V.NULLISH;
  const left = V.subtract(V.subtract(V.complement(shape.admits), allowed), lenient);
  // One member can be read off anything that is there.
  const bounds =
    goal.only?.length && withoutNullish(shape).kind === "object"
      ? V.unite([shape.bounds, V.NON_NULLISH])
      : shape.bounds;
  const strays = V.subtract(left, bounds);
  const among = (values: V.Values, then: () => Verdict): Verdict =>
    search.supposeWithin(place, values, then);

  const outside = among(V.subtract(strays, V.NULL), () => refute(search, goal));
  const [stray] = gapsOf(outside);
  // Where nothing at all is checked, the properties of the claimed type are what a reader can act on.
  const namesParts =
    withoutNullish(shape).kind === "object" &&
    (!goal.holder || stray?.looked === true || !!goal.only?.length);
  if (stray && !namesParts) return outside;
  const inside = isFlat(shape)
    ? PROVED
    : among(V.intersect(left, bounds), () => proveParts(search, goal));
  if (stray)
    return gapsOf(inside).some((gap) => gap.path.length > stray.path.length && !gap.objectTest)
      ? inside
      : outside;
  if (gapsOf(inside).some((gap) => !gap.objectTest)) return inside;
  return allOf([among(V.intersect(strays, V.NULL), () => refute(search, goal)), outside, inside]);
}

export function memberGoal(holder: Goal, key: Key, shape: Shape, allowed?: V.Values): Goal {
  return {
    place: holder.place.child(key),
    shape,
    holder,
    depth: holder.depth + 1,
    only: holder.only?.slice(1),
    allowed,
  };
}

export function proveProperty(
  search: Search,
  holder: Goal,
  { key, shape, optional }: Property,
): Verdict {
  return prove(search, memberGoal(holder, key, shape, optional ? V.UNDEFINED : undefined));
}

/** Proves the parts of a value that is of the right kind. */
export function proveParts(search: Search, goal: Goal): Verdict {
  const { knowledge, compared } = search;
  const cell = knowledge.cell(goal.place);
  if (isSubsumed(cell, goal.shape)) return PROVED;
  const stop =
    goal.depth >= BUDGETS.depth ? ({ kind: "undecided", budget: "depth" } as const) : search.step();
  if (stop) return stop;
  // Once a declared union is taken apart, the member that is left is often the very shape.
  const declared = knowledge.openChoice(goal.place, "whole");
  if (declared && !declared.tested) return search.split(declared, () => proveParts(search, goal));

  // Recursive types are compared by taking a pair as true while it is being compared. That is
  // only sound where the known shape is all the evidence there is.
  const known = cell.known.at(-1);
  const isBare =
    !cell.looked && !knowledge.choicesOn(goal.place, "inside").some(({ tested }) => tested);
  const pairs =
    known && isBare && !known.except?.length && !goal.only?.length
      ? cached(compared, known.shape, () => new Set())
      : undefined;
  if (pairs?.has(goal.shape)) return PROVED;
  pairs?.add(goal.shape);
  const verdict = proveByKind(search, goal);
  if (verdict.kind !== "proved") pairs?.delete(goal.shape);
  return verdict;
}

function proveByKind(search: Search, goal: Goal): Verdict {
  const { shape } = goal;
  switch (shape.kind) {
    case "union":
      return proveUnion(search, goal, shape);
    case "intersection":
      return allOf(shape.members.map((member) => prove(search, { ...goal, shape: member })));
    case "object":
      return proveObject(search, goal, shape);
    case "array":
      return proveArray(search, goal, shape.element);
    case "tuple":
      return proveTuple(search, goal, shape);
    case "template":
      return proveTemplate(search, goal, shape);
    case "parameter":
      return proveParameter(search, goal);
    default:
      return PROVED;
  }
}

function proveArray(search: Search, goal: Goal, element: Shape): Verdict {
  const [key] = goal.only ?? [];
  if (key === "length") return PROVED;
  // An index may be out of range whatever the type says, so that is no part of the claim.
  if (key !== undefined && isIndex(key))
    return prove(search, memberGoal(goal, key, element, V.ABSENT));
  if (key !== undefined && !isName(key)) return prove(search, memberGoal(goal, key, element));
  return prove(search, memberGoal({ ...goal, only: undefined }, elementKey(), element));
}

function proveTuple(search: Search, goal: Goal, shape: TupleShape): Verdict {
  const [key] = goal.only ?? [];
  const chosen = shape.leading.find((item) => item.key === key);
  if (key === "length") return PROVED;
  if (chosen) return proveProperty(search, goal, chosen);

  const whole = { ...goal, only: undefined };
  // An element that is there proves the length up to it.
  const last = shape.leading[shape.minLength - 1];
  const lengths = lengthsOf(
    shape,
    last && !V.overlaps(last.shape.admits, V.ABSENT) ? 0 : shape.minLength,
  );
  const verdicts = shape.leading.map((item) => proveProperty(search, whole, item));
  verdicts.push(
    prove(search, memberGoal(whole, "length", scalarShape("length of the tuple", lengths))),
  );
  if (shape.trailing.length > 0)
    verdicts.push(
      search.knowledge.cell(goal.place).children.some((child) => child.looked)
        ? UNDECIDED
        : refute(search, whole),
    );
  else if (shape.rest)
    verdicts.push(
      prove(search, memberGoal(whole, elementKey("", shape.leading.length), shape.rest)),
    );
  return allOf(verdicts);
}

function proveTemplate(search: Search, goal: Goal, shape: TemplateShape): Verdict {
  const { values, notes } = search.knowledge.cell(goal.place);
  const matches = V.constantsOf(values)?.map((text) => shape.matches(String(text)));
  if (matches && !matches.includes(false)) return matches.includes(undefined) ? UNDECIDED : PROVED;
  const { prefix = "?", suffix = "?" } = shape.ends ?? {};
  const hasStart =
    suffix === "" && notes.some(({ what, text }) => what === "prefix" && text?.startsWith(prefix));
  const hasEnd =
    prefix === "" && notes.some(({ what, text }) => what === "suffix" && text?.endsWith(suffix));
  if (hasStart || hasEnd) return PROVED;
  if (notes.some(({ what }) => what === "pattern" || what === "prefix" || what === "suffix"))
    return UNDECIDED;
  // No start or end can prove `Uppercase<string>`, so whatever looks at the text is its pattern test.
  if (!shape.ends && notes.some(({ what }) => what === "refined")) return UNDECIDED;
  const choice = search.choiceFor(goal.place, "own");
  return choice ? search.split(choice, () => proveParts(search, goal)) : refute(search, goal);
}

function proveParameter(search: Search, goal: Goal): Verdict {
  const verdict = refute(search, goal);
  if (verdict.kind !== "gap" || search.standard.claim === "cast") return verdict;
  return goal.holder || verdict.gaps.some((gap) => gap.looked) ? UNDECIDED : verdict;
}
