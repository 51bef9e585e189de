import fc from "fast-check";
import { expect, it } from "vitest";
import { runs, SEED, TIMEOUT } from "../support/runs.js";
import { confinedLinter, EVERY_RULE } from "./support/confined-linter.js";
import { editedVersions, tryParse } from "./support/edits.js";
import { scramble } from "./support/scramble.js";
import { seedSources } from "./support/seed-sources.js";

const linter = confinedLinter();

const sources = seedSources().filter(({ code }) => tryParse(code).body.length > 0);
const numbers = fc.sample(fc.infiniteStream(fc.nat()), { seed: SEED, numRuns: 1, unbiased: true });
const pick = (options) => options[numbers[0].next().value % options.length];

function scrambled() {
  const { prelude, code: seed } = pick(sources);
  let code = seed;
  for (let left = pick([1, 1, 2, 3, 6]); left > 0; left--)
    code = scramble(code, pick(sources).code, pick);
  return `${prelude}\n${code}\n`;
}

/** A lint costs the same for one piece as for several. Namespaces keep their names apart. */
function nextFile() {
  let file = scrambled();
  for (let index = pick([0, 4, 8]); index > 0; index--) {
    const piece = `namespace Piece${index} {${scrambled()}}\n`;
    if (tryParse(piece)) file += piece;
  }
  return tryParse(file) ? file : nextFile();
}

it(
  "neither throws, hangs nor breaks the syntax of scrambled code",
  { timeout: TIMEOUT },
  async () => {
    const files = runs(80);
    const faults = [];
    let edits = 0;
    for (let count = 0; count < files; count++) {
      const code = nextFile();
      const project = count < files * 0.8 ? "strict" : "loose";
      try {
        const versions = editedVersions(code, await linter.lint(code, { ...EVERY_RULE, project }));
        edits += versions.length;
        const broken = versions.find((version) => !tryParse(version));
        if (broken) faults.push({ code, project, broken });
      } catch (error) {
        faults.push({ code, project, error: error.message });
      }
    }
    const shortest = faults.toSorted((a, b) => a.code.length - b.code.length).slice(0, 3);
    expect(shortest, `${faults.length} of ${files} files, PROPERTY_SEED=${SEED}`).toEqual([]);
    // Code scrambled past recognition would reach no fixer.
    expect(edits).toBeGreaterThan(files / 2);
  },
);
