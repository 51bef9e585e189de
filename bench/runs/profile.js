import { readFileSync } from "node:fs";
import { join } from "node:path";
import { lintProject } from "../../scripts/corpus/lint.js";
import { openInEditor } from "../editor.js";
import { profiled } from "../profiler.js";
import { ruleSets } from "../rule-sets.js";

const [WARM_UPS, EDITS] = [10, 20];

const { roots, real } = JSON.parse(process.argv[2]);
const config = await ruleSets.recommended();

async function wholeRun() {
  process.env.TSESTREE_SINGLE_RUN = "true";
  return profiled(async () => {
    for (const root of roots) await lintProject(root, [config]);
  });
}

async function edits() {
  const text = readFileSync(join(real.root, real.file), "utf8");
  const lint = openInEditor(real, [config]);
  const edit = async (count) => {
    for (let done = 0; done < count; done++) await lint(text);
  };
  await edit(WARM_UPS);
  return profiled(() => edit(EDITS));
}

console.log(JSON.stringify(await (real ? edits() : wholeRun())));
