import { counterexampleOf, guardName, refusesItsType } from "../claims/guards/guard-faults.js";
import { judgedGuards, type JudgedGuard } from "../claims/guards/judged-guards.js";
import { completeGuard } from "../fixes/guards/complete-guard.js";
import type { LintedFile } from "../outside/linted-file.js";
import type { Gap } from "../proof/verdict.js";
import { createRule } from "../report/create-rule.js";
import { EXACT, isReported } from "../report/exact-option.js";
import { explain, withArticle } from "../report/gap-wording.js";
import { plannedFixes } from "../report/planned-fixes.js";
import { code, quotable } from "../report/wording.js";
import { unlessTooDeep } from "../resources/overflow.js";

function namesOf(file: LintedFile, guard: JudgedGuard, shown?: Gap): Record<string, string> {
  const name = guardName(file, guard);
  const parameter = guard.parameter?.name ?? "this";
  const isSwapped =
    guard.verdict.kind === "gap" &&
    file.scopes.isReassigned(file.scopes.variableOf(guard.parameter));
  const written = quotable(
    file.sourceCode,
    guard.node.typeAnnotation?.typeAnnotation ?? guard.node,
  );
  const swap = isSwapped ? `, as ${code(parameter)} is reassigned` : "";
  return {
    guard: name === undefined ? "this guard" : code(name),
    Guard: name === undefined ? "This guard" : code(name),
    type: written === undefined ? "of the claimed type" : withArticle(written),
    why: explain(guard.verdict, shown) + swap,
  };
}

export default createRule({
  name: "no-unsound-guard",
  meta: {
    type: "problem",
    docs: {
      description: "Disallow a type guard or assertion function that lets another value through",
      preset: "recommended",
    },
    fixable: "code",
    hasSuggestions: true,
    ...EXACT,
    messages: {
      counterexample: "`{{sample}}` passes {{guard}} but is not {{type}}: {{why}}.",
      unproved: "{{Guard}} does not prove that a value is {{type}}: {{why}}.",
      oneSided:
        "{{Guard}} can return false for a value that is {{type}}, which the compiler then rules out in the else branch. Test only the type here, or return `boolean`.",
      addChecks: "Add the missing checks.",
    },
  },
  create: (context, file) => ({
    Program(): void {
      const { exact } = context.options[0];
      const guards = judgedGuards(file);
      const unsound = guards.filter(({ verdict }) => isReported(verdict, exact));
      const offerFor = plannedFixes(file, "no-unsound-guard", unsound, completeGuard);
      for (const guard of unsound) {
        const sample = unlessTooDeep(() => counterexampleOf(file, guard), undefined);
        const { fix, suggest } = offerFor(guard, () => "addChecks");
        context.report({
          node: guard.node,
          messageId: sample === undefined ? "unproved" : "counterexample",
          data: { ...namesOf(file, guard, sample?.gap), sample: sample?.text },
          fix,
          suggest,
        });
      }
      for (const guard of exact ? guards : []) {
        if (guard.verdict.kind !== "proved" || !refusesItsType(file, guard)) continue;
        context.report({ node: guard.node, messageId: "oneSided", data: namesOf(file, guard) });
      }
    },
  }),
});
