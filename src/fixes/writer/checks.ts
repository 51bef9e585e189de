import { nonNullable } from "../../checker/names-in-scope.js";
import { BUDGETS } from "../../resources/budgets.js";
import {
  demandedProperties,
  isFunction,
  isInstance,
  isList,
  isNullish,
  membersOf,
} from "../../shapes/shape-queries.js";
import type { Shape } from "../../shapes/shape.js";
import * as V from "../../shapes/values.js";
import * as C from "./condition.js";
import { guardFor, type Subject } from "./guards.js";
import type { Draft } from "./helpers.js";
import { arrayTest, isArrayTest, tupleTest } from "./lists.js";
import { objectsTest } from "./objects.js";
import { projectGuard } from "./project-guards.js";
import { faithfulSchema } from "./project-schemas.js";
import { isRequired } from "./properties.js";
import { nullishTests, scalarTest, templateTest } from "./scalars.js";
import { accessed, takesUndefined, type Slot } from "./slot.js";
import { isNamed } from "./stems.js";

/** Levels of unnamed types that one function spells out. Deeper ones get a function. */
const DEEPEST = 3;

/** A test that also lets a slot be undefined, or fail `presence`. */
export function orMissing(slot: Slot, test: C.Check, presence: C.Condition = C.ALWAYS): C.Check {
  const absent = presence === C.ALWAYS ? C.NEVER : C.not(presence);
  const isUndefined = takesUndefined(slot) ? C.NEVER : C.equals(slot.ref, "undefined");
  return C.about(slot, C.anyOf([absent, isUndefined, test]));
}

/** Whether the shape is tested by a function of its own. */
export function wantsGuard({ shape, depth, isAny }: Slot): boolean {
  if (shape.kind === "scalar" || shape.kind === "unknown" || shape.kind === "parameter")
    return false;
  if (shape.kind === "object" && shape.isClass) return false;
  if (shape.kind === "object" && isFunction(shape) && shape.properties.size === 0) return false;
  if (isNamed(shape)) return true;
  if (shape.kind === "union") return false;
  return depth >= DEEPEST || (isAny === true && shape.kind === "object");
}

export function guardCall(draft: Draft, slot: Slot & Subject): C.Check {
  const guard = guardFor(draft, slot);
  return guard && { kind: "guard", guard, slot };
}

/** Tests a slot, by a call to its guard if it has one. */
export function checkOf(draft: Draft, slot: Slot): C.Check {
  return C.about(slot, calledOrSpelledOut(draft, slot));
}

function calledOrSpelledOut(draft: Draft, slot: Slot): C.Check {
  if (wantsGuard(slot)) return guardCall(draft, slot);
  // What a schema infers has no name by which it would get a guard.
  const schema = slot.nullish ? undefined : faithfulSchema(draft, slot.shape);
  if (schema) return schema.accepts(draft, slot.ref);
  // The author's guard for a brand knows what the brand stands for.
  const isBrand = slot.shape.kind === "scalar" && slot.shape.nominal && isNamed(slot.shape);
  const guard = isBrand ? projectGuard(draft, slot) : undefined;
  return guard ? { kind: "guard", guard, slot } : spelledOut(draft, slot);
}

/** Tests a slot on the spot. Its parts may still have guards. */
export function spelledOut(draft: Draft, slot: Slot): C.Check {
  const { ref, shape, nullish } = slot;
  if (shape.kind === "unknown") return shape.declared === "unresolved" ? undefined : C.ALWAYS;
  const missing = nullish ? V.NULLISH : V.intersect(shape.admits, V.NULLISH);
  if (V.isEmpty(missing)) return presentTest(draft, slot);
  if (isNullish(shape)) return C.anyOf(nullishTests(ref, missing));

  const core = nonNullable(draft.file.typing, shape);
  const notNull = V.overlaps(missing, V.NULL);
  const access = core === shape ? slot.access : accessed(slot, (text) => `NonNullable<${text}>`);
  const present = { ...slot, shape: core, access, notNull };
  const test = core === shape ? presentTest(draft, present) : checkOf(draft, present);
  return C.anyOf([...nullishTests(ref, missing), test]);
}

function presentTest(draft: Draft, slot: Slot): C.Check {
  const { ref, shape, notNull = false } = slot;
  const members = membersOf(shape).filter((member) => member.kind !== "scalar");
  if (members.length > BUDGETS.union) return undefined;
  const scalars = membersOf(shape).flatMap((one) =>
    one.kind === "scalar" && !isNullish(one) ? one : [],
  );
  const slots = members.map((member) =>
    member === shape ? slot : { ...slot, shape: member, access: undefined },
  );
  const isCalled = (member: Slot): boolean => member !== slot && wantsGuard(member);
  const inline = slots.filter((member) => !isCalled(member));
  const objects = inline.flatMap(({ shape: member }) => (member.kind === "object" ? [member] : []));
  // An array has no members to refuse it by, and must be held to the union's own list.
  const hasList = members.some(isList);
  const unlessList = (shapes: readonly Shape[], test: C.Check): C.Check =>
    hasList && shapes.some(takesAnyArray) ? C.allOf([C.not(isArrayTest(draft, ref)), test]) : test;
  // Calls come last: where one fails the compiler narrows, which could upset a test after it.
  return C.anyOf([
    scalarTest(draft, ref, scalars, notNull),
    ...inline.map((member) => otherTest(draft, member)),
    unlessList(
      objects,
      objectsTest(draft, shape.kind === "object" ? slot : { ...slot, access: undefined }, objects),
    ),
    ...slots.filter(isCalled).map((member) => unlessList([member.shape], guardCall(draft, member))),
  ]);
}

function takesAnyArray(shape: Shape): boolean {
  if (shape.kind !== "object" || isInstance(shape) || shape.callable) return false;
  return !demandedProperties(shape).some((one) => isRequired(one) && one.shape.kind !== "unknown");
}

function otherTest(draft: Draft, slot: Slot): C.Check {
  const { shape } = slot;
  switch (shape.kind) {
    case "template":
      return templateTest(draft, slot.ref, shape);
    case "array":
      return arrayTest(draft, slot, shape);
    case "tuple":
      return tupleTest(draft, slot, shape);
    case "object":
      return C.NEVER;
    default:
      return undefined;
  }
}
