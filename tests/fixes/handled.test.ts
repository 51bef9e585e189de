import { describe, expect, it } from "vitest";
import { applyEdit, compileErrors, execute, fix, lint } from "../support/lint.js";
import { expectChecked, expectNoFix, hardened, suggested } from "./support/harden.js";

const TYPES = `interface Stop { town: string; zone?: number; lines: string[]; geo?: { lat: number; lon: number } }
type Mode = "bus" | "tram";
`;
const taking = (body) => `${TYPES}export function f(v: unknown) {\n  ${body}\n}\n`;
const stop = { town: "Ely", lines: [] };

describe("a value that stays in its function", () => {
  it.each([
    [
      "const s = v as Stop; return s.town.length;",
      [{ town: "a", zone: "x" }],
      [{ town: 1 }],
      'Pick<Stop, "town">',
    ],
    [
      "const { town } = v as Stop; return town.length;",
      [{ town: "a" }],
      [{}],
      'Pick<Stop, "town">',
    ],
    ["const s: Stop = v as Stop; return s.town.length;", [{ town: "a" }], [{}], "const s = "],
    [
      "return (v as Stop[]).map((s) => s.town.length);",
      [[{ town: "a" }]],
      [[{}]],
      'Pick<Stop, "town">[]',
    ],
    [
      "return (v as Stop).geo?.lat.toFixed();",
      [{ geo: null }, { geo: { lat: 1 } }],
      [{ geo: {} }],
      "| null",
    ],
    [
      "const s = v as Stop; return `${s.zone}`;",
      [{ zone: null }],
      [{ zone: "1" }],
      "zone?: number | null",
    ],
    [
      "const { zone = 1 } = v as Stop; return zone + 1;",
      [{}],
      [{ zone: "1" }],
      'Pick<Stop, "zone">',
    ],
    [
      "const s = v as Stop; return s.town.trim() + String(s.lines);",
      [{ town: "", lines: 1 }],
      [{}],
      "lines?: unknown",
    ],
    [
      "return (v as Record<string, number>).a + 1;",
      [{ a: 1, b: "" }],
      [{ a: "" }],
      "{ a: number }",
    ],
  ])("is checked only as far as it is read in %s", (body, good, bad, words) => {
    expect(expectChecked(taking(body), { good, bad })).toContain(words);
  });

  it("is not taken for the result of the callback that it is given to", () => {
    const body = "return (v as Stop[]).map((s): number => s.town.length);";
    expectChecked(taking(body), { good: [[{ town: "a" }]], bad: [[{}]] });
  });

  it("is checked in full where a callback states it as its result", () => {
    const body = "return (v as Stop[]).map((s): Stop => s).map((s) => s.town.length);";
    expectChecked(taking(body), { good: [[stop]], bad: [[{ town: "a" }]] });
  });

  it("is checked in full once it leaves", () => {
    const body = "const s = v as Stop; return [s.town.length, s];";
    expectChecked(taking(body), { good: [stop], bad: [{ town: "a" }] });
  });

  it("keeps the type's name in use, where an unused one is an error", () => {
    const body = (read) => `interface Stop { town: string; zone?: number; lines: string[] }
export function f(v: unknown): string { const s = v as Stop; return ${read}; }`;
    expectChecked(body("s.town + `${s.zone}`"), {
      project: "picky",
      good: [{ town: "a", zone: null }],
      bad: [1],
    });
    expect(hardened(body("(s.zone ?? 1).toFixed()"), { project: "picky" })).toContain(
      "fieldsOf<Stop>(v)",
    );
  });
});

describe("a fallback", () => {
  it.each([
    ['return (v as Mode) || "bus";', ["tram", "", null], ["boat", "bus"]],
    ["return (v as number) ?? 5;", [0, null], ["1", 5]],
    ['return (v || "bus") as Mode;', ["tram", 0], ["boat", "bus"]],
    ["return (v ?? []) as string[];", [["a"], null], [[1], []]],
    ['const mode = v as Mode; return mode || "bus";', ["tram", ""], [7, "bus"]],
    ['const mode = v as Mode; return [!mode, mode || "bus"];', ["tram", 0], [7, [true, "bus"]]],
    ["return (v as Stop).zone || 1;", [{ zone: 2 }, { zone: false }], [{ zone: "2" }, 1]],
    ['try { return (v as Mode) ?? "bus"; } catch { return "tram"; }', [null], ["boat", "bus"]],
  ])("takes the bad values too in %s", (body, good, [bad, result]) => {
    expect(execute(expectChecked(taking(body), { good })).f(bad)).toEqual(result);
  });
});

