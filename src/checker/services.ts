import type { TSESLint } from "@typescript-eslint/utils";
import { Scopes } from "../syntax/scopes.js";
import { programWith } from "./helpers-module.js";
import { Typing } from "./typing.js";

const NO_TYPES =
  "This file has no type information. Turn on `languageOptions.parserOptions.projectService`, or use `narrowing.configs.off` for it.";

const SECOND_PASS =
  "With `parserOptions.project`, the parser has no types for a file that it reads twice in one run, as under `--fix-dry-run`. Use `parserOptions.projectService` instead, or set `parserOptions.disallowAutomaticSingleRunInference`.";

function noHelpers(path: string): string {
  return `\`settings.narrowing.helpers\` names ${path}, which is not in this file's program. Give the path of a TypeScript module that its tsconfig.json includes, from the folder that ESLint runs in.`;
}

/** The types that a parser offers for a file, or else what to change so that it does. */
export function typingFrom(
  { ast, parserServices: services }: Pick<TSESLint.SourceCode, "ast" | "parserServices">,
  scopes: Scopes,
  helpers?: string,
): Typing | string {
  const { program, esTreeNodeToTSNodeMap, tsNodeToESTreeNodeMap } = services ?? {};
  if (!program || !esTreeNodeToTSNodeMap || !tsNodeToESTreeNodeMap) return NO_TYPES;
  // The parser's stand-in is in no folder, and has neither imports nor a standard library.
  if (program.getCompilerOptions().noResolve && program.getCurrentDirectory() === "")
    return SECOND_PASS;
  const maps = { esTreeNodeToTSNodeMap, tsNodeToESTreeNodeMap };
  if (helpers === undefined) return new Typing({ program, ...maps }, ast, scopes);
  const whole = programWith(program, helpers);
  if (!whole) return noHelpers(helpers);
  return new Typing({ program: whole, ...maps }, ast, scopes, whole.getSourceFile(helpers));
}
