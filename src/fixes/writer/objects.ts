import { nameAt } from "../../checker/names-in-scope.js";
import { BUDGETS } from "../../resources/budgets.js";
import { isName } from "../../shapes/keys.js";
import {
  contentsOf,
  demandedProperties,
  isFunction,
  isInstance,
  isList,
  membersOf,
} from "../../shapes/shape-queries.js";
import type { ObjectShape, Property, Shape } from "../../shapes/shape.js";
import * as V from "../../shapes/values.js";
import * as C from "./condition.js";
import type { Draft } from "./helpers.js";
import { everyTest, isArrayTest } from "./lists.js";
import { isRequired, propertyTest, recordMemberTest } from "./properties.js";
import { recordTest } from "./record-test.js";
import { objectTest, typeofIs } from "./scalars.js";
import type { Slot } from "./slot.js";
import { MOST_PROPERTIES, sharesTest } from "./wide-objects.js";

/** Tests for one of these object types. Plain ones share the test for an object. */
export function objectsTest(draft: Draft, slot: Slot, shapes: readonly ObjectShape[]): C.Check {
  const isPlain = (shape: ObjectShape): boolean => !isInstance(shape) && !shape.callable;
  const plain = shapes.filter(isPlain);
  const propertyOf: typeof recordMemberTest = (...member) => propertyTest(...member, false);
  const special = shapes
    .filter((shape) => !isPlain(shape))
    .map((shape) =>
      C.allOf([kindTest(draft, slot, shape), membersTest(draft, slot, shape, propertyOf)]),
    );
  if (plain.length === 0) return C.anyOf(special);

  // In the author's function the compiler may know more of the value than a record would keep.
  const readsMembers = !draft.completes && plain.some(looksInside);
  const objects = C.allOf([
    readsMembers ? recordTest(draft, slot.ref) : objectTest(draft, slot.ref, slot.notNull),
    C.anyOf(
      plain.map((shape) =>
        membersTest(draft, slot, shape, readsMembers ? recordMemberTest : propertyOf),
      ),
    ),
  ]);
  return C.anyOf([...plain.map((shape) => primitiveTest(draft, slot, shape)), objects, ...special]);
}

function looksInside(shape: ObjectShape): boolean {
  const parts = [
    ...openProperties(shape).map((one) => one.shape),
    shape.stringIndex,
    shape.numberIndex,
  ];
  return parts.some((part) => part && part.kind !== "unknown");
}

/** A string is a `{ length: number }`. What else primitives may fit is not worked out. */
function primitiveTest(draft: Draft, { ref }: Slot, shape: ObjectShape): C.Check {
  if (V.isSubset(shape.bounds, V.OBJECTS)) return C.NEVER;
  const length = shape.properties.get("length")?.shape;
  if (length && shape.properties.size === 1 && !shape.numberIndex) {
    return V.isSubset(V.NUMBERS, length.admits) ? typeofIs(draft, ref, "string") : C.NEVER;
  }
  const isData = demandedProperties(shape).some(
    ({ key, shape: part }) => key !== "length" && !isFunction(part),
  );
  return isData ? C.NEVER : undefined;
}

/** The test after which the members of the shape can be looked at. */
export function kindTest(draft: Draft, slot: Slot, shape: ObjectShape): C.Check {
  if (isInstance(shape)) {
    const classes = shape.isClass ? [shape] : shape.bases;
    return C.allOf(classes.map((each) => instanceTest(draft, slot.ref, each)));
  }
  if (shape.callable) return typeofIs(draft, slot.ref, "function");
  return objectTest(draft, slot.ref, slot.notNull);
}

