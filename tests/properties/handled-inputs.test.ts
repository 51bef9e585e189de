import fc from "fast-check";
import { expect, it, vi } from "vitest";
import { compileErrors, execute, fix } from "../support/lint.js";
import { runs, SEED, TIMEOUT } from "../support/runs.js";
import { tolerantCode, writeTolerantCode } from "./support/tolerant-code.js";

vi.setConfig({ testTimeout: TIMEOUT });

/** Each lint builds a program, which costs more than many functions do. */
const BATCH = 100;

function outcome(run, text) {
  try {
    return { value: run(text) };
  } catch (error) {
    return { error: error.message };
  }
}

const batches = Array.from({ length: runs(4) }, (_, index) => index);

it.each(batches)("harden changes nothing for an input that the code handles, batch %i", (batch) => {
  const drafts = fc.sample(tolerantCode, {
    seed: SEED * 1000 + batch,
    unbiased: true,
    numRuns: BATCH,
  });
  const cases = drafts.map((draft, index) => writeTolerantCode(draft, `f${index}`));
  const code = cases.map(({ source }) => source).join("\n");
  expect(compileErrors(code)).toEqual([]);
  const { output } = fix(code, { presets: ["harden"] });
  expect(compileErrors(output)).toEqual([]);

  const [before, after] = [execute(code), execute(output)];
  let hardened = 0;
  cases.forEach(({ source, inputs, spoiled }, index) => {
    const [old, now] = [before[`f${index}`], after[`f${index}`]];
    for (const text of inputs) {
      const expected = outcome(old, text);
      if (!expected.error)
        expect(outcome(now, text), `${text}\n${source}\n${now}`).toEqual(expected);
    }
    if (outcome(now, spoiled).error?.startsWith("Expected ")) hardened++;
  });
  // Leaving everything alone would pass the rest.
  expect(hardened).toBeGreaterThan(BATCH / 8);
});
