import { megabytes, ratio, rounded } from "../figures.js";
import { interleaved } from "../sampling.js";

export function corpus({ rounds, projects }) {
  console.log("\nEach set of rules by itself");

  const ruleSets = ["floor", "probe", "recommended", "typescript-eslint"];
  const inputs = ruleSets.map((ruleSet) => ({ ruleSet, projects }));
  const [floor, probe, ours, theirs] = interleaved("corpus", inputs, rounds);
  const row = ({ rules, whole, peak, findings }) => ({
    "rule time (s)": rounded(rules / 1000, 2),
    "whole run (s)": rounded(whole / 1000),
    "peak memory (MB)": megabytes(peak),
    findings,
    "time / five rules": ratio(rules, theirs.rules),
    "memory / no rule": ratio(peak, floor.peak),
  });
  console.table({
    "no rule": row(floor),
    "the type of each cast's operand": row(probe),
    recommended: row(ours),
    "five of typescript-eslint": row(theirs),
  });
}
