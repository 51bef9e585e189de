import { describe, expect, it } from "vitest";
import rule from "../../src/rules/no-unchecked-null.js";
import { pathOf } from "../support/project.js";
import { runRule } from "../support/rule-tester.js";
import { EVERY_KIND, outcomes, withRules } from "../support/some-rules.js";

const crashes = `export const f = (v: any) => typeof v === "object" && "id" in v;`;
const mended = `export const f = (v: any) => typeof v === "object" && v !== null && "id" in v;`;

runRule("no-unchecked-null", rule, {
  valid: [
    mended,
    `export const f = (v: { id: 1 } | null) => typeof v === "object" && v!.id;`,
    {
      code: `export const f = (v: { id: 1 } | string) => typeof v === "object" && v.id;`,
      filename: pathOf({ project: "loose" }),
    },
  ],
  invalid: [
    {
      code: crashes,
      output: mended,
      errors: [{ messageId: "crashes", column: 30, endColumn: 51 }],
    },
    {
      code: crashes,
      output: mended,
      filename: pathOf({ project: "loose" }),
      errors: [{ messageId: "crashes" }],
    },
    {
      code: `declare function next(): any;\nexport const f = (v: any) => { switch (typeof v) { case "object": return v.id; } };`,
      errors: [{ messageId: "crashes", suggestions: [] }],
    },
  ],
});

const { reports, fixed, suggested } = withRules("no-unchecked-null");
const INPUTS = [...EVERY_KIND, { id: 1 }, { id: { n: 1 } }, { id: null }, 0, ""];
const wrap = (body, type = "any") => `export function f(v: ${type}) { ${body} }`;

describe("the safe fix changes nothing but the crash", () => {
  it.each([
    wrap(`return typeof v === "object" && v.id;`),
    wrap(`return typeof v !== "object" || v.id;`),
    wrap(`return typeof v === "object" && !Array.isArray(v) && "id" in v;`),
    wrap(`return v === 1 || typeof v === "object" /* why */ && v.id === 1;`),
    wrap(`return !(typeof v === "object") ? 0 : Object.keys(v);`),
    wrap(`if (typeof v === "object") { const n = 1; return v.id + n; } return 0;`),
    wrap(`if (typeof v !== "object") return 0; const { id } = v; return id;`),
    wrap(`const kind = typeof v; return kind === "object" ? v.id : kind;`),
    wrap(`return !!v && typeof v.id === "object" && v.id.n;`),
    wrap(`return typeof (v as { id: number }).id === "number";`, "unknown"),
    wrap(`return (v as any)["id"] === 1;`, "unknown"),
  ])("%s", async (code) => {
    const [before, after] = [await outcomes(code, INPUTS), await outcomes(fixed(code), INPUTS)];
    expect(before.some((result) => result instanceof TypeError)).toBe(true);
    for (const [index, result] of before.entries()) {
      const crashed = result instanceof TypeError && [null, undefined].includes(INPUTS[index]?.id);
      if (crashed) expect(after[index]).not.toBeInstanceOf(Error);
      else expect(after[index]).toEqual(result);
    }
  });
});

describe("where null works today, the null test is only suggested", () => {
  it.each([
    wrap(`return typeof v === "object" ? (v as Record<string, unknown>) : {};`, "unknown"),
    `export const f = (v: unknown): v is object => typeof v === "object";`,
    wrap(`if (typeof v === "object") return Date.now() < 0 ? v.id : 1; return 0;`),
    wrap(`if (typeof v !== "object") return 0; if (Date.now() > 0) return 1; return v.id;`),
    wrap(`try { return typeof v === "object" && v.id; } catch { return "caught"; }`),
    wrap(`return typeof v === "object" ? typeof (() => v.id) : 0;`),
  ])("%s", async (code) => {
    expect(reports(code).map(({ fix }) => fix)).toEqual([undefined]);
    const output = suggested(code, "addNullTest");
    expect(fixed(code, { settings: { fixWithChecks: true } })).toBe(output);
    expect(await outcomes(output, [null])).not.toEqual(await outcomes(code, [null]));
    expect(await outcomes(output, [{ id: 1 }, 1])).toEqual(await outcomes(code, [{ id: 1 }, 1]));
  });
});

it("brackets the added test where its neighbours bind tighter", () => {
  const code = wrap(`if (typeof v !== "object" && v !== 1) return 0; return v.id;`);
  expect(fixed(code, { settings: { fixWithChecks: true } })).toContain(
    `(typeof v !== "object" || v === null) && v !== 1`,
  );
});

describe("parsed JSON that is read after its `try`", () => {
  const parsing = (after, value = "JSON.parse(v)", inside = "") =>
    wrap(`let m; try { m = ${value}; ${inside} } catch { return 0; } ${after}`, "string");

  it.each([
    parsing("return m.id;"),
    parsing("const { id } = m; return id;"),
    parsing(`return "id" in m;`),
    parsing("const n = m; return n.a + n.b;"),
    parsing("if (m.a === 1) return 1; return m.b;"),
  ])("is reported once, with no fix: %s", async (code) => {
    expect(reports(code).map(({ messageId, fix }) => [messageId, fix])).toEqual([
      ["parsed", undefined],
    ]);
    expect(await outcomes(code, ["null"])).toEqual([expect.any(TypeError)]);
  });

  it.each([
    parsing("return m.id === 1;", "JSON.parse(v) as { id: number }"),
    parsing(`if (m.id === 2) return m.n; return typeof m["id"] === "number";`),
  ])("gets `?.` where it is only compared: %s", async (code) => {
    const texts = ["{", "1", `{"id":1}`, `{"id":2,"n":3}`];
    const output = fixed(code);
    expect(await outcomes(output, texts)).toEqual(await outcomes(code, texts));
    expect(await outcomes(output, ["null"])).toEqual([false]);
  });

  it.each([
    parsing("return m?.id;"),
    parsing("return m && m.id;"),
    parsing("if (m === null) return 1; return m.id;"),
    parsing("return Array.isArray(m) ? m.length : 0;"),
    parsing("try { return m.id; } catch { return 1; }"),
    parsing("return m.id;", "JSON.parse(v) ?? {}"),
    parsing("return m.id;", "JSON.parse(JSON.stringify({ v }))"),
    parsing("return m.id;", "JSON.parse(v)", "if (!m) return 1;"),
    parsing("return m.id;", "JSON.parse(v)", "console.log(m.id);"),
    parsing("return m.id;", "{}", "const p = JSON.parse(v); if (p) m = p;"),
    parsing("return m.id.toFixed();", "JSON.parse(v) as { id: number }"),
    wrap("const m = JSON.parse(v); return m.id;", "string"),
  ])("is left alone: %s", (code) => expect(reports(code)).toEqual([]));

  it("leaves the report to a test that lets null in", () => {
    const code = parsing(`return typeof m === "object" && m.id;`);
    expect(reports(code)).toMatchObject([{ messageId: "crashes" }]);
  });
});

it("takes the tests of a variable that is assigned its own member", () => {
  const descending = (test) =>
    wrap(
      `let at: unknown = v; for (let n = 0; n < 3; n++) { if (${test} || !("up" in at)) break; at = (at as { up: unknown }).up; } return at;`,
      "unknown",
    );
  expect(reports(descending(`typeof at !== "object" || at === null`))).toEqual([]);
  expect(
    reports(descending(`typeof at !== "object"`).replace("at: unknown", "at: any")),
  ).toHaveLength(1);
});
