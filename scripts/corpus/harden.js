import { cpSync, rmSync } from "node:fs";
import { join, relative } from "node:path";
import { ESLint } from "eslint";
import plugin from "../../dist/index.js";
import { share, takeCensus } from "./census.js";
import { addedErrors } from "./compiler-errors.js";
import { corpusRoot } from "./install.js";
import { lintProject } from "./lint.js";

const hardened = join(corpusRoot, "hardened");

/** As `eslint --fix`, before anything is written: the results of the files that change. */
async function fixesFor(root, preset) {
  const configs = [plugin.configs[preset], plugin.configs.harden];
  const results = await lintProject(root, configs, { fix: true });
  return results.filter(({ output }) => output !== undefined);
}

const plainDataCasts = async (root) =>
  (await takeCensus(root)).casts.filter(({ plainData }) => plainData);

async function hardenCopy({ root, folder }, preset) {
  const copy = join(hardened, folder);
  rmSync(copy, { recursive: true, force: true });
  cpSync(root, copy, { recursive: true });
  const changed = await fixesFor(copy, preset);
  await ESLint.outputFixes(changed);
  return {
    changed: changed.map(({ filePath }) => filePath),
    errors: addedErrors(root, copy),
    changedAgain: (await fixesFor(copy, preset)).map(({ filePath }) =>
      relative(hardened, filePath),
    ),
    casts: await plainDataCasts(root),
    // What is left counts, not what was offered: ESLint drops fixes that overlap.
    unfixed: (await plainDataCasts(copy)).map(({ place, text }) => `${place}  ${text}`),
  };
}

/** Hardens a copy of each project, and tells whether that did no harm. */
export async function harden(projects, { preset }) {
  const reports = [];
  for (const project of projects) reports.push(await hardenCopy(project, preset));
  const all = (key) => reports.flatMap((report) => report[key]);
  const section = (title, key) =>
    console.log([`${title}: ${all(key).length}`, ...all(key)].join("\n  "));

  console.log(`Files changed in ${relative(".", hardened)}: ${all("changed").length}`);
  section("Compiler errors added", "errors");
  section("Files that a second run changes", "changedAgain");
  const casts = all("casts").length;
  console.log(
    `Unchecked casts to plain data fixed: ${share(casts - all("unfixed").length, casts)}`,
  );
  const suggested = all("casts").filter(({ hasSuggestion }) => hasSuggestion).length;
  console.log(`With a fix or a suggestion: ${share(suggested, casts)}`);
  section("Left without a fix", "unfixed");
  return all("errors").length + all("changedAgain").length === 0;
}
