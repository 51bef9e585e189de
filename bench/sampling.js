import { execFileSync } from "node:child_process";
import { join } from "node:path";

export function median(numbers) {
  const sorted = numbers.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

/** Runs a file of `runs/` in a fresh process, and gives the figures that it prints. */
export function runFresh(run, input) {
  const script = join(import.meta.dirname, "runs", `${run}.js`);
  const output = execFileSync(process.execPath, ["--expose-gc", script, JSON.stringify(input)], {
    encoding: "utf8",
    stdio: ["ignore", "pipe", "inherit"],
  });
  return JSON.parse(output);
}

/** The median of each figure for each input. Inputs take turns, so that drift hits all alike. */
export function interleaved(run, inputs, rounds) {
  const samples = Array.from({ length: rounds }, () => inputs.map((input) => runFresh(run, input)));
  return samples[0].map((figures, index) =>
    Object.fromEntries(
      Object.keys(figures).map((key) => [key, median(samples.map((round) => round[index][key]))]),
    ),
  );
}
