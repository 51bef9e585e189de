import { once } from "../resources/caching.js";
import { isOwnKey, wellKnownSymbolKey, type Key } from "../shapes/keys.js";
import { isMarkerName } from "../shapes/name-hints.js";
import {
  demandedProperties,
  descendsFrom,
  isFunction,
  isInstance,
} from "../shapes/shape-queries.js";
import type { ObjectShape, Property, Shape } from "../shapes/shape.js";
import * as V from "../shapes/values.js";
import type { Cell, Knowledge } from "./knowledge.js";

/** Objects with behaviour are singled out by identity. Nobody validates a `Promise` field by field. */
export const hasBehaviour = once((shape: ObjectShape): boolean => {
  if (isInstance(shape) || shape.callable) return true;
  const members = demandedProperties(shape);
  return members.some((one) => one.isMethod) || members.some((one) => isFunction(one.shape));
});

/** The members that a type has beyond those of the classes it extends. */
export function addedProperties(shape: ObjectShape): Property[] {
  return demandedProperties(shape).filter(
    ({ key }) => !shape.bases.some((base) => base.properties.has(key)),
  );
}

/** The optional members of those classes that it requires. */
export function tightenedProperties(shape: ObjectShape): Property[] {
  return demandedProperties(shape).filter(
    ({ key, optional }) =>
      !optional &&
      shape.bases.some((base) => base.properties.has(key)) &&
      shape.bases.every((base) => base.properties.get(key)?.optional ?? true),
  );
}

function isPresent({ tested }: Cell): boolean {
  return !V.overlaps(tested, V.ABSENT);
}

function hasMarker(cell: Cell, shape: Shape): boolean {
  const isMarker = (key: Key): boolean => {
    if (isOwnKey(key)) return true;
    return isMarkerName(key) && shape.kind === "object" && shape.properties.has(key);
  };
  return cell.children.some(
    (child) =>
      child.looked &&
      (child.notes.some(({ what }) => what === "symbol") ||
        (isPresent(child) && isMarker(child.place.key))),
  );
}

/** `toStringTag` or an error's `name`, equal to the name of the class. */
function bearsName(knowledge: Knowledge, cell: Cell, shape: ObjectShape): boolean {
  const name = shape.declaration?.text;
  if (name === undefined) return false;
  if (cell.notes.some(({ what, text }) => what === "tag" && text === name)) return true;
  const paths = [
    [wellKnownSymbolKey("toStringTag")],
    ...(shape.properties.has("stack") ? [["name"]] : []),
  ];
  return paths.some((path) => {
    const tested = knowledge.peek(cell.place.at(path))?.tested;
    return !!tested && V.isSubset(tested, V.ofConstants([name]));
  });
}

/** The classes of plain data, whose names say nothing of what is in it. */
const DATA_CLASSES = V.ofConstants(["Object", "Array"]);

/** Whether a test of `constructor.name` may settle the claim. Which class has a name cannot be told. */
export function restsOnClassName(knowledge: Knowledge, cell: Cell, shape: Shape): boolean {
  const maker = cell.children.find(({ place }) => place.key === "constructor");
  const name = maker && knowledge.peek(maker.place.child("name"));
  if (!name?.looked) return false;
  // `=== "Object"` rules out the other kinds of value, and leaves the members to be checked.
  if (V.isSubset(name.tested, DATA_CLASSES)) return !V.overlaps(cell.values, shape.bounds);
  const isNamed = V.isSubset(name.tested, V.STRINGS) && V.constantsOf(name.tested) !== undefined;
  // `name.toLowerCase() === "group"` and `/Group$/.test(name)` leave only a note.
  return isNamed || [name, ...name.children].some(({ notes }) => notes.length > 0);
}

function testsTellingMember(knowledge: Knowledge, cell: Cell, shape: ObjectShape): boolean {
  const shown = new Set(cell.children.filter(isPresent).map((child) => child.place.key));
  for (const known of cell.known) {
    if (known.by === "declaration" || known.shape.kind !== "object") continue;
    for (const { key, optional } of known.shape.properties.values()) if (!optional) shown.add(key);
  }
  return [...shown].some((key) => {
    const property = shape.properties.get(key);
    if (
      !property ||
      key in Object.prototype ||
      shape.bases.some((base) => base.properties.has(key))
    )
      return false;
    const values = knowledge.peek(cell.place.child(key))?.tested ?? V.ANYTHING;
    // `typeof x.then === "string"` is a test of a member, and shows that this is something else.
    if (!V.overlaps(V.subtract(values, V.UNDEFINED), property.shape.bounds)) return false;
    return isInstance(shape) || isFunction(property.shape);
  });
}

export function isRecognised(knowledge: Knowledge, cell: Cell, shape: Shape): boolean {
  if (shape.kind !== "object" && shape.kind !== "array" && shape.kind !== "tuple") return false;
  if (!V.overlaps(cell.values, shape.bounds) || !cell.looked) return false;
  if (hasMarker(cell, shape)) return true;
  if (shape.kind !== "object") return false;
  if (shape.callable && V.isSubset(cell.tested, V.FUNCTIONS)) return true;
  if (
    cell.known.some(
      (known) =>
        known.by !== "declaration" && isInstance(shape) && descendsFrom(known.shape, shape),
    )
  )
    return true;
  return (
    (isInstance(shape) && bearsName(knowledge, cell, shape)) ||
    testsTellingMember(knowledge, cell, shape)
  );
}

/** A step from a base to its subclass by a test that only the class's author can vouch for. */
export function followsInvariant(cell: Cell, shape: Shape): boolean {
  if (shape.kind !== "object") return false;
  const bases = cell.known.filter(({ shape: base }) => {
    if (base.kind !== "object" || base === shape) return false;
    return isInstance(shape)
      ? descendsFrom(shape, base) ||
          (!isInstance(base) && base.properties.size > 0 && shape.fits(base))
      : hasBehaviour(base) && shape.fits(base);
  });
  if (bases.length === 0) return false;
  const parts = cell.children.filter((child) => child.looked);
  if (bases.some(({ by }) => by === "declaration"))
    return parts.length > 0 || cell.notes.length > 0;
  // On an untrusted value, `typeof e.message` merely repeats the base; a particular value says more.
  return parts.some(
    ({ tested, notes }) =>
      notes.length > 0 || (V.constantsOf(tested) !== undefined && !V.overlaps(tested, V.NULLISH)),
  );
}
