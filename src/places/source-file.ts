import type { TSESLint } from "@typescript-eslint/utils";
import type { Typing } from "../checker/typing.js";
import type { Scopes } from "../syntax/scopes.js";

/** One file under analysis. All rules share it, so it is also the key of what they cache. */
export interface SourceFile {
  readonly sourceCode: Readonly<TSESLint.SourceCode>;
  readonly scopes: Scopes;
  readonly typing: Typing;
}
