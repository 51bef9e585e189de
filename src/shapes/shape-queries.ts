import { BUDGETS } from "../resources/budgets.js";
import { once } from "../resources/caching.js";
import { admitsAllJson } from "./json-types.js";
import { isIndex, isName, type Key } from "./keys.js";
import type { ObjectShape, Property, Shape, UnionShape } from "./shape.js";
import { constantsOf, FUNCTIONS, isEmpty, isSubset, NULLISH, OBJECTS, overlaps } from "./values.js";

export function membersOf(shape: Shape): readonly Shape[] {
  return shape.kind === "union" ? shape.members : [shape];
}

/** The same in no fixed order, which spares sorting them. */
export function anyMembersOf(shape: Shape): readonly Shape[] {
  return shape.kind === "union" ? shape.unsorted : [shape];
}

/** Whether a look at the value alone, and at none of its parts, settles the shape. */
export function isFlat(shape: Shape): boolean {
  return shape.admits === shape.bounds || isSubset(shape.bounds, shape.admits);
}

export function isAny(shape: Shape): boolean {
  return shape.kind === "unknown" && shape.declared === "any";
}

/** The bounds of an object type are found from its members, so they are not asked for lightly. */
function isStructured({ kind }: Shape): boolean {
  return kind === "object" || kind === "array" || kind === "tuple";
}

export function isNullish(shape: Shape): boolean {
  return !isStructured(shape) && isSubset(shape.bounds, NULLISH);
}

/** The one member that is left of a union without null and undefined, or the shape itself. */
export function withoutNullish(shape: Shape): Shape {
  if (shape.kind !== "union") return shape;
  let only: Shape | undefined;
  for (const member of shape.unsorted) {
    if (isNullish(member)) continue;
    if (only) return shape;
    only = member;
  }
  return only ?? shape;
}

export function isFunction(shape: Shape): boolean {
  const { bounds } = withoutNullish(shape);
  return !isEmpty(bounds) && isSubset(bounds, FUNCTIONS);
}

/** The name of the standard library's type that a shape is, such as `Map`. Empty for any other. */
export function standardNameOf(shape: Shape | undefined): string {
  return (shape?.kind === "object" && shape.isStandard && shape.declaration?.text) || "";
}

export function isList({ kind }: Shape): boolean {
  return kind === "array" || kind === "tuple";
}

export function propertyOf(shape: Shape | undefined, key: Key): Property | undefined {
  return shape?.kind === "object" ? shape.properties.get(key) : undefined;
}

/** What a record holds: a type with an index signature, and no members of its own. */
export function recordValuesOf(shape: Shape | undefined): Shape | undefined {
  return shape?.kind === "object" && shape.properties.size === 0 ? shape.stringIndex : undefined;
}

/** A class, or a type that extends one. */
export function isInstance(shape: ObjectShape): boolean {
  return shape.isClass || shape.bases.length > 0;
}

/** Whether `shape` is the class `base` or descends from it. Type arguments play no part. */
export function descendsFrom(shape: Shape, base: Shape): boolean {
  if (shape.kind !== "object" || base.kind !== "object" || !base.declaration) return false;
  if (shape.declaration?.identity === base.declaration.identity) return true;
  return shape.bases.some((parent) => descendsFrom(parent, base));
}

export const demandedProperties = once((shape: ObjectShape): readonly Property[] =>
  [...shape.properties.values()].filter((property) => !property.phantom),
);

/** The property whose literal tells the object members of a union apart. */
export const tagOf = once((union: UnionShape): Key | undefined => {
  const objects = union.members.filter((member) => member.kind === "object");
  const [first, second] = objects;
  if (!first || !second) return undefined;
  for (const key of first.properties.keys()) {
    const literals = objects.map((object) => {
      const property = object.properties.get(key);
      return property && isFlat(property.shape) && constantsOf(property.shape.bounds);
    });
    if (!literals.every((list) => Array.isArray(list))) continue;
    if (new Set(literals.map((list) => list.map(String).join())).size > 1) return key;
  }
  return undefined;
});

/** `unknown`, `any`, `object` or `{}`: a type that says nothing of what is inside. */
export function isOpaque(shape: Shape): boolean {
  if (shape.kind === "unknown") return shape.declared !== "unresolved";
  return shape.kind === "scalar" && overlaps(shape.bounds, OBJECTS);
}

