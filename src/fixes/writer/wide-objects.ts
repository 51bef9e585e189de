import type { ObjectShape, Property } from "../../shapes/shape.js";
import * as C from "./condition.js";
import { returnLines } from "./expressions.js";
import { declareHelper, use, type Draft } from "./helpers.js";
import { homesAround } from "./homes.js";
import { propertyTest } from "./properties.js";
import type { Slot } from "./slot.js";

/** Each `in` adds to the type that the compiler tracks, and a long run of them takes it minutes. */
export const MOST_PROPERTIES = 60;

/** Tests the properties of a wide object type a share at a time, each share in a function. */
export function sharesTest(
  draft: Draft,
  slot: Slot,
  shape: ObjectShape,
  properties: readonly Property[],
): C.Check {
  const { file, at } = draft;
  const home = slot.access?.home ?? homesAround(at).at(-1);
  if (!home || shape.bases.length > 0) return undefined;
  const holder = { ...slot, ref: "value", path: "", depth: 0 };
  const tested = properties.filter((property) => property.shape.kind !== "unknown");
  const tests: C.Condition[] = [];
  for (let start = 0; start < tested.length; start += MOST_PROPERTIES) {
    const share = tested.slice(start, start + MOST_PROPERTIES);
    const callee = declareHelper(file, {
      name: `has${slot.hint ?? ""}Fields`,
      parameters: ["value: object"],
      returns: "boolean",
      home,
      body(inner) {
        const test = C.allOf(share.map((each) => propertyTest(inner, holder, shape, each, false)));
        return returnLines(inner, test);
      },
    });
    tests.push(C.calls(use(draft, callee), slot.ref));
  }
  return C.allOf(tests);
}
