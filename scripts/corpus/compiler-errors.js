import { join, relative } from "node:path";
import ts from "typescript";
import { readTsconfig } from "../tsconfig.js";
import { placeOf } from "./lint.js";

function compilerErrors(root) {
  const { fileNames, options } = readTsconfig(join(root, "tsconfig.json"));
  const errors = ts.getPreEmitDiagnostics(ts.createProgram(fileNames, options));
  return errors.map(({ file, start, code, messageText }) => {
    const message = ts.flattenDiagnosticMessageText(messageText, " ");
    if (!file) throw new Error(`${root}: ${message}`);
    const { line, character } = file.getLineAndCharacterOfPosition(start);
    const place = placeOf(root, file.fileName, { line: line + 1, column: character + 1 });
    // A fix moves lines, so an error is known by its file and its words.
    const key = `${relative(root, file.fileName)} ${message.replaceAll(root, "")}`;
    return { key, text: `${place} TS${code}: ${message}` };
  });
}

/** The errors of a changed copy that the original does not have. */
export function addedErrors(original, copy) {
  const known = compilerErrors(original).map(({ key }) => key);
  const added = [];
  for (const { key, text } of compilerErrors(copy)) {
    const index = known.indexOf(key);
    if (index === -1) added.push(text);
    else known.splice(index, 1);
  }
  return added;
}
