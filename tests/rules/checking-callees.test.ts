// A function of the project that is handed a claimed value may be the one that checks it.

import { describe, expect, it } from "vitest";
import { lint } from "../support/lint.js";
import { markedSamples } from "../support/marked.js";

const PRELUDE = `import { z } from "zod";
import Fastify from "fastify";
interface Seat { row: string; number: number }
const seat = z.object({ row: z.string(), number: z.number() });
declare function hold(seat: Seat): void;
declare function write(text: string): void;
declare function validateByPackage(seat: Seat): void;`;

const CHECKS_ROW = 'if (typeof s?.row !== "string") return;';
const CHECKS_ALL = `${CHECKS_ROW} if (typeof s.number !== "number") return;`;

const taking = (body, call) =>
  `function take(s: Seat) { ${body} } export const f = (v: unknown, text: string) => [${call}];`;
const messagesOf = (code) => lint(`${PRELUDE}\n${code}`).map(({ message }) => message);

describe("a cast", () => {
  markedSamples(
    "no-unchecked-cast",
    PRELUDE,
  )([
    taking(`${CHECKS_ALL} hold(s);`, "take(v as Seat)"),
    taking("hold(seat.parse(s));", "take(v as Seat)"),
    taking("seat.safeParse(s);", "take(«v as Seat»)"),
    taking(
      `if (!s?.row) throw new Error(String(s?.row)); ${CHECKS_ALL} hold(s);`,
      "take(v as Seat)",
    ),
    taking(`if (!s?.row) write(String(s.row)); ${CHECKS_ALL} hold(s);`, "take(«v as Seat»)"),
    taking(`${CHECKS_ROW} write(s.row);`, "take(«v as Seat»)"),
    taking(`hold(s); ${CHECKS_ALL} hold(s);`, "take(«v as Seat»)"),
    taking('return s.row === "A" && s.number === 1;', "take(«v as Seat»)"),
    taking("validateByPackage(s); hold(s);", "take(«v as Seat»)"),
    "const take = (s: unknown) => seat.parse(s); export const f = (v: unknown) => take(«v as Seat»);",
  ]);

  it("is blamed only for what the function leaves unchecked", () => {
    expect(messagesOf(taking(`${CHECKS_ROW} write(s.row);`, "take(v as Seat)"))).toEqual([
      expect.stringContaining("but `number` is never checked."),
    ]);
    expect(messagesOf(taking("if (s.row) hold(s);", "take(v as Seat)"))).toEqual([
      expect.stringContaining("`row` is not checked to be a `string`"),
    ]);
  });
});

it("does not call a caught value tested because its logger looks at the text", () => {
  const code = `function log(text: string | (() => string)) { write(typeof text === "string" ? text : text()); }
export function f() { try { write(""); } catch (error) { log((error as Error).message); } }`;
  expect(messagesOf(code)).toEqual([expect.stringContaining("anything can be thrown. Test it")]);
});

describe("an `any` in a parameter", () => {
  const named = (body, call) =>
    `class Desk { find(row: string) { ${body} } } export const f = (text: string) => new Desk().find(${call});`;
  markedSamples(
    "no-implicit-cast",
    PRELUDE,
  )([
    taking(`${CHECKS_ALL} hold(s);`, "take(JSON.parse(text))"),
    taking(`${CHECKS_ROW} hold(s);`, "take(«JSON.parse(text)»)"),
    named('if (typeof row === "string") console.log(row);', "JSON.parse(text).row"),
    named("if (row) console.log(row);", "«JSON.parse(text).row»"),
  ]);
});

describe("a typed body", () => {
  const handling = (callee, tests) =>
    `function take(row: string) { ${callee} }
Fastify().post<{ Body: Seat }>("/", (r) => { const { row } = r.body; ${tests} take(row); });`;

  it("keeps what the handler has tested", () => {
    expect(messagesOf(handling("write(row);", "if (!row) return;"))).toEqual([
      expect.stringContaining("`row` is not checked to be a `string`"),
    ]);
    expect(messagesOf(handling("write(row);", ""))).toEqual([
      expect.stringContaining("`row` is never checked"),
    ]);
  });
});

describe("a date that JSON cannot hold", () => {
  const reviving = (body, cast) =>
    `interface Post { title: string; at: Date } const revive = (p: Post) => ${body};
export const f = (text: string) => revive(${cast});`;
  const CAST = "JSON.parse(text) as Post";
  markedSamples(
    "no-impossible-json-type",
    PRELUDE,
  )([
    reviving("({ ...p, at: new Date(p.at) })", CAST),
    reviving("new Date(p.at).getTime()", CAST),
    reviving("({ ...p, since: new Date(p.at) })", `«${CAST}»`),
    reviving("[new Date(p.at), p.at.getTime()]", `«${CAST}»`),
    reviving("p.title", `«${CAST}»`),
  ]);
});

describe("a name that a validator is given, or that is only logged after one", () => {
  const reading = (cast, rest) =>
    `export function f(v: unknown) { const { row, number } = ${cast}; ${rest} }`;
  markedSamples(
    "no-unchecked-cast",
    PRELUDE,
  )([
    reading("v as Seat", "const copy = { row, number }; hold(seat.parse(copy));"),
    reading("«v as Seat»", "const copy = { row, number: 1 }; hold(seat.parse(copy));"),
    reading("v as Seat", "seat.parse({ row, number }); hold({ row, number });"),
    reading("v as Seat", "const c = { row, number }; if (seat.safeParse(c).success) write(row);"),
    reading("«v as Seat»", "seat.safeParse({ row, number }); write(row);"),
    reading("«v as Seat»", "seat.parse({ row: number, number: row }); write(row);"),
    reading("«v as Seat»", "seat.parse({ row: 'A', other: row, number }); write(row);"),
    reading("«v as Seat»", "seat.parse({ row, number, ...JSON.parse('{}') }); write(row);"),
    reading("«v as Seat»", "const c = { row, number }; c.row = 'A'; seat.parse(c); write(row);"),
    reading("v as Seat", "seat.parse(v); console.log(row, { number });"),
    reading("«v as Seat»", "console.log(row, { number });"),
  ]);
});
