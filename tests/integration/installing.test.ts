import { readFileSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, it } from "vitest";
import { LONG } from "../support/runs.js";
import { install, NPM_ADD, pnpmAdd, versionIn } from "./support/install.js";
import { brief, configWith, createProject, paths, toolchains, TYPED } from "./support/project.js";
import { checkout, run } from "./support/run.js";
import { everyRule, everyRuleFindings } from "./support/samples.js";

const gitUrl = `git+${pathToFileURL(paths.repository).href}`;

const requireFromPlugin = (installed) =>
  createRequire(realpathSync(join(installed, "node_modules/eslint-plugin-narrowing/package.json")));
const ourVersionOf = (installed, name) =>
  requireFromPlugin(installed)(`${name}/package.json`).version;

async function expectEveryRuleToReport(installed) {
  const project = createProject(installed, {
    ...everyRule,
    "eslint.config.js": configWith(`narrowing.configs.strict, ${TYPED}`),
  });
  expect(brief(await project.lint("src"))).toEqual(everyRuleFindings);
}

describe.each(toolchains)("the tarball, with %s", (_, installed) => {
  it("reports with every rule", () => expectEveryRuleToReport(installed));

  it("links each rule to a page that it ships", async () => {
    const script = `import plugin from "eslint-plugin-narrowing";
      console.log(JSON.stringify(Object.entries(plugin.rules).map(([name, { meta }]) => [name, meta.docs.url])));`;
    const links = JSON.parse(await run(installed, "node", "--input-type=module", "-e", script));
    expect(links).toHaveLength(everyRuleFindings.length);
    for (const [name, url] of links) {
      expect(url).toContain(pathToFileURL(installed).href);
      expect(readFileSync(new URL(url), "utf8").split("\n")[0]).toContain(name);
    }
  });
});

it("has a parser of its own beside an older typescript-eslint", () => {
  expect(ourVersionOf(paths.oldest, "@typescript-eslint/parser")).not.toBe(
    versionIn(paths.oldest, "typescript-eslint"),
  );
});

async function expectLowestVersionsToWork(folder, plugin) {
  const { dependencies } = JSON.parse(readFileSync(join(checkout, "package.json"), "utf8"));
  const lowest = dependencies["@typescript-eslint/parser"].replace("^", "");
  const installed = await install(join(paths.temp, folder), NPM_ADD, [
    "eslint@10",
    "typescript@6.0",
    `typescript-eslint@${lowest}`,
  ]);
  await run(installed, ...NPM_ADD, plugin);

  expect(ourVersionOf(installed, "@typescript-eslint/parser")).toBe(lowest);
  expect(ourVersionOf(installed, "@typescript-eslint/utils")).toBe(lowest);
  await expectEveryRuleToReport(installed);
}

it("works on the lowest typescript-eslint of its range", () =>
  expectLowestVersionsToWork("lowest", paths.tarball));

// Each of these fetches all of our development packages, and builds.
describe.runIf(LONG)("a git URL", () => {
  it("installs with npm", () => expectLowestVersionsToWork("git-npm", gitUrl));

  it("installs with pnpm, once its build is allowed", async () => {
    // For a git dependency pnpm wants the address too: the bare name allows nothing.
    const add = [...pnpmAdd(paths.tools), `--allow-build=eslint-plugin-narrowing@${gitUrl}`];
    const packages = ["eslint@10", "typescript@6.0", gitUrl];
    await expectEveryRuleToReport(await install(join(paths.temp, "git-pnpm"), add, packages));
  });
});
