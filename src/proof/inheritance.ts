import {
  all,
  any,
  TRUE,
  within,
  type Each,
  type Fact,
  type Is,
  type Note,
} from "../evidence/fact.js";
import type { Place } from "../evidence/place.js";
import { moved, ranges } from "../evidence/rewrite.js";
import {
  firstIndexOf,
  holdersOf,
  isDynamicKey,
  isElementKey,
  isIndex,
  isName,
  isValueKey,
  type Key,
} from "../types/keys.js";
import type { ObjectShape, Property, Shape, TupleShape } from "../types/shape.js";
import { descendsFrom, isFlat, isUntrusted, membersOf } from "../types/shape-queries.js";
import * as V from "../types/values.js";

/** What a fact about a whole value says of its parts, and of other facts about it. */

/** An element or value key stands for a member that exists; any other may be missing. */
export function alwaysExists(key: Key): boolean {
  return isElementKey(key) || isValueKey(key);
}

function ifPresent(member: Place, fact: Fact): Fact {
  return alwaysExists(member.key) ? fact : any([within(member, V.ABSENT), fact]);
}

export function fromEach({ item, fact }: Each, member: Place): Fact {
  return ranges(item.key, member.key) ? ifPresent(member, moved(fact, item, member)) : TRUE;
}

export function fromShape(known: Is, member: Place): Fact {
  const { shape, by } = known;
  const { key } = member;
  const mayBe = (step = ""): boolean =>
    step === key ||
    (alwaysExists(step) && ranges(step, key)) ||
    (alwaysExists(key) && ranges(key, step));
  const except = known.except?.filter(([step]) => mayBe(step)).map((path) => path.slice(1));
  if (except?.some((path) => path.length === 0)) return TRUE;

  const has = (part: Shape): Fact => ({
    kind: "is",
    place: member,
    shape: part,
    by: by === "instanceof" ? "predicate" : by,
    except,
  });
  const declared = ({ shape: part, optional, phantom }: Property): Fact => {
    if (phantom) return TRUE;
    if (!optional) return all([within(member, V.PRESENT), has(part)]);
    return V.overlaps(part.bounds, V.ABSENT)
      ? has(part)
      : any([within(member, V.UNDEFINED), has(part)]);
  };
  const isItem = isElementKey(key) || isIndex(key) || isDynamicKey(key);

  if (shape.kind === "array")
    return isItem || isValueKey(key) ? ifPresent(member, has(shape.element)) : TRUE;
  if (shape.kind === "tuple") {
    if (key === "length") return within(member, lengthsOf(shape, shape.minLength));
    const fixed = isIndex(key) ? shape.leading[Number(key)] : undefined;
    if (fixed) return declared(fixed);
    const later = shape.leading.slice(firstIndexOf(key)).map((item) => item.shape);
    const parts = [...later, ...(shape.rest ? [shape.rest] : []), ...shape.trailing];
    return isItem || isValueKey(key) ? ifPresent(member, any(parts.map(has))) : TRUE;
  }
  if (shape.kind !== "object") return TRUE;
  const property = shape.properties.get(key);
  if (property) return declared(property);
  const indexed =
    (isItem ? shape.numberIndex : undefined) ??
    (isName(key) || isValueKey(key) || isDynamicKey(key) ? shape.stringIndex : undefined);
  if (indexed) return ifPresent(member, has(indexed));
  // As the compiler does for `in`: a key that another member of the union declares tells them apart.
  const tellsApart =
    by === "declaration" &&
    known.among?.some((other) => other.kind === "object" && other.properties.has(key));
  return tellsApart && !(key in Object.prototype) ? within(member, V.ABSENT) : TRUE;
}

/** The lengths that a tuple can have, counted from `least`. */
export function lengthsOf({ leading, rest }: TupleShape, least: number): V.Values {
  const range = (from: number, to: number): V.Values =>
    V.ofConstants(Array.from({ length: to - from }, (_, index) => from + index));
  return rest ? V.subtract(V.NUMBERS, range(0, least)) : range(least, leading.length + 1);
}

