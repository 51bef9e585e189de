import { isFlat, membersOf } from "../../shapes/shape-queries.js";
import type { ArrayShape, Shape, TupleShape } from "../../shapes/shape.js";
import * as V from "../../shapes/values.js";
import { accessed, checkOf, orMissing, wantsGuard, type Slot } from "./checks.js";
import * as C from "./condition.js";
import { guardFor } from "./guards.js";
import { builtIn, use, type Draft } from "./helpers.js";

/** Callbacks nest, and each level has a name of its own. */
const ITEM_NAMES = ["item", "entry", "element", "member"];

/** A list of which nothing more is asked. */
export function isOpenList(shape: Shape): boolean {
  return shape.kind === "array" && shape.element.kind === "unknown";
}

export function isArrayTest(draft: Draft, ref: string): C.Condition {
  return C.calls(`${builtIn(draft, "Array")}.isArray`, ref);
}

export function partOf(holder: Slot, ref: string, shape: Shape, index: string | undefined): Slot {
  return {
    ref,
    shape,
    nullish: holder.nullish,
    access: index === undefined ? undefined : accessed(holder, (text) => `${text}[${index}]`),
    hint: `${holder.hint ?? ""}Item`,
    lineage: holder.lineage,
    depth: holder.depth + 1,
  };
}

/** Any one item of a list, or value of a record, under a name that no loop around it has. */
export function itemOf(holder: Slot, shape: Shape, index?: "number" | "string"): Slot {
  const outer = /^\w+/.exec(holder.ref)?.[0] ?? "";
  const isDeep = outer.startsWith("part") || outer === ITEM_NAMES.at(-1);
  const name = isDeep ? `part${String(holder.depth)}` : ITEM_NAMES[ITEM_NAMES.indexOf(outer) + 1];
  return partOf(holder, name ?? "item", shape, index);
}

/** Tests each item of `list`, which is the holder or is made from it. */
export function everyTest(
  draft: Draft,
  holder: Slot,
  list: string,
  shape: Shape,
  index?: "number" | "string",
): C.Check {
  if (V.isEmpty(shape.bounds) && !holder.nullish) return C.equals(`${list}.length`, "0");
  const item = itemOf(holder, shape, index);
  const name = item.ref;
  if (wantsGuard(item)) {
    const guard = guardFor(draft, item);
    // A guard of the author's may have further parameters, which `every` would fill.
    if (guard && !guard.takesMore) return C.calls(`${list}.every`, use(draft, guard));
  }
  const check = checkOf(draft, item);
  if (!check || check === C.ALWAYS) return check;
  const looksInside = membersOf(shape).some(
    (member) => member.kind === "object" || !isFlat(member),
  );
  return C.forEvery(list, looksInside || draft.mayBeAny ? `${name}: unknown` : name, check);
}

export function arrayTest(draft: Draft, slot: Slot, { element }: ArrayShape): C.Check {
  const elements = everyTest(draft, slot, slot.ref, element, "number");
  return C.allOf([isArrayTest(draft, slot.ref), elements]);
}

export function tupleTest(draft: Draft, slot: Slot, shape: TupleShape): C.Check {
  const { leading, rest, trailing, minLength } = shape;
  const { ref } = slot;
  const length = `${ref}.length`;
  const lengths =
    !rest && minLength === leading.length
      ? [C.equals(length, String(minLength))]
      : [
          minLength > 0 ? C.compares(length, ">=", minLength) : C.ALWAYS,
          rest ? C.ALWAYS : C.compares(length, "<=", leading.length),
        ];
  const items = leading.map(({ key, shape: item, optional }) => {
    const part = { ...partOf(slot, `${ref}[${key}]`, item, key), isAny: true };
    return optional ? orMissing(part, checkOf(draft, part)) : checkOf(draft, part);
  });
  const others = leading.length > 0 ? `${ref}.slice(${String(leading.length)})` : ref;
  return C.allOf([
    isArrayTest(draft, ref),
    ...lengths,
    ...items,
    // Elements that are counted from the end have no check that could be proved.
    trailing.length > 0 ? undefined : rest ? everyTest(draft, slot, others, rest) : C.ALWAYS,
  ]);
}
