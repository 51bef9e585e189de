import { chooseProjects, installCorpus } from "../../scripts/corpus/install.js";
import { editorFiles } from "../editor-files.js";
import { rounded } from "../figures.js";
import { runFresh } from "../sampling.js";

const FILES_SHOWN = 8;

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
  const percent = (count) => rounded((100 * count) / whole[1].all);
  const rows = [
    whole,
    ...grouped(samples, (file) => `${file.split("/")[0]}/`).filter(
      ([, { all }]) => percent(all) >= 1,
    ),
    ...grouped(samples, (file) => file).slice(0, FILES_SHOWN),
  ].map(([name, { all, checker }]) => [
    name,
    { "in the checker": percent(checker), "own code": percent(all - checker) },
  ]);
  console.log(`\n${title}, in percent of the plugin's CPU samples`);
  console.table(Object.fromEntries(rows));
}

export function profile({ packages }) {
  const projects = chooseProjects(packages);
  installCorpus();
  print("The corpus", [runFresh("profile", { roots: projects.map(({ root }) => root) })]);
  const edited = editorFiles(projects).map((real) => runFresh("profile", { real }));
  if (edited.length > 0) print("The edited files", edited);
}
