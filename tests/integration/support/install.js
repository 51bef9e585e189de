import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { run } from "./run.js";

export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    const path = join(folder, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, typeof content === "string" ? content : JSON.stringify(content));
  }
}

/** Starts a package in `folder`, and adds `packages` to it with the command `add`. */
export async function install(folder, add, packages) {
  writeFiles(folder, { "package.json": { private: true, type: "module" } });
  await run(folder, ...add, ...packages);
  return folder;
}

export const NPM_ADD = [
  "npm",
  "install",
  "--save-dev",
  "--prefer-offline",
  "--no-audit",
  "--no-fund",
];

export const pnpmAdd = (tools) => [join(tools, "node_modules/.bin/pnpm"), "add", "--save-dev"];

export const versionIn = (folder, name) =>
  JSON.parse(readFileSync(join(folder, "node_modules", name, "package.json"), "utf8")).version;
