import { cpus } from "node:os";
import { fail, readArguments } from "../scripts/command-line.js";
import { added } from "./parts/added.js";
import { backends } from "./parts/backends.js";
import { corpus } from "./parts/corpus.js";
import { edits } from "./parts/edits.js";
import { growth } from "./parts/growth.js";
import { profile } from "./parts/profile.js";
import { relint } from "./parts/relint.js";
import { corpusProjects, givenProject, LARGEST_FILES } from "./projects.js";

const USAGE = `Usage: npm run bench -- [part ...] [options] [--project DIR [its options]] ...

Parts that measure the projects given, or else the corpus:
  added    CPU time that recommended adds to typescript-eslint's recommendedTypeChecked
  relint   the same for an edited file in a warm process: each file, the median and the worst
  corpus   rule time and peak memory, beside five rules of typescript-eslint and no rule at all
  profile  where the plugin's time goes, in a whole run and on edits, and the type checker's share
  backends rule time on TypeScript 7's back end, beside the classic one

Parts that measure generated code:
  growth   time and memory for ten times the input
  edits    memory over a long series of edits

With no part named, all of them run, or with --project the first four.

Options:
  --rounds N       fresh processes behind each median (default 3; 1 for a quick look)
  --edits N        edits of each file in relint and profile (default 20), after half as many to
                   warm up, and the length of the series in edits (default 500)
  --package NAME   measure only this package of the corpus; may be repeated
  --input WORDS    grow only the inputs that have this in their name
  --project DIR    measure this project, whose dependencies must be installed; may be repeated

Options of the --project before them, relative to its folder:
  --glob GLOB      the files to lint, in quotes; may be repeated (default: all TypeScript files)
  --ignore GLOB    files to leave out, in quotes; may be repeated
  --tsconfig FILE  where the types come from (default: the tsconfig.json nearest to each file)
  --file FILE      a file to edit; may be repeated (default: the ${LARGEST_FILES} with the most lines, tests and
                   declarations aside; in the corpus, all that have 1,500 to 2,500 lines)

Files that the tsconfig does not list are left out. A project's own ESLint config and its inline
directives are not read, and edits are made in memory, so no file changes.

Example:
  npm run bench -- added relint --rounds 1 --project ../shop --glob 'src/**/*.{ts,tsx}'`;

const ON_ANY_PROJECT = { added, relint, corpus, profile };
const ON_GENERATED_CODE = { growth, edits };
const parts = { ...ON_ANY_PROJECT, backends, ...ON_GENERATED_CODE };

const PROJECT_OPTIONS = ["glob", "ignore", "tsconfig", "file"];
const repeatable = { type: "string", multiple: true, default: [] };

const {
  values: flags,
  positionals,
  tokens,
} = readArguments(USAGE, {
  rounds: { type: "string", default: "3" },
  edits: { type: "string" },
  package: repeatable,
  input: { type: "string", default: "" },
  project: repeatable,
  ...Object.fromEntries(PROJECT_OPTIONS.map((name) => [name, repeatable])),
});

function count(flag) {
  if (flags[flag] === undefined) return undefined;
  if (!/^[1-9]\d*$/.test(flags[flag])) fail(`--${flag} takes a whole number, 1 or more.`);
  return Number(flags[flag]);
}

/** Each `--project`, with the options that follow it. */
function projectArguments() {
  const given = [];
  for (const { name, value } of tokens) {
    if (name === "project") {
      given.push({ folder: value, ...Object.fromEntries(PROJECT_OPTIONS.map((one) => [one, []])) });
    } else if (PROJECT_OPTIONS.includes(name)) {
      if (given.length === 0) fail(`--${name} belongs to a project. Put --project DIR before it.`);
      given.at(-1)[name].push(value);
    }
  }
  return given;
}

const given = projectArguments();
const isCorpus = given.length === 0;
const options = { rounds: count("rounds"), edits: count("edits"), input: flags.input, isCorpus };
const chosen =
  positionals.length > 0 ? positionals : Object.keys(isCorpus ? parts : ON_ANY_PROJECT);

const stranger = chosen.find((name) => !Object.hasOwn(parts, name));
if (stranger !== undefined)
  fail(`There is no part \`${stranger}\`. If it comes of a glob, put that in quotes.\n\n${USAGE}`);
if (!isCorpus && flags.package.length > 0) fail("Give either --package or --project.");
if (chosen.includes("backends") && flags.tsconfig.length > 0)
  fail("`backends` reads only files named tsconfig.json. Leave out that part, or --tsconfig.");

async function chooseProjects() {
  if (!isCorpus) return Promise.all(given.map(givenProject));
  const isGenerated = chosen.every((name) => Object.hasOwn(ON_GENERATED_CODE, name));
  return isGenerated ? [] : corpusProjects(flags.package);
}

const projects = await chooseProjects();
console.log(`Node ${process.version}, ${cpus().length} x ${cpus()[0]?.model}`);
for (const { name, files, untyped } of projects) {
  const leftOut = untyped > 0 ? `, without ${untyped} that the tsconfig does not list` : "";
  console.log(`${name}: ${files.length} files${leftOut}`);
}
for (const name of chosen) await parts[name]({ ...options, projects });
