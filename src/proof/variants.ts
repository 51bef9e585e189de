// The program's own variants are told apart by a tag, or by a key that only one of them has.

import type { Key } from "../shapes/keys.js";
import { isUntrusted } from "../shapes/shape-queries.js";
import type { Shape } from "../shapes/shape.js";
import type { Cell } from "./knowledge.js";
import * as V from "../shapes/values.js";

/** What a declared type says of a member. Undefined where it has no such member. */
function declaredValues(declared: readonly Shape[], key: Key): V.Values | undefined {
  const parts = declared.flatMap((shape) =>
    shape.kind === "object" ? (shape.properties.get(key)?.shape ?? shape.stringIndex ?? []) : [],
  );
  return parts.length > 0 ? parts.map(({ bounds }) => bounds).reduce(V.intersect) : undefined;
}

/** Whether a test has picked `wanted` out from the other things that the declared type can be. */
export function isSingledOut(cell: Cell, wanted: Shape): boolean {
  if (wanted.kind !== "object" || !V.overlaps(cell.values, wanted.bounds)) return false;
  const declared = cell.known
    .filter(
      ({ by, shape }) => by === "declaration" && ["object", "tuple", "array"].includes(shape.kind),
    )
    .map(({ shape }) => shape);
  if (declared.length === 0 || declared.some(isUntrusted)) return false;

  let isPicked = false;
  for (const { place, tested, looked, values: possible } of cell.children) {
    const property = wanted.properties.get(place.key);
    if (!property || !looked) continue;
    const { bounds } = property.shape;
    const before = declaredValues(declared, place.key);
    const isTag = !!V.constantsOf(bounds);
    // A tag may also be compared with a variable, whose type then says what it is.
    if (V.isSubset(V.ANYTHING, tested) && !(isTag && before)) continue;
    // The case at hand may suppose a member to be wrong, which is no test of it. A tag has a case for each value.
    const values = isTag && before ? possible : V.intersect(tested, before ?? V.ANYTHING);
    if (!V.overlaps(values, property.optional ? V.unite([bounds, V.UNDEFINED]) : bounds))
      return false;
    if (
      isTag &&
      !V.isSubset(V.subtract(values, V.NULLISH), bounds) &&
      (before ?? V.constantsOf(values))
    )
      return false;
    // That a member is no longer null or missing makes no other variant of the value.
    if (before)
      isPicked ||=
        isTag && V.isSubset(values, bounds) && !V.isSubset(V.subtract(before, V.NULLISH), bounds);
    else isPicked ||= !V.overlaps(values, V.ABSENT) && !(place.key in Object.prototype);
  }
  return isPicked;
}
