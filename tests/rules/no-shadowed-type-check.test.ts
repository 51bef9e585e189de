import { describe, expect, it } from "vitest";
import rule from "../../src/rules/no-shadowed-type-check.js";
import { execute } from "../support/lint.js";
import { runRule } from "../support/rule-tester.js";
import { withRules } from "../support/some-rules.js";

const { reports, suggested } = withRules("no-shadowed-type-check");

const PRELUDE = `export class Base extends Error { b = 1 } export class Sub extends Base { s = 1 } \
class Leaf extends Sub {} class Other { b = 1 } declare function isText(v: unknown): v is string; \
declare function next(v?: unknown): any;`;
const fn = (body) => `${PRELUDE} export function f(v: any, w?: any) {\n${body}\n}`;
const pair = (first, second, between = "") =>
  fn(`if (${first}) return 1;${between}\nif (${second}) return 2;`);
const BASE = "v instanceof Base";
const SUB = "v instanceof Sub";
const OBJECT = 'typeof v === "object"';
const STRING = 'typeof v === "string"';

runRule("no-shadowed-type-check", rule, {
  valid: [
    pair(SUB, BASE),
    pair(BASE, "v instanceof Other"),
    pair(BASE, "w instanceof Sub"),
    pair(`${BASE} && v.b > 1`, SUB),
    pair(`!(${BASE})`, SUB),
    pair(BASE, `!(${SUB})`),
    pair("Array.isArray(v)", OBJECT),
    pair("v === null", "v == null"),
    pair(OBJECT, "v == null"),
    pair(OBJECT, 'typeof v === "function"'),
    pair(OBJECT, "v instanceof Function"),
    pair(OBJECT, "v instanceof Object"),
    pair(OBJECT, "v instanceof w"),
    pair(`${OBJECT} && v !== null`, "v === null"),
    pair(`v && ${OBJECT}`, "v === null"),
    pair(`${OBJECT} && !Array.isArray(v)`, "Array.isArray(v)"),
    pair(`${OBJECT} && "id" in v`, "Array.isArray(v)"),
    pair(`${STRING} && v`, STRING),
    pair("v instanceof Array", "Array.isArray(v)"),
    pair("!v", "v === null"),
    pair("v == null", 'typeof v !== "object" || v === null'),
    pair("next(v)", "next(v)"),
    pair('typeof next() === "string"', 'typeof next() === "string"'),
    // The value may have changed.
    pair(BASE, SUB, "v = v.cause;"),
    pair(BASE, SUB, "({ cause: v } = v);"),
    pair(BASE, SUB, "if (w) { v = w; }"),
    pair(BASE, SUB, "for (v of w) break;"),
    pair(BASE, `(v = w) && ${SUB}`),
    pair(BASE, SUB, "next(() => { v = w; });"),
    pair("v.e instanceof Base", "v.e instanceof Sub", "next();"),
    pair("v.e instanceof Base", "v.e instanceof Sub", "w.e = 1;"),
    pair("v[w] instanceof Base", "v[w] instanceof Sub", "w++;"),
    pair('"id" in v', '"id" in v', "next(v);"),
    pair("v instanceof w", "v instanceof w", "w = Other;"),
    fn(`const k = typeof v; v = w; if (k === "object") return 1; if (v === null) return 2;`),
    fn(`if (${BASE}) return 1; else { const v = w; if (${SUB}) return 2; }`),
    // The earlier branch comes back, or may not have been tried.
    fn(`if (${BASE}) next(); if (${SUB}) next();`),
    fn(`if (${BASE}) { if (w) return 1; } if (${SUB}) return 2;`),
    fn(`if (w) next(); else if (${BASE}) return 1; if (${SUB}) return 2;`),
    fn(`if (w) { if (${BASE}) return 1; } if (${SUB}) return 2;`),
    fn(`if (w) next(); else { if (${BASE}) return 1; } if (${SUB}) return 2;`),
    fn(`if (w) return 0; const a = ${BASE} ? 1 : 2; if (${SUB}) return a;`),
    fn(`return ${BASE} ? (${SUB} ? 1 : 2) : 3;`),
    fn(`switch (true) { case ${BASE}: case ${SUB}: return 1; }`),
    fn(`switch (w) { case ${BASE}: return 1; case ${SUB}: return 2; }`),
    // The names do not say what `instanceof` will do.
    pair("v instanceof C", SUB).replace("w?: any", "C: typeof Base"),
    `${pair("v instanceof Other", "v instanceof Like")} class Like implements Other { b = 1 }`,
    `${pair(BASE, "v instanceof Duck")} class Duck extends Base { static [Symbol.hasInstance]() { return true; } }`,
    `${pair(OBJECT, "Array.isArray(v)")} const Array = { isArray: (v: unknown) => !v };`,
    `import { A, B } from "./absent.js"; ${pair("v instanceof A", "v instanceof B")}`,
  ],
  invalid: [
    {
      code: fn(`  // any failure
  if (${BASE}) return 1; // base
  // a slow one
  if (${SUB}) {
    return 2;
  }`),
      errors: [
        {
          messageId: "subclass",
          data: { test: `\`${SUB}\``, winners: `\`${BASE}\` on line 3` },
          line: 5,
          column: 7,
          endLine: 5,
          suggestions: [
            {
              messageId: "reorder",
              output: fn(`  // a slow one
  if (${SUB}) {
    return 2;
  }
  // any failure
  if (${BASE}) return 1; // base`),
            },
          ],
        },
      ],
    },
  ],
});

