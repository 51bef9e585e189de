import { expect, it } from "vitest";
import { brief, configWith, createProject, paths, TYPED } from "./support/project.js";
import { users, usersFindings } from "./support/samples.js";

const CAST = "export const count = (value: unknown) => value as number;\n";
const CHECKED = `export const count = (value: unknown) => (typeof value === "number" ? value : 0);\n`;

// Bulk suppressions came in ESLint 9.24, so the oldest toolchain has none.
it("lets recorded findings pass, and fails the build on a new one", async () => {
  const project = createProject(paths.newest, { ...users, "src/old.ts": CAST });
  const status = async (...args) => (await project.eslint("src", ...args)).status;
  const recorded = () => JSON.parse(project.read("eslint-suppressions.json"));
  expect(await status()).toBe(1);

  await project.eslint("src", "--suppress-all");
  expect(recorded()).toEqual({
    "src/old.ts": { "narrowing/no-unchecked-cast": { count: 1 } },
    "src/users.ts": {
      "narrowing/no-unchecked-cast": { count: 1 },
      "narrowing/no-unsound-guard": { count: 1 },
    },
  });
  expect(await status()).toBe(0);

  project.write({ "src/new.ts": CAST });
  expect(await status()).toBe(1);
  expect(brief(await project.lint("src"))).toEqual(["src/new.ts:1 narrowing/no-unchecked-cast"]);

  project.write({ "src/new.ts": CHECKED, "src/old.ts": CAST + CAST.replace("count", "more") });
  expect(await status()).toBe(1);

  // A mended finding must leave the record, or it would make room for a new one.
  project.write({ "src/old.ts": CHECKED });
  expect(await status()).toBe(2);
  expect(await status("--prune-suppressions")).toBe(0);
  expect(Object.keys(recorded())).toEqual(["src/users.ts"]);
});

it("lets test files cast, and still judges their guards", async () => {
  const project = createProject(paths.newest, {
    ...users,
    "src/users.test.ts": `${users["src/users.ts"]}export const mock = "" as unknown as User;\n`,
    "eslint.config.js": configWith(`narrowing.configs.recommended, ${TYPED}, {
      files: ["**/*.test.ts"],
      rules: {
        "narrowing/no-unchecked-cast": "off",
        "narrowing/no-implicit-cast": "off",
        "narrowing/no-double-cast": "off",
      },
    }`),
  });
  expect(brief(await project.lint("src"))).toEqual([
    "src/users.test.ts:5 narrowing/no-unsound-guard",
    ...usersFindings,
  ]);
});

it("passes over files outside the TypeScript project under `configs.off`", async () => {
  const project = createProject(paths.newest, {
    ...users,
    "tools/release.ts": CAST,
    "eslint.config.js": configWith(`narrowing.configs.recommended, ${TYPED}, {
      files: ["tools/**"],
      extends: [narrowing.configs.off],
      languageOptions: { parserOptions: { projectService: false } },
    }`),
  });
  expect(brief(await project.lint("."))).toEqual(usersFindings);
});

it("misses a change to an imported type under --cache, as the manual warns", async () => {
  const project = createProject(paths.newest, {
    "src/id.ts": "export type Id = string;\n",
    "src/guard.ts": `import type { Id } from "./id.js";
      export const isId = (value: unknown): value is Id => typeof value === "string";`,
  });
  expect(await project.lint("src", "--cache")).toEqual([]);

  project.write({ "src/id.ts": "export type Id = number;\n" });
  expect(await project.lint("src", "--cache")).toEqual([]);
  expect(brief(await project.lint("src"))).toEqual(["src/guard.ts:2 narrowing/no-unsound-guard"]);
});
