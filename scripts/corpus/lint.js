import { dirname, relative, sep } from "node:path";
import { clearCaches } from "@typescript-eslint/parser";
import { createLinter, requireAnalysed } from "../typed-linter.js";

/** Lints one project, and lets go of its program. */
export async function lintProject(root, configs, { files = "**/*.ts", ...options } = {}) {
  const results = await createLinter(root, configs, options).lintFiles(files);
  clearCaches();
  // A config may bring a parser of another version, with programs of its own.
  for (const { languageOptions } of configs) languageOptions?.parser?.clearCaches?.();
  return requireAnalysed(results);
}

/** A position as `project/file:line:column`, the same on every machine. */
export function placeOf(root, filePath, { line, column }) {
  return `${relative(dirname(root), filePath).replaceAll(sep, "/")}:${line}:${column}`;
}
