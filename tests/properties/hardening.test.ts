import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, it, vi } from "vitest";
import { compileErrors, execute, fix } from "../support/lint.js";
import { fixtures } from "../support/project.js";
import { runs, SEED, size, TIMEOUT } from "../support/runs.js";
import { tolerantCode, writeTolerantCode } from "./support/tolerant-code.js";

vi.setConfig({ testTimeout: TIMEOUT });

/** Each lint builds a program, which costs more than many functions do. */
const BATCH = 100;

function outcome(run, text) {
  try {
    return { value: run(text) };
  } catch (error) {
    return { error };
  }
}

/** Hardens one batch of functions and runs them. Gives the number that now refuse some input. */
function hardenAndRun(batch) {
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
  cases.forEach(({ source, handled, others }, index) => {
    const [old, now] = [before[`f${index}`], after[`f${index}`]];
    const refused = [...handled, ...others].filter((text) => {
      const [expected, found] = [outcome(old, text), outcome(now, text)];
      const isRefused = found.error instanceof TypeError && / expected /.test(found.error.message);
      if (isRefused && !expected.error) expect(handled, `${source}\n${now}`).not.toContain(text);
      if (!isRefused) expect(found, `${text}\n${source}\n${now}`).toEqual(expected);
      return isRefused;
    });
    if (refused.length > 0) hardened++;
  });
  return hardened;
}

it("hardened code gives the old result or a TypeError, and refuses no value of the type", () => {
  const batches = runs(size(2, 4));
  let hardened = 0;
  for (let batch = 0; batch < batches; batch++) hardened += hardenAndRun(batch);
  // Leaving everything alone would pass the rest. One batch may have few plain uses by chance.
  expect(hardened).toBeGreaterThan((batches * BATCH) / 20);
});

it("gives a caught value its old text, and text where there was a crash or none", () => {
  const helpers = "homes/outside/starter.ts";
  const where = { project: "homes", name: "src/app/file.ts", presets: ["harden"] };
  const code = `export function f(v: unknown) { try { throw v; } catch (e) { return (e as Error).message; } }`;
  const { output } = fix(code, { ...where, config: { settings: { narrowing: { helpers } } } });
  const starter = execute(readFileSync(join(fixtures, helpers), "utf8"));
  const [before, after] = [execute(code).f, execute(output, () => starter).f];
  const text = fc.string();
  const thrown = fc.oneof(
    text.map((message) => new RangeError(message)),
    fc.record({ message: text }),
    fc.constantFrom(undefined, null, 404, "text", {}, []),
  );
  const keepsItsText = (value) => {
    expect(after(value)).toEqual(outcome(before, value).value ?? expect.any(String));
  };
  fc.assert(fc.property(thrown, keepsItsText), { seed: SEED, numRuns: runs(100) });
});
