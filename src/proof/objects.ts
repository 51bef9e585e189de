import { is } from "../evidence/facts/fact.js";
import {
  argumentKey,
  elementKey,
  isIndex,
  isWellKnownSymbolKey,
  valueKey,
} from "../shapes/keys.js";
import {
  contentsOf,
  demandedProperties,
  descendsFrom,
  isFunction,
  isInstance,
} from "../shapes/shape-queries.js";
import type { ObjectShape, Property, Shape } from "../shapes/shape.js";
import * as V from "../shapes/values.js";
import { memberGoal, prove, proveParts, proveProperty } from "./goals.js";
import type { Cell } from "./knowledge.js";
import { addedProperties, hasBehaviour, tightenedProperties } from "./recognition.js";
import type { Goal, Search } from "./search.js";
import { excuseFor, refute } from "./unproved-parts.js";
import { allOf, gapsOf, PROVED, RECOGNISED, type Verdict } from "./verdict.js";

/** Interfaces that every array implements. */
const ARRAY_INTERFACES: ReadonlySet<string> = new Set(["Iterable", "ArrayLike"]);

export function proveObject(search: Search, goal: Goal, shape: ObjectShape): Verdict {
  const [item] = ARRAY_INTERFACES.has(shape.declaration?.text ?? "") ? contentsOf(shape) : [];
  // An array is one of these already, so all that is left is what it holds.
  if (item && V.isSubset(search.knowledge.cell(goal.place).values, V.ARRAYS)) {
    return prove(search, memberGoal({ ...goal, only: undefined }, elementKey(), item));
  }
  const verdict = compareArguments(search, goal, shape) ?? proveMembers(search, goal, shape);
  if (verdict.kind !== "gap" || !hasBehaviour(shape)) return verdict;
  // Any one member may be what singles the object out, so every choice inside it matters.
  const choice = search.choiceFor(goal.place, "whole", "holders", "inside");
  return choice ? search.split(choice, () => proveParts(search, goal)) : verdict;
}

/** For a value that is known to be this class, or this container: what it holds is all that is left. */
function compareArguments(search: Search, goal: Goal, shape: ObjectShape): Verdict | undefined {
  if (!shape.isClass && !(shape.isStandard && shape.declaration)) return undefined;
  const argumentsOf = (of: Shape): readonly Shape[] =>
    of.kind !== "object"
      ? []
      : of.isStandard && !of.stringIndex
        ? contentsOf(of)
        : (of.declaration?.args ?? []);
  const wanted = argumentsOf(shape);
  const known = search.knowledge.cell(goal.place).known.findLast(({ shape: other }) => {
    if (descendsFrom(other, shape)) return true;
    return (
      other.kind === "object" &&
      other.isStandard &&
      wanted.length > 0 &&
      argumentsOf(other).length === wanted.length &&
      other.fits(shape)
    );
  });
  if (!known) return undefined;
  const held = argumentsOf(known.shape);
  const verdict = allOf(
    wanted.map((argument, index) => {
      const inner = memberGoal({ ...goal, only: undefined }, argumentKey(index), argument);
      const part = held.length === wanted.length ? held[index] : undefined;
      return part
        ? search.suppose(
            is(inner.place, part, known.by === "declaration" ? "declaration" : "predicate"),
            () => prove(search, inner),
          )
        : prove(search, inner);
    }),
  );
  return verdict.kind === "gap" && known.by !== "declaration" ? RECOGNISED : verdict;
}

