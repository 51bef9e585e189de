import { dirname, relative, sep } from "node:path";
import { clearCaches } from "@typescript-eslint/parser";
import { ESLint } from "eslint";

/** Lints one project of the corpus with type information, and lets go of its program. */
export async function lintProject(root, configs, options = {}) {
  const eslint = new ESLint({
    cwd: root,
    overrideConfigFile: true,
    overrideConfig: [
      ...configs,
      { languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: root } } },
    ],
    // The corpus's own directives name rules that are not loaded here.
    allowInlineConfig: false,
    ...options,
  });
  const results = await eslint.lintFiles("**/*.ts");
  clearCaches();
  for (const { filePath, messages } of results) {
    // A file that was never analysed must not pass for a clean one.
    const broken = messages.find(({ fatal, messageId }) => fatal || messageId === "setup");
    if (broken) throw new Error(`${filePath}: ${broken.message}`);
  }
  return results;
}

/** A position as `project/file:line:column`, the same on every machine. */
export function placeOf(root, filePath, { line, column }) {
  return `${relative(dirname(root), filePath).replaceAll(sep, "/")}:${line}:${column}`;
}
