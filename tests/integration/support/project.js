import { mkdtempSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { inject } from "vitest";
import { LONG } from "../../support/runs.js";
import { writeFiles } from "./install.js";
import { attempt, run } from "./run.js";

export const paths = inject("paths");

const TOOLCHAINS = {
  newest: ["npm, ESLint 10, TypeScript 6.0", paths.newest],
  oldest: ["pnpm, ESLint 9.22, TypeScript 5.5", paths.oldest],
};

/** The two shared installs of the tarball, for `describe.each`. */
export const toolchains = Object.values(TOOLCHAINS);

/** The one that a test has most to learn from. A long run takes both. */
export const toolchainsFor = (name) => (LONG ? toolchains : [TOOLCHAINS[name]]);

export const TYPED = "{ languageOptions: { parserOptions: { projectService: true } } }";

/** The text of an `eslint.config.js` with these entries. */
export const configWith = (entries, imports = "") => `import { defineConfig } from "eslint/config";
import narrowing from "eslint-plugin-narrowing";
${imports}
export default defineConfig(${entries});
`;

export const tsconfigWith = (options = {}, include = ["src"]) => ({
  compilerOptions: {
    strict: true,
    target: "es2022",
    module: "nodenext",
    lib: ["es2022"],
    types: [],
    jsx: "preserve",
    noEmit: true,
    skipDefaultLibCheck: true,
    ...options,
  },
  include,
});

/** A user's project, in a new folder that sees the packages of `installed`. */
export function createProject(installed, files) {
  const root = mkdtempSync(join(installed, "project-"));
  const bin = (name) => join(installed, "node_modules/.bin", name);
  const hasConfig = Object.keys(files).some((name) => name.startsWith("eslint.config."));
  writeFiles(root, {
    "tsconfig.json": tsconfigWith(),
    ...(!hasConfig && {
      "eslint.config.js": configWith(`narrowing.configs.recommended, ${TYPED}`),
    }),
    ...files,
  });
  const eslint = (...args) => attempt(root, bin("eslint"), ...args);
  return {
    root,
    eslint,
    read: (name) => readFileSync(join(root, name), "utf8"),
    write: (more) => writeFiles(root, more),
    /** The compiler's complaints. */
    compile: (...args) => run(root, bin("tsc"), ...args).then(() => "", String),
    /** Runs the `eslint` command, and gives every message with its `file`. */
    async lint(...args) {
      const { status, stdout, stderr } = await eslint("--format", "json", ...args);
      if (!stdout.startsWith("["))
        throw new Error(`eslint ended with ${status}\n${stdout}${stderr}`);
      return JSON.parse(stdout).flatMap(({ filePath, messages }) =>
        messages.map((message) => ({ file: relative(root, filePath), ...message })),
      );
    },
  };
}

/** Messages as `file:line rule`. One from no rule, such as a parse error, shows its words. */
export const brief = (messages) =>
  messages.map(({ file, line, ruleId, message }) => `${file}:${line} ${ruleId ?? message}`);
