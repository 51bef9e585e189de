import { lintProject } from "../scripts/corpus/lint.js";
import { typesFrom } from "./rule-sets.js";

/** Lints every file once, in the parser's mode under the `eslint` command, whatever `CI` says. */
export function lintWhole({ root, files, tsconfig }, configs, options) {
  process.env.TSESTREE_SINGLE_RUN = "true";
  return lintProject(root, [...configs, ...typesFrom(tsconfig)], { files, ...options });
}
