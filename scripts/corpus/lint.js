import { dirname, relative, sep } from "node:path";
import { clearCaches } from "@typescript-eslint/parser";
import { createLinter, requireAnalysed } from "../typed-linter.js";

/** Lints one project of the corpus, and lets go of its program. */
export async function lintProject(root, configs, options) {
  const results = await createLinter(root, configs, options).lintFiles("**/*.ts");
  clearCaches();
  return requireAnalysed(results);
}

/** A position as `project/file:line:column`, the same on every machine. */
export function placeOf(root, filePath, { line, column }) {
  return `${relative(dirname(root), filePath).replaceAll(sep, "/")}:${line}:${column}`;
}
