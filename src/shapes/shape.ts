import type { Key } from "./keys.js";
import type { Values } from "./values.js";

/** What a type demands of a value at run time. The parts of a shape are built on first use. */
export type Shape =
  | UnknownShape
  | ScalarShape
  | TemplateShape
  | UnionShape
  | IntersectionShape
  | ArrayShape
  | TupleShape
  | ObjectShape
  | ParameterShape;

/** Stands for a declaration. It is only ever compared. */
export type Identity = object;

export interface TypeName {
  readonly text: string;
  readonly identity: Identity;
  readonly args: readonly Shape[];
}

export interface ShapeBase {
  /** Every one of these values fits, with no further test. */
  readonly admits: Values;
  /** No value outside these fits. */
  readonly bounds: Values;
  /** The type as the compiler prints it. */
  readonly label: string;
  readonly name: TypeName | undefined;
  /** Whether the compiler would assign this type to the other. */
  readonly fits: (other: Shape) => boolean;
}

interface UnknownShape extends ShapeBase {
  readonly kind: "unknown";
  readonly declared: "unknown" | "any" | "unresolved";
}

/** A type that its values describe in full: a primitive, a literal, `never`, `object`, `{}`. */
export interface ScalarShape extends ShapeBase {
  readonly kind: "scalar";
  /** A brand or an enum: the compiler wants more than the values show. */
  readonly nominal: boolean;
  readonly enumMember?: { readonly owner: TypeName; readonly name: string } | undefined;
}

export interface TemplateShape extends ShapeBase {
  readonly kind: "template";
  /** Set where a start and an end are all that the type asks, as in `0x${string}`. */
  readonly ends: { readonly prefix: string; readonly suffix: string } | undefined;
  /** Undefined where it is too hard to say. */
  readonly matches: (text: string) => boolean | undefined;
}

export interface UnionShape extends ShapeBase {
  readonly kind: "union";
  readonly members: readonly Shape[];
  /** The members in no fixed order, for questions to which the order does not matter. */
  readonly unsorted: readonly Shape[];
}

/** Only what cannot be merged into one object shape, such as `T & { id: string }`. */
interface IntersectionShape extends ShapeBase {
  readonly kind: "intersection";
  readonly members: readonly Shape[];
}

export interface ArrayShape extends ShapeBase {
  readonly kind: "array";
  readonly element: Shape;
}

export interface TupleShape extends ShapeBase {
  readonly kind: "tuple";
  /** The elements before any rest element. */
  readonly leading: readonly Property[];
  readonly rest: Shape | undefined;
  readonly trailing: readonly Shape[];
  readonly minLength: number;
}

export interface Property {
  readonly key: Key;
  readonly shape: Shape;
  readonly optional: boolean;
  /** Known to be a function without a look at its shape. */
  readonly isMethod: boolean;
  /** A brand, or a `void` that nobody may read: it is in the type, and says nothing of the value. */
  readonly phantom: boolean;
  /** Without `strictNullChecks` the compiler drops `| null`; this keeps that it was written. */
  readonly writtenNullish: boolean;
}

export interface ObjectShape extends ShapeBase {
  readonly kind: "object";
  readonly properties: ReadonlyMap<Key, Property>;
  readonly stringIndex: Shape | undefined;
  readonly numberIndex: Shape | undefined;
  readonly callable: boolean;
  /** The class or interface itself, whatever its type arguments or alias. */
  readonly declaration: TypeName | undefined;
  /** Whether `instanceof` can test for this very type. */
  readonly isClass: boolean;
  /** The nearest classes that it extends or is intersected with. */
  readonly bases: readonly ObjectShape[];
  readonly isStandard: boolean;
}

/** A type parameter, or a type that waits on one. */
interface ParameterShape extends ShapeBase {
  readonly kind: "parameter";
  readonly constraint: Shape | undefined;
}
