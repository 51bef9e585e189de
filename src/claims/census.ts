import type { LintedFile } from "../outside/linted-file.js";
import { hasBehaviour } from "../proof/recognition.js";
import { isFault, isNullOnly, type Verdict } from "../proof/verdict.js";
import { holdsAnywhere, isUntrusted } from "../shapes/shape-queries.js";
import type { Shape } from "../shapes/shape.js";
import { isEmpty } from "../shapes/values.js";
import type { Node } from "../syntax/nodes.js";
import { uncheckedCasts } from "./casts/untrusted-casts.js";
import { judgedGuards } from "./guards/judged-guards.js";

/** The claims of a file, for the figures that the corpus script prints. */
export interface Census {
  readonly guards: { node: Node; untrusted: boolean; verdict: Verdict["kind"] }[];
  readonly casts: { node: Node; plainData: boolean }[];
}

/** Whether a type is data all through: no type parameter, class, method or `never`. */
function isPlainData(root: Shape): boolean {
  const isNoData = (part: Shape): boolean =>
    part.kind === "parameter" || (part.kind === "object" && hasBehaviour(part));
  return !holdsAnywhere(root, isNoData) && !isEmpty(root.bounds);
}

export function census(file: LintedFile): Census {
  return {
    guards: judgedGuards(file).map(({ node, parameter, declared, verdict }) => ({
      node,
      untrusted: !!parameter && isUntrusted(declared),
      verdict: verdict.kind === "gap" && !isFault(verdict) ? "recognised" : verdict.kind,
    })),
    casts: uncheckedCasts(file)
      .filter(({ verdict }) => isFault(verdict) && !isNullOnly(verdict))
      .map(({ node, shape }) => ({ node, plainData: isPlainData(shape) })),
  };
}
