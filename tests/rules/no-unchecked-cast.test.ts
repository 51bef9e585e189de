import { describe, expect, it } from "vitest";
import rule from "../../src/rules/no-unchecked-cast.js";
import { markedSamples } from "../support/marked.js";
import { pathOf } from "../support/project.js";
import { runRule } from "../support/rule-tester.js";
import { withRules } from "../support/some-rules.js";

// `tests/fixtures/cases` holds the kinds of evidence; this file holds options, places and wording.
const exact = [{ exact: true }];
const loose = pathOf({ project: "loose" });
const unread = `declare function fine(v: unknown): boolean;
export const f = <T>(v: unknown) => (fine(v) ? (v as T) : null);`;

runRule("no-unchecked-cast", rule, {
  valid: [
    unread,
    {
      code: `export const f = (v: unknown) => typeof v === "string" && (v as string);`,
      options: exact,
    },
    {
      code: `export const f = (v: unknown) => (typeof v === "object" ? (v as object) : {});`,
      filename: loose,
    },
    {
      code: `export const f = (v: unknown) => (v == null || v === 1 ? (v as number) : 0);`,
      filename: loose,
    },
    "export const f = (v: unknown) => [v as any, v as unknown, [v] as const];",
  ],
  invalid: [
    { code: unread, options: exact, errors: [{ messageId: "unchecked" }] },
    {
      code: "export const f = <T>(v: Promise<unknown>) => v as Promise<T>;",
      errors: [{ messageId: "unchecked", line: 1, column: 46, endColumn: 61 }],
    },
    {
      code: "export const f = <T>(get: () => unknown) => get() as T;",
      errors: [{ messageId: "generic", data: { Value: "`get()`", type: "`T`" } }],
    },
    {
      code: "declare function run(f: () => void): unknown;\nexport const f = <T>() => run(() => {\n\n\n\n}) as T;",
      errors: [{ messageId: "generic", line: 2, endLine: 2 }],
    },
  ],
});

const { reports } = withRules("no-unchecked-cast");

it.each([
  ["v as string", "`v` is cast to `string`, but it is never checked."],
  ["Array.isArray(v) && (v as string[])", "but its elements are never checked."],
  ["v as { a: 1; b: 1; c: 1; d: 1 }", "but `a`, `b` and `c` are never checked, among others."],
  ['typeof v === "number" && (v as unknown as string)', "but it can be a number."],
  ['typeof v === "string" && (v as "a" | "b")', "but it can be any string."],
  ['(v === "a" || v === "c") && (v as "a" | "b")', 'but it can be `"c"`.'],
  [
    'typeof v?.n === "number" && Array.isArray(v.rows) && (v as { n: number; rows: { id: 1 }[] })',
    "but `rows[]` is never checked.",
  ],
  ['v && "n" in v && (v as { n: number })', "but `n` is not checked to be a `number`."],
  [
    "{ const b = v as { rows: { id: 1 }[] }; return b.rows.map((row) => row); }",
    "but `rows` is never checked.",
  ],
  [
    "{ const b = v as { url: string; id: number }; return [b.id + 1, b.url.trim(), b.url && b.url.trim()]; }",
    "but `id` and `url` are never checked.",
  ],
  ["v as string & number", "is cast to `string & number`, which no value can be"],
])("words the gap of %s", (expression, words) => {
  const [{ message }] = reports(`export const f = (v: any) => ${expression};`);
  expect(message).toContain(words);
});

const marked = markedSamples("no-unchecked-cast", "declare const v: unknown, flag: boolean;");

describe("a cast after a loop", () => {
  marked([
    "while (1) { if (typeof v === 'string') break; } export const s = v as string;",
    "while (flag) { if (typeof v === 'string') break; } export const s = «v as string»;",
    "a: b: do { if (typeof v !== 'string') continue a; } while (flag); export const s = «v as string»;",
    "a: b: do { if (typeof v === 'string') continue a; throw v; } while (flag); export const s = v as string;",
  ]);
});

describe.each(["includes", "has", "indexOf", "hasOwnProperty", "test", "get", "admits"])(
  "a cast that is handed to the project's own `%s`",
  (name) => {
    const uses = `${name}(tag: string) { return tag.trim() !== ""; }`;
    const searches = `${name}(tag: string) { return this.all.has(tag); }`;
    marked([
      `class Tags { ${uses} } if (new Tags().${name}(«v as string»)) throw v;`,
      `const tags = { ${uses} }; if (tags.${name}(«v as string»)) throw v;`,
      `declare const tags: { ${name}(tag: string): boolean }; if (tags.${name}(«v as string»)) throw v;`,
      `class Tags { all = new Set<string>(); ${searches} } if (new Tags().${name}(v as string)) throw v;`,
    ]);
  },
);

describe("a cast that is searched for", () => {
  marked([
    "class Tags extends Set<string> {} if (new Tags().has(v as string)) throw v;",
    "if (['a'].indexOf(v as string) < 0 || /a/.test(v as string)) throw v;",
    "const knows = (tag: string) => ['a'].includes(tag); if (knows(v as string)) throw v;",
    "const knows = (tag: string) => ['a'].includes(tag) || tag.trim(); if (knows(«v as string»)) throw v;",
  ]);
});

describe("a method of the project that is called `forEach`", () => {
  marked([
    "class Gate { forEach(x: unknown) { if (typeof x !== 'string') throw x; } } new Gate().forEach(v); export const s = v as string;",
    "class Gate { forEach(x: unknown) { if (x === 1) throw x; } } new Gate().forEach(v); export const s = «v as string»;",
  ]);
});
