import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { implicitClaims } from "../claims/slots/implicit-casts.js";
import { methodCalledOn } from "../claims/slots/method-slots.js";
import { firstOfEachValue, wholeOf } from "../claims/slots/one-fault.js";
import { parameterClaims } from "../claims/slots/parameter-claims.js";
import { typeArgumentClaims } from "../claims/slots/type-arguments.js";
import { checkParameter } from "../fixes/check-parameter.js";
import { castReport } from "../report/cast-report.js";
import { createRule } from "../report/create-rule.js";
import { EXACT, isReported } from "../report/exact-option.js";
import { VALUE_FIX_MESSAGES, valueFixes } from "../report/value-fixes.js";
import { code } from "../report/wording.js";
import { unlessTooDeep } from "../resources/overflow.js";
import { writtenName } from "../syntax/nodes.js";

const CAUSES = {
  any: "it is typed `any`",
  holdsAny: "a part of it is typed `any`",
  inferred: "its type is inferred from where it goes",
} as const;

export default createRule({
  name: "no-implicit-cast",
  meta: {
    type: "problem",
    docs: {
      description: "Disallow outside data from getting a type with no cast and no check",
      preset: "recommended",
    },
    fixable: "code",
    hasSuggestions: true,
    ...EXACT,
    messages: {
      value:
        "{{Value}} passes for {{type}} only because {{cause}}: {{why}}. Check it first, or use a type guard.",
      promise:
        "{{Value}} resolves to a value that passes for {{type}} only because {{cause}}: {{why}}. Check that value first.",
      promisedPart:
        "{{Value}} resolves to a value with a part that passes for {{type}} only because {{cause}}: {{why}}. Check that part first.",
      callback:
        "What {{value}} is given passes for {{type}} only because it is typed `any`: {{why}}. Take it as `unknown`, and check it.",
      spread:
        "What is spread from {{value}} passes for {{type}} only because it is typed `any`: {{why}}. Check it first, or use a type guard.",
      method:
        "{{Value}} is whatever the sender chose, and is typed `any`, so {{method}} can throw: {{why}}. Check it first.",
      typeArgument:
        "{{Value}} gives outside data the type {{type}}, which a type argument only claims: {{why}}. Read it as `unknown`, and check it.",
      body: "{{Value}} is typed {{type}}, but its route does not validate it: {{why}}. Validate it on the route, or check it here.",
      whole:
        "{{Value}} is typed `any`, and is relied on in {{count}} places, but {{why}}. Check it once, before the first.",
      parameter:
        "{{Value}} is whatever the sender chose, and its type only claims that it is {{type}}: {{why}}. Check it before it is used.",
      checkParameter: "Check the parameter on the first line of its function.",
      ...VALUE_FIX_MESSAGES,
    },
  },
  create: (context, file) => ({
    Program(): void {
      const { exact } = context.options[0];
      const found = [...implicitClaims(file), ...typeArgumentClaims(file, !!exact)];
      const claims = firstOfEachValue(found.filter(({ verdict }) => isReported(verdict, exact)));
      const offerFor = valueFixes(
        file,
        claims.filter((claim) => claim.isCheckable),
      );
      for (const claim of claims) {
        const offer = claim.isCheckable ? offerFor(claim) : undefined;
        const isAny = claim.by !== "typeArgument" && claim.by !== "body";
        const whole = isAny ? wholeOf(claim) : undefined;
        const { subject, verdict } = whole ?? claim;
        const { loc, data } = castReport(file, { ...claim, operand: subject, verdict });
        const member = methodCalledOn(claim.subject);
        context.report({
          messageId: whole ? "whole" : claim.by,
          loc,
          data: {
            ...data,
            cause: CAUSES[claim.cause ?? "any"],
            count: claim.others.length + 1,
            method: code(`${(member && writtenName(member)) ?? ""}()`),
          },
          fix: offer?.fix ?? null,
          suggest: offer?.suggest ?? null,
        });
      }
    },
    "Program:exit"(): void {
      for (const claim of parameterClaims(file, !!context.options[0].exact)) {
        const { loc, data } = castReport(file, claim);
        const { node } = claim;
        const Value = node.type === T.Identifier ? code(node.name) : "This parameter";
        const edits = unlessTooDeep(() => checkParameter(file, claim), undefined);
        context.report({
          messageId: "parameter",
          loc,
          data: { Value, type: data.type, why: data.why },
          suggest: edits ? [{ messageId: "checkParameter", fix: () => edits }] : [],
        });
      }
    },
  }),
});
