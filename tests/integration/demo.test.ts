import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { expect, it } from "vitest";
import { createProject, paths, tsconfigWith } from "./support/project.js";
import { attempt } from "./support/run.js";
import { users } from "./support/samples.js";

// Packing built this copy of the working tree.
const demo = (...args) => attempt(paths.repository, "node", "scripts/demo.js", ...args);
const rulesIn = (stdout) => stripVTControlCharacters(stdout).match(/(?<=narrowing\/)[a-z-]+$/gm);

it("prints the faults of the example, and succeeds", async () => {
  const { status, stdout } = await demo();
  expect(rulesIn(stdout)).toEqual([
    "no-unchecked-cast",
    "no-impossible-json-type",
    "no-unsound-guard",
    "exhaustive-typeof-switch",
    "no-unchecked-cast",
    "no-implicit-cast",
    "no-unchecked-cast",
  ]);
  expect(status).toBe(0);
});

it("lints the project at a path from the user's folder, through its references", async () => {
  const { root } = createProject(paths.tools, {
    ...users,
    "tsconfig.json": { files: [], references: [{ path: "./tsconfig.app.json" }] },
    "tsconfig.app.json": tsconfigWith(),
    "not-included.ts": "export {};\n",
  });
  const npm = ["npm", "--prefix", paths.repository];
  const { status, stdout } = await attempt(root, ...npm, "run", "demo", "--", ".");
  expect(rulesIn(stdout)).toEqual(["no-unsound-guard", "no-unchecked-cast"]);
  expect(status).toBe(0);
});

it.each([
  ["a path that does not exist", {}, "nowhere", /does not exist\. Give the folder/],
  ["a file", users, "src/users.ts", /is not a folder\. Give the folder/],
  ["a folder with no tsconfig", users, "src", /has no tsconfig\.json\. Give the folder/],
  ["a broken tsconfig", { ...users, "tsconfig.json": "{" }, ".", /^Mend .*tsconfig\.json: /],
  ["a project with no files", {}, ".", /no TypeScript file.*Check its `include`/],
])("names the remedy for %s", async (_, files, path, message) => {
  const { status, stderr } = await demo(join(createProject(paths.tools, files).root, path));
  expect(stderr).toMatch(message);
  expect(status).toBe(2);
});
