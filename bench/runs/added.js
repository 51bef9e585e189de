import tseslint from "typescript-eslint";
import { lintProject } from "../../scripts/corpus/lint.js";
import { cpuTime, meteredLast } from "../metered.js";
import { ruleSets } from "../rule-sets.js";

process.env.TSESTREE_SINGLE_RUN = "true";

const { withOurs, roots } = JSON.parse(process.argv[2]);
const configs = [...tseslint.configs.recommendedTypeChecked];

const start = cpuTime();
const ours = withOurs ? meteredLast(await ruleSets.recommended()) : undefined;
const loading = cpuTime() - start;
if (ours) configs.push(ours.config);

let findings = 0;
for (const root of roots) {
  const results = await lintProject(root, configs);
  findings += results.flatMap(({ messages }) => messages).length;
}
const whole = cpuTime();
const added = loading + (ours?.meter.spent ?? 0);
console.log(JSON.stringify({ whole, added, findings, share: whole / (whole - added) }));
