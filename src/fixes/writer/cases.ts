// Tells the members of a union apart, so that an error can say what is wrong with the one that was meant.

import { BUDGETS } from "../../resources/budgets.js";
import type { Key } from "../../shapes/keys.js";
import { plainProperty, unionShape, UNKNOWN } from "../../shapes/plain-shapes.js";
import { membersOf, tagOf } from "../../shapes/shape-queries.js";
import type { ObjectShape, ScalarShape, Shape } from "../../shapes/shape.js";
import * as V from "../../shapes/values.js";
import { checkOf } from "./checks.js";
import * as C from "./condition.js";
import type { Draft } from "./helpers.js";
import { everyTest, isArrayTest } from "./lists.js";
import { isData, openProperties } from "./objects.js";
import { isRequired, propertySlot, recordMemberTest, recordRef } from "./properties.js";
import { recordTest } from "./record-test.js";
import { constantTests, kindOf } from "./scalars.js";
import type { Slot } from "./slot.js";
import { isNamed } from "./stems.js";

export interface Cases {
  /** What must hold before a case can be picked. */
  readonly first: C.Check;
  readonly cases: readonly { readonly when: C.Check; readonly then: C.Check }[];
}

/** `members` are those of the slot's union that are not primitives. */
export function casesOf(draft: Draft, slot: Slot, members: readonly Shape[]): Cases | undefined {
  const objects = members.filter(isData);
  if (objects.length === members.length) return byTag(draft, slot, objects);
  const [object] = objects;
  const list = members.find((member) => member.kind === "array");
  if (members.length !== 2 || !object || !list) return undefined;

  // `Row | Row[]`
  const isList = isArrayTest(draft, slot.ref);
  const elements = everyTest(draft, asMember(slot, list), list.element, { over: "elements" });
  const cases = [
    { when: isList, then: elements },
    { when: C.not(isList), then: checkOf(draft, asMember(slot, object)) },
  ];
  return { first: C.ALWAYS, cases };
}

function asMember(slot: Slot, shape: Shape): Slot {
  return { ...slot, shape, access: undefined, notNull: false };
}

/** The tag of which each member has values of its own. */
function distinctTagOf(objects: readonly ObjectShape[]): Key | undefined {
  const tag = objects.length <= BUDGETS.union ? tagOf(unionShape(objects)) : undefined;
  if (tag === undefined || objects.some((one) => one.stringIndex ?? one.numberIndex))
    return undefined;
  const properties = objects.map((shape) => shape.properties.get(tag));
  const constants = properties.flatMap((one) => V.constantsOf(one?.shape.bounds ?? V.NOTHING));
  const areDistinct = new Set(constants).size === constants.length;
  return properties.every(isRequired) && areDistinct ? tag : undefined;
}

function byTag(draft: Draft, slot: Slot, objects: readonly ObjectShape[]): Cases | undefined {
  const tag = distinctTagOf(objects);
  if (tag === undefined) return undefined;
  const ref = recordRef(draft, slot.ref, tag);
  const tagsOf = (shape: ObjectShape): ScalarShape[] =>
    membersOf(shape.properties.get(tag)?.shape ?? UNKNOWN).filter((one) => one.kind === "scalar");

  const tags = unionShape(objects.flatMap(tagsOf));
  const hasTagOf = (shape: ObjectShape): C.Check => {
    if (kindOf(tags) !== "boolean") return C.anyOf(constantTests(draft, ref, tagsOf(shape)));
    const isTrue = tagsOf(shape).some(({ bounds }) => V.contains(bounds, true));
    return isTrue ? C.truthy(ref) : C.not(C.truthy(ref));
  };
  const cases = objects.map((shape) => {
    const member = asMember(slot, shape);
    const when = hasTagOf(shape);
    const others = openProperties(shape).filter(({ key }) => key !== tag);
    if (others.length > 0 && isNamed(shape)) return { when, then: checkOf(draft, member) };
    return {
      when,
      then: C.allOf(others.map((one) => recordMemberTest(draft, member, shape, one))),
    };
  });
  const anyTag = plainProperty(tag, tags, false);
  const isTagged = checkOf(draft, propertySlot(draft, slot, anyTag, ref));
  return { first: C.allOf([recordTest(draft, slot.ref), isTagged]), cases };
}
