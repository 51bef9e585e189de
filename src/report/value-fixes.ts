import { checkValue } from "../fixes/casts/check-value.js";
import { declareParameter } from "../fixes/casts/declare-parameter.js";
import type { Finding } from "../fixes/casts/finding.js";
import { otherChecks } from "../fixes/casts/other-checks.js";
import { editsOf } from "../fixes/checking.js";
import { isTypeScriptAt } from "../fixes/text/scripts.js";
import type { LintedFile } from "../outside/linted-file.js";
import { unlessTooDeep } from "../resources/overflow.js";
import { plannedFixes, type Offer } from "./planned-fixes.js";

export const VALUE_FIX_MESSAGES = {
  addCheck: "Check the value at run time.",
  joinFallback: "Check the value at run time, and take the fallback for a bad one.",
  readCaught: "Handle whatever was thrown.",
  useGuard: "Check it with `{{name}}`, which may ask for more than the type.",
  useSchema: "Parse it with `{{name}}`, which may strip or convert members.",
  addSchema: "Parse it with a new {{name}} schema that is tied to the type.",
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
    const { fix, suggest } = offerFor(claim, ({ neverThrows }) =>
      neverThrows ? "readCaught" : "addCheck",
    );
    if (!isTypeScriptAt(file, claim.node)) return { fix, suggest };
    const others = unlessTooDeep(() => otherChecks(file, claim), []).map((other) => ({
      messageId: other.kind,
      data: { name: other.name },
      fix: () => editsOf(file, [other.fix]),
    }));
    const edits = declareParameter(file, claim);
    const declared = edits ? [{ messageId: "declareParameter", fix: () => edits } as const] : [];
    // A project that depends on a schema library would sooner have a schema than a function.
    const schemas = others.filter(({ messageId }) => messageId === "addSchema");
    const rest = others.filter(({ messageId }) => messageId !== "addSchema");
    return { fix, suggest: [...schemas, ...suggest, ...rest, ...declared] };
  };
}
