// These packages are too large to be among the project's own, so only this test has their real types.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { install, NPM_ADD } from "./support/install.js";
import { brief, configWith, createProject, paths, tsconfigWith, TYPED } from "./support/project.js";
import { checkout } from "./support/run.js";

const PACKAGES = ["next@16", "@types/react@19", "@types/react-dom@19", "electron@41"];
/** Their scripts and optional packages only bring binaries. */
const TYPES_ONLY = [...NPM_ADD, "--ignore-scripts", "--omit=optional"];

const folder = join(checkout, "tests/fixtures/heavy");
const sources = Object.fromEntries(
  readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(".ts"))
    .map((name) => [`src/${name}`, readFileSync(join(folder, name), "utf8")]),
);

/** `// expect: rule` marks a finding, and `// with exact: rule` one that only `strict` adds. */
function marksIn(file, kinds) {
  return sources[file].split("\n").flatMap((text, index) => {
    const [, kind, rule] = /\/\/ (expect|with exact): ([\w-]+)$/.exec(text) ?? [];
    return kinds.includes(kind) ? [`${file}:${index + 1} narrowing/${rule}`] : [];
  });
}

let project;
beforeAll(async () => {
  project = createProject(paths.newest, {
    ...sources,
    "tsconfig.json": tsconfigWith({
      module: "esnext",
      moduleResolution: "bundler",
      lib: ["esnext", "dom"],
      types: ["node"],
      skipLibCheck: true,
    }),
    "strict.config.js": configWith(`narrowing.configs.strict, ${TYPED}`),
  });
  await install(project.root, TYPES_ONLY, PACKAGES);
});

// A type that does not resolve would make every near miss pass.
it("compiles the samples", async () => {
  expect(await project.compile()).toBe("");
});

describe("recommended", () => {
  let messages;
  beforeAll(async () => {
    messages = await project.lint("src");
  });

  it.each(Object.keys(sources))("reports the marked lines of %s, and no others", (file) => {
    const found = messages.filter((message) => message.file === file);
    expect(brief(found)).toEqual(marksIn(file, ["expect"]));
  });
});

it("adds under strict what Electron's listeners only declare", async () => {
  const file = "src/electron.ts";
  const found = await project.lint(file, "--config", "strict.config.js");
  expect(brief(found)).toEqual(marksIn(file, ["expect", "with exact"]));
});
