import { beforeAll, describe, expect, it, vi } from "vitest";
import { runs, size, TIMEOUT } from "../support/runs.js";
import { describeTrial, isFaulted, mutant, tryOut, typedMutant } from "./support/trials.js";
import { fits } from "./support/validator.js";

vi.setConfig({ testTimeout: TIMEOUT, hookTimeout: TIMEOUT });

const counterexamplesOf = ({ recommended, strict }) =>
  [...recommended, ...strict].flatMap(({ message }) => {
    const [, text, name] = /^`(.*)` passes `(\w+)` but is not/.exec(message) ?? [];
    return name ? [{ name, value: new Function(`return ${text}`)() }] : [];
  });

describe.each([
  ["an untrusted parameter", mutant, size(250, 500)],
  ["a typed parameter", typedMutant, size(150, 300)],
])("mutants of a guard on %s", (_, arbitrary, count) => {
  let trials, forAll;
  beforeAll(() => {
    ({ trials, forAll } = tryOut(arbitrary, runs(count)));
  });

  it("proves no guard that lets a value outside its type through", () => {
    forAll(({ strict, intruders }) => isFaulted(strict) || intruders.length === 0);
    // A slip that only makes a guard refuse more leaves it sound.
    const proved = trials.filter(({ strict }) => !isFaulted(strict));
    expect(proved.length).toBeGreaterThan(trials.length / 10);
  });

  it("prints only counterexamples that pass the guard and fail the type", () => {
    forAll((trial) =>
      counterexamplesOf(trial).every(
        ({ name, value }) =>
          trial.passes(name, value) &&
          !fits(trial.claims.get(name), value) &&
          (name !== trial.entry || !trial.declared || fits(trial.declared, value)),
      ),
    );
    const shown = trials.filter((trial) => counterexamplesOf(trial).length > 0);
    expect(shown.length).toBeGreaterThan(trials.length / 8);
  });

  it("reports at least 95% of the mutants that let such a value through", () => {
    const unsound = trials.filter(({ intruders }) => intruders.length > 0);
    const missed = unsound.filter(({ recommended }) => !isFaulted(recommended));
    const shortest = missed.toSorted((a, b) => a.source.length - b.source.length).slice(0, 3);
    expect(unsound.length).toBeGreaterThan(trials.length / 8);
    expect(
      missed.length / unsound.length,
      shortest.map(describeTrial).join("\n\n"),
    ).toBeLessThanOrEqual(0.05);
  });
});
