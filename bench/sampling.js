import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fail } from "../scripts/command-line.js";

export function median(numbers) {
  const sorted = numbers.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

/** Runs a file of `runs/` in a fresh process, and gives the figures that it prints. */
export function runFresh(run, input) {
  const script = join(import.meta.dirname, "runs", `${run}.js`);
  const { status, stdout } = spawnSync(process.execPath, ["--expose-gc", script], {
    // A list of files may be too long for an argument.
    input: JSON.stringify(input),
    encoding: "utf8",
    stdio: ["pipe", "pipe", "inherit"],
  });
  if (status !== 0)
    fail(
      `A run of \`${run}\` stopped. Mend what it says above, or --ignore the file that it names.`,
    );
  return JSON.parse(stdout);
}

/** In a file of `runs/`, what `runFresh` gave it. */
export const readInput = () => JSON.parse(readFileSync(0, "utf8"));

/** The median of each figure for each input. Inputs take turns, so that drift hits all alike. */
export function interleaved(run, inputs, rounds) {
  return medians(rounds, () => inputs.map((input) => runFresh(run, input)));
}

/** The median of each figure in each of the rows that `measure` gives. */
export function medians(rounds, measure) {
  const samples = Array.from({ length: rounds }, measure);
  return samples[0].map((figures, index) =>
    Object.fromEntries(
      Object.keys(figures).map((key) => [key, median(samples.map((round) => round[index][key]))]),
    ),
  );
}
