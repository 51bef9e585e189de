import { any, within, type Fact, type Is, type Note } from "../evidence/facts/fact.js";
import { BUDGETS } from "../resources/budgets.js";
import { holdersOf, isIndex, isName, type Key } from "../shapes/keys.js";
import { descendsFrom, holdsOpaque, isFlat, isList, membersOf } from "../shapes/shape-queries.js";
import type { ObjectShape, Shape } from "../shapes/shape.js";
import * as V from "../shapes/values.js";

/** What a fact about a value says of other facts about it. */

/** The values that something known to have a shape can be. */
export function valuesOf({ shape, among }: Is): V.Values {
  if (shape.kind !== "object" || shape.callable) return shape.bounds;
  // In `Options | Options[]`, an array is the second, although it has all that the first asks for.
  const hasSibling = (test: (other: Shape) => boolean): boolean =>
    shape.isClass || !!among?.some(test);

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
    !holdsOpaque(shape) &&
    shape.fits(tested)
  );
}

/** Whether no value has both shapes. */
export function excludes(first: Is, second: Is): boolean {
  const a = first.shape;
  const b = second.shape;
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

/** Whether the note lists all the members of its value, and this is none of them. */
export function leavesOut({ what, keys }: Note, key: Key): boolean {
  return what === "closed" && isName(key) && !keys?.includes(key) && !(key in Object.prototype);
}

/** The values that an integer can have between the bounds that are known of it. */
export function integersWithin(notes: readonly Note[]): V.Values {
  if (!notes.some(({ what }) => what === "integer")) return V.ANYTHING;
  const bounds = (kind: Note["what"]): number[] =>
    notes.flatMap(({ what, text }) => (what === kind ? Number(text) : []));
  const least = Math.max(...bounds("atLeast"));
  const most = Math.min(...bounds("atMost"));
  // A longer range holds more than any union that is told apart.
  return most - least < BUDGETS.union ? V.ofRange(least, most) : V.ANYTHING;
}
