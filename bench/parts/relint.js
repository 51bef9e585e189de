import { chooseProjects, installCorpus } from "../../scripts/corpus/install.js";
import { rounded } from "../figures.js";
import { interleaved } from "../sampling.js";

const REAL = { name: "openai", file: "lib/transform.ts" };

export function relint({ rounds }) {
  const [{ root }] = chooseProjects([REAL.name]);
  installCorpus();
  console.log("\nAn edited file in a warm process (aim: 10 ms of rule time)");

  const [real, dense] = interleaved("relint", [{ real: { root, file: REAL.file } }, {}], rounds);
  const row = ({ lines, findings, rules, whole }) => ({
    lines,
    findings,
    "rule time (ms)": rounded(rules),
    "whole lint (ms)": rounded(whole),
  });
  console.table({
    [`${REAL.name}/${REAL.file}`]: row(real),
    "generated, dense in claims": row(dense),
  });
}
