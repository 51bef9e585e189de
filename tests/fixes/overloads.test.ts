import { expect, it } from "vitest";
import { execute, fix, lint } from "../support/lint.js";

const hardened = (code) => fix(code, { presets: ["harden"] }).output;
const offered = (code) =>
  lint(code).flatMap(({ suggestions = [] }) => suggestions.map(({ desc }) => desc));

const FOR_A = `export function has(v: unknown, key: "a"): v is { a: number };\n`;
const FOR_B = `export function has(v: unknown, key: "b"): v is { b: number };\n`;
const BODY = `export function has(v: any, key: string): boolean { return !!v && typeof v === "object" && key in v; }\n`;

it("adds no check for one overload to a body that serves another too", () => {
  const code = FOR_A + FOR_B + BODY;
  expect(lint(code).map(({ line }) => line)).toEqual([1, 2]);
  expect(hardened(code)).toBe(code);
});

it("completes a body that serves one overload", () => {
  const { has } = execute(hardened(FOR_A + BODY));
  expect([has({ a: 1 }, "a"), has({ a: "1" }, "a")]).toEqual([true, false]);
});

it.each([
  [
    "export function f(v: unknown): string;",
    "export function f(v: unknown) { return v as string; }",
    "",
  ],
  ["f(v: unknown): string;", "f(v: unknown) { return v as string; }", "export class A"],
])("does not suggest retyping the parameter behind %s", (overload, body, owner) => {
  const inOwner = (text) => (owner ? `${owner} { ${text} }` : text);
  const [alone, overloaded] = [offered(inOwner(body)), offered(inOwner(`${overload}\n${body}`))];
  expect(alone).toHaveLength(2);
  expect(overloaded).toEqual(alone.slice(0, 1));
});
