import ts from "typescript";
import { fail } from "./command-line.js";

export function readTsconfig(path) {
  const refuse = ({ messageText }) =>
    fail(`Mend ${path}: ${ts.flattenDiagnosticMessageText(messageText, " ")}`);
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: refuse };
  const config = ts.getParsedCommandLineOfConfigFile(path, undefined, host);
  // Only broken syntax: an option that this TypeScript does not know leaves the types intact.
  config.options.configFile.parseDiagnostics.forEach(refuse);
  return config;
}

/** The files of a project and of those it refers to: a root tsconfig often lists none itself. */
export function filesOf(tsconfig) {
  const paths = new Set([tsconfig]);
  const files = new Set();
  for (const path of paths) {
    const { fileNames, projectReferences = [] } = readTsconfig(path);
    for (const file of fileNames) files.add(file);
    for (const reference of projectReferences) paths.add(ts.resolveProjectReferencePath(reference));
  }
  return [...files];
}
