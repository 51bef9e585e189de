import { describe, expect, it } from "vitest";
import { expectChecked, expectNoFix, hardened, suggested } from "./support/harden.js";

const project = "picky";

describe("under the compiler's stricter flags", () => {
  it("checks a cast", () => {
    const code = `interface Row { note?: string; cells: Record<string, [number, { on?: boolean }]> }
export const f = (v: unknown): object[] => [v as Row];`;
    const good = [{ cells: { a: [1, {}] } }];
    expectChecked(code, { project, good, bad: [{ cells: { a: [1, { on: 1 }] } }] });
  });

  it("reads a record with brackets", () => {
    const code = `const isRecord = (v: unknown): v is Record<string, unknown> => typeof v === "object" && !!v;
export const f = (v: unknown): v is { id: number } => isRecord(v);`;
    expect(hardened(code, { project })).toContain('typeof v["id"] === "number"');
  });

  it("leaves no type unused", () => {
    const code = `type Id = string;
export function f(v: unknown): number {
  return (v as Id).length;
}`;
    expectChecked(code, { project, good: ["a"], bad: [1] });
    const catching = `interface Failure { message: string }
export function f(run: () => string): string {
  try { return run(); } catch (e) { return (e as Failure).message; }
}`;
    suggested(catching, { project });
  });

  it("leaves a cast that states the type of an export", () => {
    expectNoFix('export const port = JSON.parse("80") as number;', { project });
  });
});
