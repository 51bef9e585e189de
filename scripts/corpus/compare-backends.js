import plugin from "../../dist/index.js";
import { onBackend } from "./backends.js";
import { lintProject, placeOf } from "./lint.js";

/** Each finding with its words and all its edits, as one line. */
async function findingsOn(backend, { root }, preset) {
  const configs = [
    plugin.configs[preset],
    plugin.configs.harden,
    { languageOptions: onBackend(backend) },
  ];
  return (await lintProject(root, configs)).flatMap(({ filePath, messages }) =>
    messages.map(
      ({ ruleId, message, fix, suggestions, ...at }) =>
        `${placeOf(root, filePath, at)} ${ruleId}  ${message}  ${JSON.stringify({ fix, suggestions })}`,
    ),
  );
}

/** Prints where TypeScript 7's back end differs from the classic one, and tells whether it does not. */
export async function compareBackends(projects, { preset, list }) {
  let [total, differing] = [0, 0];
  for (const project of projects) {
    const classic = await findingsOn("classic", project, preset);
    const tsgo = await findingsOn("tsgo", project, preset);
    const only = (sign, lines, others) =>
      lines.filter((line) => !others.includes(line)).map((line) => `${sign} ${line}`);
    const lines = [...only("classic", classic, tsgo), ...only("tsgo   ", tsgo, classic)];
    for (const line of lines) console.log(list ? line : line.slice(0, line.indexOf("  {")));
    total += classic.length;
    differing += lines.length;
  }
  console.log(
    `${total} findings on the classic back end; ${differing} lines differ, in words or in edits.`,
  );
  return differing === 0;
}
