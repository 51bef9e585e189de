import { join } from "node:path";
import * as parser from "@typescript-eslint/parser";

export const fixtures = join(import.meta.dirname, "../fixtures");

/** The path under which test code is linted. `loose` is a project without `strictNullChecks`. */
export const pathOf = ({ project = "strict", name = "file.ts" } = {}) =>
  join(fixtures, project, name);

export const languageOptions = {
  parser,
  parserOptions: {
    projectService: true,
    tsconfigRootDir: fixtures,
    // Tests edit files as an editor does. Under `CI=true` the parser would take them to stay as saved.
    disallowAutomaticSingleRunInference: true,
  },
};

export const parse = (code, where) =>
  parser.parseForESLint(code, {
    ...languageOptions.parserOptions,
    filePath: pathOf(where),
    range: true,
  });
