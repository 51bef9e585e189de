import { isName } from "../../shapes/keys.js";
import { unionShape } from "../../shapes/plain-shapes.js";
import { isList, isNullish, membersOf, propertyOf, tagOf } from "../../shapes/shape-queries.js";
import type { Shape } from "../../shapes/shape.js";
import * as V from "../../shapes/values.js";
import * as C from "./condition.js";
import type { Draft } from "./helpers.js";
import { isArrayTest } from "./lists.js";
import { memberRef } from "./properties.js";
import { constantTests, nullishTests, typeofIs } from "./scalars.js";

/**
 * A test that tells the members of `declared` that make up `target` from its other members, and
 * that the compiler follows. Undefined where the target is no plain choice among those members.
 */
export function narrowingTest(draft: Draft, ref: string, declared: Shape, target: Shape): C.Check {
  const wanted = new Set(membersOf(target));
  const kept = membersOf(declared).filter((member) => wanted.has(member));
  const dropped = membersOf(declared).filter((member) => !wanted.has(member));
  const isChoice = kept.length === wanted.size && dropped.length > 0;
  if (!isChoice || membersOf(declared).some(({ kind }) => kind === "parameter")) return undefined;

  const tests = nullishTests(ref, V.unite(dropped.filter(isNullish).map(({ bounds }) => bounds)));
  const present = tests.map(C.not);
  const others = dropped.filter((member) => !isNullish(member));
  for (const [answer, values] of V.TYPEOF) {
    const isOfKind = ({ bounds }: Shape): boolean => V.isSubset(bounds, values);
    if (answer === "object" || !others.some(isOfKind)) continue;
    if (V.overlaps(target.bounds, values) && answer !== "function") return undefined;
    if (kept.some(isOfKind)) return undefined;
    present.push(C.not(typeofIs(draft, ref, answer)));
  }
  const objects = others.filter(({ bounds }) =>
    V.overlaps(bounds, V.TYPEOF.get("object") ?? V.OBJECTS),
  );
  if (objects.length === 0) return C.allOf(present);
  return C.allOf([...present, amongObjects(draft, ref, kept, objects)]);
}

function amongObjects(
  draft: Draft,
  ref: string,
  kept: readonly Shape[],
  dropped: readonly Shape[],
): C.Check {
  if (kept.every(isList) && dropped.every(({ kind }) => kind === "object")) {
    return isArrayTest(draft, ref);
  }
  const members = [...kept, ...dropped];
  const tag = tagOf(unionShape(members));
  if (tag === undefined || !isName(tag)) return undefined;
  const tagsOf = (shapes: readonly Shape[]): (Shape | undefined)[] =>
    shapes.flatMap((shape) => {
      const property = propertyOf(shape, tag);
      return property && !property.optional ? membersOf(property.shape) : undefined;
    });
  const ours = tagsOf(kept);
  if (!ours.every((shape) => shape?.kind === "scalar")) return undefined;
  const taken = V.unite(tagsOf(dropped).map((shape) => shape?.bounds ?? V.ANYTHING));
  if (ours.some(({ bounds }) => V.overlaps(bounds, taken))) return undefined;
  return C.anyOf(constantTests(draft, memberRef(draft, ref, tag), ours));
}
