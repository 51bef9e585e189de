import { onBackend, toolsWithBackends } from "../../scripts/corpus/backends.js";
import { lintProject } from "../../scripts/corpus/lint.js";
import { peakMemory, ruleTime } from "../figures.js";
import { ruleSets } from "../rule-sets.js";

// The parser's mode under the `eslint` command, whatever `CI` says.
process.env.TSESTREE_SINGLE_RUN = "true";

const { ruleSet, roots, backend } = JSON.parse(process.argv[2]);
const config = backend
  ? {
      ...(await ruleSets[ruleSet](toolsWithBackends().tseslint)),
      languageOptions: onBackend(backend),
    }
  : await ruleSets[ruleSet]();

let rules = 0;
let findings = 0;
for (const root of roots) {
  const results = await lintProject(root, [config], { stats: true });
  rules += ruleTime(results);
  findings += results.flatMap(({ messages }) => messages).length;
  // Otherwise the peak tells when the last program happened to be collected.
  globalThis.gc();
}
console.log(JSON.stringify({ rules, findings, whole: performance.now(), peak: peakMemory() }));
