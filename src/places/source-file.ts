import type { TSESLint } from "@typescript-eslint/utils";
import type { Typing } from "../checker/typing.js";
import type { Scopes } from "../syntax/scopes.js";

/** One file under analysis. All rules share it, so it is also the key of what they cache. */
export interface SourceFile {
  readonly sourceCode: Readonly<TSESLint.SourceCode>;
  readonly scopes: Scopes;
  readonly typing: Typing;
}

/** Makes an analysis that runs once per file, whichever rule asks first. */
export function perFile<File extends SourceFile, Result extends object>(
  analyse: (file: File) => Result,
): (file: File) => Result {
  const results = new WeakMap<File, Result>();
  return (file) => {
    let result = results.get(file);
    if (!result) results.set(file, (result = analyse(file)));
    return result;
  };
}
