import { cpus } from "node:os";
import { fail, readArguments } from "../scripts/command-line.js";
import { added } from "./parts/added.js";
import { backends } from "./parts/backends.js";
import { corpus } from "./parts/corpus.js";
import { edits } from "./parts/edits.js";
import { growth } from "./parts/growth.js";
import { profile } from "./parts/profile.js";
import { relint } from "./parts/relint.js";

const USAGE = `Usage: npm run bench -- [part ...] [options]

  added    CPU time that recommended adds to typescript-eslint's recommendedTypeChecked
  corpus   rule time and peak memory on real packages, beside typescript-eslint and no rule at all
  backends rule time on TypeScript 7's back end, beside the classic one
  relint   rule time for edited files of about 2,000 lines in a warm process
  profile  where the rule time of those two goes, and how much of it is the type checker's
  growth   time and memory for ten times the input
  edits    memory over a long series of edits

  --rounds N      fresh processes behind each median (default 3)
  --edits N       length of the series of edits (default 500)
  --package NAME  measure only this package of the corpus; may be repeated
  --input WORDS   grow only the inputs that have this in their name`;

const parts = { added, corpus, backends, relint, profile, growth, edits };

const { values: flags, positionals } = readArguments(USAGE, {
  rounds: { type: "string", default: "3" },
  edits: { type: "string", default: "500" },
  package: { type: "string", multiple: true, default: [] },
  input: { type: "string", default: "" },
});

function count(flag) {
  if (!/^[1-9]\d*$/.test(flags[flag])) fail(`--${flag} takes a whole number, 1 or more.`);
  return Number(flags[flag]);
}

const options = {
  rounds: count("rounds"),
  edits: count("edits"),
  packages: flags.package,
  input: flags.input,
};
const stranger = positionals.find((name) => !Object.hasOwn(parts, name));
if (stranger !== undefined) fail(`There is no part \`${stranger}\`.\n\n${USAGE}`);

console.log(`Node ${process.version}, ${cpus().length} x ${cpus()[0]?.model}`);
for (const name of positionals.length > 0 ? positionals : Object.keys(parts)) parts[name](options);