describe("pairs of tests", () => {
  it.each([
    [BASE, "v instanceof Leaf", "subclass"],
    ["v instanceof Error", SUB, "subclass"],
    ["v instanceof Error", "v instanceof TypeError", "subclass"],
    ["v instanceof Node", "v instanceof HTMLElement", "subclass"],
    ["v instanceof Object", "v instanceof Date", "subclass"],
    [`w || ${BASE}`, `w.ok && ${SUB}`, "subclass"],
    [BASE, `w || ${SUB}`, "subclass"],
    ["v.e instanceof Base", '(v["e"] as unknown) instanceof Sub', "subclass"],
    [OBJECT, "Array.isArray(v)", "covered"],
    [OBJECT, "v === null", "covered"],
    [OBJECT, "v === null || v === undefined", "covered"],
    [OBJECT, "v instanceof Date", "covered"],
    [`${OBJECT} && v !== null`, "Array.isArray(v) && v.length > 0", "covered"],
    [`v && ${OBJECT}`, "v instanceof Map", "covered"],
    ["v instanceof Object", "Array.isArray(v)", "covered"],
    ["v == null", "v === undefined", "covered"],
    ['typeof v !== "object"', STRING, "covered"],
    [STRING, '"string" == typeof v', "repeated"],
    [STRING, `typeof v === "number" || ${STRING}`, "repeated"],
    ['typeof v === "undefined"', "v === undefined", "repeated"],
    [BASE, BASE, "repeated"],
    [`!(${BASE})`, `!(${BASE})`, "repeated"],
    ["v instanceof w", "v instanceof w", "repeated"],
    ["isText(v)", "isText(v)", "repeated"],
    ['"id" in v', '"id" in v', "repeated"],
  ])("%s, then %s", (first, second, messageId) => {
    expect(reports(pair(first, second))).toMatchObject([{ messageId, line: 3 }]);
  });

  it("names every test that takes a share", () => {
    const [{ message }] = reports(
      pair("v === null", "v == null", "if (v === undefined) return 0;"),
    );
    expect(message).toContain("`v === null` on line 2 and `v === undefined` on line 2");
  });
});

describe("constants and aliases", () => {
  const after = (before, first, second, between = "") =>
    reports(fn(`${before} if (${first}) return 1; ${between} if (${second}) return 2;`));

  it.each([
    ['const S = "string";', "typeof v === S", STRING],
    ['enum K { S = "string" }', STRING, "K.S === typeof v"],
    ["const a = v;", STRING, 'typeof a === "string"', "next();"],
    ["const { e } = v;", "v.e instanceof Base", "e instanceof Sub"],
    ["const { e = 1 } = v;", "e == null", "e === undefined", "next();"],
    [`const ok = ${OBJECT};`, "ok", "v === null"],
    ["", 'typeof v === "number"', "Number.isInteger(v)"],
  ])("%s %s, then %s", (...parts) => expect(after(...parts)).toHaveLength(1));

  it.each([
    ['enum K { N = "number" }', STRING, "K.N === typeof v"],
    ["const a = v; v = w;", STRING, 'typeof a === "string"'],
    ["const { e } = v; next();", "v.e instanceof Base", "e instanceof Sub"],
    ["const { e } = v;", "e instanceof Base", "v.e instanceof Sub", "w.e = 1;"],
    ["const { e = new Sub() } = v;", "v.e instanceof Base", "e instanceof Sub"],
    [`const ok = ${OBJECT}; v = w;`, "ok", "v === null"],
    ["", STRING, STRING, "var v = w;"],
    ["", "Number.isInteger(v)", 'typeof v === "number"'],
  ])("not %s %s, then %s", (...parts) => expect(after(...parts)).toEqual([]));
});

