import { posix } from "node:path";
import { rounded } from "../figures.js";
import { runFresh } from "../sampling.js";

const FILES_SHOWN = 12;

/** Adds up the samples of the files that `groupOf` gives one name, dearest group first. */
function grouped(samples, groupOf) {
  const groups = new Map();
  for (const [file, { own, checker }] of samples) {
    const sum = groups.get(groupOf(file)) ?? { all: 0, checker: 0 };
    groups.set(groupOf(file), { all: sum.all + own + checker, checker: sum.checker + checker });
  }
  return [...groups].sort(([, a], [, b]) => b.all - a.all);
}

function print(title, profiles) {
  const samples = profiles.flatMap((files) => Object.entries(files));
  const [whole] = grouped(samples, () => "all");
  if (!whole?.[1].all) {
    console.log(`\n${title}: too short for a sample. Choose more files, or more --edits.`);
    return;
  }
  const inSubfolders = samples.filter(([file]) => file.split("/").length > 2);
  const percent = (count) => rounded((100 * count) / whole[1].all);
  const rows = [
    whole,
    ...grouped(
      samples.filter(([file]) => file.includes("/")),
      (file) => `${file.split("/")[0]}/`,
    ),
    ...grouped(inSubfolders, (file) => `${posix.dirname(file)}/`).filter(
      ([, { all }]) => percent(all) >= 1,
    ),
    ...grouped(samples, (file) => file).slice(0, FILES_SHOWN),
  ].map(([name, { all, checker }]) => [
    name,
    { "in the checker": percent(checker), "own code": percent(all - checker) },
  ]);
  console.log(
    `\n${title}, in percent of the plugin's CPU samples: by folder of src, then by subfolder and by file`,
  );
  console.table(Object.fromEntries(rows));
}

export function profile({ projects, edits = 20 }) {
  print(
    "A whole run",
    projects.map((project) => runFresh("profile", { project })),
  );
  const edited = projects
    .filter((project) => project.edited.length > 0)
    .map((project) => runFresh("profile", { project, edits }));
  if (edited.length > 0) print("The edited files", edited);
}
