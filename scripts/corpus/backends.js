// typescript-eslint's two back ends. The checkout's own version has only one, so they are installed apart.

import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { corpusRoot, npmInstall } from "./install.js";

const TOOLS = [
  "typescript-eslint@8.77.0",
  "typescript@6.0",
  "@typescript/native@npm:typescript@7.1",
];
const folder = join(corpusRoot, "backends");

/** The `projectService` that chooses each. */
const BACKENDS = { classic: true, tsgo: { EXPERIMENTAL_backend: "tsgo" } };

/** A typescript-eslint that has both. It is installed on first use, after the corpus. */
export function toolsWithBackends() {
  if (!existsSync(join(folder, "node_modules/@typescript/native"))) {
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, "package.json"), '{ "private": true }\n');
    npmInstall(folder, TOOLS);
  }
  const load = createRequire(join(folder, "package.json"));
  return { tseslint: load("typescript-eslint"), parser: load("@typescript-eslint/parser") };
}

/** The `languageOptions` that lint on one back end. */
export function onBackend(name) {
  return { parser: toolsWithBackends().parser, parserOptions: { projectService: BACKENDS[name] } };
}
