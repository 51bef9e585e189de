import { openInEditor, scratchFile } from "../editor.js";
import { denseModule } from "../inputs.js";
import { ruleSets } from "../rule-sets.js";
import { readInput } from "../sampling.js";

const { ruleSet, checkpoints } = readInput();
const lint = openInEditor(scratchFile(), [await ruleSets[ruleSet]()]);

const heaps = [];
for (let edit = 1; edit <= checkpoints.at(-1); edit++) {
  await lint(denseModule);
  if (checkpoints.includes(edit)) {
    globalThis.gc();
    heaps.push(process.memoryUsage().heapUsed);
  }
}
console.log(JSON.stringify(heaps));
