import { describe, expect, it } from "vitest";
import { blocksIn } from "./support/manual.js";
import {
  brief,
  configWith,
  createProject,
  toolchainsFor,
  tsconfigWith,
  TYPED,
} from "./support/project.js";
import { users, usersFindings } from "./support/samples.js";

const WITH_PROJECT = `{ languageOptions: { parserOptions: { project: "./tsconfig.json" } } }`;
const IMPORT_TSESLINT = `import tseslint from "typescript-eslint";`;

describe.each(toolchainsFor("newest"))("with %s", (_, installed) => {
  const projectWith = (files) => createProject(installed, { ...users, ...files });

  it.each([
    ["an array entry, with projectService", `narrowing.configs.recommended, ${TYPED}`],
    ["an array entry, with project", `narrowing.configs.recommended, ${WITH_PROJECT}`],
    [
      "a name in extends",
      `{ plugins: { narrowing }, extends: ["narrowing/recommended"] }, ${TYPED}`,
    ],
  ])("works as %s, and leaves JavaScript alone", async (_, entries) => {
    const project = projectWith({
      "eslint.config.js": configWith(entries),
      "script.js": `switch (typeof globalThis) { case "object": break; }\n`,
    });
    expect(brief(await project.lint("."))).toEqual(usersFindings);
  });

  const OUTSIDE = {
    "vite.config.ts": "export default { base: JSON.parse(process.argv[2]) as string };\n",
    "scripts/release/tag.ts": "export const tag: string = 'v1';\n",
    "scripts/clean.js": "export {};\n",
  };

  it.each([
    ["the README's first config", "README.md", undefined],
    ["the manual's config beside typescript-eslint", "docs/adopting.md", "Configure"],
  ])("works by %s, with files outside tsconfig.json", async (_, page, heading) => {
    const project = projectWith({
      ...OUTSIDE,
      "eslint.config.js": blocksIn(page, "js", heading)[0],
    });
    const messages = await project.lint();
    expect(brief(messages.filter(({ ruleId }) => !ruleId?.startsWith("@")))).toEqual(usersFindings);
  });

  it("names the remedy for --fix-dry-run with project, and each remedy works", async () => {
    // The safe fix of this switch makes ESLint read the file again.
    const code = `export const first = (text: string) => (JSON.parse(text) as string[]).map((one) => one.trim());
    export function show(key: string) { switch (typeof key) { case "string": break; } }\n`;
    const dryRun = async (options) => {
      const config = configWith(
        `narrowing.configs.recommended, { languageOptions: { parserOptions: { ${options} } } }`,
      );
      return createProject(installed, { "src/a.ts": code, "eslint.config.js": config }).lint(
        "src",
        "--fix-dry-run",
      );
    };
    expect((await dryRun("project: true")).map(({ message }) => message)).toEqual([
      expect.stringMatching(/--fix-dry-run.*projectService.*disallowAutomaticSingleRunInference/),
    ]);
    for (const remedy of [
      "projectService: true",
      "project: true, disallowAutomaticSingleRunInference: true",
    ])
      expect(brief(await dryRun(remedy))).toEqual(["src/a.ts:1 narrowing/no-unchecked-cast"]);
  });

  it("gives one error, with the remedy, when types were not turned on", async () => {
    const project = projectWith({
      "eslint.config.js": configWith("narrowing.configs.recommended"),
    });
    const messages = await project.lint("src");
    expect(messages.map(({ message }) => message)).toEqual([
      expect.stringMatching(/projectService.*configs\.off/),
    ]);
  });
});

// There the compiler reads the least syntax, and the plugin brings a second parser.
describe.each(toolchainsFor("oldest"))("with %s", (_, installed) => {
  const projectWith = (files) => createProject(installed, { ...users, ...files });

  it("is what a plain require gives in eslint.config.cjs", async () => {
    const project = projectWith({
      "eslint.config.cjs": `const narrowing = require("eslint-plugin-narrowing");
        module.exports = [{ plugins: { narrowing } }, narrowing.configs.recommended, ${TYPED}];`,
    });
    expect(brief(await project.lint("src"))).toEqual(usersFindings);
  });

  it("type-checks and loads in eslint.config.ts", async () => {
    const project = projectWith({
      "eslint.config.ts": `${configWith(`
        narrowing.configs.recommended,
        { plugins: { narrowing }, extends: ["narrowing/recommended", narrowing.configs.harden] },
        { files: ["**/*.vue"], plugins: { narrowing }, rules: narrowing.configs.strict.rules },
        ${TYPED}`)}
        // @ts-expect-error The types are real ones, not \`any\`.
        void narrowing.configs.misspelt;`,
      "tsconfig.config.json": tsconfigWith({ lib: ["esnext", "dom"] }, ["eslint.config.ts"]),
    });
    expect(await project.compile("--project", "tsconfig.config.json")).toBe("");
    expect(brief(await project.lint("src"))).toEqual(usersFindings);
  });

  // The later preset's parser serves the rules of both.
  it.each([
    ["after", "projectService", `theirs, ours, ${TYPED}`],
    ["before", "projectService", `ours, theirs, ${TYPED}`],
    ["after", "project", `theirs, ours, ${WITH_PROJECT}`],
    ["before", "project", `ours, theirs, ${WITH_PROJECT}`],
  ])("works %s typescript-eslint's preset, with %s", async (_, __, entries) => {
    const project = projectWith({
      "src/work.ts": `const unused: Record<string, Date> = {};\nPromise.resolve(new Map());\nexport {};\n`,
      "eslint.config.js": configWith(
        entries,
        `${IMPORT_TSESLINT}
        const ours = narrowing.configs.recommended;
        const theirs = tseslint.configs.recommendedTypeChecked;`,
      ),
    });
    expect(brief(await project.lint("src"))).toEqual([
      ...usersFindings,
      "src/work.ts:1 @typescript-eslint/no-unused-vars",
      "src/work.ts:2 @typescript-eslint/no-floating-promises",
    ]);
  });
});
