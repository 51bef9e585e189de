import { readFileSync } from "node:fs";
import { join } from "node:path";
import { newConstant, openInEditor } from "../editor.js";
import { profiled } from "../profiler.js";
import { ruleSets } from "../rule-sets.js";
import { readInput } from "../sampling.js";
import { lintWhole } from "../whole-project.js";

const { project, edits } = readInput();
const config = await ruleSets.recommended();

async function editEach(count) {
  for (const file of project.edited) {
    const text = readFileSync(join(project.root, file), "utf8");
    const lint = openInEditor({ ...project, file }, [config], { edit: newConstant });
    for (let done = 0; done < count; done++) await lint(text);
  }
}

if (edits) await editEach(Math.ceil(edits / 2));
const samples = await profiled(() => (edits ? editEach(edits) : lintWhole(project, [config])));
console.log(JSON.stringify(samples));
