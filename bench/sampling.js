import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { fail } from "../scripts/command-line.js";

export function median(numbers) {
  const sorted = numbers.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

const argumentsOf = (run) => ["--expose-gc", join(import.meta.dirname, "runs", `${run}.js`)];
const stdio = ["pipe", "pipe", "inherit"];

function figuresOf(run, status, stdout) {
  if (status !== 0)
    fail(
      `A run of \`${run}\` stopped. Mend what it says above, or --ignore the file that it names.`,
    );
  return JSON.parse(stdout);
}

/** Runs a file of `runs/` in a fresh process, and gives the figures that it prints. */
export function runFresh(run, input) {
  // A list of files may be too long for an argument.
  const options = { input: JSON.stringify(input), encoding: "utf8", stdio };
  const { status, stdout } = spawnSync(process.execPath, argumentsOf(run), options);
  return figuresOf(run, status, stdout);
}

/** The same for all the inputs at once, so that they share every change in the machine's speed. */
export function runSideBySide(run, inputs) {
  const runOne = async (input) => {
    const child = spawn(process.execPath, argumentsOf(run), { stdio });
    child.stdin.end(JSON.stringify(input));
    const [stdout, [status]] = await Promise.all([text(child.stdout), once(child, "close")]);
    return figuresOf(run, status, stdout);
  };
  return Promise.all(inputs.map(runOne));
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
