import { toolsWithBackends } from "../../scripts/corpus/backends.js";
import { ratio, rounded } from "../figures.js";
import { interleaved } from "../sampling.js";

/** Times are by the clock, since tsgo works in a process of its own. */
export function backends({ rounds, projects }) {
  toolsWithBackends();
  console.log("\nOn the classic back end and on TypeScript 7's");

  const inputs = ["classic", "tsgo"].flatMap((backend) =>
    ["recommended", "typescript-eslint"].map((ruleSet) => ({ ruleSet, backend, projects })),
  );
  const figures = interleaved("corpus", inputs, rounds);
  const rows = inputs.map(({ ruleSet, backend }, index) => {
    const { rules, whole, findings } = figures[index];
    const theirs = figures[inputs.findLastIndex((input) => input.backend === backend)];
    const row = {
      "rule time (s)": rounded(rules / 1000, 2),
      "whole run (s)": rounded(whole / 1000),
      findings,
      "time / five rules": ratio(rules, theirs.rules),
    };
    return [
      `${backend}: ${ruleSet === "recommended" ? ruleSet : "five of typescript-eslint"}`,
      row,
    ];
  });
  console.table(Object.fromEntries(rows));
}
