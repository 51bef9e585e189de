import { chooseProjects, installCorpus } from "../../scripts/corpus/install.js";
import { editorFiles } from "../editor-files.js";
import { rounded } from "../figures.js";
import { interleaved, median } from "../sampling.js";

function measure(real) {
  const inputs = ["recommended", "probe"].map((ruleSet) => ({ ruleSet, real }));
  // One round: each process already gives the median of many edits.
  const [ours, probe] = interleaved("relint", inputs, 1);
  return {
    lines: ours.lines,
    findings: ours.findings,
    "rule time (ms)": rounded(ours.rules),
    "operand types only (ms)": rounded(probe.rules),
    "whole lint (ms)": rounded(ours.whole),
  };
}

function medianRow(rows) {
  const columns = Object.keys(rows[0]);
  return Object.fromEntries(
    columns.map((column) => [column, rounded(median(rows.map((row) => row[column])))]),
  );
}

export function relint({ packages }) {
  const projects = chooseProjects(packages);
  installCorpus();
  console.log("\nAn edited file in a warm process");

  const rows = Object.fromEntries(editorFiles(projects).map((real) => [real.name, measure(real)]));
  const real = Object.values(rows);
  console.table({
    ...rows,
    ...(real.length > 0 && { "median of these": medianRow(real) }),
    "generated, dense in claims": measure(undefined),
  });
}
