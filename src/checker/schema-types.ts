import type { TSESTree } from "@typescript-eslint/utils";
import { BUDGETS } from "../resources/budgets.js";
import { elementKey, isIndex, UNLISTED, valueKey, type Key } from "../shapes/keys.js";
import type { Shape } from "../shapes/shape.js";
import { ts, tsutils } from "./compiler.js";
import { packageOf } from "./declarations.js";
import type { Typing } from "./typing.js";
import { valueBehind } from "./written-values.js";

/** How one library's schemas are typed and built. */
export interface Dialect {
  readonly packages: readonly string[];
  /** A member that every schema has, and that one of the packages declares. */
  readonly marker?: string;
  /** The way down from a schema to the type that it accepts, and to the type that it gives. */
  readonly input?: readonly string[];
  readonly output?: readonly string[];
  /** Its functions by name, and its options as `name: true`, `name: false` or `name:` for any value. */
  readonly builders?: Readonly<Partial<Record<Builder, readonly string[]>>>;
  /** The keys whose values its records never look at. */
  readonly skippedKeys?: readonly string[];
  /** The types of schemas that replace bad input. */
  readonly forgivingTypes?: readonly string[];
  /** The types that say what comes out of a schema, and may leave what goes in `unknown`. */
  readonly vagueTypes?: readonly string[];
  /** The ways to a schema's definition, where that is not the schema itself. */
  readonly definitions?: readonly (readonly string[])[];
  /** The names under which a definition keeps the schemas inside it, by what those are for. */
  readonly inner?: Readonly<Record<keyof typeof STEPS, readonly string[]>>;
}

/** The step from a value to what an inner schema tests. Members each have their own. */
const STEPS = {
  members: [],
  element: [elementKey()],
  value: [valueKey()],
  rest: [UNLISTED],
  same: [],
} as const;

/** What a schema does to one part of a value, which its input type does not tell. */
export type Trait =
  | "forgives" // anything passes
  | "converts" // the same, in a check that converts
  | "strict" // no check converts
  | "lenient" // the check converts, whatever its schema says at the top
  | "closed" // it refuses the keys that it does not know
  | "trusts" // it has a type and no test
  | "hides" // it tests more than its input type shows
  | "refines" // it runs a test of the program's own
  | "matches" // it tests a string against a pattern
  | "rewrites" // what comes out is not what went in
  | "narrows" // what came out of one schema is held against another
  | "awaits" // it runs a function that gives a promise
  | "unseen" // its definition is out of sight
  | "member"; // it is there, and no more

/** The builders that only give a schema the trait of their name. */
export const MARKING_BUILDERS = [
  "forgives",
  "converts",
  "strict",
  "lenient",
  "closed",
  "matches",
  "rewrites",
] as const;

/** What a function of a library makes of the schemas that it is given. */
export const BUILDERS = [
  ...MARKING_BUILDERS,
  "refines",
  "custom", // tests by its argument, if it has one
  "optional", // fills in its second argument, if it has one
  "pipe",
  "list",
  "tuple",
  "openTuple", // lets further items pass
  "record",
  "openRecord", // lets the values of other keys pass
  "keyedRecord", // the same, if its key is more than a type
  "rest", // its last argument is for the keys that are not listed
  "extension", // later members replace earlier ones
  "lazy",
  "sealed", // its arguments speak of no path into the value
] as const;

export type Builder = (typeof BUILDERS)[number];

/** A trait of the part of the value at `path`. */
export interface PartTrait {
  readonly trait: Trait;
  readonly path: readonly Key[];
}

function typeAtPath(
  { checker }: Typing,
  type: ts.Type | undefined,
  path: readonly Key[],
): ts.Type | undefined {
  return path.reduce((holder, name) => {
    const property =
      holder && checker.getApparentType(holder.getNonNullableType()).getProperty(name);
    return property && checker.getTypeOfSymbol(property);
  }, type);
}

export function isSchemaType(
  { checker }: Typing,
  type: ts.Type,
  { marker, packages }: Dialect,
): boolean {
  const member = marker && checker.getApparentType(type.getNonNullableType()).getProperty(marker);
  if (!member) return false;
  const isOwn = (declaration: ts.Node): boolean =>
    packages.includes(packageOf(declaration.getSourceFile()) ?? "");
  return packages.length === 0 || !!member.declarations?.some(isOwn);
}