/** What a container holds: elements, record values, or the arguments of `Promise` and its kin. */
export function contentsOf(shape: Shape): readonly Shape[] {
  switch (shape.kind) {
    case "array":
      return [shape.element];
    case "tuple":
      return [...shape.leading.map((item) => item.shape), ...(shape.rest ? [shape.rest] : [])];
    case "object": {
      if (shape.stringIndex) return [shape.stringIndex];
      const args = (shape.isStandard && shape.declaration?.args) || [];
      // Iterators default their later arguments to `any`, which nobody means as data.
      return shape.declaration?.text.endsWith("Map") ? args : args.slice(0, 1);
    }
    default:
      return [];
  }
}

const FEW_MEMBERS = 100;

/** Whether the shape, or something that it contains, meets `test`. */
export function holds(shape: Shape, test: (part: Shape) => boolean, depth = 4): boolean {
  if (test(shape)) return true;
  if (depth === 0) return false;
  if (shape.kind !== "union") return contentsOf(shape).some((part) => holds(part, test, depth - 1));
  // A union of thousands of literals is not gone through for each cast.
  if (shape.unsorted.length > FEW_MEMBERS && !overlaps(shape.bounds, OBJECTS)) return false;
  return shape.unsorted.some((part) => holds(part, test, depth - 1));
}

/** Whether a shape, or any part of it at any depth, meets a test. `pastBudget` is the answer for a type too large to tell. */
export function holdsAnywhere(
  root: Shape,
  test: (part: Shape) => boolean,
  propertiesOf = demandedProperties,
  pastBudget = true,
): boolean {
  const seen = new Set([root]);
  for (const shape of seen) {
    if (seen.size > BUDGETS.types) return pastBudget;
    if (test(shape)) return true;
    if (shape !== root && isFlat(shape)) continue;
    const members = shape.kind === "union" || shape.kind === "intersection" ? shape.members : [];
    const properties = shape.kind === "object" ? propertiesOf(shape).map((one) => one.shape) : [];
    for (const part of [...members, ...contentsOf(shape), ...properties]) seen.add(part);
  }
  return false;
}

/** Whether the compiler may let any value into some part of a type, so that having it shows nothing. */
export function holdsOpaque(shape: Shape): boolean {
  return holds(shape, isOpaque);
}

/** A type that leaves all to be checked: an opaque one, or one that admits all JSON. */
export function isUninformative(shape: Shape): boolean {
  return isOpaque(shape) || admitsAllJson(shape);
}

export function isUntrusted(shape: Shape): boolean {
  return holds(shape, isUninformative);
}

export const ARRAY_NAMES: ReadonlySet<string> = new Set(["Array", "ReadonlyArray"]);

const PROMISE_NAMES: ReadonlySet<string> = new Set(["Promise", "PromiseLike"]);

/** What `await` gives for a promise; any other shape is itself. */
export function awaited(shape: Shape): Shape {
  const name = shape.kind === "object" && shape.isStandard ? shape.declaration : undefined;
  return (name && PROMISE_NAMES.has(name.text) && name.args[0]) || shape;
}

/** The shape that a path leads to, where each step has just one. */
export function partAt(whole: Shape, path: readonly Key[]): Shape | undefined {
  return path.reduce<Shape | undefined>((holder, key) => {
    const shape = holder && withoutNullish(holder);
    if (shape?.kind === "unknown") return shape;
    if (shape?.kind === "array") return isName(key) && !isIndex(key) ? undefined : shape.element;
    if (shape?.kind === "tuple") return shape.leading[Number(key)]?.shape;
    if (shape?.kind !== "object" || (key in Object.prototype && !shape.properties.has(key)))
      return undefined;
    return shape.properties.get(key)?.shape ?? shape.stringIndex;
  }, whole);
}

/** Whether a type says more than `unknown`, `any` or a container of these. */
export function namesSomeType(type: Shape): boolean {
  const shape = withoutNullish(type);
  // `{ id: string; [key: string]: any }` claims its `id`.
  if (shape.kind === "object" && shape.stringIndex && shape.properties.size > 0) return true;
  return !holds(shape, ({ kind }) => kind === "unknown");
}
