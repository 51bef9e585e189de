import { expect, it } from "vitest";
import { applyEdit, compileErrors, execute, fix, lint } from "../support/lint.js";

const hardened = (code) => fix(code, { presets: ["harden"] });

it.each([
  ["[]", [], [1]],
  ["[1]", [1], []],
])("spells the tuple %s where the code does not", (type, good, bad) => {
  const { output } = hardened(`const take = (list: ${type}) => list;
    export const f = (text: string) => take(JSON.parse(text));`);
  expect(compileErrors(output), output).toEqual([]);
  expect(execute(output).f(JSON.stringify(good))).toEqual(good);
  expect(() => execute(output).f(JSON.stringify(bad))).toThrow(TypeError);
});

it("does not copy a JSDoc type, which would not parse", () => {
  const { output, messages } = hardened(
    "export const f = (v: unknown) => v as { name: string[] }?;",
  );
  expect(messages.filter(({ fatal }) => fatal)).toEqual([]);
  expect(output).not.toContain("}? {");
});

it("takes the brackets of a return type away with it", () => {
  const code = "export const f = (r: Response): (() => void) => r.json();";
  const [{ suggestions }] = lint(code);
  expect(compileErrors(applyEdit(code, suggestions[0].fix))).toEqual([]);
});
