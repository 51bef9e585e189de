import type { TSESTree } from "@typescript-eslint/utils";
import { BUDGETS } from "../resources/budgets.js";
import { elementKey, isIndex, valueKey, type Key } from "../shapes/keys.js";
import type { Shape } from "../shapes/shape.js";
import { ts, tsutils } from "./compiler.js";
import { packageOf } from "./declarations.js";
import { usesPackage } from "./sources.js";
import type { Typing } from "./typing.js";

export type Library = "zod" | "valibot" | "arktype";

/** The member by which each library's schemas show their input type, and the way down to it. */
const INPUT_PATHS: readonly (readonly [Library, readonly string[]])[] = [
  ["zod", ["_zod", "input"]],
  ["zod", ["_input"]],
  ["valibot", ["~types", "input"]],
  ["arktype", ["inferIn"]],
];

export interface Schema {
  readonly library: Library;
  /** What a value is once the schema has accepted it. */
  readonly input: Shape;
}

function typeAtPath(
  { checker }: Typing,
  type: ts.Type | undefined,
  path: readonly Key[],
): ts.Type | undefined {
  return path.reduce((holder, name) => {
    const property = holder?.getNonNullableType().getProperty(name);
    return property && checker.getTypeOfSymbol(property);
  }, type);
}

/** Reads an expression as a zod, valibot or arktype schema. */
export function schemaAt(typing: Typing, node: TSESTree.Node): Schema | undefined {
  if (!INPUT_PATHS.some(([library]) => usesPackage(typing, library))) return undefined;
  const type = typing.shapes.typeOf(typing.shapeAt(node));
  for (const [library, path] of INPUT_PATHS) {
    const declaration = type?.getProperty(path[0] ?? "")?.declarations?.[0];
    if (!declaration || packageOf(declaration.getSourceFile()) !== library) continue;
    const input = typeAtPath(typing, type, path);
    if (input) return { library, input: typing.shapes.of(input) };
  }
  return undefined;
}

/** Whether a schema replaces bad input instead of refusing it. */
function forgives(type: ts.Type): boolean {
  const fallback = type.getProperty("fallback");
  if (fallback && !(fallback.flags & ts.SymbolFlags.Optional)) return true;
  return /^\$?Zod(?:Mini)?Catch$/.test(type.getSymbol()?.name ?? "");
}

/** Where zod and valibot keep the schemas inside a schema, and the step that each stands for. */
const INNER_SCHEMAS: readonly (readonly [name: string, step: readonly Key[] | "members"])[] = [
  ["shape", "members"],
  ["entries", "members"],
  ["items", "members"],
  ["element", [elementKey()]],
  ["item", [elementKey()]],
  ["rest", [valueKey()]],
  ["valueType", [valueKey()]],
  ["value", [valueKey()]],
  ...["innerType", "wrapped", "in", "left", "right", "schema", "options"].map(
    (name) => [name, []] as const,
  ),
];

/** `z.ZodType<User>` says what comes out of a schema, and leaves what may go in `unknown`. */
function hidesInput(typing: Typing, type: ts.Type): boolean {
  if (
    !/^(?:\$?Zod(?:Mini)?(?:Type|Lazy)|(?:Base|Generic|Lazy)Schema)$/.test(
      type.getSymbol()?.name ?? "",
    )
  )
    return false;
  const input = INPUT_PATHS.map(([, path]) => typeAtPath(typing, type, path)).find(Boolean);
  return !!input && typing.shapes.of(input).kind === "unknown";
}

/** The paths of a schema's input that its input type does not speak for. */
export interface BlindSpots {
  /** Under `catch` or `fallback`, where anything passes. */
  readonly forgiven: Key[][];
  /** Under a schema whose type does not show what it accepts. */
  readonly hidden: Key[][];
}

export function blindSpotsOf(typing: Typing, node: TSESTree.Node): BlindSpots {
  const { checker, shapes } = typing;
  const root = shapes.typeOf(typing.shapeAt(node));
  const queue = root ? [{ type: root, path: new Array<Key>() }] : [];
  const found: BlindSpots = { forgiven: [], hidden: [] };
  for (const { type, path } of queue) {
    if (queue.length > BUDGETS.types || path.length > BUDGETS.depth / 4) break;
    if (forgives(type)) found.forgiven.push(path);
    else if (hidesInput(typing, type)) found.hidden.push(path);
    else if (checker.isArrayLikeType(type)) {
      const options = type.getNumberIndexType();
      if (options)
        for (const option of tsutils.unionConstituents(options)) queue.push({ type: option, path });
    } else {
      const definition =
        typeAtPath(typing, type, ["_zod", "def"]) ?? typeAtPath(typing, type, ["_def"]) ?? type;
      for (const [name, step] of INNER_SCHEMAS) {
        const held = typeAtPath(typing, definition, [name]);
        // zod 3 keeps an object's members behind a function.
        const inner = held?.getCallSignatures()[0]?.getReturnType() ?? held;
        if (!inner || !(inner.flags & ts.TypeFlags.StructuredType)) continue;
        if (step !== "members") queue.push({ type: inner, path: [...path, ...step] });
        const members = step === "members" ? inner.getProperties() : [];
        for (const member of members) {
          if (checker.isTupleType(inner) && !isIndex(member.name)) continue;
          queue.push({ type: checker.getTypeOfSymbol(member), path: [...path, member.name] });
        }
      }
    }
  }
  return found;
}
