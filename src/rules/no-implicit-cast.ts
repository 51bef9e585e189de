import { implicitClaims } from "../claims/implicit-casts.js";
import { castReport } from "./cast-report.js";
import { createRule } from "./create-rule.js";
import { EXACT, isReported } from "./exact.js";
import { VALUE_FIX_MESSAGES, valueFixes } from "./value-fixes.js";

const ADVICE = "but {{why}}. Check it first, or use a type guard.";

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
      value: `{{value}} is outside data that passes for {{type}} through \`any\`, ${ADVICE}`,
      promise: `{{value}} resolves to outside data that passes for {{type}} through \`any\`, ${ADVICE}`,
      callback: `{{value}} takes outside data for {{type}} through \`any\`, ${ADVICE}`,
      spread: `{{value}} is outside data that is spread into {{type}} through \`any\`, ${ADVICE}`,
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
        context.report({
          messageId: claim.by,
          ...castReport(file, { ...claim, operand: claim.subject }),
          ...(claim.isCheckable ? offerFor(claim) : {}),
        });
      }
    },
  }),
});
