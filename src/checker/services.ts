import type { TSESLint } from "@typescript-eslint/utils";
import { Scopes } from "../syntax/scopes.js";
import { Typing } from "./typing.js";

const NO_TYPES =
  "This file has no type information. Turn on `languageOptions.parserOptions.projectService`, or use `narrowing.configs.off` for it.";

const SECOND_PASS =
  "With `parserOptions.project`, the parser has no types for a file that it reads twice in one run, as under `--fix-dry-run`. Use `parserOptions.projectService` instead, or set `parserOptions.disallowAutomaticSingleRunInference`.";

/** The types that a parser offers for a file, or else what to change so that it does. */
export function typingFrom(
  { ast, parserServices: services }: Pick<TSESLint.SourceCode, "ast" | "parserServices">,
  scopes: Scopes,
): Typing | string {
  const { program, esTreeNodeToTSNodeMap, tsNodeToESTreeNodeMap } = services ?? {};
  if (!program || !esTreeNodeToTSNodeMap || !tsNodeToESTreeNodeMap) return NO_TYPES;
  // The parser's stand-in is in no folder, and has neither imports nor a standard library.
  if (program.getCompilerOptions().noResolve && program.getCurrentDirectory() === "")
    return SECOND_PASS;
  return new Typing({ program, esTreeNodeToTSNodeMap, tsNodeToESTreeNodeMap }, ast, scopes);
}
