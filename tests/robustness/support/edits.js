import { parse } from "@typescript-eslint/parser";
import { applyEdit } from "../../support/lint.js";

/** Gives the syntax tree with its tokens, or nothing if the parser refuses the code. */
export function tryParse(code) {
  try {
    return parse(code, { filePath: "file.ts", range: true, tokens: true, sourceType: "module" });
  } catch {
    return undefined;
  }
}

/** The outcome of each fix and suggestion, applied alone. */
export const editedVersions = (code, messages) =>
  messages
    .flatMap((message) => [message, ...(message.suggestions ?? [])])
    .flatMap(({ fix }) => (fix ? [applyEdit(code, fix)] : []));
