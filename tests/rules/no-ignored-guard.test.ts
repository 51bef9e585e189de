import { describe, expect, it } from "vitest";
import rule from "../../src/rules/no-ignored-guard.js";
import { runRule } from "../support/rule-tester.js";
import { outcomes, withRules } from "../support/some-rules.js";

const { reports, fixed, suggested } = withRules("no-ignored-guard");

const GUARD = `const isText = (v: unknown): v is string => typeof v === "string";`;
const SCHEMAS = `import { z } from "zod"; import * as mini from "zod/mini"; import * as V from "valibot";
import { safeParse as attempt } from "valibot"; import { type } from "arktype";
const S = z.string(); const B = V.string(); const A = type("string");`;
const OTHERS = `import { Ajv } from "ajv"; import Joi from "joi"; import * as yup from "yup";
import * as t from "io-ts"; import * as s from "superstruct"; import { isPlainObject } from "lodash-es";
const ajv = new Ajv(); const check = ajv.compile({}); const J = Joi.string(); const Y = yup.string();`;
const fn = (body, prelude = GUARD) => `${prelude}\nexport async function f(v: any) {\n${body}\n}`;

runRule("no-ignored-guard", rule, {
  valid: [
    fn("if (isText(v)) return;"),
    fn("const ok = isText(v);"),
    fn("isText(v) && console.log(v);"),
    fn("isText(v) ? console.log(v) : null;"),
    fn("void isText(v);"),
    fn("console.log(isText(v));"),
    fn("[v].map((item) => isText(item));"),
    fn("[v].every((item) => item.run());"),
    fn("[v].forEach(console.log);"),
    fn("new Set().has(v);"),
    fn(
      "check(v);",
      "const seen = new Set(); function check(v: unknown): v is 1 { seen.add(v); return v === 1; }",
    ),
    fn(
      "check(v);",
      "let count = 0; function check(v: unknown): v is 1 { count++; return v === 1; }",
    ),
    fn("v.isText(v); v.safeParse(v);"),
    fn("check(v);", "declare function check(v: unknown): asserts v is string;"),
    fn("check(v);", "declare function check(v: unknown): boolean;"),
    fn("check(v);", "function check(v: unknown): v is 1 { if (v !== 1) throw v; return true; }"),
    fn("check(v);", "declare const check: { (v: unknown): v is 1; errors?: string[] };"),
    fn(
      "check(v, true);",
      "declare function check(v: unknown): v is 1; declare function check(v: unknown, loud: true): void;",
    ),
    fn("own.safeParse(v);", "declare const own: { safeParse(v: unknown): void };"),
    fn("isUser(v); S.safeParse(v);", 'import { isUser, S } from "./absent.js";'),
    fn("S.parse(v); await S.parseAsync(v); V.parse(B, v); V.assert(B, v); A.assert(v);", SCHEMAS),
    fn(
      "expect(() => { S.safeParse(v); }).not.toThrow();",
      `${SCHEMAS} import { expect } from "vitest";`,
    ),
    fn("assert.doesNotThrow(() => { isText(v); });", `${GUARD} import assert from "node:assert";`),
    fn("check(v); if (check.errors) throw v;", OTHERS),
    fn("ajv.validate({}, v); console.log(ajv.errorsText());", OTHERS),
    fn("new Ajv({ useDefaults: true }).compile({})(v);", OTHERS),
    fn(
      "await Y.validate(v); Y.validateSync(v); Joi.attempt(v, J); s.assert(v, s.string());",
      OTHERS,
    ),
    fn("S.safeParseAsync(v).then(console.log);", SCHEMAS),
  ],
  invalid: [
    {
      code: fn("  isText(v); // check"),
      errors: [
        {
          messageId: "guard",
          data: { callee: "`isText`" },
          line: 3,
          column: 3,
          suggestions: [
            {
              messageId: "addThrow",
              output: fn(`  if (!isText(v)) throw new TypeError("Expected string"); // check`),
            },
          ],
        },
      ],
    },
  ],
});

