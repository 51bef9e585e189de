import type { Verdict } from "../../proof/verdict.js";

/** Whether all that gets through is the null which `typeof` calls an object. */
export function isNullOnly(verdict: Verdict): boolean {
  return verdict.kind === "gap" && verdict.gaps.every(({ objectTest }) => objectTest);
}
