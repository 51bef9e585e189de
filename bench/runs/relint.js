import { readFileSync } from "node:fs";
import { join } from "node:path";
import { openInEditor, scratchFile } from "../editor.js";
import { ruleTime } from "../figures.js";
import { denseModule } from "../inputs.js";
import { ruleSets } from "../rule-sets.js";
import { median } from "../sampling.js";

const WARM_UPS = 10;
const SAMPLES = 21;

const { ruleSet, real } = JSON.parse(process.argv[2]);
const text = real ? readFileSync(join(real.root, real.file), "utf8") : denseModule;
const lint = openInEditor(real ?? scratchFile(), [await ruleSets[ruleSet]()]);

for (let edit = 0; edit < WARM_UPS; edit++) await lint(text);
const samples = [];
for (let edit = 0; edit < SAMPLES; edit++) {
  const start = performance.now();
  const results = await lint(text);
  samples.push({ whole: performance.now() - start, results });
}
console.log(
  JSON.stringify({
    lines: text.split("\n").length,
    findings: samples[0].results[0].messages.length,
    rules: median(samples.map(({ results }) => ruleTime(results))),
    whole: median(samples.map(({ whole }) => whole)),
  }),
);
