import { fail } from "../../scripts/command-line.js";
import { megabytes, rounded } from "../figures.js";
import { growing } from "../inputs.js";
import { interleaved } from "../sampling.js";

export function growth({ rounds, input: wanted }) {
  console.log("\nTen times the input");
  const chosen = Object.entries(growing).filter(([input]) => input.includes(wanted));
  if (chosen.length === 0)
    fail(`No input has \`${wanted}\` in its name. Choose from ${Object.keys(growing).join("; ")}.`);
  const rows = chosen.map(([input, { size }]) => {
    const inputs = [1, 10].map((factor) => ({ input, factor }));
    const [small, large] = interleaved("growth", inputs, rounds);
    const pair = (key, show) =>
      `${show(small[key])} -> ${show(large[key])} (x${rounded(large[key] / small[key])})`;
    const row = {
      "rule time (ms)": pair("rules", rounded),
      "allocated by rules (MB)": pair("allocated", megabytes),
      "peak memory (MB)": pair("peak", megabytes),
      findings: `${small.findings} -> ${large.findings}`,
    };
    return [`${size} -> ${size * 10} ${input}`, row];
  });
  console.table(Object.fromEntries(rows));
}
