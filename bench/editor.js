import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createLinter, requireAnalysed } from "../scripts/typed-linter.js";

/** A project of one empty file and these others, removed when the process ends. */
export function scratchFile(others = []) {
  const root = mkdtempSync(join(tmpdir(), "narrowing-bench-"));
  process.on("exit", () => rmSync(root, { recursive: true }));
  const compilerOptions = { strict: true, target: "es2022", lib: ["es2022"], types: [] };
  writeFileSync(join(root, "tsconfig.json"), JSON.stringify({ compilerOptions }));
  for (const [name, text] of [["file.ts", ""], ...others]) writeFileSync(join(root, name), text);
  return { root, file: "file.ts" };
}

/** Gives a function that lints a text as an editor does after a change: on a new program. */
export function openInEditor({ root, file }, configs) {
  process.env.TSESTREE_SINGLE_RUN = "false";
  const eslint = createLinter(root, configs, { stats: true });
  let edits = 0;
  return async (text) => {
    edits += 1;
    // A new type each time, so that a cache which outlives its program has something to hoard.
    const edit = `export const edit${edits} = (value: unknown) => value as { key${edits}: string };`;
    return requireAnalysed(await eslint.lintText(`${text}\n${edit}\n`, { filePath: file }));
  };
}
