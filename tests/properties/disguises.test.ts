import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { beforeAll, describe, expect, it } from "vitest";
import { lint } from "../support/lint.js";
import { fixtures, parse, pathOf } from "../support/project.js";
import { runs, SEED } from "../support/runs.js";
import { byToken, methodsRenamed, padded, renamed, split } from "./support/disguises.js";

const folder = join(fixtures, "cases");
const picker = fc.noShrink(fc.gen()).map((draw) => (list) => list[draw(fc.nat, list.length - 1)]);

function withOtherMethods(source, pick) {
  const where = { project: "helpers", name: "file.ts" };
  return methodsRenamed(source, pick, parse(source, where).services.program, pathOf(where));
}

describe.each(readdirSync(folder))("the findings of %s", (name) => {
  const source = readFileSync(join(folder, name), "utf8");
  const presets = [name.startsWith("strict") ? "strict" : "recommended"];
  const findingsIn = (code, file = "file.ts") =>
    lint(code, { presets, project: "helpers", name: file });

  let before;
  beforeAll(() => {
    before = findingsIn(source);
  });

  it("stay under other names, comments and layout", () => {
    const expected = byToken(source, before);
    const property = fc.property(picker, (pick) => {
      const code = padded(renamed(withOtherMethods(source, pick), pick), pick);
      expect(byToken(code, findingsIn(code))).toEqual(expected);
    });
    fc.assert(property, { numRuns: runs(1), seed: SEED });
  });

  it("stay when helpers move to another file", () => {
    const property = fc.property(picker, (pick) => {
      const { file, helpers, lines } = split(source, pick);
      const outside = (messages) =>
        messages
          .filter(({ line }) => !lines.some(([from, to]) => from <= line && line <= to))
          .map(({ line, ruleId }) => `${line} ${ruleId}`);
      findingsIn(helpers, "helpers.ts");
      expect(outside(findingsIn(file))).toEqual(outside(before));
    });
    fc.assert(property, { numRuns: runs(1), seed: SEED });
  });
});

it("finds the same whatever a class calls its methods", () => {
  const source = `class Shelf {
  private readonly titles = new Set<string>();
  fits(title: string) { return title.trim().length < 80; }
  holds(title: string) { return this.titles.has(title); }
  static rank(title: string) { return title.length; }
}
export const fits = (shelf: Shelf, v: unknown) => (shelf.fits(v as string) ? 1 : 0);
export const holds = (shelf: Shelf, v: unknown) => (shelf.holds(v as string) ? 1 : 0);
export const ranks = (v: unknown) => Shelf.rank(v as string) >= 0;
export const parsed = (shelf: Shelf, text: string) => shelf.fits(JSON.parse(text));`;
  expect(lint(source).map(({ line }) => line)).toEqual([7, 9, 10]);
  const expected = byToken(source, lint(source));
  const property = fc.property(picker, (pick) => {
    const code = withOtherMethods(source, pick);
    expect(code).not.toMatch(/\.(?:fits|holds|rank)\(/);
    expect(byToken(code, lint(code))).toEqual(expected);
  });
  fc.assert(property, { numRuns: runs(20), seed: SEED });
});
