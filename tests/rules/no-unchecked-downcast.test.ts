import { expect, it } from "vitest";
import rule from "../../src/rules/no-unchecked-downcast.js";
import { pathOf } from "../support/project.js";
import { runRule } from "../support/rule-tester.js";
import { withRules } from "../support/some-rules.js";

// `tests/fixtures/cases/strict-typed.ts` holds the kinds of downcast.
const invariant = `class A { isB = false } class B<T> extends A { b?: T; c = 1 }
export const f = <T extends A>(a: A) => (a.isB ? (a as B<T>) : null);`;

runRule("no-unchecked-downcast", rule, {
  valid: [
    invariant,
    "export const f = (v: unknown) => v as string;",
    "export const f = (v: string) => v as unknown as 'a';",
    "export const f = (v: Missing) => v as string;",
    "export const f = (v: { a: 1 }) => { for (const key in v) return v[key as keyof typeof v]; };",
    {
      code: "export const f = (v?: string) => v as string;",
      filename: pathOf({ project: "loose" }),
    },
  ],
  invalid: [
    {
      code: "export const f = <T extends string>(v: string) => v as T;",
      errors: [{ messageId: "unchecked" }],
    },
  ],
});

it("names both types and what gets through", () => {
  const code = "export const f = (v: 'a' | 'b' | 'c') => v !== 'c' && (v as 'a');";
  expect(withRules("no-unchecked-downcast").reports(code)[0].message).toBe(
    '`v` is cast from `"a" | "b"` down to `\'a\'`, but it can be `"b"`. Test for that type first.',
  );
});
