import { expect, it } from "vitest";
import rule from "../../src/rules/no-unsound-guard.js";
import { execute } from "../support/lint.js";
import { pathOf } from "../support/project.js";
import { runRule } from "../support/rule-tester.js";
import { withRules } from "../support/some-rules.js";

// `tests/fixtures/cases` holds what is enough; this file holds options, places and counterexamples.
const exact = [{ exact: true }];
const short = `export const f = (v: string | number): v is string => typeof v === "string" && v.length < 5;`;
const own = "export class A { isB(): this is { b: 1 } { return true; } }";
const keepsNull = "export const f = (v: any): v is string => v === null || typeof v === 'string';";

runRule("no-unsound-guard", rule, {
  valid: [
    short,
    own,
    "export declare function f(v: unknown): v is string;",
    "export abstract class A { abstract f(v: unknown): v is string; }",
    { code: keepsNull, filename: pathOf({ project: "loose" }) },
  ],
  invalid: [
    { code: short, options: exact, errors: [{ messageId: "oneSided", column: 40, endColumn: 51 }] },
    { code: own, options: exact, errors: [{ messageId: "unproved" }] },
  ],
});

const { reports } = withRules("no-unsound-guard");
const USER = "interface User { id: number; name: string }\n";

it("shows a value that passes", () => {
  const code = `${USER}export const isUser = (v: any): v is User => typeof v?.id === "number";`;
  expect(reports(code).map(({ message }) => message)).toEqual([
    "`{ id: 0 }` passes `isUser` but is not a `User`: `name` is never checked.",
  ]);
});

it.each([
  keepsNull,
  "export const f = (v: unknown): v is number[] => Array.isArray(v);",
  "export const f = (v: any): v is { a: { b: 1 } } => !!v?.a && v.a.b !== undefined;",
  "export const f = (v: string): v is 'a' => ['a', 'b'].includes(v);",
  "export const f = (v: unknown): v is [1, 2] => Array.isArray(v) && v[0] === 1 && v[1] === 2;",
])("prints a counterexample that really passes %s", (code) => {
  const [, sample] = /^`(.*?)` passes/.exec(reports(code)[0].message);
  expect(execute(code).f(new Function(`return ${sample}`)())).toBe(true);
});

it.each(["v.id > 100", "/^7$/.test(String(v.id))", "Math.random() > 0.5"])(
  "names the gap alone where %s leaves it unsure",
  (refinement) => {
    const guard = `(v: any): v is User => typeof v?.id === "number" && ${refinement}`;
    expect(reports(`${USER}export const isUser = ${guard};`)[0].message).toBe(
      "`isUser` does not prove that a value is a `User`: `name` is never checked.",
    );
  },
);

it("says that the parameter is reassigned", () => {
  const code =
    "export function f(v: unknown): v is number { v = Number(v); return typeof v === 'number'; }";
  expect(reports(code)[0].message).toContain("as `v` is reassigned");
});
