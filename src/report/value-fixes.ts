import { checkValue, type Finding } from "../fixes/casts/check-value.js";
import { declareParameter } from "../fixes/casts/declare-parameter.js";
import type { LintedFile } from "../outside/linted-file.js";
import { plannedFixes, type Offer } from "./planned-fixes.js";

export const VALUE_FIX_MESSAGES = {
  addCheck: "Check the value at run time.",
  readCaught: "Handle whatever was thrown.",
  declareParameter: "Declare the parameter as this type, and leave the check to the callers.",
} as const;

function ruleOf(finding: Finding | undefined): string {
  if (finding?.node === finding?.operand) return "no-implicit-cast";
  return finding?.declared ? "no-unchecked-downcast" : "no-unchecked-cast";
}

/** Takes all the findings of one rule in a file, and gives each its fix and its suggestions. */
export function valueFixes(
  file: LintedFile,
  claims: readonly Finding[],
): (claim: Finding) => Offer<keyof typeof VALUE_FIX_MESSAGES> {
  const offerFor = plannedFixes(file, ruleOf(claims[0]), claims, checkValue);
  return (claim) => {
    const { fix, suggest } = offerFor(claim, ({ tolerates }) =>
      tolerates ? "readCaught" : "addCheck",
    );
    const edits = declareParameter(file, claim);
    if (!edits) return { fix, suggest };
    return { fix, suggest: [...suggest, { messageId: "declareParameter", fix: () => edits }] };
  };
}
