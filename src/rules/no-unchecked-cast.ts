import { isNeedless } from "../claims/casts/needless-casts.js";
import { uncheckedCasts } from "../claims/casts/untrusted-casts.js";
import { dropCast } from "../fixes/casts/drop-casts.js";
import { castReport } from "../report/cast-report.js";
import { createRule } from "../report/create-rule.js";
import { EXACT, isReported } from "../report/exact-option.js";
import { VALUE_FIX_MESSAGES, valueFixes } from "../report/value-fixes.js";
import { isEmpty } from "../shapes/values.js";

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
      const claims = uncheckedCasts(file).filter(({ verdict }) => isReported(verdict, exact));
      const needed = claims.filter(({ node }) => !isNeedless(file, node));
      for (const claim of claims.filter(({ node }) => isNeedless(file, node))) {
        const { loc, data } = castReport(file, claim);
        context.report({ loc, messageId: "needless", data, fix: () => dropCast(file, claim) });
      }
      const offerFor = valueFixes(file, needed);
      for (const claim of needed) {
        const isGeneric = claim.shape.kind === "parameter" && claim.verdict.kind === "gap";
        const messageId = isGeneric
          ? "generic"
          : isEmpty(claim.shape.bounds)
            ? "never"
            : "unchecked";
        const [{ loc, data }, { fix, suggest }] = [castReport(file, claim), offerFor(claim)];
        context.report({ loc, messageId, data, fix, suggest });
      }
    },
  }),
});