describe("code that tests the value itself", () => {
  it("joins no fallback where a test tells null from the other missing values", () => {
    const body = 'const mode = v as Mode; return [mode === null, mode || "bus"];';
    const { output } = fix(taking(body), { presets: ["harden"] });
    expect(execute(output).f(null)).toEqual([true, "bus"]);
  });
  it("keeps every falsy value out of a check that stands behind the test", () => {
    const body = "const s = v as Stop; if (!s) return []; return [s];";
    expectChecked(taking(body), { good: [stop, null, 0, "", false], bad: [{}, 1] });
  });

  it("has each member checked where it is relied on", () => {
    const body = 'const s = v as Stop; if (s.zone !== 1) return "far"; return s.town.trim();';
    const good = [{ zone: "2" }, 7, { zone: 1, town: "a" }];
    const output = expectChecked(taking(body), { good, bad: [{ zone: 1, town: [] }] });
    expect(output).toContain("const s = fieldsOf<Stop>(v);");
  });

  it("takes the annotation off a variable whose members it checks at their uses", () => {
    const body = "const s: Stop = JSON.parse(String(v)); return s.zone === 1 ? s.town.trim() : 0;";
    expectChecked(taking(body), { good: ['{"zone":"2"}'], bad: ['{"zone":1}'] });
  });

  it("keeps the tests for an object, and adds no second test of a member", () => {
    const body = `const s = v as Stop;
  if (typeof s !== "object" || s === null) return "none";
  return typeof s.town === "string" ? s.town.trim() : (s.zone ?? 0) + s.lines.join();`;
    const output = expectChecked(taking(body), { good: [7, null, { town: "a" }], bad: [{}] });
    expect(output).toContain("? s.town.trim() :");
  });

  it("asks for a member only on the branch that needs it", () => {
    const body = "const s = v as Stop; if (s.town.length > 1) return s.lines.join(); return 0;";
    expectChecked(taking(body), { good: [stop, { town: "a" }], bad: [{ town: "Ely" }, {}] });
  });

  it.each([
    "const bag = Object(v); const town = bag.town as string; if (bag.all) return 0; return town.trim();",
    "const s = v as { all: number; town: string }; return s.all || s.town;",
  ])("asks for nothing that the branch taken does not need in %s", (body) => {
    expectChecked(taking(body), { good: [{ all: 1 }, { town: "a" }], bad: [{}] });
  });

  it("names the type of a member by way of its holder", () => {
    const body = "const s = v as Stop; return s.zone === 1 && s.geo ? [s.geo] : [];";
    const output = expectChecked(taking(body), { good: [{ geo: 1 }], bad: [{ zone: 1, geo: 1 }] });
    expect(output).toContain('NonNullable<Stop["geo"]>');
  });

  it("fills a record that it has checked", () => {
    const body = `const load = () => v as Record<string, string[]>;
  const all = load(); if (!all[String(v)]) all[String(v)] = []; return all;`;
    expectChecked(taking(body), { good: [{ a: [] }], bad: [{ a: 1 }] });
  });

  it.each([
    [
      'return (e as { reply?: { hint?: string } }).reply?.hint ?? "none";',
      { reply: { hint: "a" } },
      { reply: 7 },
    ],
    [
      'const f = e as NodeJS.ErrnoException; return f.code === "A" ? 0 : `${f.message}`;',
      { code: "A" },
      { code: 7, message: 1 },
    ],
  ])("reads a caught value as before in %s", (read, ...good) => {
    expectChecked(taking(`try { throw v; } catch (e) { ${read} }`), { good });
  });

  it("reads a caught value without a throw", () => {
    const body = `try { throw v; } catch (e) {
    const failure = e as { code?: string; message?: string };
    return failure.code === "GONE" || failure.message?.includes("gone");
  }`;
    const good = [{ code: "GONE" }, { code: 7, message: "gone" }, "text"];
    const { f } = execute(expectChecked(taking(body), { good }));
    expect([null, { message: 7 }].map(f)).toEqual([undefined, undefined]);
  });
});

