import { expect, it } from "vitest";
import {
  holdsAnywhere,
  isFlat,
  isFunction,
  isUntrusted,
  tagOf,
} from "../../src/shapes/shape-queries.js";
import { constantsOf, STRINGS } from "../../src/shapes/values.js";
import { shapeOf } from "./support.js";

it.each([
  ["boolean", "scalar"],
  ["{}", "scalar"],
  ["`id-${string}`", "template"],
  ["readonly string[]", "array"],
  ["[a: 1, b?: 2]", "tuple"],
  ["{ a: 1 } & { b: 2 }", "object"],
  ["string | null", "union"],
  ["Missing", "unknown"],
])("makes of %s a shape of kind %s", (type, kind) => {
  expect(shapeOf(type).kind).toBe(kind);
});

it("asks of a brand only its base type", () => {
  expect(shapeOf("string & { readonly brand: unique symbol }").admits).toEqual(STRINGS);
});

it("lists the values of an enum", () => {
  expect(constantsOf(shapeOf("E", "enum E { A = 1, B = 'b' }").bounds)).toEqual([1, "b"]);
});

it("ties a recursive type to itself", () => {
  const tree = shapeOf("Tree", "interface Tree { children: Tree[] }");
  expect(tree.properties.get("children").shape.element).toBe(tree);
});

it("builds a growing generic only as far as it is read", () => {
  const ladder = shapeOf("L<1>", "interface L<T> { rung: T; up: L<[T]> }");
  expect(ladder.properties.get("up").shape.properties.get("rung").shape.label).toBe("[1]");
});

it("finds the tag of a union, and none where the members share their literal", () => {
  expect(tagOf(shapeOf("{ v: 1; k: 'a' } | { v: 1; k: 'b' }"))).toBe("k");
  expect(tagOf(shapeOf("{ v: 1; a: string } | { v: 1; b: string }"))).toBeUndefined();
});

it.each([
  ["unknown", true],
  ["object", true],
  ["Promise<any>", true],
  ["Record<string, unknown[]>", true],
  ["Record<string, number>", false],
  ["Generator<string>", false],
  ["Missing[]", false],
])("calls %s untrusted: %s", (type, expected) => {
  expect(isUntrusted(shapeOf(type))).toBe(expected);
});

it.each([
  ['("zz" | "yy")[]', '("yy" | "zz")[]'],
  ['{ kind: null | "xx" | number | "ww" }', '{ kind: number | "ww" | "xx" | null; }'],
  ['(() => void) | "b | a"', '"b | a" | (() => void)'],
  ['["vv", "uu"]', '["vv", "uu"]'],
])("prints %s in an order that does not depend on what was linted before", (type, label) => {
  expect(shapeOf(`{ held: ${type} }`).properties.get("held").shape.label).toBe(label);
});

it.each([
  ['Record<"tt" | "ss", 1>', ["ss", "tt"]],
  ['Pick<Trio, "pp" | "rr">', ["rr", "pp"]],
  ["Trio", ["rr", "qq", "pp"]],
])("lists the members of %s as they are declared, or else by name", (type, keys) => {
  const { properties } = shapeOf(type, "interface Trio { rr: 1; qq: 1; pp: 1 }");
  expect([...properties.keys()]).toEqual(keys);
});

it.each(["Date | Own", "Own | Date"])("puts the project's own member of %s first", (type) => {
  const { members } = shapeOf(type, "interface Own { id: number }");
  expect(members.map(({ label }) => label)).toEqual(["Own", "Date"]);
});

it.each([
  ["an alias", "type Kept<T> = { held: T };"],
  ["an intersection", "type Kept<T> = T & { isKept: true };"],
  ["an interface", "interface Kept<T> { held: T }"],
])("orders many instances of %s by their arguments", (_, generic) => {
  const names = Array.from({ length: 20 }, (__, at) => `Part${at}`);
  const declarations = names.map((name) => `interface ${name} { is${name}: 1 }`).join("\n");
  const kept = names.map((name) => `Kept<${name}>`);
  for (const written of [kept, kept.toReversed()]) {
    const { members } = shapeOf(written.join(" | "), `${generic}\n${declarations}`);
    expect(members.map(({ label }) => label)).toEqual(kept);
  }
});

it.each([
  ["{ input: unknown } | { parse(text: string): number }", true],
  ["{ input: unknown } | { size: number }", false],
])("finds a member with methods in %s, though any object fits it: %s", (type, isFound) => {
  expect(isFlat(shapeOf(type))).toBe(true);
  expect(holdsAnywhere(shapeOf(type), isFunction)).toBe(isFound);
});
