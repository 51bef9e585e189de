// Code that keeps the parts that fit, or converts them, relies on no more than it has shown.

import { describe, expect, it } from "vitest";
import { lint } from "../support/lint.js";
import { markedSamples } from "../support/marked.js";

const PRELUDE = `import Fastify from "fastify";
interface Seat { row: string; number: number }
interface Booking { id: number; seats: Seat[]; notes: string[]; extras: Record<string, string> }
declare function isSeat(value: unknown): value is Seat;
declare function isRecord(value: unknown): value is Record<string, unknown>;
declare function hold(seat: Seat): void;
declare function write(text: string): void;
declare function logByPackage(value: unknown): void;
const isText = (value: unknown): boolean => typeof value === "string";
const toId = (value: unknown): number => Number(value) || 0;
const looseId = (value: any): number => value;`;

const cast = markedSamples("no-unchecked-cast", PRELUDE);
const implicit = markedSamples("no-implicit-cast", PRELUDE);

const ofList = (body) => `export function f(v: unknown[]) { ${body}; }`;
const ofRecord = (body) => `export function f(v: Record<string, unknown>) { ${body}; }`;

describe("the items that a callback picks", () => {
  cast(
    [
      "return (v as Seat[]).filter(isSeat)",
      "return (v as string[]).filter(isText)",
      "return (v as Seat[]).filter(Boolean).filter(isSeat)",
      'return (v as string[]).filter((s) => typeof s === "string").map((s) => s.trim())',
      "const seat = (v as Seat[]).find(isSeat); if (seat) hold(seat)",
      "for (const seat of (v as Seat[]).filter(isSeat)) hold(seat)",
      'return (v as Seat[]).filter((s) => typeof s?.row === "string").map((s) => s.row)',
      'return («v as Seat[]»).filter((s) => typeof s?.row === "string")',
      'return («v as string[]»).filter((s) => typeof s !== "string")',
      "return («v as string[]»).filter(Boolean)",
      "return («v as string[]»).filter((s) => s.trim())",
      "const all = «v as Seat[]»; all.filter(isSeat).forEach(hold); return all",
    ].map(ofList),
  );

  it("are blamed only for what it leaves unchecked", () => {
    const code = ofList('return (v as Seat[]).filter((s) => typeof s?.row === "string")');
    const [{ message }] = lint(`${PRELUDE}\n${code}`);
    expect(message).toContain("number");
    expect(message).not.toContain("row");
  });
});

describe("the values of a record that is listed", () => {
  const texts = "v as Record<string, string>";
  cast([
    ...[
      `return Object.keys(${texts})`,
      `for (const [, s] of Object.entries(${texts})) if (typeof s === "string") write(s)`,
      `return Object.values(${texts}).filter(isText)`,
      `return Object.entries(${texts}).filter(([, s]) => typeof s === "string")`,
      `return Object.entries(${texts}).filter((e): e is [string, string] => typeof e[1] === "string")`,
      `return Object.entries(«${texts}»).filter(([key]) => typeof key === "string")`,
      `for (const [, s] of Object.entries(«${texts}»)) write(s)`,
      `return Object.values(«${texts}»)`,
      "return Object.values(«v as { row: string }»).map((s) => s.trim())",
    ].map(ofRecord),
    `export const f = (v: unknown) => Object.keys(«${texts}»);`,
  ]);
});

describe("a part of a typed body that is converted", () => {
  const handling = (result) =>
    `Fastify().post<{ Body: Booking }>("/", ({ ${result.includes("«") ? "«body»" : "body"} }) => ${result.replace(/[«»]/g, "")});`;
  implicit(
    [
      "Number(body?.id)",
      "toId(body?.id)",
      "Array.isArray(body?.notes) && body.notes.map(String)",
      "Array.isArray(body?.notes) && body.notes.map(toId)",
      "«body»?.notes.map(String)",
      "looseId(«body»?.id)",
      "logByPackage(«body»?.id)",
      "new Date(«body»?.id)",
    ].map(handling),
  );
});
