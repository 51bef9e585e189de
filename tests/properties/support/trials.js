import fc from "fast-check";
import { execute, lint } from "../../support/lint.js";
import { SEED } from "../../support/runs.js";
import { writeCorrectGuard } from "./correct-guards.js";
import { mutate } from "./mutants.js";
import { printType } from "./print-type.js";
import { relativeOf } from "./relatives.js";
import { draftType, nameType } from "./types.js";
import { fits } from "./validator.js";
import { valuesFor } from "./values.js";

/** Each lint builds a program, which costs more than many guards do. */
const BATCH = 50;
const SHRINK_MS = 20_000;

const style = {
  draft: draftType,
  choices: fc.array(fc.nat(839), { minLength: 47, maxLength: 47 }),
};

const slip = fc.tuple(fc.nat(2519), fc.nat(9999));

export const correctGuard = fc.record(style);
export const mutant = fc.record({ ...style, slip });
/** A mutant whose parameter is declared as the type or a close relative of it. */
export const typedMutant = fc.record({
  ...style,
  slip,
  variation: fc.integer({ min: 1, max: 999 }),
});

function build({ draft, choices, slip, variation }, index) {
  const prefix = `Case${index}`;
  const type = nameType(draft, prefix);
  const relative = variation && nameType(relativeOf(draft, variation), `${prefix}Near`);
  const declared = relative && { kind: "union", options: [type, relative] };
  const correct = writeCorrectGuard(type, { prefix, choices, declared });
  const guard = { ...correct, ...(slip && mutate(correct.code, slip)) };
  const source = `${printType(declared ?? type).declarations}\n${guard.code}`.trim();
  const exports = execute(source);
  const passes = (name, value) => {
    try {
      const answer = exports[name](value);
      const form = name === guard.entry ? guard.form : "predicate";
      return form === "cast" ? typeof answer === "object" : form === "assertion" || Boolean(answer);
    } catch {
      return false;
    }
  };
  const { members, values } = valuesFor(type, SEED);
  // A declared type is trusted as the compiler trusts it, so these have no keys that it leaves out.
  const inputs = declared ? valuesFor(relative, SEED, 60).members : values;
  return {
    ...guard,
    source,
    passes,
    declared,
    refused: members.filter((value) => !passes(guard.entry, value)),
    intruders: inputs.filter((value) => !fits(type, value) && passes(guard.entry, value)),
  };
}

function lintTogether(trials, preset) {
  const messages = lint(trials.map(({ source }) => source).join("\n"), { presets: [preset] });
  let end = 0;
  for (const trial of trials) {
    const start = end;
    end += trial.source.split("\n").length;
    trial[preset] = messages.filter(({ line }) => line > start && line <= end);
  }
}

/** Writes each guard, runs it on values, and adds its reports under `recommended` and `strict`. */
function run(cases) {
  const trials = cases.map(build);
  for (let start = 0; start < trials.length; start += BATCH)
    for (const preset of ["recommended", "strict"])
      lintTogether(trials.slice(start, start + BATCH), preset);
  return trials;
}

export function describeTrial({ source, mutation, intruders, recommended, strict }) {
  const reports = (messages) =>
    messages.map(({ ruleId, message }) => `\n//   ${ruleId}: ${message}`).join("");
  return [
    source,
    mutation && `// mutated with ${mutation}`,
    intruders.length > 0 && `// lets through ${fc.stringify(intruders[0])}`,
    `// recommended:${reports(recommended)}`,
    `// strict:${reports(strict)}`,
  ]
    .filter(Boolean)
    .join("\n");
}

/** Gives the `trials`, and `forAll`, which throws with a shrunk case if the property fails on any. */
export function tryOut(arbitrary, numRuns) {
  const parameters = { seed: SEED, unbiased: true };
  const trials = run(fc.sample(arbitrary, { ...parameters, numRuns }));
  function forAll(holds) {
    const failed = trials.filter((trial) => !holds(trial));
    if (failed.length === 0) return;
    const [shortest] = failed.toSorted((a, b) => a.source.length - b.source.length);
    const { counterexample } = fc.check(
      fc.property(arbitrary, (one) => holds(run([one])[0])),
      {
        ...parameters,
        path: String(trials.indexOf(shortest)),
        numRuns: 1,
        interruptAfterTimeLimit: SHRINK_MS,
      },
    );
    const shrunk = counterexample ? run(counterexample)[0] : shortest;
    throw new Error(
      `Fails on ${failed.length} of ${trials.length}, with PROPERTY_SEED=${SEED}:\n${describeTrial(shrunk)}`,
    );
  }
  return { trials, forAll };
}

const JUDGES = ["no-unsound-guard", "no-unchecked-cast", "no-unchecked-null"];

/** A report that a guard refuses too much says that its true branch is proved. */
export const isFaulted = (messages) =>
  messages.some(
    ({ ruleId, messageId }) =>
      JUDGES.includes(ruleId.replace("narrowing/", "")) && messageId !== "oneSided",
  );