function proveMembers(search: Search, goal: Goal, shape: ObjectShape): Verdict {
  const [key] = goal.only ?? [];
  const property = key === undefined ? undefined : shape.properties.get(key);
  if (property) return proveProperty(search, goal, property);
  const indexed =
    key === undefined
      ? undefined
      : ((isIndex(key) ? shape.numberIndex : undefined) ?? shape.stringIndex);
  if (key !== undefined && indexed) return prove(search, memberGoal(goal, key, indexed, V.ABSENT));

  const whole = { ...goal, only: undefined };
  const cell = search.knowledge.cell(goal.place);
  // After `Array.isArray`, a length or an element is the array's own, and none of this type's.
  const isOfList = key !== undefined && (key === "length" || isIndex(key));
  if (isOfList && V.isSubset(cell.tested, V.ARRAYS)) return PROVED;
  const excuse = excuseFor(search, whole);
  if (excuse === PROVED) return PROVED;
  // A type with hundreds of members is not walked only to learn that it is excused anyway.
  if (excuse && (shape.isClass || !mayBeValidated(search, cell, shape))) return excuse;
  if (isInstance(shape)) return proveInstance(search, whole, shape);

  const { stringIndex, numberIndex } = shape;
  // `interface Row extends Array<string> { id: number }`, after `Array.isArray`
  const isList = !!numberIndex && V.isSubset(cell.tested, V.ARRAYS);
  const members = demandedProperties(shape).filter((member) => !isList || !isOfEveryArray(member));
  const verdicts = members.map((member) => proveProperty(search, whole, member));
  if (stringIndex) verdicts.push(prove(search, memberGoal(whole, valueKey(), stringIndex)));
  else if (numberIndex) {
    const asValues = prove(search, memberGoal(whole, valueKey(), numberIndex));
    verdicts.push(
      asValues.kind === "gap" && shape.properties.has("length")
        ? prove(search, memberGoal(whole, elementKey(), numberIndex))
        : asValues,
    );
  }
  const verdict = allOf(verdicts);
  return verdict.kind === "proved" && admitsArray(search, whole, shape)
    ? { kind: "recognised", loophole: "array" }
    : verdict;
}

function isOfEveryArray({ key, isMethod }: Property): boolean {
  return key === "length" || isWellKnownSymbolKey(key) || (isMethod && key in Array.prototype);
}

/** Whether an array gets through as a record. It does no harm where nothing is claimed of the values. */
function admitsArray(search: Search, goal: Goal, shape: ObjectShape): boolean {
  if (!shape.stringIndex || shape.stringIndex.kind === "unknown") return false;
  if (shape.callable || demandedProperties(shape).some(({ optional }) => !optional)) return false;
  const asArray = (): Verdict => {
    const { known } = search.knowledge.cell(goal.place);
    if (known.some((other) => other.shape.kind === "object")) return PROVED;
    const choice = search.choiceFor(goal.place, "own", "whole", "holders");
    return choice ? search.split(choice, asArray) : search.gap(goal);
  };
  return search.supposeWithin(goal.place, V.ARRAYS, asArray).kind === "gap";
}

/** Whether there is any evidence for each property that needs some. */
function mayBeValidated({ knowledge }: Search, cell: Cell, shape: ObjectShape): boolean {
  const members = isInstance(shape) ? addedProperties(shape) : demandedProperties(shape);
  return members.every(({ key, shape: wanted }) => {
    const place = cell.place.child(key);
    const isDeclared = cell.known.some(
      (known) => known.shape.kind !== "object" || known.shape.properties.has(key),
    );
    return (
      isDeclared ||
      !!knowledge.peek(place) ||
      knowledge.choicesOn(place, "inside").length > 0 ||
      wanted.kind === "unknown"
    );
  });
}

/** A class that nothing singles out, or a type that adds members to a class. */
function proveInstance(search: Search, goal: Goal, shape: ObjectShape): Verdict {
  const cell = search.knowledge.cell(goal.place);
  const hasBase = cell.known.some((known) => descendsFrom(shape, known.shape));
  if (!shape.isClass) {
    const bases = allOf(
      shape.bases.map((base) => prove(search, { ...goal, shape: base, holder: goal })),
    );
    const members = [...addedProperties(shape), ...(hasBase ? tightenedProperties(shape) : [])];
    const added = allOf(members.map((member) => proveProperty(search, goal, member)));
    return added.kind === "gap" ? added : allOf([bases, added]);
  }
  const verdict = refute(search, goal);
  if (verdict.kind !== "gap" || !hasBase || shape.isStandard) return verdict;
  // Past the base class, the fields that the subclass adds are what is missing.
  const fields = addedProperties(shape).filter(
    (member) => !member.optional && !isFunction(member.shape),
  );
  const missing = allOf(fields.map((member) => proveProperty(search, goal, member)));
  return gapsOf(missing).length > 0 ? missing : verdict;
}
