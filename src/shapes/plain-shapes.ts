import type { Key } from "./keys.js";
import type {
  ArrayShape,
  ObjectShape,
  Property,
  ScalarShape,
  Shape,
  ShapeBase,
  UnionShape,
} from "./shape.js";
import {
  ABSENT,
  ANYTHING,
  ARRAYS,
  BOOLEANS,
  complement,
  NOTHING,
  NULL,
  NUMBERS,
  OBJECTS,
  STRINGS,
  unite,
  type Values,
} from "./values.js";

/** Shapes that no type in the program stands behind. */

function base(label: string, admits: Values, bounds: Values): ShapeBase {
  return { label, admits, bounds, name: undefined, fits: () => false };
}

export function scalarShape(label: string, values: Values): ScalarShape {
  return { kind: "scalar", nominal: false, ...base(label, values, values) };
}

export function unionShape(members: readonly Shape[]): UnionShape {
  const admits = unite(members.map((member) => member.admits));
  const bounds = unite(members.map((member) => member.bounds));
  return {
    kind: "union",
    members,
    unsorted: members,
    ...base("", admits, bounds),
    // Printing a type is slow, and few labels are read.
    get label(): string {
      return members.map((member) => member.label).join(" | ");
    },
  };
}

const BLANK = { kind: "unknown", ...base("unknown", ANYTHING, ANYTHING) } as const;
export const UNKNOWN: Shape = { ...BLANK, declared: "unknown" };
export const UNRESOLVED: Shape = { ...BLANK, declared: "unresolved" };

export const NEVER = scalarShape("never", NOTHING);
export const ANY_PRESENT = scalarShape("present", complement(ABSENT));
export const ANY_OBJECT = scalarShape("object", OBJECTS);

export function arrayShape(label: string, element: () => Shape): ArrayShape {
  return {
    kind: "array",
    ...base(label, NOTHING, ARRAYS),
    get element(): Shape {
      return element();
    },
  };
}

export function plainProperty(key: Key, shape: Shape, optional: boolean): Property {
  return { key, shape, optional, isMethod: false, phantom: false, writtenNullish: false };
}

export function dataShape(
  label: string,
  properties: readonly Property[],
  values?: () => Shape,
): ObjectShape {
  return {
    kind: "object",
    ...base(label, NOTHING, OBJECTS),
    properties: new Map(properties.map((property) => [property.key, property])),
    get stringIndex(): Shape | undefined {
      return values?.();
    },
    numberIndex: undefined,
    callable: false,
    declaration: undefined,
    isClass: false,
    bases: [],
    isStandard: false,
  };
}

/** Whatever `JSON.parse` can return. */
export const JSON_VALUE: Shape = unionShape([
  scalarShape("string | number | boolean | null", unite([STRINGS, NUMBERS, BOOLEANS, NULL])),
  arrayShape("JSON[]", () => JSON_VALUE),
  dataShape("Record<string, JSON>", [], () => JSON_VALUE),
]);
