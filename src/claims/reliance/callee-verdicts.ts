// Joins the verdict at a call with the one inside the function that is called.

import type { LintedFile } from "../../outside/linted-file.js";
import { gapsOf, withGaps, type Gap, type Verdict } from "../../proof/verdict.js";
import { mayOverlap, type Key } from "../../shapes/keys.js";
import * as V from "../../shapes/values.js";
import { judgeBeforeUse, type Reliance } from "./part-verdicts.js";
import { isValidated } from "./probes.js";
import { usesOf, type Use } from "./uses.js";

/** The gaps of a callee that its caller's tests do not close, with what either has shown of them. */
export function openInBoth(inCaller: Verdict, inCallee: Verdict): Verdict {
  if (inCallee.kind !== "gap") return inCallee;
  const gaps = inCallee.gaps.flatMap((inner): Gap[] => {
    const holders = gapsOf(inCaller).filter(
      ({ path }) => path.length <= inner.path.length && mayOverlap(path, inner.path),
    );
    const outer = holders.find(({ path }) => path.length === inner.path.length);
    // A `typeof` test in the callee may be in another file, where no report can go.
    if (!outer) return holders.length > 0 ? [{ ...inner, objectTest: undefined }] : [];
    const found = V.intersect(outer.found, inner.found);
    return V.isEmpty(found) ? [] : [{ ...outer, found, looked: outer.looked || inner.looked }];
  });
  return withGaps(gaps);
}

/** Whether the part at `path` is handed to a validator, or has been proved by the time of a use. */
function isValidatedAt(
  file: LintedFile,
  callee: Reliance,
  use: Use,
  path: readonly Key[],
): boolean {
  if (!use.name || use.path.length > path.length || !mayOverlap(use.path, path)) return false;
  if (isValidated(file, use.node)) return true;
  return judgeBeforeUse(file, callee, { ...use, kind: "relies", path }, use.name).kind === "proved";
}

/**
 * A cast claims its whole type, so only the parts that the callee validates are excused. `open` is what
 * the callee relies on untested, and `handed` leads to the part that it is given.
 */
export function withoutValidated(
  file: LintedFile,
  inCaller: Verdict,
  open: Verdict,
  callee: Reliance,
  handed: readonly Key[],
): Verdict {
  const uses = usesOf(file, callee.operand);
  const gaps = gapsOf(inCaller).flatMap((gap): Gap[] => {
    const path = gap.path.slice(handed.length);
    const relied = gapsOf(open).filter((other) => mayOverlap(other.path, gap.path));
    const isExcused =
      relied.length === 0 && uses.some((use) => isValidatedAt(file, callee, use, path));
    if (isExcused) return [];
    const testsIt = (use: Use): boolean =>
      use.kind === "tests" && use.path.length >= path.length && mayOverlap(use.path, path);
    const looked = gap.looked || relied.some((other) => other.looked) || uses.some(testsIt);
    return [{ ...gap, looked }];
  });
  return withGaps(gaps);
}
