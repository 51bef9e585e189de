import { nullUses } from "../claims/null/null-uses.js";
import {
  addNullTest,
  readOptionally,
  readParsedOptionally,
  subjectOfTest,
} from "../fixes/null-test.js";
import type { Edit } from "../fixes/text/edit.js";
import { createRule } from "../report/create-rule.js";
import { checkingFix } from "../report/planned-fixes.js";
import { quote } from "../report/wording.js";

export default createRule({
  name: "no-unchecked-null",
  meta: {
    type: "problem",
    docs: {
      description:
        'Disallow letting null through `typeof x === "object"`, or reading off a value that may be null',
      preset: "recommended",
    },
    fixable: "code",
    hasSuggestions: true,
    schema: [],
    messages: {
      crashes:
        '`typeof null` is "object", so {{value}} can be null after this test, and its use on line {{line}} throws. Test for null too.',
      passes:
        '`typeof null` is "object", so {{value}} can be null after this test, which its claimed type rules out. Test for null too.',
      probe:
        "This read throws where {{value}} is null or undefined. Test for those first, or use `?.`.",
      parsed:
        'The text "null" parses without an error, so {{value}} can be null here, and this read throws outside the `try`. Test for null first, or use `?.`.',
      addNullTest: "Test for null too.",
      readOptionally: "Read it with `?.`.",
    },
  },
  create: (context, file) => ({
    Program(): void {
      const { sourceCode } = context;
      for (const use of nullUses(file)) {
        if (use.kind === "parsed") {
          const data = { value: quote(sourceCode, use.node) };
          const fix = (): readonly Edit[] | null => readParsedOptionally(file, use) ?? null;
          context.report({ node: use.node, messageId: "parsed", data, fix });
          continue;
        }
        const isProbe = use.kind === "probe";
        const subject = isProbe ? use.holder : subjectOfTest(file, use.node);
        const crash = isProbe ? undefined : use.crashes[0];
        const mend = isProbe ? readOptionally(file, use) : addNullTest(file, use);
        const suggestion = { messageId: isProbe ? "readOptionally" : "addNullTest" } as const;
        const { fix, suggest } = mend?.isSafe
          ? { fix: () => mend.edits, suggest: null }
          : checkingFix(file, suggestion, mend?.edits);
        context.report({
          node: use.node,
          messageId: isProbe ? "probe" : crash ? "crashes" : "passes",
          data: {
            value: subject ? quote(sourceCode, subject) : "the value",
            line: crash?.loc.start.line,
          },
          fix,
          suggest,
        });
      }
    },
  }),
});
