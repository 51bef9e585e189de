import type {
  ArrayShape,
  ObjectShape,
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

export const UNKNOWN: Shape = {
  kind: "unknown",
  declared: "unknown",
  ...base("unknown", ANYTHING, ANYTHING),
};

export const UNRESOLVED: Shape = {
  kind: "unknown",
  declared: "unresolved",
  ...base("unknown", ANYTHING, ANYTHING),
};

export const NEVER = scalarShape("never", NOTHING);
export const ANY_PRESENT = scalarShape("present", complement(ABSENT));
export const ANY_OBJECT = scalarShape("object", OBJECTS);

const JSON_ARRAY: ArrayShape = {
  kind: "array",
  ...base("JSON[]", NOTHING, ARRAYS),
  get element(): Shape {
    return JSON_VALUE;
  },
};

const JSON_OBJECT: ObjectShape = {
  kind: "object",
  ...base("Record<string, JSON>", NOTHING, OBJECTS),
  properties: new Map(),
  get stringIndex(): Shape {
    return JSON_VALUE;
  },
  numberIndex: undefined,
  callable: false,
  declaration: undefined,
  isClass: false,
  bases: [],
  isStandard: false,
};

/** Whatever `JSON.parse` can return. */
export const JSON_VALUE: Shape = unionShape([
  scalarShape("string | number | boolean | null", unite([STRINGS, NUMBERS, BOOLEANS, NULL])),
  JSON_ARRAY,
  JSON_OBJECT,
]);
