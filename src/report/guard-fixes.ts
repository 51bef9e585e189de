import type { JudgedGuard } from "../claims/guards/judged-guards.js";
import { completeGuard } from "../fixes/guards/complete-guard.js";
import type { LintedFile } from "../outside/linted-file.js";
import { plannedFixes, type Offer } from "./planned-fixes.js";

export const GUARD_FIX_MESSAGES = { addChecks: "Add the missing checks." } as const;

/** Takes all the unsound guards of a file, and gives each its fix and its suggestion. */
export function guardFixes(
  file: LintedFile,
  guards: readonly JudgedGuard[],
): (guard: JudgedGuard) => Offer<keyof typeof GUARD_FIX_MESSAGES> {
  const offerFor = plannedFixes(file, "no-unsound-guard", guards, completeGuard);
  return (guard) => offerFor(guard, () => "addChecks");
}