export function shapeAtPath(
  typing: Typing,
  type: ts.Type,
  path: readonly Key[] | undefined,
): Shape | undefined {
  const found = path && typeAtPath(typing, type, path);
  return found && typing.shapes.of(found);
}

export interface SchemaTypes<Row> {
  readonly library: Row;
  readonly input: Shape | undefined;
  readonly output: Shape | undefined;
}

/** Reads an expression as a schema, or with `made`, as a function that was made from one. */
export function schemaTypesAt<Row extends Dialect>(
  typing: Typing,
  node: TSESTree.Node,
  libraries: readonly Row[],
  made = false,
): SchemaTypes<Row> | undefined {
  const written = typing.tsNode(node);
  const schema = written && made ? firstArgumentBehind(typing, written) : written;
  const type = schema && typing.checker.getTypeAtLocation(schema);
  const library = type && libraries.find((row) => isSchemaType(typing, type, row));
  if (!library) return undefined;
  const [input, output] = [library.input, library.output].map((path) =>
    shapeAtPath(typing, type, path),
  );
  return { library, input, output };
}

function firstArgumentBehind(typing: Typing, expression: ts.Node): ts.Node | undefined {
  const node = valueBehind(typing, expression);
  return ts.isCallExpression(node) ? node.arguments[0] : undefined;
}

function traitOfType(typing: Typing, type: ts.Type, dialect: Dialect): Trait | undefined {
  const isAmong = (names: readonly string[] = []): boolean =>
    [type.aliasSymbol, type.getSymbol()].some((symbol) => symbol && names.includes(symbol.name));
  if (isAmong(dialect.forgivingTypes)) return "forgives";
  const isVague =
    isAmong(dialect.vagueTypes) && shapeAtPath(typing, type, dialect.input)?.kind === "unknown";
  return isVague ? "hides" : undefined;
}

/** What the type of a schema shows, for one whose definition is out of sight. */
export function traitsInType(typing: Typing, root: ts.Type, dialect: Dialect): PartTrait[] {
  const { checker } = typing;
  if (!isSchemaType(typing, root, dialect)) return [];
  if (!dialect.vagueTypes)
    return shapeAtPath(typing, root, dialect.input)?.kind === "unknown"
      ? [{ trait: "hides", path: [] }]
      : [];
  const queue = [
    { type: checker.getApparentType(root), path: new Array<Key>(), outer: new Array<ts.Type>() },
  ];
  const parts: PartTrait[] = [];
  for (const { type, path, outer } of queue) {
    // A schema that holds itself has nothing new to show.
    if (outer.includes(type)) continue;
    const isCut = queue.length > BUDGETS.types || outer.length > BUDGETS.depth;
    const trait = isCut ? "trusts" : traitOfType(typing, type, dialect);
    if (isCut) parts.push({ trait: "refines", path });
    if (trait) parts.push({ trait, path });
    else
      for (const [inner, step] of innerSchemasOf(typing, type, dialect))
        queue.push({ type: inner, path: [...path, ...step], outer: [...outer, type] });
  }
  return parts;
}

function innerSchemasOf(
  typing: Typing,
  type: ts.Type,
  { definitions = [], inner: names }: Dialect,
): (readonly [ts.Type, readonly Key[]])[] {
  const { checker } = typing;
  if (checker.isArrayLikeType(type)) {
    const options = type.getNumberIndexType();
    return options ? tsutils.unionConstituents(options).map((option) => [option, []]) : [];
  }
  const definition =
    definitions.map((path) => typeAtPath(typing, type, path)).find(Boolean) ?? type;
  const places = (["members", "element", "value", "rest", "same"] as const).flatMap(
    (step) => names?.[step].map((name) => [name, step] as const) ?? [],
  );
  return places.flatMap(([name, step]) => {
    const held = typeAtPath(typing, definition, [name]);
    // A lazy schema, and the members of an object in zod 3, are behind a function.
    const inner = held?.getCallSignatures()[0]?.getReturnType() ?? held;
    if (!inner || !(inner.flags & ts.TypeFlags.StructuredType)) return [];
    if (step !== "members") return [[inner, STEPS[step]] as const];
    return inner
      .getProperties()
      .filter((member) => !checker.isTupleType(inner) || isIndex(member.name))
      .map((member) => [checker.getTypeOfSymbol(member), [member.name]] as const);
  });
}
