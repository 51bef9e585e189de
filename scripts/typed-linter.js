import { ESLint } from "eslint";

/** An ESLint for the TypeScript project at `root` that knows these configs and no other. */
export function createLinter(root, configs, options = {}) {
  return new ESLint({
    cwd: root,
    overrideConfigFile: true,
    overrideConfig: [
      { languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: root } } },
      ...configs,
    ],
    // The project's own directives name rules that are not loaded here.
    allowInlineConfig: false,
    ...options,
  });
}

/** A file that was never analysed must not pass for a clean one. */
export function requireAnalysed(results) {
  for (const { filePath, messages } of results) {
    const broken = messages.find(({ ruleId, messageId }) => !ruleId || messageId === "setup");
    if (broken) throw new Error(`${filePath}: ${broken.message}`);
  }
  return results;
}
