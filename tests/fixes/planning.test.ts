import { describe, expect, it } from "vitest";
import { applyEdit, compileErrors, execute, fix, lint } from "../support/lint.js";
import { hardened } from "./support/harden.js";

const TWO = `interface User { id: number }
interface Team { name: string }
export const user = (v: unknown) => [v as User];
export const team = (v: unknown) => [v as Team];
`;

describe("checking fixes", () => {
  it("are only suggestions without `fixWithChecks`", () => {
    expect(fix(TWO).output).toBe(TWO);
  });

  it("declare, as suggestions, only what they call", () => {
    const outputs = lint(TWO).map(({ suggestions }) => applyEdit(TWO, suggestions[0].fix));
    expect(outputs.map((output) => output.match(/(?<=^function )\w+/gm))).toEqual([
      ["expectUser", "assertUser", "isRecord"],
      ["expectTeam", "assertTeam", "isRecord"],
    ]);
    for (const output of outputs) expect(compileErrors(output)).toEqual([]);
  });

  it("are not suggested where they would declare very many functions", () => {
    const types = Array.from(
      { length: 60 },
      (_, n) => `interface T${n} { next: T${n + 1} | null }`,
    );
    const code = `${types.join("\n")}\ntype T60 = string;\nexport const f = (s: string) => JSON.parse(s) as T0;`;
    expect(lint(code).map(({ suggestions }) => suggestions)).toEqual([undefined]);
  });

  it("reuse the functions of an earlier run", () => {
    const cast = (name) =>
      `export const ${name} = (v: unknown) => [v as string, v as { id: number }];\n`;
    const first = hardened(cast("a"));
    expect(hardened(first + cast("b")).match(/^function /gm)).toEqual(first.match(/^function /gm));
  });

  it("clear 200 casts to 200 types in one run", () => {
    const code = Array.from(
      { length: 200 },
      (_, n) =>
        `interface T${n} { k${n}: number }\nexport const f${n} = (v: unknown) => v as T${n};`,
    ).join("\n");
    const exports = execute(hardened(code));
    for (let n = 0; n < 200; n++) {
      expect(exports[`f${n}`]({ [`k${n}`]: n })).toEqual({ [`k${n}`]: n });
      expect(() => exports[`f${n}`]({})).toThrow(`T${n}.k${n}: expected number`);
    }
  });

  it("clear in one run the findings of every rule, with local types among them", () => {
    const block = (n) => `interface T${n} { id: number }
export const isT${n} = (v: unknown): v is T${n} => typeof v === "object" && v !== null;
export function f${n}(s: string, v: unknown, w: string) {
  interface Local { item: T${n} }
  const parsed: T${n} = JSON.parse(s);
  return [parsed, v as Local, w as "on" | "off"];
}\n`;
    const code = Array.from({ length: 15 }, (_, n) => block(n)).join("");
    const output = hardened(code, { preset: "strict" });
    expect(output.match(/function expectOffOrOn|function expectOnOrOff/g)).toHaveLength(1);
  });

  it.each([
    ["// eslint-disable-next-line narrowing/no-unchecked-cast -- ours\n", ""],
    ["", " // eslint-disable-line"],
    [
      "/* eslint-disable narrowing/no-unchecked-cast */\n",
      "\n/* eslint-enable narrowing/no-unchecked-cast */",
    ],
  ])("leave a finding alone that is switched off by %j %j", (before, after) => {
    const line = "export const user = (v: unknown) => [v as User];";
    const output = hardened(TWO.replace(line, before + line + after));
    expect(output).toContain(line);
    expect(output).not.toContain("assertUser");
  });
});
