// Types that admit all JSON, such as Prisma's `JsonValue`. They are known by their shape alone.

import { BUDGETS } from "../resources/budgets.js";
import { once } from "../resources/caching.js";
import { isIndex, isName, type Key } from "./keys.js";
import { arrayShape, dataShape, unionShape } from "./plain-shapes.js";
import type { Shape, UnionShape } from "./shape.js";
import * as V from "./values.js";

/** Null is not asked for: `NonNullable<Json>` says no more, and without `strictNullChecks` no type has it. */
const PRIMITIVES = V.unite([V.STRINGS, V.NUMBERS, V.BOOLEANS]);
const LEAVES = V.unite([PRIMITIVES, V.NULLISH]);

function isLeaf(shape: Shape): boolean {
  return shape.kind === "scalar" && V.isSubset(shape.bounds, LEAVES);
}

/** `A | (A & B)` is `A`. The compiler leaves such members in the values of an intersection of records. */
function isRedundant(member: Shape, { unsorted }: UnionShape): boolean {
  return member.kind === "intersection" && member.members.some((part) => unsorted.includes(part));
}

/** What a list holds, or a record with no members of its own. */
function heldBy(shape: Shape): Shape | undefined {
  if (shape.kind === "array") return shape.element;
  if (shape.kind !== "object") return undefined;
  const values = shape.stringIndex;
  return values && shape.properties.size === 0 ? values : undefined;
}

/** Whether a union has each kind of JSON. Most types fail here, before the checker is asked for a part. */
function hasEachKind({ unsorted: members }: UnionShape): boolean {
  if (!members.some(({ kind }) => kind === "array")) return false;
  if (!members.some(({ kind }) => kind === "object")) return false;
  const leaves = members.filter(isLeaf).map(({ admits }) => admits);
  return V.isSubset(PRIMITIVES, V.unite(leaves));
}

const isJsonThroughout = once((root: UnionShape): boolean => {
  // The set grows as the parts are met.
  const seen = new Set<Shape>([root]);
  for (const shape of seen) {
    if (seen.size > BUDGETS.depth || shape.kind !== "union" || !hasEachKind(shape)) return false;
    for (const member of shape.unsorted) {
      if (isLeaf(member) || isRedundant(member, shape)) continue;
      const held = heldBy(member);
      if (!held) return false;
      seen.add(held);
    }
  }
  return true;
});

/** Whether a type admits all JSON and, but for `undefined`, nothing else. */
export function admitsAllJson(shape: Shape): boolean {
  return shape.kind === "union" && hasEachKind(shape) && isJsonThroughout(shape);
}

/** Such a type, or lists and records of it: `JsonObject`, `Json[] | null`. */
export function isJsonType(shape: Shape, depth = 4): boolean {
  if (admitsAllJson(shape)) return true;
  if (depth === 0) return false;
  if (shape.kind !== "union") {
    const held = heldBy(shape);
    return !!held && isJsonType(held, depth - 1);
  }
  if (shape.unsorted.length > BUDGETS.union) return false;
  const holders = shape.unsorted.filter((member) => !isLeaf(member));
  return holders.length > 0 && holders.every((member) => isJsonType(member, depth - 1));
}

/** Whether the part at a path has a JSON type, or lies within a part that has. */
export function isJsonAt(whole: Shape, path: readonly Key[]): boolean {
  if (isJsonType(whole)) return true;
  const [key, ...rest] = path;
  if (key === undefined) return false;
  if (whole.kind === "union") {
    const holders = whole.unsorted.filter((member) => !isLeaf(member));
    return holders.length > 0 && holders.every((member) => isJsonAt(member, path));
  }
  if (whole.kind === "array")
    return (!isName(key) || isIndex(key)) && isJsonAt(whole.element, rest);
  const member = whole.kind === "object" ? whole.properties.get(key) : undefined;
  return !!member && isJsonAt(member.shape, rest);
}

/** A JSON type without the `undefined` that it allows in its records, where that only stands for an absent key. */
export const asParsed: (shape: Shape) => Shape = once((shape: Shape) => {
  if (shape.kind === "union") return unionShape(parsedMembers(shape));
  const held = heldBy(shape);
  if (!held) return shape;
  const inner = (): Shape => asParsedPart(held);
  return shape.kind === "array"
    ? arrayShape(shape.label, inner)
    : dataShape(shape.label, [], inner);
});

const asParsedPart = once((shape: Shape): Shape => {
  if (shape.kind !== "union") return asParsed(shape);
  const isPresent = (member: Shape): boolean =>
    !isLeaf(member) || !V.isSubset(member.bounds, V.UNDEFINED);
  return unionShape(parsedMembers(shape).filter(isPresent));
});

function parsedMembers(union: UnionShape): Shape[] {
  return union.members.filter((member) => !isRedundant(member, union)).map(asParsed);
}
