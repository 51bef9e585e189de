import { expect, it } from "vitest";
import rule from "../../src/rules/no-double-cast.js";
import { runRule } from "../support/rule-tester.js";
import { outcomes, withRules } from "../support/some-rules.js";

const unread = `declare function fine(v: unknown): boolean;
export const f = (v: { a: 1 }) => (fine(v) ? (v as unknown as { b: 1 }) : null);`;

runRule("no-double-cast", rule, {
  valid: [
    unread,
    "export const f = (v: unknown) => v as any as string;",
    "export const f = (v: string) => v as unknown;",
    "export const f = (v: Missing) => v as unknown as string;",
    "export const f = (v: string[]) => v as unknown as Missing[];",
    `export const f = (v: { a: 1 }) => ("b" in v && v.b === 1 ? (v as unknown as { b: 1 }) : null);`,
  ],
  invalid: [
    { code: unread, options: [{ exact: true }], errors: [{ messageId: "forced" }] },
    {
      code: "export const f = (v: string) => v as any as number;",
      errors: [
        {
          messageId: "forced",
          data: { Value: "`v`", declared: "`string`", type: "`number`", via: "`any`" },
        },
      ],
    },
  ],
});

const { fixed, reports } = withRules("no-double-cast");

it.each([
  ["v as unknown as Named", "v as Named"],
  ["(v as any) as Named", "(v) as Named"],
  ["v as any as unknown as Named", "v as Named"],
  ["<Named><unknown>v", "<Named>v"],
  ["v /* a */ as /* b */ unknown /* c */ as Named", "v /* a */ /* b */ /* c */ as Named"],
])("drops the detour of %s", async (cast, expected) => {
  const around = (text) =>
    `interface Named { name: string }\nexport const f = (v: { name: string; age: number }) => ${text};`;
  const output = fixed(around(cast));
  expect(output).toBe(around(expected));
  expect(await outcomes(output, [{ name: "a", age: 1 }])).toEqual([{ name: "a", age: 1 }]);
});

it("offers no fix that would put a line break before `as`", () => {
  const code = "export const f = (v: 1) => v as // why\n  unknown as number;";
  expect(reports(code).map(({ fix }) => fix)).toEqual([undefined]);
});
