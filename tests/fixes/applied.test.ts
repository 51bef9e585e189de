import { describe, expect, it } from "vitest";
import { applyEdit, compileErrors, execute, fix, lint } from "../support/lint.js";
import { expectChecked, expectNoFix, hardened, suggested } from "./support/harden.js";

const TYPES = `interface Stop { town: string; zone?: number; lines: string[]; geo?: { lat: number; lon: number } }
type Mode = "bus" | "tram";
`;
const taking = (body) => `${TYPES}export function f(v: unknown) {\n  ${body}\n}\n`;
const stop = { town: "Ely", lines: [] };

describe("a value that stays in its function", () => {
  const point = "interface Point { x: number; y: number }\n";

  it.each([
    ["const p = v as Point; return p.x + p.y;", { x: 1, y: 2 }, { x: 1 }],
    ["const { x, y } = v as Point; return `${x},${y}`;", { x: 1, y: 2 }, { x: 1, y: "2" }],
    ["return (v as Point[]).map((p) => p.x * p.y);", [{ x: 1, y: 2 }], [{ x: 1 }]],
    ["const [a, b] = v as [number, string]; return a + b;", [1, "a"], [1, 2]],
    ["return (v as string[]).join();", ["a"], [1]],
    ["const p = v as Point; return [p.x, p];", { x: 1, y: 2 }, { x: 1 }],
  ])("is checked where it leaves or every member is read, in %s", (body, good, bad) => {
    expectChecked(point + taking(body), { good: [good], bad: [bad] });
  });

  it.each([
    "const p = v as Point; return p.x + 1;",
    "return (v as Point[]).map((p) => p.x);",
    "return (v as { from: Point }).from.x;",
    "return (v as Record<string, number>).a + 1;",
  ])("is suggested a check of the whole type in %s", (body) => {
    const { f } = execute(suggested(point + taking(body)));
    expect(() => f({ x: 1, a: 1, y: "", from: { x: 1 } })).toThrow(/: expected /);
  });
});

