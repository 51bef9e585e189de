import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";

const manifest = readFileSync(new URL("packages.json", import.meta.url), "utf8");
const { packages, compilerOptions } = JSON.parse(manifest);

export const corpusRoot = join(import.meta.dirname, "../../.corpus");

/** One folder per package, each a TypeScript project of its own. */
export const projects = Object.entries(packages).map(([spec, source]) => {
  const name = spec.slice(0, spec.lastIndexOf("@"));
  return { spec, name, source, folder: name.replace("@", "").replace("/", "-") };
});

const TEST_PATH = /(^|[\\/])(_*tests?_*|benchmarks?)([\\/]|$)|\.(test|spec)\.ts$/;

/** Installs the pinned packages and copies their sources, unless that is done already. */
export function installCorpus() {
  const stamp = join(corpusRoot, "installed.json");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === manifest) return;

  rmSync(corpusRoot, { recursive: true, force: true });
  mkdirSync(corpusRoot);
  writeFileSync(join(corpusRoot, "package.json"), '{ "private": true }\n');
  const specs = projects.map(({ spec }) => spec);
  execFileSync("npm", ["install", "--ignore-scripts", "--legacy-peer-deps", ...specs], {
    cwd: corpusRoot,
    stdio: ["ignore", "ignore", "inherit"],
  });
  for (const { name, source, folder } of projects) {
    const from = join(corpusRoot, "node_modules", name, source);
    const to = join(corpusRoot, "sources", folder);
    cpSync(from, to, {
      recursive: true,
      filter: (path) => !TEST_PATH.test(relative(from, path)) && !/tsconfig.*\.json$/.test(path),
    });
    writeFileSync(join(to, "tsconfig.json"), JSON.stringify({ compilerOptions }));
  }
  writeFileSync(stamp, manifest);
}
