import { rounded } from "../figures.js";
import { median, medians, runFresh } from "../sampling.js";

const row = ({ lines, findings, alone, both, ratio }) => ({
  lines,
  findings,
  "alone (ms)": rounded(alone),
  "with recommended (ms)": rounded(both),
  ratio: rounded(ratio, 3),
});

export function relint({ rounds, edits = 20, projects, isCorpus }) {
  console.log("\nCPU time of recommendedTypeChecked on an edited file, alone and with recommended");
  const measure = (project) =>
    medians(rounds, () => runFresh("relint", { project, edits })).map(row);

  const rows = projects
    .filter(({ edited }) => edited.length > 0)
    .flatMap((project) =>
      measure(project).map((figures, index) => [
        `${project.name}/${project.edited[index]}`,
        figures,
      ]),
    );
  const ratios = rows.map(([, { ratio }]) => ratio);
  if (ratios.length > 0)
    rows.push(
      ["median", { ratio: rounded(median(ratios), 3) }],
      ["worst", { ratio: Math.max(...ratios) }],
    );
  if (isCorpus) rows.push(["generated, dense in claims", ...measure(undefined)]);
  if (rows.length > 0) console.table(Object.fromEntries(rows));
  else console.log("There are only tests and declarations. Name a file to edit with --file.");
}
