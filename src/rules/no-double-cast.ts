import { doubleCasts } from "../claims/casts/typed-casts.js";
import { dropDetour } from "../fixes/casts/drop-casts.js";
import { isFault } from "../proof/verdict.js";
import { castReport, declaredWords } from "../report/cast-report.js";
import { createRule } from "../report/create-rule.js";
import { EXACT } from "../report/exact-option.js";
import { code } from "../report/wording.js";

export default createRule({
  name: "no-double-cast",
  meta: {
    type: "problem",
    docs: {
      description: "Disallow forcing a typed value through `unknown` or `any` to another type",
      preset: "recommended",
    },
    fixable: "code",
    ...EXACT,
    messages: {
      forced:
        "{{Value}} is forced from {{declared}} to {{type}} through {{via}}, which stops the compiler from comparing them. Convert the value, check it, or correct one of the types.",
      needless:
        "{{Value}} already fits {{type}}, and the cast through {{via}} would hide it if that changed. Remove the detour.",
    },
  },
  create: (context, file) => ({
    Program(): void {
      const { exact } = context.options[0];
      for (const claim of doubleCasts(file)) {
        const { fits, verdict, detour } = claim;
        if (!fits && !exact && !isFault(verdict)) continue;
        const { loc, data } = castReport(file, claim);
        const via = code(context.sourceCode.getText(detour?.typeAnnotation));
        context.report({
          loc,
          messageId: fits ? "needless" : "forced",
          data: { ...data, via, declared: declaredWords(claim) },
          fix: () => (fits ? dropDetour(file, claim) : null),
        });
      }
    },
  }),
});
