import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, it } from "vitest";
import { install, NPM_ADD } from "./support/install.js";
import { blocksIn } from "./support/manual.js";
import { brief, createProject, paths, tsconfigWith } from "./support/project.js";
import { checkout, run } from "./support/run.js";
import { everyRule, everyRuleFindings } from "./support/samples.js";

const [command] = blocksIn("docs/adopting.md", "sh", "TypeScript 7");
const [config] = blocksIn("docs/adopting.md", "js", "TypeScript 7");

/** The manual's config with every rule and every fix, and on either back end. */
function configFor(backend) {
  const all = config.replace(
    "narrowing.configs.recommended",
    "narrowing.configs.strict, narrowing.configs.harden",
  );
  return backend === "tsgo" ? all : all.replace(/\{ EXPERIMENTAL_backend: "tsgo" \}/, "true");
}

const cases = join(checkout, "tests/fixtures/cases");
const sources = {
  ...everyRule,
  ...Object.fromEntries(
    readdirSync(cases)
      .map((name) => [`src/cases/${name}`, readFileSync(join(cases, name), "utf8")])
      // These need no package that this project lacks.
      .filter(([, text]) => !/ from "(?!node:)/.test(text)),
  ),
  "src/checks.ts": `export function requireId(value: any): void {
      if (typeof value?.id !== "number") throw new TypeError("Expected an id");
    }\n`,
  "src/calls.ts": `import { requireId } from "./checks.js";
    export function id(value: unknown) { requireId(value); return value as { id: number }; }
    export function name(value: unknown) { requireId(value); return value as { name: string }; }
    interface Job { steps: ("pack" | "build")[]; limits: Record<"time" | "space", number> }
    export const job = (value: unknown) => value as Pick<Job, "limits" | "steps">;\n`,
};

let installed;
beforeAll(async () => {
  const packages = command.replaceAll("\\\n", "").trim().split(/\s+/).slice(3);
  installed = await install(join(paths.temp, "typescript-7"), NPM_ADD, [
    ...packages,
    "eslint@10",
    "@types/node@20",
    paths.tarball,
  ]);
});

it("has TypeScript 7 as its compiler", async () => {
  expect(await run(installed, "node_modules/.bin/tsc", "--version")).toMatch(/^Version 7\./);
});

it("gives the same findings, fixes and suggestions on both back ends", async () => {
  const project = createProject(installed, {
    ...sources,
    "tsconfig.json": tsconfigWith({ lib: ["esnext", "dom"], types: ["node"] }),
    "eslint.config.js": configFor("tsgo"),
    "classic.config.js": configFor("classic"),
  });
  expect(configFor("classic")).not.toContain("tsgo");
  const classic = await project.lint("src", "--config", "classic.config.js");
  expect(brief(classic.filter(({ file }) => !file.startsWith("src/cases/")))).toEqual([
    "src/calls.ts:3 narrowing/no-unchecked-cast",
    "src/calls.ts:5 narrowing/no-unchecked-cast",
    ...everyRuleFindings,
  ]);
  expect(classic.length).toBeGreaterThan(200);
  expect(await project.lint("src")).toEqual(classic);
});

it("hardens a file over several passes on the new back end, and TypeScript 7 compiles it", async () => {
  const { "src/calls.ts": calls, "src/checks.ts": checks } = sources;
  const project = createProject(installed, {
    "src/calls.ts": calls,
    "src/checks.ts": checks,
    "eslint.config.js": configFor("tsgo"),
  });
  await project.lint("src", "--fix");
  expect(project.read("src/calls.ts")).toContain('"build"');
  expect(project.read("src/calls.ts")).not.toContain("value as Pick");
  expect(await project.compile()).toBe("");
});
