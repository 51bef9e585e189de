import { onBackend, toolsWithBackends } from "../../scripts/corpus/backends.js";
import { peakMemory, ruleTime } from "../figures.js";
import { ruleSets } from "../rule-sets.js";
import { readInput } from "../sampling.js";
import { lintWhole } from "../whole-project.js";

const { ruleSet, projects, backend } = readInput();
const config = backend
  ? {
      ...(await ruleSets[ruleSet](toolsWithBackends().tseslint)),
      languageOptions: onBackend(backend),
    }
  : await ruleSets[ruleSet]();

let rules = 0;
let findings = 0;
for (const project of projects) {
  const results = await lintWhole(project, [config], { stats: true });
  rules += ruleTime(results);
  findings += results.flatMap(({ messages }) => messages).length;
  // Otherwise the peak tells when the last program happened to be collected.
  globalThis.gc();
}
console.log(JSON.stringify({ rules, findings, whole: performance.now(), peak: peakMemory() }));
