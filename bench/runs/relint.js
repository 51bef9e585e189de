import { readFileSync } from "node:fs";
import { join } from "node:path";
import tseslint from "typescript-eslint";
import { newConstant, openInEditor, scratchFile } from "../editor.js";
import { denseModule } from "../inputs.js";
import { cpuTime } from "../metered.js";
import { ruleSets } from "../rule-sets.js";
import { median, readInput } from "../sampling.js";

const { project, edits } = readInput();

const programs = new WeakSet();
const requireNewProgram = {
  create({ sourceCode: { parserServices } }) {
    if (programs.has(parserServices.program)) throw new Error("The edit made no new program.");
    programs.add(parserServices.program);
    return {};
  },
};
const theirs = [
  ...tseslint.configs.recommendedTypeChecked,
  {
    plugins: { bench: { rules: { edited: requireNewProgram } } },
    rules: { "bench/edited": "error" },
  },
];
const withOurs = [...theirs, await ruleSets.recommended()];

async function measure(place, text) {
  const [alone, both] = [theirs, withOurs].map((configs) => ({
    lint: openInEditor(place, configs, { edit: newConstant }),
    times: [],
  }));
  const warmUps = Math.ceil(edits / 2);
  for (let edit = 0; edit < warmUps + edits; edit++) {
    // They take turns at going first, so that neither always clears up the other's garbage.
    for (const side of edit % 2 === 0 ? [alone, both] : [both, alone]) {
      const start = cpuTime();
      [side.result] = await side.lint(text);
      if (edit >= warmUps) side.times.push(cpuTime() - start);
    }
  }
  return {
    lines: text.split("\n").length,
    findings: both.result.messages.length - alone.result.messages.length,
    alone: median(alone.times),
    both: median(both.times),
    // Neighbours in time share the machine's speed.
    ratio: median(both.times.map((time, index) => time / alone.times[index])),
  };
}

const figures = project ? [] : [await measure(scratchFile(), denseModule)];
for (const file of project?.edited ?? []) {
  const text = readFileSync(join(project.root, file), "utf8");
  figures.push(await measure({ ...project, file }, text));
}
console.log(JSON.stringify(figures));
