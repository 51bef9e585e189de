import { census } from "../../dist/claims/census.js";
import plugin from "../../dist/index.js";
import { createRule } from "../../dist/report/create-rule.js";
import { lintProject, placeOf } from "./lint.js";

/** Every guard and unchecked cast of a project, as the engine judges it. */
export async function takeCensus(root) {
  const all = { guards: [], casts: [] };
  const rule = createRule({
    name: "census",
    meta: { type: "problem", docs: { description: "Counts claims" }, messages: {}, schema: [] },
    create: ({ filename, sourceCode }, file) => ({
      "Program:exit"() {
        const located = ({ node, ...facts }) => {
          const { line, column } = node.loc.start;
          const place = placeOf(root, filename, { line, column: column + 1 });
          return { ...facts, place, text: sourceCode.getText(node).replace(/\s+/g, " ") };
        };
        const { guards, casts } = census(file);
        all.guards.push(...guards.map(located));
        all.casts.push(...casts.map(located));
      },
    }),
  });
  await lintProject(root, [
    plugin.configs.off,
    { plugins: { corpus: { rules: { census: rule } } }, rules: { "corpus/census": "error" } },
  ]);
  return all;
}

export const share = (part, whole) =>
  `${part} of ${whole}${whole > 0 ? ` (${((100 * part) / whole).toFixed(1)}%)` : ""}`;
