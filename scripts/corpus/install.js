import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { fail } from "../command-line.js";

const manifest = readFileSync(new URL("packages.json", import.meta.url), "utf8");
const { packages, compilerOptions } = JSON.parse(manifest);

export const corpusRoot = join(import.meta.dirname, "../../.corpus");

/** One folder per package, each a TypeScript project of its own. */
const projects = Object.entries(packages).map(([spec, source]) => {
  const name = spec.slice(0, spec.lastIndexOf("@"));
  const folder = name.replace("@", "").replace("/", "-");
  return { spec, name, source, folder, root: join(corpusRoot, "sources", folder) };
});

/** The projects with these package or folder names, or all of them for no name. */
export function chooseProjects(names) {
  const isNamed = (project, name) => name === project.name || name === project.folder;
  const stranger = names.find((name) => !projects.some((project) => isNamed(project, name)));
  if (stranger !== undefined) {
    const known = projects.map(({ name }) => name).join(", ");
    fail(`\`${stranger}\` is not in the corpus. Choose from ${known}.`);
  }
  if (names.length === 0) return projects;
  return projects.filter((project) => names.some((name) => isNamed(project, name)));
}

export const TEST_PATH = /(^|[\\/])(_*tests?_*|benchmarks?)([\\/]|$)|\.(test|spec)\.tsx?$/;

export function npmInstall(cwd, specs) {
  execFileSync("npm", ["install", "--ignore-scripts", "--legacy-peer-deps", ...specs], {
    cwd,
    stdio: ["ignore", "ignore", "inherit"],
  });
}

/** Installs the pinned packages and copies their sources, unless that is done already. */
export function installCorpus() {
  const stamp = join(corpusRoot, "installed.json");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === manifest) return;

  rmSync(corpusRoot, { recursive: true, force: true });
  mkdirSync(corpusRoot);
  writeFileSync(join(corpusRoot, "package.json"), '{ "private": true }\n');
  npmInstall(
    corpusRoot,
    projects.map(({ spec }) => spec),
  );
  for (const { name, source, root } of projects) {
    const from = join(corpusRoot, "node_modules", name, source);
    cpSync(from, root, {
      recursive: true,
      filter: (path) => !TEST_PATH.test(relative(from, path)) && !/tsconfig.*\.json$/.test(path),
    });
    writeFileSync(join(root, "tsconfig.json"), JSON.stringify({ compilerOptions }));
  }
  writeFileSync(stamp, manifest);
}
