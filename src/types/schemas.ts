import type { TSESTree } from "@typescript-eslint/utils";
import ts from "typescript";
import { packageOf } from "./declarations.js";
import type { Key } from "./keys.js";
import type { Shape } from "./shape.js";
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

export function typeAtPath(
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
  const type = typing.shapes.typeOf(typing.shapeAt(node));
  for (const [library, path] of INPUT_PATHS) {
    const declaration = type?.getProperty(path[0] ?? "")?.declarations?.[0];
    if (!declaration || packageOf(declaration.getSourceFile()) !== library) continue;
    const input = typeAtPath(typing, type, path);
    if (input) return { library, input: typing.shapes.of(input) };
  }
  return undefined;
}

/** Whether the schema's type is one that replaces bad input instead of refusing it. */
export function forgives(type: ts.Type): boolean {
  const name = type.getSymbol()?.name ?? "";
  const coerces = /^\$?Zod(?:Mini)?(?:Catch|Success)$/.test(name);
  const fallback = type.getProperty("fallback");
  return coerces || (!!fallback && !(fallback.flags & ts.SymbolFlags.Optional));
}
