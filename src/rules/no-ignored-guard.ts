import { answersIgnoredBy } from "../claims/guards/ignored-answers.js";
import { throwOnFailure } from "../fixes/guards/throw-on-failure.js";
import { createRule } from "../report/create-rule.js";
import { checkingFix } from "../report/planned-fixes.js";
import { quote } from "../report/wording.js";

export default createRule({
  name: "no-ignored-guard",
  meta: {
    type: "problem",
    docs: {
      description: "Disallow calling a type guard or `safeParse` and dropping its answer",
      preset: "recommended",
    },
    fixable: "code",
    hasSuggestions: true,
    schema: [],
    messages: {
      guard:
        "The answer of {{callee}} is dropped, so a wrong value goes on: a type guard does not throw. Test the answer, or use an assertion function.",
      result:
        "The result of {{callee}} is dropped, so a wrong value goes on: it does not throw. Test the result, or use the form that throws.",
      addThrow: "Throw a `TypeError` when the check fails.",
    },
  },
  create(context, file) {
    return {
      ExpressionStatement(statement): void {
        for (const ignored of answersIgnoredBy(file, statement)) {
          const edits = throwOnFailure(file, statement, ignored);
          const { fix, suggest } = checkingFix(file, { messageId: "addThrow" }, edits, statement);
          context.report({
            node: ignored.node,
            messageId: ignored.answer === "boolean" ? "guard" : "result",
            data: { callee: quote(context.sourceCode, ignored.callee) },
            fix,
            suggest,
          });
        }
      },
    };
  },
});