describe("a dropped answer", () => {
  it.each([
    ["Array.isArray(v);", true],
    ["[v].every(isText);", true],
    ["await isText(v);", true],
    ["const assertText = isText; assertText(v);", true],
    ["const inferred = (x: unknown) => typeof x === 'string'; inferred(v);", true],
    ["class C { a = 1; isD(): this is { d: 1 } { return true; } } new C().isD();", true],
    ["try { isText(v); } catch {}", true],
    ["const own = { add: isText }; own.add(v);", true],
    [
      "function one(x: unknown): x is 1 { let ok; ok = x === 1; console.log(ok); return ok; } one(v);",
      true,
    ],
    ["const expect = (run: () => void) => run(); expect(() => { isText(v); });", true],
    ["!isText(v);", false],
    ["isText?.(v);", false],
    ["v && isText(v);", false],
    ["v ? isText(v) : null;", false],
    ["isText(v), console.log(v);", false],
    ["[v].forEach(isText);", false],
    ["[v].forEach((item) => isText(item));", false],
  ])("%s", (body, hasFix) => {
    expect(reports(fn(body))).toMatchObject([{ messageId: "guard" }]);
    expect(suggested(fn(body), "addThrow") !== undefined).toBe(hasFix);
  });

  it.each([
    ["S.safeParse(v);", "if (!S.safeParse(v).success) throw"],
    ["z.safeParse(S, v);", "if (!z.safeParse(S, v).success) throw"],
    ["mini.string().safeParse(v);", ".safeParse(v).success)"],
    ["await S.safeParseAsync(v);", "if (!(await S.safeParseAsync(v)).success)"],
    ["S.spa(v);", "if (!(await S.spa(v)).success)"],
    ["V.safeParse(B, v);", "if (!V.safeParse(B, v).success)"],
    ["attempt(B, v);", "if (!attempt(B, v).success)"],
    ["await V.safeParseAsync(B, v);", "if (!(await V.safeParseAsync(B, v)).success)"],
    ["V.is(B, v);", "if (!V.is(B, v)) throw"],
    ["A.allows(v);", "if (!A.allows(v)) throw"],
  ])("%s", (body, expected) => {
    expect(suggested(fn(body, SCHEMAS), "addThrow")).toContain(expected);
  });

  it.each([
    ["check(v);", "if (!check(v))"],
    ["new Ajv({ useDefaults: false }).validate({}, v);", ".validate({}, v)) "],
    ["isPlainObject(v);", "if (!isPlainObject(v))"],
    ["Y.isValidSync(v);", "if (!Y.isValidSync(v))"],
    ["await Y.isValid(v);", "if (!(await Y.isValid(v)))"],
    ["Y.isValid(v);", undefined],
    ["J.validate(v);", undefined],
    ["t.string.decode(v);", undefined],
    ["s.validate(v, s.string());", undefined],
    ["await Y['~standard'].validate(v);", undefined],
  ])("%s", (body, expected) => {
    const code = fn(body, OTHERS);
    expect(reports(code)).toHaveLength(1);
    expect(suggested(code, "addThrow")).toEqual(expected && expect.stringContaining(expected));
  });

  it.each([
    "A(v);",
    "S.safeParse(v).success;",
    "S?.safeParse(v);",
    "return () => { S.safeParseAsync(v); };",
  ])("has no honest fix in %s", (body) => {
    const found = reports(fn(body, SCHEMAS));
    expect(found.map(({ messageId, suggestions }) => [messageId, suggestions])).toEqual([
      ["result", undefined],
    ]);
  });
});

describe("the fix", () => {
  const HARDEN = { settings: { fixWithChecks: true } };

  it("is not applied by a plain --fix", () => {
    expect(reports(fn("isText(v);"))[0].fix).toBeUndefined();
  });

  it.each([
    "isText(v); return v;",
    "let n = 0; isText((n++, v)); return n === 1 ? v : n;",
    "if (v) isText(v); else return 0; return v;",
    "isText(/* the input */ v)\n;[v] = [v]\nreturn v",
    "const TypeError = 1; isText(v); return v;",
    `${" ".repeat(40)}isText(v); // far in\nreturn v;`,
  ])("throws on a bad value only: %s", async (body) => {
    const [good, bad] = await outcomes(fixed(fn(body), HARDEN), ["a", 7]);
    expect([good, bad]).toEqual(["a", new TypeError("Expected string")]);
  });

  it("follows the file's style", () => {
    const lines = (...body) =>
      [
        "const kind = 'a'",
        "if (kind) {}",
        "function f(theValueThatCameOverTheWire: unknown) {",
        ...body,
        "}",
      ].join("\r\n");
    expect(fixed(lines("\tArray.isArray(theValueThatCameOverTheWire)"), HARDEN)).toBe(
      lines(
        "\tif (!Array.isArray(theValueThatCameOverTheWire)) {",
        "\t\tthrow new TypeError('Expected any[]')",
        "\t}",
      ),
    );
  });
});

it.each([
  ["const why = () => check.errors ?? [];", "check(v); return why();", 0],
  ["function why() { const { errors } = check; return errors; }", "check(v); return why();", 0],
  ["const why = () => ajv.errorsText(), tell = () => why();", "ajv.validate({}, v); tell();", 0],
  ["const why = (of: { errors?: unknown }) => of.errors;", "check(v); return why(check);", 0],
  ["const why = (of: { errors?: unknown }) => of.errors;", "check(v); return why(v);", 1],
  ["const why = () => check.errors ?? [];", "check(v);", 1],
  ["const why = (): unknown => why();", "check(v); return why();", 1],
])("follows Ajv's errors into %s from %s", (helper, body, count) => {
  expect(reports(fn(body, `${OTHERS} ${helper}`))).toHaveLength(count);
});
