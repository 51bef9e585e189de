import { uncheckedCasts } from "../../dist/claims/casts/untrusted-casts.js";
import { judgedGuards } from "../../dist/claims/guards/judged-guards.js";
import plugin from "../../dist/index.js";
import { hasBehaviour } from "../../dist/proof/recognition.js";
import { isFault, isNullOnly } from "../../dist/proof/verdict.js";
import { createRule } from "../../dist/report/create-rule.js";
import { valueFixes } from "../../dist/report/value-fixes.js";
import { holdsAnywhere, isUntrusted } from "../../dist/shapes/shape-queries.js";
import { isEmpty } from "../../dist/shapes/values.js";
import { lintProject, placeOf } from "./lint.js";

/** Whether a type is data all through: no type parameter, class, method or `never`. */
function isPlainData(root) {
  const isNoData = (part) =>
    part.kind === "parameter" || (part.kind === "object" && hasBehaviour(part));
  return !holdsAnywhere(root, isNoData) && !isEmpty(root.bounds);
}

function guardsIn(file) {
  return judgedGuards(file).map(({ node, parameter, declared, verdict }) => ({
    node,
    untrusted: !!parameter && isUntrusted(declared),
    verdict: verdict.kind === "gap" && !isFault(verdict) ? "recognised" : verdict.kind,
  }));
}

function castsIn(file) {
  const casts = uncheckedCasts(file).filter(
    ({ verdict }) => isFault(verdict) && !isNullOnly(verdict),
  );
  const offerFor = valueFixes(file, casts);
  return casts.map((cast) => ({
    node: cast.node,
    plainData: isPlainData(cast.shape),
    hasSuggestion: offerFor(cast).suggest.length > 0,
  }));
}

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
        all.guards.push(...guardsIn(file).map(located));
        all.casts.push(...castsIn(file).map(located));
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