/** The values that something known to have a shape can be. */
export function valuesOf({ shape, among }: Is): V.Values {
  if (shape.kind !== "object" || shape.callable) return shape.bounds;
  // In `Options | Options[]`, an array is the second, although it has all that the first asks for.
  const hasSibling = (test: (other: Shape) => boolean): boolean =>
    shape.isClass || !!among?.some(test);
  const isList = (other: Shape): boolean => other.kind === "array" || other.kind === "tuple";
  const arrays = hasSibling(isList) && !extendsArray(shape) ? V.Kind.Array : 0;
  const functions = hasSibling((other) => other.kind === "object" && other.callable)
    ? V.Kind.Function
    : 0;
  return V.subtract(shape.bounds, V.ofKinds(arrays | functions));
}

function extendsArray(shape: ObjectShape): boolean {
  return shape.declaration?.text === "Array" || shape.bases.some(extendsArray);
}

/** A value that has a union shape has one of its members. */
export function someMember(known: Is): Fact {
  const among = membersOf(known.shape);
  const flat = among.filter((member) => member.kind === "scalar");
  const others = among.filter((member) => member.kind !== "scalar");
  return any([
    within(known.place, V.unite(flat.map((member) => member.bounds))),
    ...others.map((shape): Fact => ({ ...known, shape, among })),
  ]);
}

/** Whether every value of one shape passes a test for another. */
export function passesAs(shape: Shape, tested: Shape): boolean {
  if (shape === tested || descendsFrom(shape, tested)) return true;
  if (tested.kind === "union")
    return tested.members.some((member) => !isFlat(member) && passesAs(shape, member));
  return (
    !(tested.kind === "object" && tested.isClass && descendsFrom(tested, shape)) &&
    !isUntrusted(shape) &&
    shape.fits(tested)
  );
}

/** Whether no value has both shapes. */
export function excludes(first: Is, second: Is): boolean {
  const [a, b] = [first.shape, second.shape];
  if (
    a.kind !== "object" ||
    b.kind !== "object" ||
    a === b ||
    descendsFrom(a, b) ||
    descendsFrom(b, a)
  )
    return false;
  if (
    a.isClass &&
    b.isClass &&
    (first.by !== "declaration" || second.by !== "declaration") &&
    !a.fits(b) &&
    !b.fits(a)
  )
    return true;
  // As the compiler does: a test for some members of a declared union rules out the others.
  const rulesOut = (member: Is, test: Is): boolean =>
    member.by === "declaration" &&
    test.by !== "declaration" &&
    !!member.among?.some((other) => other.kind === "object" && passesAs(other, test.shape)) &&
    !member.shape.fits(test.shape) &&
    !test.shape.fits(member.shape);
  return rulesOut(first, second) || rulesOut(second, first);
}

/** Of a list of literals, those that have the start, end and template that are known of them. */
export function matching(values: V.Values, notes: readonly Note[], known: readonly Is[]): V.Values {
  if (values.kinds & V.Kind.String || values.flips.size === 0) return values;
  const tests = [
    ...known.flatMap(({ shape }) => (shape.kind === "template" ? [shape.matches] : [])),
    ...notes.flatMap(({ what, text = "" }) => {
      if (what === "prefix") return [(literal: string) => literal.startsWith(text)];
      return what === "suffix" ? [(literal: string) => literal.endsWith(text)] : [];
    }),
  ];
  if (tests.length === 0) return values;
  const fails = (literal: V.Literal): boolean =>
    typeof literal === "string" && tests.some((test) => test(literal) === false);
  return V.subtract(values, V.ofConstants([...values.flips].filter(fails)));
}

/** What can have such a member. A primitive has only methods, and a string its length and characters. */
export function holdersOfMember(key: Key, member: V.Values): V.Values {
  const isCharacter = (literal: V.Literal): boolean =>
    typeof literal === "string" && literal.length === 1;
  const fitsPrimitive = isIndex(key)
    ? (member.kinds & V.Kind.String) !== 0 || [...member.flips].some(isCharacter)
    : !isName(key) || key === "length" || V.overlaps(member, V.FUNCTIONS);
  return fitsPrimitive ? holdersOf(key) : V.OBJECTS;
}
