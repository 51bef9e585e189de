// What is measured: `{ name, root, files, edited, tsconfig }`, with files relative to the root.

import { readFileSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { ESLint } from "eslint";
import ts from "typescript";
import { fail } from "../scripts/command-line.js";
import { chooseProjects, installCorpus, TEST_PATH } from "../scripts/corpus/install.js";
import { filesOf } from "../scripts/tsconfig.js";
import { TYPESCRIPT_FILES } from "./rule-sets.js";

const [FEWEST_LINES, MOST_LINES] = [1_500, 2_500];
export const LARGEST_FILES = 8;

const statOf = (path) => statSync(path, { throwIfNoEntry: false });
const linesOf = (root, file) => readFileSync(join(root, file), "utf8").split("\n").length;

/** ESLint does the matching, so that a glob means what it does on its command line. */
async function matching(root, globs, ignorePatterns = []) {
  const skipping = { preprocess: () => [], postprocess: () => [] };
  const eslint = new ESLint({
    cwd: root,
    overrideConfigFile: true,
    overrideConfig: [
      { ignores: ["**/*.{js,mjs,cjs}", ...ignorePatterns] },
      { files: TYPESCRIPT_FILES, processor: skipping },
    ],
    errorOnUnmatchedPattern: false,
    warnIgnored: false,
  });
  const results = await eslint.lintFiles(globs);
  return results.map(({ filePath }) => relative(root, filePath)).sort();
}

/** Every file of about 2,000 lines is edited, so that none is picked for its figure. */
export async function corpusProjects(names) {
  const chosen = chooseProjects(names);
  installCorpus();
  const described = chosen.map(async ({ folder, root }) => {
    const files = await matching(root, ["**/*.ts"]);
    const edited = files.filter((file) => {
      const lines = linesOf(root, file);
      return lines >= FEWEST_LINES && lines <= MOST_LINES;
    });
    return { name: folder, root, files, edited };
  });
  return Promise.all(described);
}

async function filesMatching(root, globs, ignores) {
  const files = new Set();
  for (const glob of globs.length > 0 ? globs : ["."]) {
    const found = await matching(root, [glob], ignores);
    if (found.length === 0)
      fail(
        `\`${glob}\` matches no TypeScript file in ${root}. Give --glob in quotes and relative to that folder, as in --glob 'src/**/*.ts'.`,
      );
    for (const file of found) files.add(file);
  }
  return [...files];
}

/** A file that no tsconfig lists has no types, and the parser refuses it. */
function typedAmong(root, files, tsconfig) {
  const listed = new Map();
  const typed = files.filter((file) => {
    const path = join(root, file);
    const config = tsconfig ?? ts.findConfigFile(dirname(path), ts.sys.fileExists);
    if (!config) return false;
    if (!listed.has(config))
      listed.set(config, new Set(filesOf(config).map((one) => resolve(one))));
    return listed.get(config).has(path);
  });
  if (listed.size === 0)
    fail(`${root} has no tsconfig.json. Add one, or name another file with --tsconfig.`);
  if (typed.length === 0)
    fail(
      `None of the chosen files is in ${[...listed.keys()].join(" or ")}. Change --glob, or name their tsconfig with --tsconfig.`,
    );
  return typed;
}

function largestAmong(root, files) {
  return files
    .filter((file) => !TEST_PATH.test(file) && !/\.d\.[cm]?ts$/.test(file))
    .map((file) => ({ file, lines: linesOf(root, file) }))
    .sort((a, b) => b.lines - a.lines)
    .slice(0, LARGEST_FILES)
    .map(({ file }) => file);
}

/** A project of the user's, from the options that follow its `--project`. */
export async function givenProject({ folder, glob, ignore, tsconfig: tsconfigs, file: named }) {
  // npm runs a script in the package's folder, wherever it was called.
  const path = resolve(process.env.INIT_CWD ?? "", folder);
  if (!statOf(path)?.isDirectory())
    fail(`There is no folder ${path}. Give --project the folder that holds a tsconfig.json.`);
  const root = realpathSync(path);

  if (tsconfigs.length > 1) fail("A project takes one --tsconfig. Repeat --project for another.");
  const [tsconfig] = tsconfigs.map((one) => resolve(root, one));
  if (tsconfig && !statOf(tsconfig)?.isFile())
    fail(`There is no file ${tsconfig}. Give --tsconfig relative to the project's folder.`);

  const matched = await filesMatching(root, glob, ignore);
  const files = typedAmong(root, matched, tsconfig);
  const chosen = named.map((file) => relative(root, resolve(root, file)));
  const stranger = chosen.find((file) => !files.includes(file));
  if (stranger !== undefined)
    fail(
      `\`${stranger}\` is not among the files measured in ${root}. Give --file relative to that folder, and within its globs and tsconfig.`,
    );
  const edited = chosen.length > 0 ? chosen : largestAmong(root, files);
  const untyped = matched.length - files.length;
  return { name: basename(root), root, files, edited, tsconfig, untyped };
}
