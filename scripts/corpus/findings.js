import plugin from "../../dist/index.js";
import { lintProject, placeOf } from "./lint.js";

export async function findingsIn(projects, preset) {
  const findings = [];
  for (const { root, folder } of projects) {
    for (const { filePath, messages } of await lintProject(root, [plugin.configs[preset]])) {
      for (const found of messages) {
        const place = placeOf(root, filePath, found);
        findings.push({ folder, place, rule: found.ruleId, message: found.message });
      }
    }
  }
  return findings;
}

export function printCounts(findings, projects, preset) {
  const row = (found) => ({
    ...Object.fromEntries(
      projects.map(({ folder }) => [folder, found.filter((one) => one.folder === folder).length]),
    ),
    total: found.length,
  });
  const rows = Object.keys(plugin.configs[preset].rules).map((id) => [
    id,
    row(findings.filter(({ rule }) => rule === id)),
  ]);
  console.table({ ...Object.fromEntries(rows), total: row(findings) });
}
