import { chooseProjects, installCorpus } from "../../scripts/corpus/install.js";
import { megabytes, ratio, rounded } from "../figures.js";
import { interleaved } from "../sampling.js";

export function corpus({ rounds, packages }) {
  const roots = chooseProjects(packages).map(({ root }) => root);
  installCorpus();
  console.log("\nThe corpus");

  const inputs = ["floor", "recommended", "typescript-eslint"].map((ruleSet) => ({
    ruleSet,
    roots,
  }));
  const [floor, ours, theirs] = interleaved("corpus", inputs, rounds);
  const row = ({ rules, whole, peak, findings }) => ({
    "rule time (s)": rounded(rules / 1000, 2),
    "whole run (s)": rounded(whole / 1000),
    "peak memory (MB)": megabytes(peak),
    findings,
  });
  console.table({
    "no rule": row(floor),
    recommended: row(ours),
    "five of typescript-eslint": row(theirs),
  });
  console.log(
    `Rule time, recommended / five rules: ${ratio(ours.rules, theirs.rules)} (aim: 0.25)`,
  );
  console.log(`Peak memory, recommended / no rule: ${ratio(ours.peak, floor.peak)} (aim: 1.05)`);
}
