import tseslint from "typescript-eslint";
import { cpuTime, meteredLast } from "../metered.js";
import { ruleSets } from "../rule-sets.js";
import { readInput } from "../sampling.js";
import { lintWhole } from "../whole-project.js";

const { withOurs, projects } = readInput();
const configs = [...tseslint.configs.recommendedTypeChecked];

const start = cpuTime();
const ours = withOurs ? meteredLast(await ruleSets.recommended()) : undefined;
const loading = cpuTime() - start;
if (ours) configs.push(ours.config);

let findings = 0;
for (const project of projects) {
  const results = await lintWhole(project, configs);
  findings += results.flatMap(({ messages }) => messages).length;
}
const whole = cpuTime();
const added = loading + (ours?.meter.spent ?? 0);
console.log(JSON.stringify({ whole, added, findings }));
