import { fail, readArguments } from "../command-line.js";
import { findingsIn, printCounts } from "./findings.js";
import { chooseProjects, installCorpus } from "./install.js";
import { matchesSnapshot, updateSnapshot } from "./snapshot.js";

const USAGE = `Usage: npm run corpus -- [package ...] [options]

Lints pinned real packages, and compares the findings of \`recommended\` with the snapshot.

  --list           print every finding, or with --verdicts every guard
  --preset strict  lint or harden with \`strict\`, which has no snapshot
  --update         rewrite the snapshot
  --verdicts       print the share of each verdict for guards on untrusted parameters
  --harden         fix a copy under \`harden\`, and print what that did
  --backends       compare findings and fixes on TypeScript 7's back end with the classic one's`;

const { values: flags, positionals } = readArguments(USAGE, {
  list: { type: "boolean" },
  preset: { type: "string", default: "recommended" },
  update: { type: "boolean" },
  verdicts: { type: "boolean" },
  harden: { type: "boolean" },
  backends: { type: "boolean" },
});
if (!["recommended", "strict"].includes(flags.preset)) {
  fail(`There is no preset \`${flags.preset}\` to lint with. Use \`recommended\` or \`strict\`.`);
}
const printsFindings = !flags.verdicts && !flags.harden && !flags.backends;
const hasSnapshot = printsFindings && flags.preset === "recommended";
if (flags.update && !hasSnapshot) {
  fail("The snapshot holds the findings of `recommended`. Give --update with no other option.");
}

const projects = chooseProjects(positionals);
installCorpus();

if (flags.verdicts) await (await import("./verdicts.js")).printVerdicts(projects, flags);
if (flags.harden && !(await (await import("./harden.js")).harden(projects, flags)))
  process.exitCode = 1;
if (
  flags.backends &&
  !(await (await import("./compare-backends.js")).compareBackends(projects, flags))
)
  process.exitCode = 1;
if (printsFindings) {
  const findings = await findingsIn(projects, flags.preset);
  if (flags.list) {
    for (const { place, rule, message } of findings) console.log(`${place} ${rule}  ${message}`);
  }
  printCounts(findings, projects, flags.preset);
  if (flags.update) updateSnapshot(findings, projects);
  else if (hasSnapshot && !matchesSnapshot(findings, projects)) process.exitCode = 1;
}
