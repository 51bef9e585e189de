import { readFileSync, writeFileSync } from "node:fs";

const path = new URL("snapshot.txt", import.meta.url);
const inFileOrder = new Intl.Collator("en", { numeric: true }).compare;

const lineOf = ({ place, rule }) => `${place} ${rule}`;
const recorded = () => readFileSync(path, "utf8").split(/\r?\n/).filter(Boolean);
const belongsTo = (projects, line) => projects.some(({ folder }) => line.startsWith(`${folder}/`));

/** Rewrites the lines of these projects, and keeps those of the others. */
export function updateSnapshot(findings, projects) {
  const others = recorded().filter((line) => !belongsTo(projects, line));
  const lines = [...others, ...findings.map(lineOf)].sort(inFileOrder);
  writeFileSync(path, lines.map((line) => `${line}\n`).join(""));
  console.log(`The snapshot now holds ${lines.length} findings.`);
}

/** Prints what was gained and lost, and tells whether nothing was. */
export function matchesSnapshot(findings, projects) {
  const lost = recorded().filter((line) => belongsTo(projects, line));
  const gained = [];
  // Lines are paired off one by one: nested casts can start at the same place.
  for (const finding of findings) {
    const index = lost.indexOf(lineOf(finding));
    if (index === -1) gained.push(finding);
    else lost.splice(index, 1);
  }
  for (const finding of gained) console.log(`+ ${lineOf(finding)}  ${finding.message}`);
  for (const line of lost) console.log(`- ${line}`);

  const same = gained.length + lost.length === 0;
  console.log(
    same
      ? "The findings match the snapshot."
      : `${gained.length} gained, ${lost.length} lost. If that is right, run again with --update.`,
  );
  return same;
}