describe("a value that the code coerces, looks up or guards", () => {
  it.each([
    ["return parseInt(v as string) || 1;", [undefined, 7]],
    ["return JSON.parse((v as Stop).town);", [{ town: Buffer.from("1") }]],
    [
      "const s = v as Stop; const town: string = s.town; return [s.zone === 1, town === 'a'];",
      [{ town: "a" }],
    ],
    [
      "return Object.values(v as Record<string, number>).filter((n) => n > 0 && typeof n === 'number');",
      [{ a: "1" }],
    ],
    ["const s = v as Stop; try { return s.town.trim(); } catch { return 0; }", [{}]],
    [
      "return (v as Stop[]).map((s) => { try { return s.town.trim(); } catch { return 0; } });",
      [[{}]],
    ],
    ["const faults = (s: Stop) => (s.town ? 0 : 1); return faults(v as Stop);", [{}]],
    ["return +(v as number);", ["7"]],
    ["return (v as number) * 1 || 5;", [undefined]],
    ["return (v as string[]).filter(Boolean);", [["a", null]]],
    ["const fares: Record<string, number> = {}; return fares[(v as Stop).town] ?? 0;", [{}]],
    [
      "const fare = new Map([['a', 1]]).get((v as Stop).town); return fare ? fare : 0;",
      [{ town: 1 }],
    ],
    ["return JSON.stringify(`at ${(v as Stop).town}`);", [{}]],
    ["const s = v as Stop; return Array.isArray(s.lines) ? s.lines.join() : 0;", [{ lines: [7] }]],
  ])("gives what it gave in %s", (body, inputs) => {
    const { output } = fix(taking(body), { presets: ["harden"] });
    expect(compileErrors(output), output).toEqual([]);
    expect(inputs.map(execute(output).f), output).toEqual(inputs.map(execute(taking(body)).f));
  });

  it.each([
    ["return (v as number) * 2;", "7"],
    ["const fares: Record<string, number> = { a: 1 }; return fares[(v as Stop).town] + 1;", {}],
    ["return `at ${(v as Stop).town}`;", {}],
  ])("is checked where nothing copes in %s", (body, bad) => {
    expectChecked(taking(body), { bad: [bad] });
  });
});

describe("a fix that is only suggested", () => {
  it.each([
    ["a type test", "const all = v as Stop[]; return Array.isArray(all) ? all : [];"],
    ["a test by the old name", "const s = v as Stop; return v === 1 ? null : s;"],
    [
      "a test that does not leave",
      'const raw: any = v; if (!raw.town) console.warn("no town"); return raw as Stop;',
    ],
    ["a default on a member of what leaves", "const s = v as Stop; return [s.zone ?? 1, s];"],
    ["a filter after", "return (v as Stop[]).filter((s) => s.town);"],
    ["a filter before", "return Array.isArray(v) ? (v.filter((s) => s?.town) as Stop[]) : [];"],
    ["a repair", 'const s = v as Stop; s.town ||= "Ely"; return s;'],
    [
      "a repair after a store",
      "const box: { s?: Stop } = {}; box.s = v as Stop; if (!box.s.lines) box.s.lines = []; return box;",
    ],
    ["spread defaults", "return { zone: 1, ...(v as Stop) };"],
    ["a default that the type refuses", "return (v ?? {}) as Stop;"],
    ["a default text", 'return JSON.parse(String(v) || "{}") as Stop;'],
    ["a coercion", "return new Date(v as string);"],
    ["a chain whose type would not compile", "return ((): string => (v as Stop)?.town)();"],
    ["a variable of the whole type", "let s: Stop; s = v as Stop; return s.town.length;"],
    ["one item of many", "return (v as Stop[])[0].town.length;"],
    [
      "a callee that doubts",
      "const count = (s: Stop) => s.lines?.length; return count(v as Stop);",
    ],
    ["a caller that tests", "const get = (): Stop | null => v as Stop; return get() ? 1 : 0;"],
    ["a catch that goes on", "try { return v as Stop; } catch { return null; }"],
    [
      "a catch for TypeError",
      "try { return v as Stop; } catch (e) { if (e instanceof TypeError) return null; throw e; }",
    ],
    [
      "a caller's catch",
      "const get = () => v as Stop; try { return get(); } catch { return null; }",
    ],
    ["a callback's catch", "try { return [v].map((one) => one as Stop); } catch { return null; }"],
    [
      "a promise's catch",
      "return Promise.resolve(v).then((one) => one as Stop).catch(() => null);",
    ],
    ["a throw in a catch", "try { return null; } catch { return v as Stop; }"],
    [
      "a throw in a finally",
      "const all: Stop[] = []; try { return all; } finally { all.push(v as Stop); }",
    ],
    ["an error that it would replace", "const s = v as Stop; throw new Error(s.town);"],
    ["a caught value taken for text", "try { throw v; } catch (e) { return e as string; }"],
    ["a live object", "return v as { id: number; close(): void };"],
    ["no name", "return [v as { a: 1; b: 2; c: 3 }];"],
  ])("with %s", (_, body) => {
    suggested(taking(body));
  });

  it.each([
    "try { return v as Stop; } catch (e) { console.error(e); throw e; }",
    "try { return v as Stop; } catch (e) { if (e instanceof SyntaxError) return null; throw e; }",
    "try { return v as Stop; } finally { String(1); }",
    "const count = (s: Stop) => s.geo?.lat; return count(v as Stop);",
    "const s: Stop = JSON.parse(JSON.stringify(v)); if (!s) return null; return s;",
    'if (typeof v === "string") return null; return v as Stop;',
  ])("is applied in %s", (body) => {
    const { f } = execute(hardened(taking(body).replace("console.error(e); ", "void e; ")));
    expect(() => f({ town: "a" })).toThrow("Expected Stop: lines is undefined, not an array");
  });

  it.each([
    "export const f = (v: unknown): v is { note?: string } => typeof v === 'object' && v !== null;",
    "export const f = (v: unknown): v is 'a' | 'b' => typeof v === 'string';",
    "export const f = (v: any): v is { id: number; at: Date } => typeof v?.id === 'number';",
    "export const f = (v: any): v is { id: number; extras: unknown[] } => typeof v?.id === 'number';",
    "export const f = (v: object): v is RangeError => v instanceof Error;",
  ])("for the predicate %s", (code) => {
    suggested(code);
  });

  it("does not turn a dropped answer into a throw that is swallowed", () => {
    const code = (body) =>
      `const isText = (v: unknown): v is string => typeof v === "string";\n${taking(body)}`;
    suggested(code("try { isText(v); return 1; } catch { return 0; }"), {
      messageId: "addThrow",
      stays: true,
    });
    expectChecked(code("isText(v); return 1;"), { good: ["a"], bad: [1] });
  });

  it("keeps a crash that a caller catches from a safe fix", () => {
    const size = 'const size = (v: any) => (typeof v === "object" ? Object.keys(v).length : 0);\n';
    const fixed = (body) => fix(size + taking(body)).output;
    expect(execute(fixed("try { return size(v); } catch { return -1; }")).f(null)).toBe(-1);
    expect(execute(fixed("return size(v);")).f(null)).toBe(0);
  });
});

