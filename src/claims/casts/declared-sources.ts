// What `no-unchecked-cast` answers for in a cast of outside data that has a declared type.

import type { LintedFile } from "../../outside/linted-file.js";
import type { DataFlow } from "../../outside/origin.js";
import { keepingGaps, type Gap, type Verdict } from "../../proof/verdict.js";
import { partAt } from "../../shapes/shape-queries.js";
import type { Shape } from "../../shapes/shape.js";
import * as V from "../../shapes/values.js";
import type { Cast } from "../../syntax/wrappers.js";
import { readsMemberOf } from "../reliance/uses.js";

/** Whether a list may be taken for one string at no more cost than a downcast. */
function mayTakeListForText(file: LintedFile, cast: Cast, { origin }: DataFlow, gap: Gap): boolean {
  if (origin.kind === "named text") return true;
  return !!origin.row?.hasRareLists && !readsMemberOf(file, cast, gap.path);
}

/** Leaves out the gaps that are `no-unchecked-downcast`'s, such as a null that the declared type names. */
export function beyondDowncast(
  file: LintedFile,
  cast: Cast,
  flow: DataFlow,
  declared: Shape,
  verdict: Verdict,
): Verdict {
  const stands = (gap: Gap): boolean => {
    if (!partAt(declared, gap.path)) return true;
    const present = V.subtract(gap.found, V.NULLISH);
    if (V.isEmpty(present)) return false;
    return !V.isSubset(present, V.ARRAYS) || !mayTakeListForText(file, cast, flow, gap);
  };
  return keepingGaps(verdict, stands);
}
