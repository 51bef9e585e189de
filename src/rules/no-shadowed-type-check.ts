import { shadowedTestsFrom, type SequenceStart } from "../claims/typeof/shadowed-tests.js";
import { moveBeforeWinner } from "../fixes/typeof/reorder-tests.js";
import { createRule } from "../report/create-rule.js";
import { capitalised, list, quote } from "../report/wording.js";
import type { Node } from "../syntax/nodes.js";

export default createRule({
  name: "no-shadowed-type-check",
  meta: {
    type: "problem",
    docs: {
      description: "Disallow a type test that an earlier one always pre-empts",
      preset: "recommended",
    },
    hasSuggestions: true,
    schema: [],
    messages: {
      subclass:
        "{{test}} is never true here: {{winners}} takes the subclass along with its base. Test for the subclass first.",
      covered:
        "{{test}} is never true here: every such value is already taken by {{winners}}. Put the narrower test first, or remove it.",
      repeated:
        "{{test}} is never true here: {{winners}} is the same test. Correct one of them, or remove this one.",
      reorder: "Move this test in front of {{winner}}.",
    },
  },
  create(context, file) {
    const { sourceCode } = context;
    const seen = new Set<Node>();

    function check(start: SequenceStart): void {
      for (const shadowed of shadowedTestsFrom(file, start, seen)) {
        const tests = shadowed.winners.map(({ node }) => node);
        const texts = tests.map((test) => quote(sourceCode, test));
        const located = tests.map(
          ({ loc }, index) => `${texts[index] ?? ""} on line ${String(loc.start.line)}`,
        );
        context.report({
          node: shadowed.test,
          messageId: shadowed.cause,
          data: { test: capitalised(quote(sourceCode, shadowed.test)), winners: list(located) },
          suggest: [
            {
              messageId: "reorder",
              data: { winner: texts[0] },
              fix: () => moveBeforeWinner(file, shadowed) ?? null,
            },
          ],
        });
      }
    }

    return { IfStatement: check, ConditionalExpression: check, SwitchStatement: check };
  },
});
