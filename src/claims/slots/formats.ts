import { copyFits } from "../../outside/copies.js";
import { hasPassedSchema } from "../../outside/handed-schemas.js";
import { filledByRoute } from "../../outside/handlers.js";
import type { LintedFile } from "../../outside/linted-file.js";
import { callsBehind, type DataFlow } from "../../outside/origin.js";
import {
  PROVED,
  RECOGNISED,
  UNDECIDED,
  withGaps,
  type Gap,
  type Verdict,
} from "../../proof/verdict.js";
import { isValueKey, type Key } from "../../shapes/keys.js";
import { membersOf, withoutNullish } from "../../shapes/shape-queries.js";
import type { Shape } from "../../shapes/shape.js";
import { faultsOf } from "../json/json-faults.js";
import * as V from "../../shapes/values.js";

/** Leaves of a verdict on a route's parameters what their being strings does not settle. */
function besideRoute(gaps: readonly Gap[], { place }: DataFlow, filled: readonly Key[]): Verdict {
  const stands = ({ path, expected, isOptional }: Gap): boolean => {
    const [name, ...deeper] = [...place.path, ...path];
    const present = withoutNullish(expected);
    if (name === undefined) return present.kind !== "object" || present.isClass || present.callable;
    const isThere =
      filled.includes(name) ||
      isValueKey(name) ||
      !!isOptional ||
      V.overlaps(expected.admits, V.UNDEFINED);
    return deeper.length > 0 || !isThere || !V.isSubset(V.STRINGS, expected.admits);
  };
  return withGaps(gaps.filter(stands));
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
  const filled =
    rivals === undefined || rivals.length === 0 ? filledByRoute(file, origin) : undefined;
  if (filled) return besideRoute(verdict.gaps, flow, filled);
  if (place.depth > 0 || rivals === "unknown") return verdict;
  if (kind === "string" && V.isSubset(V.STRINGS, shape.admits)) return PROVED;
  // Which class holds the bytes depends on where the program runs.
  const holdsBytes = (member: Shape): boolean =>
    faultsOf(member).some(({ path }) => path.length === 0);
  if (kind !== "bytes") return verdict;
  const takesObjects = verdict.gaps.every(({ found }) => !V.overlaps(found, V.OBJECTS));
  return takesObjects || membersOf(shape).some(holdsBytes) ? UNDECIDED : verdict;
}