it("covers every slot of one value with one fix", () => {
  const code = `const label = (id: number, name: string) => name + id.toFixed();
export function f(text: string) { const data = JSON.parse(text); return label(data.id, data.name); }`;
  const [{ suggestions }, ...others] = lint(code);
  const output = applyEdit(code, suggestions[0].fix);
  expect([...others, ...lint(output)]).toEqual([]);
  expect(
    expectChecked(code, { good: ['{"id":1,"name":""}'], bad: ['{"id":1}', '{"name":""}'] }),
  ).toBe(output);
});

it("never lets plain --fix delete a test of what is not certainly JSON", () => {
  const code = (call) => `import axios, { type AxiosRequestConfig } from "axios";
export async function f(config: AxiosRequestConfig) {
  const { data } = await ${call};
  return [config, typeof data === "string" || data instanceof Buffer, Buffer];
}`;
  expect(fix(code("axios.request(config)")).output).toContain("instanceof Buffer");
  expect(fix(code('JSON.parse("")')).output).not.toContain("instanceof Buffer");
});

describe("the check", () => {
  it.each([
    [7, "it is a number, not an object"],
    [{ town: null }, "town is null, not a string"],
    [{ ...stop, lines: ["secret", 7] }, "lines[] is a number, not a string"],
    [{ ...stop, geo: { lat: 1, lon: ["secret"] } }, "geo.lon is an array, not a number"],
  ])("says what is wrong with %j, and no value", (value, why) => {
    const { f } = execute(hardened(taking("return v as Stop;")));
    expect(() => f(value)).toThrow(new TypeError(`Expected Stop: ${why}`));
  });

  it("holds an array to the list in its union", () => {
    const lists = { good: [{}, [{ n: 1 }]], bad: [[{ n: "1" }]] };
    const types = "interface Cell { n?: number }\n";
    expectChecked(types + taking("return v as Cell | Cell[];"), lists);
    const { f } = execute(hardened(types + taking("return (v as Cell | Cell[]) ?? null;")));
    expect([...lists.good, ...lists.bad].map(f)).toEqual([...lists.good, null]);
  });

  it("is not written for a class that the source cannot send", () => {
    expectNoFix(`import axios, { type AxiosRequestConfig } from "axios";
export const f = async (config: AxiosRequestConfig) => (await axios.request(config)).data as ArrayBuffer;`);
    expectNoFix(`import type { Request } from "express";
export const f = (req: Request) => req.body as { at: Date };`);
  });
});
