import { describe, expect, it } from "vitest";
import { execute } from "../support/lint.js";
import { expectNoFix, hardened, suggested } from "./support/harden.js";

const TYPES = `interface Pin { x: number; label: string; tags?: string[] }
interface Tree { value: number; children: Tree[] }
interface Circle { kind: "circle"; r: number }
interface Square { kind: "square"; side: number }
const isRecord = (v: unknown): v is Record<string, unknown> => typeof v === "object" && v !== null;
`;
const pin = { x: 1, label: "a" };

function completed(guard, good, bad, name = "f", by = hardened) {
  const output = by(TYPES + guard);
  const check = execute(output)[name];
  const accepts = (value) => {
    try {
      return check(value) !== false;
    } catch (error) {
      expect(error.message).toMatch(/^(?:Expected |no$)/);
      return false;
    }
  };
  expect(good.filter(accepts), output).toEqual(good);
  expect(bad.filter(accepts), output).toEqual([]);
  return output.slice(TYPES.length);
}

describe("completing a guard", () => {
  it("adds only what is missing, and keeps refinements and comments in their place", () => {
    const head = `export function f(v: unknown): v is Pin {
  return (
    isRecord(v) &&
    typeof v.x === "number" &&
    v.x >= 0`;
    const guard = `${head} // Left of the origin is not ours.\n  );\n}\n`;
    expect(completed(guard, [pin], [{ ...pin, x: -1 }, { x: 1 }, { ...pin, tags: [1] }])).toBe(
      `${head} && typeof v.label === "string" && (v.tags === undefined || (Array.isArray(v.tags) && v.tags.every((item: unknown) => typeof item === "string"))) // Left of the origin is not ours.\n  );\n}\n`,
    );
  });

  it.each([
    `export const f = (v: any): v is Pin => typeof v?.x === "number";`,
    `export const f = (v: unknown): v is Pin => isRecord(v) && ("x" in v || "label" in v);`,
    `export const f = (v: unknown): v is Pin => (v ? typeof (v as Pin).x === "number" : false);`,
    `export function f(v: unknown): v is Pin { if (!isRecord(v)) return false; if (v.x === 1) return true; return "x" in v; }`,
    `export function f(v: unknown): v is Pin { const ok = typeof v === "object" && v !== null; return ok; }`,
    `export function f(v: unknown): v is Pin;\nexport function f(v: unknown): boolean { return isRecord(v); }`,
    `export function f(v: unknown): asserts v is Pin { if (!isRecord(v)) throw new Error("no"); }`,
    `export function f(v: unknown): asserts v is Pin {\n  if (isRecord(v)) return;\n  throw new Error("no");\n}`,
  ])("%s", (guard) => {
    completed(
      guard,
      [pin, { ...pin, tags: [] }],
      [null, { x: 1 }, { ...pin, x: "1" }, { ...pin, tags: 1 }],
    );
  });

  it("checks at each exit the member that the tag has picked", () => {
    const output = completed(
      `export function f(v: unknown): v is Circle | Square {
  if (!isRecord(v)) return false;
  switch (v.kind) {
    case "circle": return true;
    case "square": return typeof v.side === "number";
    default: return false;
  }
}`,
      [
        { kind: "circle", r: 1 },
        { kind: "square", side: 1 },
      ],
      [{ kind: "circle", side: 1 }],
    );
    expect(output).toContain('case "circle": return typeof v.r === "number";');
  });

  it("calls itself for a recursive type", () => {
    const guard = `export const isTree = (v: unknown): v is Tree => isRecord(v) && typeof v.value === "number";`;
    const leaf = { value: 1, children: [] };
    const output = completed(
      guard,
      [{ value: 1, children: [leaf] }],
      [{ value: 1, children: [{}] }],
      "isTree",
    );
    expect(output).toContain("v.children.every(isTree)");
  });

  it("starts from the declared type, and is then only suggested", () => {
    const byTag = `export const f = (v: Circle | Square | null): v is Circle => v !== null;`;
    expect(completed(byTag, [{ kind: "circle" }], [{ kind: "square" }], "f", suggested)).toMatch(
      /v\.kind === "circle";$/,
    );
    const present = `export const f = (v: Pin | null | undefined): v is Pin => v !== undefined;`;
    expect(completed(present, [pin], [null], "f", suggested)).toMatch(/v !== null;$/);
  });

  it.each([
    `export const f = (v: unknown): v is boolean => typeof v === "number";`,
    `export const f = (v: unknown): v is Pin => isRecord(v) && typeof v.x === "string";`,
    `export const f = (v: Circle | Square): v is Circle => v.kind === "square";`,
    `export const f = (v: string): v is "live" | "void" => v === "live" || v === "viod";`,
    `export const f = (v: unknown): v is string[] => Array.isArray(v) && v.every((n) => typeof n === "number");`,
    `export const f = (v: unknown): v is [unknown] => Array.isArray(v) && v.length === 2;`,
    `export function f(v: unknown): v is number { v = Number(v); return typeof v === "number"; }`,
    `export const f = (v: unknown): v is Circle | Square => isRecord(v) && "kind" in v;
     export const isCircle = (v: unknown): v is Circle => f(v) && v.kind === "circle";`,
  ])("offers nothing for %s", (guard) => {
    expectNoFix(TYPES + guard);
  });
});
