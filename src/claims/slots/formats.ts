import { copyFits } from "../../outside/copies.js";
import { hasPassedSchema } from "../../outside/handed-schemas.js";
import type { LintedFile } from "../../outside/linted-file.js";
import { callsBehind, type DataFlow } from "../../outside/origin.js";
import { PROVED, RECOGNISED, UNDECIDED, type Gap, type Verdict } from "../../proof/verdict.js";
import { PROMISED } from "../../shapes/keys.js";
import { membersOf } from "../../shapes/shape-queries.js";
import type { Shape } from "../../shapes/shape.js";
import * as V from "../../shapes/values.js";
import { faultsOf } from "../json/json-faults.js";

/** What a service can deliver, whatever its format: no symbol, and as a rule no bigint. */
function possibleIn({ origin: { row }, place, layers }: DataFlow): V.Values {
  const isData = layers.every((layer) => layer === PROMISED);
  if (row?.sender !== "services" || !isData) return V.ANYTHING;
  const absent = row.isPresent && place.depth === 0 ? V.NULLISH : V.NOTHING;
  return V.complement(V.unite([V.SYMBOLS, V.ofKinds(V.Kind.BigInt), absent]));
}

/** What the format of a source makes of a claim that the tests leave open. */
export function byFormat(
  file: LintedFile,
  flow: DataFlow,
  shape: Shape,
  verdict: Verdict,
): Verdict {
  if (verdict.kind !== "gap") return verdict;
  const { origin, place, rivals } = flow;
  const kind = origin.formatFor?.(callsBehind(flow)) ?? origin.kind;
  if (kind === "validated" || hasPassedSchema(file, flow)) return UNDECIDED;
  if (copyFits(file, flow, shape)) return RECOGNISED;
  if (rivals === "unknown") return verdict;
  const possible = possibleIn(flow);
  const cannotArise = ({ path, found, looked }: Gap): boolean =>
    path.length === 0 && !looked && !V.overlaps(found, possible);
  if (verdict.gaps.every(cannotArise)) return PROVED;
  if (place.depth > 0) return verdict;
  if (kind === "string" && V.isSubset(V.STRINGS, shape.admits)) return PROVED;
  // Which class holds the bytes depends on where the program runs.
  const holdsBytes = (member: Shape): boolean =>
    faultsOf(member).some(({ path }) => path.length === 0);
  if (kind !== "bytes") return verdict;
  const takesObjects = verdict.gaps.every(({ found }) => !V.overlaps(found, V.OBJECTS));
  return takesObjects || membersOf(shape).some(holdsBytes) ? UNDECIDED : verdict;
}