function instanceTest({ file, at }: Draft, ref: string, shape: ObjectShape): C.Check {
  const { declaration, isStandard } = shape;
  if (!declaration) return undefined;
  // `instanceof` says nothing of what a `Map` or a `Promise` holds. A buffer holds only bytes.
  const holdsBytes = isStandard && shape.properties.has("byteLength");
  if (!holdsBytes && declaration.args.some((arg) => arg.kind !== "unknown")) return undefined;
  const name = nameAt(file.typing, declaration, at, "value");
  return name === undefined ? undefined : C.relates(ref, "instanceof", name);
}

/** The properties that `kindTest` leaves to be tested. */
export function openProperties(shape: ObjectShape): Property[] {
  if (shape.isClass) return [];
  const open = demandedProperties(shape).filter(({ key, shape: part }) =>
    shape.bases.every((base) => {
      const inherited = base.properties.get(key)?.shape;
      return !inherited || (inherited !== part && !isFunction(part));
    }),
  );
  // A tag goes first, so that a value of another member of a union is refused before any descent.
  const isTag = (property: Property): boolean =>
    isRequired(property) && V.constantsOf(property.shape.bounds)?.length === 1;
  return [...open.filter(isTag), ...open.filter((property) => !isTag(property))];
}

/** No test shows what an `Iterable<string>` holds. */
function hidesContents(shape: ObjectShape): boolean {
  if (!shape.isStandard || (shape.stringIndex ?? shape.numberIndex)) return false;
  return contentsOf(shape).some((part) => part.kind !== "unknown");
}

function membersTest(
  draft: Draft,
  slot: Slot,
  shape: ObjectShape,
  testOf: typeof recordMemberTest,
): C.Check {
  if (shape.isClass) return C.ALWAYS;
  const index = shape.stringIndex ?? shape.numberIndex;
  if (hidesContents(shape) || shape.properties.size > BUDGETS.types) return undefined;
  const properties = openProperties(shape);
  // Code that walks a `Record<string, unknown>` often means to take arrays too.
  const admitsArrays = index?.kind === "unknown";
  const mayBeArray =
    !!shape.stringIndex && !admitsArrays && !shape.callable && !properties.some(isRequired);
  return C.allOf([
    mayBeArray ? C.not(isArrayTest(draft, slot.ref)) : C.ALWAYS,
    properties.length > MOST_PROPERTIES
      ? sharesTest(draft, slot, shape, properties)
      : C.allOf(properties.map((each) => testOf(draft, slot, shape, each))),
    valuesTest(draft, slot, shape),
  ]);
}

/** Without `strictNullChecks`, what an index signature was written with is not kept. */
function valuesMayBeMissing({ file }: Draft, { nullish, shape }: Slot): boolean {
  return nullish || (!file.typing.strictNullChecks && shape.name?.text !== "Record");
}

/** Tests the values under an index signature. */
export function valuesTest(draft: Draft, slot: Slot, shape: ObjectShape): C.Check {
  const index = shape.stringIndex ?? shape.numberIndex;
  if (!index || index.kind === "unknown") return C.ALWAYS;
  // Every value is tested, so a property of another type would be refused.
  if (demandedProperties(shape).some((property) => !property.shape.fits(index))) return undefined;
  const holder = { ...slot, nullish: valuesMayBeMissing(draft, { ...slot, shape }) };
  return everyTest(draft, holder, index, {
    over: "values",
    index: shape.stringIndex ? "string" : "number",
  });
}

/** An object type whose members can be read off a record. */
export function isData(shape: Shape): shape is ObjectShape & { readonly callable: false } {
  if (shape.kind !== "object" || isInstance(shape) || shape.callable || hidesContents(shape))
    return false;
  const isPlainKey = ({ key }: Property): boolean => isName(key) && !(key in Object.prototype);
  return (
    V.isSubset(shape.bounds, V.OBJECTS) &&
    shape.properties.size <= BUDGETS.types &&
    demandedProperties(shape).every(isPlainKey)
  );
}

/** Whether an error can say more of what is wrong with a value than that it is no such thing. */
export function hasParts(shape: Shape): boolean {
  return membersOf(shape).some((one) => isData(one) || isList(one));
}
