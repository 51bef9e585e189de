import type { TSESTree } from "@typescript-eslint/utils";
import { demandAfter, exitOf } from "../claims/typeof/switch-exit.js";
import {
  casesRunningOn,
  coverageOf,
  readTypeofSwitch,
  type TypeofSwitch,
} from "../claims/typeof/typeof-switch.js";
import {
  addBreak,
  markFallThrough,
  missingCases,
  safeDefault,
  throwingDefault,
} from "../fixes/typeof/switch-default.js";
import { createRule } from "../report/create-rule.js";
import { code, list, quotable, quote } from "../report/wording.js";

export default createRule({
  name: "exhaustive-typeof-switch",
  meta: {
    type: "problem",
    docs: {
      description: "Require a `default` in a switch on `typeof`, and an end to each of its cases",
      preset: "recommended",
    },
    fixable: "code",
    hasSuggestions: true,
    schema: [],
    messages: {
      missing:
        "This switch has no `default`, and no case for when {{operand}} is {{kinds}}. Handle that, or add a `default`.",
      open: "This switch has no `default`, and no case for {{kinds}}, which the type of {{operand}} allows. Add a `default` that says what happens then.",
      covered:
        "This switch covers every kind that {{operand}} has today, but has no `default` to notice a new one. Add a `default`.",
      noDefault:
        "This switch on the type of {{operand}} has no `default`. Add one that says what happens when no case matches.",
      runsOn:
        "{{clause}} runs on into the next case. End it with `break`, or mark it `// falls through`.",
      addCases: "Add a case for {{kinds}}.",
      addThrow: "Add a `default` that throws a `TypeError`.",
      addBreak: "End the case with `break`.",
      markFallThrough: "Mark the case `// falls through`.",
    },
  },
  create(context, file) {
    const { sourceCode } = context;

    /** From the keyword to the last token before the body. */
    function head(node: TSESTree.Node, body: TSESTree.Node | undefined): TSESTree.SourceLocation {
      const next = body ?? sourceCode.getLastToken(node) ?? node;
      return { start: node.loc.start, end: (sourceCode.getTokenBefore(next) ?? node).loc.end };
    }

    function reportNoDefault(found: TypeofSwitch): void {
      const coverage = coverageOf(file, found);
      const exit = exitOf(file, found);
      const { verdict, unhandled } = coverage;
      const quotedKinds = unhandled.map((kind) => `\`"${kind}"\``);
      const kinds = list(quotedKinds, quotedKinds.length, "or");
      const safe = safeDefault(file, found, coverage, exit);
      const throwing = throwingDefault(file, found);
      const hardens = file.settings.fixWithChecks && !exit.hasFallback && verdict !== "open";
      const fix = safe ?? (hardens ? throwing : undefined);
      const cases = verdict === "missing" ? [missingCases(file, found, coverage, exit)] : [];
      context.report({
        loc: head(found.node, found.node.cases[0]),
        messageId: verdict === "open" && unhandled.length === 0 ? "noDefault" : verdict,
        data: { operand: quote(sourceCode, found.operand), kinds },
        fix: fix ? () => fix : null,
        suggest: [
          ...cases.map((edits) => ({
            messageId: "addCases" as const,
            data: { kinds: list(quotedKinds, quotedKinds.length) },
            fix: () => edits,
          })),
          ...(verdict === "covered" && safe
            ? []
            : [{ messageId: "addThrow" as const, fix: () => throwing }]),
        ],
      });
    }

    return {
      SwitchStatement(node): void {
        const found = readTypeofSwitch(file, node);
        if (!found) return;
        if (node.cases.every(({ test }) => test)) reportNoDefault(found);
        for (const clause of casesRunningOn(file, node)) {
          const label = clause.test && quotable(sourceCode, clause.test);
          const name = clause.test ? label && code(`case ${label}`) : code("default");
          context.report({
            loc: head(clause, clause.consequent[0]),
            messageId: "runsOn",
            data: { clause: name ?? "This case" },
            suggest: [
              {
                messageId: "addBreak",
                fix: () => (demandAfter(file, node) === "allowed" ? addBreak(file, clause) : null),
              },
              { messageId: "markFallThrough", fix: () => markFallThrough(file, clause) },
            ],
          });
        }
      },
    };
  },
});
