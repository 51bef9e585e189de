import { mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createLinter, requireAnalysed } from "../scripts/typed-linter.js";
import { typesFrom } from "./rule-sets.js";

/** A project of one empty file and these others, removed when the process ends. */
export function scratchFile(others = []) {
  const root = mkdtempSync(join(tmpdir(), "narrowing-bench-"));
  process.on("exit", () => rmSync(root, { recursive: true }));
  symlinkSync(join(import.meta.dirname, "../node_modules"), join(root, "node_modules"), "junction");
  const compilerOptions = {
    strict: true,
    target: "es2022",
    module: "preserve",
    lib: ["es2022"],
    types: [],
  };
  writeFileSync(join(root, "tsconfig.json"), JSON.stringify({ compilerOptions }));
  for (const [name, text] of [["file.ts", ""], ...others]) writeFileSync(join(root, name), text);
  return { root, file: "file.ts" };
}

/** A new type each time, so that a cache which outlives its program has something to hoard. */
const newCast = (i) => `export const edit${i} = (value: unknown) => value as { key${i}: string };`;

/** Claims nothing, so that a real file costs what it does as it is. */
export const newConstant = (i) => `export const edit${i} = ${i};`;

/** Of all editors, since they share the parser's programs: the same text twice is no edit. */
let edits = 0;

/** Gives a function that lints a text as an editor does after a change: on a new program. */
export function openInEditor(
  { root, file, tsconfig },
  configs,
  { edit = newCast, stats = false } = {},
) {
  process.env.TSESTREE_SINGLE_RUN = "false";
  const eslint = createLinter(root, [...configs, ...typesFrom(tsconfig)], { stats });
  return async (text) => {
    edits += 1;
    return requireAnalysed(await eslint.lintText(`${text}\n${edit(edits)}\n`, { filePath: file }));
  };
}