describe("a fallback", () => {
  it.each([
    ['return (v as Mode) || "bus";', ["tram", "", null], ["boat", "bus"]],
    ["return (v as number) ?? 5;", [0, null], ["1", 5]],
  ])("is suggested for the bad values too in %s", (body, good, [bad, result]) => {
    const by = (code) => suggested(code, { messageId: "joinFallback", stays: true });
    expect(execute(expectChecked(taking(body), { good, by })).f(bad)).toEqual(result);
  });

  it("still takes null out of a type that allows it", () => {
    const code = taking('return ((mode: Mode) => mode)((v as Mode | null) || "bus");');
    expectChecked(code, { good: ["tram", null], bad: ["boat"], by: suggested });
  });

  it("is never suggested for a list with one bad item", () => {
    const code = taking("return (v as string[]) ?? [];");
    expect(lint(code)[0].suggestions.map(({ messageId }) => messageId)).not.toContain(
      "joinFallback",
    );
    expectChecked(code, { good: [["a"], null], bad: [["a", null]], by: suggested });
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
    ["return +(v as number);", ["7"]],
    ["return (v as number) * 1 || 5;", [undefined]],
    ["return (v as string[]).filter(Boolean);", [["a", null]]],
    ["return (v as string[]).map(String);", [["a", 1]]],
    ["return Object.keys(v as Record<string, string>);", [{ a: 1 }]],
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
    ["return `at ${v as string}`;", {}],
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
    ["spread defaults", "return { zone: 1, ...(v as Stop) };"],
    ["a default that the type refuses", "return (v ?? {}) as Stop;"],
    ["a default text", 'return JSON.parse(String(v) || "{}") as Stop;'],
    ["a coercion", "return new Date(v as string);"],
    ["a chain whose type would not compile", "return ((): string => (v as Stop)?.town)();"],
    ["a variable of the whole type", "let s: Stop; s = v as Stop; return s.town.length;"],
    ["one item of many", "return (v as Stop[])[0].town.length;"],
    ["a comparison", "return (v as number) > 3;"],
    ["a key that may miss", "const fares: Record<string, 1> = {}; return fares[v as string];"],
    ["a default in a pattern", "const { zone = 1, ...rest } = v as Stop; return [zone, rest];"],
    ["a use on one branch", "const s = v as string; if (Date.now() > 0) return 0; return s;"],
    ["a listener", "process.on('message', () => [v as Stop]);"],
    [
      "a listener with a name",
      "const on = () => v as Stop; new EventTarget().addEventListener('a', on);",
    ],
    ["a listener that is assigned", "new MessageChannel().port1.onmessage = () => v as Stop;"],
    ["a function that a listener calls", "const get = () => v as Stop; setTimeout(() => get());"],
    [
      "a catch for some errors",
      "try { return v as Stop; } catch (e) { if (e instanceof SyntaxError) return null; throw e; }",
    ],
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
  ])("with %s", (_, body) => {
    suggested(taking(body));
  });

  it.each([
    "try { return v as Stop; } catch (e) { console.error(e); throw e; }",
    "return [v].map((one) => one as Stop);",
    "try { return v as Stop; } finally { String(1); }",
    "const count = (s: Stop) => s.geo?.lat; return count(v as Stop);",
    "const s: Stop = JSON.parse(JSON.stringify(v)); return s;",
    'if (typeof v === "string") return null; return v as Stop;',
  ])("is applied in %s", (body) => {
    const { f } = execute(hardened(taking(body).replace("console.error(e); ", "void e; ")));
    expect(() => f({ town: "a" })).toThrow("Stop.lines: expected array, got undefined");
  });

  it.each([
    ["a request", "(req: Request) => (req.query.term as string).length"],
    ["anything else in a handler", "(req: Request, v: unknown) => [req.query.page, v as Stop]"],
    ["a package's type", "(v: unknown) => v as Pick<ResultSetHeader, 'insertId'>"],
  ])("for %s", (_, fn) => {
    suggested(`import type { Request } from "express";
import type { ResultSetHeader } from "mysql2/promise";
${TYPES}export const f = ${fn};`);
  });

  it("passes the real rows of a driver whose types declare a `constructor`", () => {
    const code = `import type { RowDataPacket } from "mysql2/promise";
interface Bin extends RowDataPacket { slot: number }
export const f = (rows: unknown) => rows as Bin[];`;
    expectChecked(code, { good: [[{ slot: 1 }]], bad: [[{}]], by: suggested });
    expect(lint(suggested(code))).toEqual([]);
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

describe("a test that JSON never passes", () => {
  const code = (value) => `import axios from "axios";
const parse = (text: string) => JSON.parse(text);
export async function f(text: string) {
  const data = ${value};
  return [axios, parse, typeof data === "string" || data instanceof Buffer, Buffer];
}`;

  it.each(["JSON.parse(text)", "await new Response(text).json()"])("is deleted for %s", (value) => {
    expect(fix(code(value)).output).not.toContain("instanceof Buffer");
  });

  it.each(["(await axios.get(text)).data", "parse(text)"])(
    "is left to the author for %s",
    (value) => {
      const output = suggested(code(value), { messageId: "removeTest", stays: true });
      expect(output).not.toContain("instanceof Buffer");
    },
  );
});

describe("the check", () => {
  it.each([
    [7, "Stop: expected object, got number"],
    [null, "Stop: expected object, got null"],
    [{ town: 1 }, "Stop.town: expected string, got number"],
    [{ ...stop, lines: ["secret", 7] }, "Stop.lines[1]: expected string, got number"],
    [{ ...stop, geo: { lat: 1, lon: "secret" } }, "Stop.geo.lon: expected number, got string"],
  ])("says what is wrong with %j, and no value", (value, why) => {
    const { f } = execute(hardened(taking("return v as Stop;")));
    expect(() => f(value)).toThrow(new TypeError(why));
  });

  it.each([
    [{ kind: "fly" }, 'Trip.kind: expected "ride" | "walk", got string'],
    [{ kind: "ride", mode: "boat" }, 'Trip.mode: expected "bus" | "tram", got string'],
    [{ kind: "walk", by: { a: [stop, {}] } }, "Trip.by.a[1].town: expected string, got undefined"],
  ])("names the member of a union that %j was meant to be", (value, why) => {
    const trip = `type Trip = { kind: "ride"; mode: Mode } | { kind: "walk"; by: Record<string, Stop[]> };\n`;
    const output = hardened(trip + taking("return v as Trip;"));
    expect(() => execute(output).f(value)).toThrow(new TypeError(why));
    const functions = output.match(/(?<=^function )\w+/gm);
    expect(functions).toEqual(["assertTrip", "assertStop", "isRecord"]);
  });

  it("holds an array to the list in its union", () => {
    const lists = { good: [{}, [{ n: 1 }]], bad: [[{ n: "1" }]] };
    const types = "interface Cell { n?: number }\n";
    expectChecked(types + taking("return v as Cell | Cell[];"), lists);
  });

  it("is not written for a class that the source cannot send", () => {
    expectNoFix(`import axios, { type AxiosRequestConfig } from "axios";
export const f = async (config: AxiosRequestConfig) => (await axios.request(config)).data as ArrayBuffer;`);
    expectNoFix(`import type { Request } from "express";
export const f = (req: Request) => req.body as { at: Date };`);
  });
});
