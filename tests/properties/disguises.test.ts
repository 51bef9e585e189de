import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { lint } from "../support/lint.js";
import { fixtures } from "../support/project.js";
import { runs, SEED } from "../support/runs.js";
import { byToken, padded, renamed, split } from "./support/disguises.js";

const folder = join(fixtures, "cases");
const picker = fc.noShrink(fc.gen()).map((draw) => (list) => list[draw(fc.nat, list.length - 1)]);

describe.each(readdirSync(folder))("the findings of %s", (name) => {
  const source = readFileSync(join(folder, name), "utf8");
  const presets = [name.startsWith("strict") ? "strict" : "recommended"];
  const findingsIn = (code, file = "file.ts") =>
    lint(code, { presets, project: "helpers", name: file });

  it("stay under other names, comments and layout", () => {
    const expected = byToken(source, findingsIn(source));
    const property = fc.property(picker, (pick) => {
      const code = padded(renamed(source, pick), pick);
      expect(byToken(code, findingsIn(code))).toEqual(expected);
    });
    fc.assert(property, { numRuns: runs(1), seed: SEED });
  });

  it("stay when helpers move to another file", () => {
    const before = findingsIn(source);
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