describe("sequences", () => {
  it.each([
    `if (${BASE}) next(); else if (w) next(); else if (${SUB}) next();`,
    `if (${BASE}) v = w; else if (${SUB}) next();`,
    `if (${BASE}) next(); else { next(); if (${SUB}) next(); }`,
    `if (${BASE}) { v = w; return 1; } next(v); if (w) next(); if (${SUB}) return 2;`,
    `if (${BASE}) process.exit(1); if (${SUB}) return 2;`,
    `for (const v of w) { if (${BASE}) continue; if (${SUB}) break; }`,
    `if (${BASE}) throw v; return ${SUB} ? 1 : 2;`,
    `if (${BASE}) return 1; switch (true) { case ${SUB}: return 2; }`,
    `next(${BASE} ? 1 : w ? 2 : ${SUB} ? 3 : 4);`,
    `switch (true) { default: return 0; case ${BASE}: next(); case ${SUB}: return 2; }`,
    `const k = typeof v; if (k === "object") return 1; if (v instanceof Sub) return 2;`,
  ])("%s", (body) => {
    expect(reports(fn(body))).toMatchObject([
      { message: expect.stringMatching(/^`v instanceof Sub`/) },
    ]);
  });

  it("stays linear over 1,000 tests", () => {
    const many = (write) => Array.from({ length: 1_000 }, (_, n) => write(n)).join("\n");
    const classes = many((n) => `class C${n} extends Other {}`);
    const tests = many((n) => `if (v instanceof C${n}) return ${n};`);
    expect(reports(`${fn(tests)}\n${classes}`)).toEqual([]);
    const shadowed = `${fn(`if (v instanceof Other) return;\n${tests}`)}\n${classes}`;
    expect(reports(shadowed)).toHaveLength(1_000);
  });
});

describe("the suggestion", () => {
  it.each([
    `if (${BASE}) return 1;\nif (${STRING}) return 0;\nif (${SUB}) return 2;`,
    `if (${BASE}) {\nreturn 1; // one\n} else if (${SUB}) return 2;\nelse return 0;`,
    `if (${BASE}) return 1 // one\nelse if (${SUB}) return 2 // two\n`,
    `return (${BASE}) ? (1) : ${SUB} ? 2 : 0;`,
    `return ${BASE}\n? 1 // one\n: ${SUB}\n? 2 // two\n: 0;`,
    `switch (true) {\n// one\ncase ${BASE}: return 1;\ncase ${SUB}: return 2;\ndefault: return 0;\n}`,
    `if (${OBJECT}) return 1; if (${SUB}) return 2;`,
  ])("lets each test have its values: %s", (body) => {
    const { f, Base, Sub } = execute(suggested(fn(body), "reorder"));
    expect([f(new Base()), f(new Sub())]).toEqual([1, 2]);
  });

  it.each([
    ["the tests are the same", pair(BASE, BASE)],
    ["a declaration lies between", pair(BASE, SUB, "const a = 1;")],
    ["a test of something else lies between", pair(BASE, SUB, "if (!w) return 0;")],
    ["the branch comes back", fn(`if (${BASE}) return 1; if (${SUB}) next();`)],
    ["a case runs on", fn(`switch (true) { case ${BASE}: next(); case ${SUB}: return 2; }`)],
    ["an else would be captured", fn(`if (${BASE}) return 1; else if (${SUB}) if (w) return 2;`)],
    ["a semicolon would be missing", fn(`if (${BASE}) { next() } else if (${SUB}) next()`)],
  ])("is withheld where %s", (_, code) => {
    expect(reports(code).map(({ suggestions }) => suggestions)).toEqual([undefined]);
  });
});
