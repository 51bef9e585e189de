import { expect, it } from "vitest";
import { compileErrors, execute, fix, lint } from "../support/lint.js";

const SLOTS = `interface Entry { detail: unknown; title?: string }
const keep = (...parts: any[]) => parts;
const file = (entry: Entry) => entry;
const same = <T>(item: T) => item;
function pick(item: string): "text";
function pick(item: unknown): "other";
function pick(item: unknown) { return typeof item === "string" ? "text" : "other"; }
`;
const inFunction = (body) => `${SLOTS}export function f(v: unknown) { ${body} }\n`;

it.each([
  ["return keep(1, v as string);", "return keep(1, v);"],
  ["return keep(<Date>v);", "return keep(v);"],
  ["return keep(v /* raw */ as any as Date);", "return keep(v /* raw */);"],
  ["return file({ detail: v as string });", "return file({ detail: v });"],
  ["const all: unknown[] = [v as string]; return all;", "const all: unknown[] = [v]; return all;"],
  [
    "const all: unknown[] = []; all.push(v as string); return all;",
    "const all: unknown[] = []; all.push(v); return all;",
  ],
  ["return ((): unknown => v as string)();", "return ((): unknown => v)();"],
])("removes the cast in %s", (before, after) => {
  expect(lint(inFunction(before)).map(({ messageId }) => messageId)).toEqual(["needless"]);
  const { output, messages } = fix(inFunction(before));
  expect([output, ...messages, ...compileErrors(output)]).toEqual([inFunction(after)]);
  expect(execute(output).f(7)).toEqual(execute(inFunction(before)).f(7));
});

it.each([
  "return same(v as string).length;",
  "return pick(v as string);",
  "return file({ detail: 1, title: v as string });",
  "let text; text = v as string; return text;",
  "return [v as string];",
  "const all = []; all.push({ id: v as string }); return all;",
  "const all = []; all[0] = v as string; return all;",
  "let all; all = []; all.unshift(v as string); return all;",
])("keeps the cast that gives a type in %s", (body) => {
  const { output, messages } = fix(inFunction(body));
  expect(output).toBe(inFunction(body));
  expect(messages.map(({ messageId }) => messageId)).toEqual(["unchecked"]);
});

it("keeps a cast that is the last use of a type, where an unused one is an error", () => {
  const code = "type Id = string;\nexport const f = (v: unknown): string => String(v as Id);";
  expect(fix(code, { project: "picky" }).output).toBe(code);
  expect(fix(code).output).toContain("String(v)");
});
