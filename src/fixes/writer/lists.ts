import { isFlat, membersOf } from "../../shapes/shape-queries.js";
import type { ArrayShape, Shape, TupleShape } from "../../shapes/shape.js";
import * as V from "../../shapes/values.js";
import { checkOf, orMissing } from "./checks.js";
import * as C from "./condition.js";
import { numbered } from "./fresh-names.js";
import { builtIn, type Draft } from "./helpers.js";
import { accessed, type Slot } from "./slot.js";

/** Loops nest, and each level has names of its own. */
const ITEM_NAMES = ["item", "entry", "element", "member"];

/** A list of which nothing more is asked. */
export function isOpenList(shape: Shape): boolean {
  return shape.kind === "array" && shape.element.kind === "unknown";
}

export function isArrayTest(draft: Draft, ref: string): C.Condition {
  return C.calls(`${builtIn(draft, "Array")}.isArray`, ref);
}

function partOf(holder: Slot, ref: string, shape: Shape, index: string | undefined): Slot {
  return {
    ref,
    shape,
    nullish: holder.nullish,
    access: index === undefined ? undefined : accessed(holder, (text) => `${text}[${index}]`),
    hint: `${holder.hint ?? ""}Item`,
    path: `${holder.path}[${index ?? ""}]`,
    lineage: holder.lineage,
    depth: holder.depth + 1,
  };
}

/** How a loop walks its holder. */
interface Walked {
  readonly over: C.Every["over"];
  /** The type of the index by which the holder's type gives that of an item. */
  readonly index?: "number" | "string";
  /** The number of elements that are left out at the start. */
  readonly skipped?: number;
}

/** Tests each element of a list, or each value of a record. */
export function everyTest(draft: Draft, holder: Slot, shape: Shape, walked: Walked): C.Check {
  const { over, index, skipped = 0 } = walked;
  const list = skipped > 0 ? `${holder.ref}.slice(${String(skipped)})` : holder.ref;
  if (V.isEmpty(shape.bounds) && !holder.nullish) {
    const items = over === "values" ? `${builtIn(draft, "Object")}.values(${list})` : list;
    return C.equals(`${items}.length`, "0");
  }
  // Each loop around this one has put its index in the path.
  const level = holder.path.match(/(?<!\\)\$\{/g)?.length ?? 0;
  const item = ITEM_NAMES[level] ?? `part${String(level)}`;
  const position = numbered(over === "values" ? "key" : "index", level + 1);
  const offset = skipped > 0 ? ` + ${String(skipped)}` : "";
  // Many projects forbid a number in a template.
  const number = `${builtIn(draft, "String")}(${position}${offset})`;
  const step = over === "values" ? `.\${${position}}` : `[\${${number}}]`;
  const body = checkOf(draft, { ...partOf(holder, item, shape, index), path: holder.path + step });
  if (!body || body === C.ALWAYS) return body;
  const looksInside = membersOf(shape).some(
    (member) => member.kind === "object" || !isFlat(member),
  );
  const isAnnotated = looksInside || !!draft.completes;
  return { kind: "every", holder: list, over, item, position, isAnnotated, body };
}

export function arrayTest(draft: Draft, slot: Slot, { element }: ArrayShape): C.Check {
  const elements = everyTest(draft, slot, element, { over: "elements", index: "number" });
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
  const others = { over: "elements", skipped: leading.length } as const;
  return C.allOf([
    isArrayTest(draft, ref),
    ...lengths,
    ...items,
    // Elements that are counted from the end have no check that could be proved.
    trailing.length > 0 ? undefined : rest ? everyTest(draft, slot, rest, others) : C.ALWAYS,
  ]);
}
