import { downcasts } from "../claims/casts/typed-casts.js";
import { isFault } from "../proof/verdict.js";
import { castReport, declaredWords } from "../report/cast-report.js";
import { createRule } from "../report/create-rule.js";
import { EXACT } from "../report/exact-option.js";
import { VALUE_FIX_MESSAGES, valueFixes } from "../report/value-fixes.js";

export default createRule({
  name: "no-unchecked-downcast",
  meta: {
    type: "problem",
    docs: {
      description: "Disallow casting a typed value to a narrower type that the checks do not prove",
      preset: "strict",
    },
    fixable: "code",
    hasSuggestions: true,
    ...EXACT,
    messages: {
      unchecked:
        "{{Value}} is cast from {{declared}} down to {{type}}, but {{why}}. Test for that type first.",
      ...VALUE_FIX_MESSAGES,
    },
  },
  create: (context, file) => ({
    Program(): void {
      const { exact } = context.options[0];
      const claims = downcasts(file).filter(({ verdict }) => exact === true || isFault(verdict));
      const offerFor = valueFixes(file, claims);
      for (const claim of claims) {
        const { loc, data } = castReport(file, claim);
        const { fix, suggest } = offerFor(claim);
        context.report({
          loc,
          messageId: "unchecked",
          data: {
            Value: data.Value,
            type: data.type,
            why: data.why,
            declared: declaredWords(claim),
          },
          fix,
          suggest,
        });
      }
    },
  }),
});
