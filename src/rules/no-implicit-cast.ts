import { implicitClaims } from "../claims/slots/implicit-casts.js";
import { castReport } from "../report/cast-report.js";
import { createRule } from "../report/create-rule.js";
import { EXACT, isReported } from "../report/exact-option.js";
import { VALUE_FIX_MESSAGES, valueFixes } from "../report/value-fixes.js";

export default createRule({
  name: "no-implicit-cast",
  meta: {
    type: "problem",
    docs: {
      description: "Disallow outside data typed `any` from entering a typed slot unchecked",
      preset: "recommended",
    },
    fixable: "code",
    hasSuggestions: true,
    ...EXACT,
    messages: {
      value:
        "{{value}} passes for {{type}} only because it is typed `any`: {{why}}. Check it first, or use a type guard.",
      promise:
        "What {{value}} resolves to passes for {{type}} only because it is typed `any`: {{why}}. Await it and check it first.",
      callback:
        "What {{value}} is given passes for {{type}} only because it is typed `any`: {{why}}. Take it as `unknown`, and check it.",
      spread:
        "What is spread from {{value}} passes for {{type}} only because it is typed `any`: {{why}}. Check it first, or use a type guard.",
      ...VALUE_FIX_MESSAGES,
    },
  },
  create: (context, file) => ({
    Program(): void {
      const { exact } = context.options[0];
      const claims = implicitClaims(file).filter(({ verdict }) => isReported(verdict, exact));
      const offerFor = valueFixes(
        file,
        claims.filter((claim) => claim.isCheckable),
      );
      for (const claim of claims) {
        const offer = claim.isCheckable ? offerFor(claim) : undefined;
        context.report({
          messageId: claim.by,
          ...castReport(file, { ...claim, operand: claim.subject }),
          fix: offer?.fix ?? null,
          suggest: offer?.suggest ?? null,
        });
      }
    },
  }),
});
