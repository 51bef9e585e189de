import { isNeedless } from "../claims/casts/needless-casts.js";
import type { Unchecked } from "../claims/casts/unchecked-claim.js";
import { uncheckedCasts } from "../claims/casts/untrusted-casts.js";
import { firstOfEachCaught, isCaughtValue } from "../claims/caught-values.js";
import { dropCasts } from "../fixes/casts/drop-casts.js";
import type { Edit } from "../fixes/text/edit.js";
import type { LintedFile } from "../outside/linted-file.js";
import { castReport } from "../report/cast-report.js";
import { createRule } from "../report/create-rule.js";
import { EXACT, isReported } from "../report/exact-option.js";
import { VALUE_FIX_MESSAGES, valueFixes } from "../report/value-fixes.js";
import { isEmpty } from "../shapes/values.js";

type Cause = "unchecked" | "generic" | "never" | "caught" | "caughtAndTested";

function causeOf(file: LintedFile, { operand, shape, verdict }: Unchecked): Cause {
  if (shape.kind === "parameter" && verdict.kind === "gap") return "generic";
  if (isEmpty(shape.bounds)) return "never";
  if (!isCaughtValue(file, operand)) return "unchecked";
  const isNarrowed = file.typing.shapeAt(operand).kind !== "unknown";
  const isTested = verdict.kind !== "gap" || verdict.gaps.some(({ looked }) => looked);
  return isNarrowed || isTested ? "caughtAndTested" : "caught";
}

export default createRule({
  name: "no-unchecked-cast",
  meta: {
    type: "problem",
    docs: {
      description: "Disallow casting an untrusted value to a type that the checks do not prove",
      preset: "recommended",
    },
    fixable: "code",
    hasSuggestions: true,
    ...EXACT,
    messages: {
      unchecked: "{{Value}} is cast to {{type}}, but {{why}}. Check it first, or use a type guard.",
      caught:
        "{{Value}} is cast to {{type}}, but anything can be thrown. Test it with `instanceof` first.",
      caughtAndTested:
        "{{Value}} is cast to {{type}}, but anything can be thrown, and {{why}}. Test it for its class with `instanceof` first.",
      generic:
        "{{Value}} is cast to {{type}}, which the caller picks and nothing checks. Take a guard for it as a parameter, or give `unknown`.",
      never:
        "{{Value}} is cast to {{type}}, which no value can be, so the compiler takes it for any type. Check it for the type that is needed.",
      needless:
        "{{Value}} is cast to {{type}} with no check, and goes straight to a place that takes any value, so the cast does nothing. Remove it.",
      ...VALUE_FIX_MESSAGES,
    },
  },
  create: (context, file) => ({
    Program(): void {
      const { exact } = context.options[0];
      const casts = uncheckedCasts(file).filter(({ verdict }) => isReported(verdict, exact));
      const claims = firstOfEachCaught(file, casts);
      const needed = claims.filter((claim) =>
        [claim, ...claim.others].some(({ node }) => !isNeedless(file, node)),
      );
      const offerFor = valueFixes(file, needed);
      const isNeeded = new Set(needed);
      for (const claim of claims) {
        const { loc, data } = castReport(file, claim);
        if (isNeeded.has(claim)) {
          const { fix, suggest } = offerFor(claim);
          context.report({ loc, messageId: causeOf(file, claim), data, fix, suggest });
        } else {
          const fix = (): Edit[] | null => dropCasts(file, [claim, ...claim.others]);
          context.report({ loc, messageId: "needless", data, fix });
        }
      }
    },
  }),
});
