import type { TSESLint } from "@typescript-eslint/utils";
import {
  editsOf,
  mayApply,
  planTogether,
  withAllHelpers,
  type CheckingFix,
} from "../fixes/checking.js";
import { silencer } from "../fixes/text/directives.js";
import type { Edit } from "../fixes/text/edit.js";
import { isTypeScriptAt } from "../fixes/text/scripts.js";
import { mayThrowAt } from "../fixes/throws.js";
import type { LintedFile } from "../outside/linted-file.js";
import { unlessTooDeep } from "../resources/overflow.js";
import type { Node } from "../syntax/nodes.js";

export interface Offer<Id extends string> {
  readonly fix: TSESLint.ReportFixFunction | null;
  readonly suggest: TSESLint.SuggestionReportDescriptor<Id>[];
}

/** Offers each finding its own fix as a suggestion, and under `fixWithChecks` the fix of them all. */
export function plannedFixes<Finding extends { readonly node: Node }>(
  file: LintedFile,
  rule: string,
  findings: readonly Finding[],
  fixOf: (file: LintedFile, finding: Finding) => CheckingFix | undefined,
): <Id extends string>(finding: Finding, idOf: (fix: CheckingFix) => Id) => Offer<Id> {
  const fixes = new Map<Node, CheckingFix>();
  const draftFor = (finding: Finding): CheckingFix | undefined => {
    const draft = isTypeScriptAt(file, finding.node) ? fixOf(file, finding) : undefined;
    return draft && withAllHelpers(draft);
  };
  for (const finding of findings) {
    const fix = unlessTooDeep(() => draftFor(finding), undefined);
    if (fix) fixes.set(finding.node, fix);
  }
  const applied = new Map(
    file.settings.fixWithChecks
      ? [...fixes].filter(([, fix]) => unlessTooDeep(() => mayApply(fix), false))
      : [],
  );
  const isSilenced = applied.size > 0 ? silencer(file, rule) : () => true;
  const plan = planTogether(file, new Map([...applied].filter(([node]) => !isSilenced(node))));

  return ({ node }, idOf) => {
    const fix = fixes.get(node);
    if (!fix) return { fix: null, suggest: [] };
    const own = editsOf(file, [fix]);
    const edits = applied.has(node) && isSilenced(node) ? own : plan.get(node);
    return { fix: edits ? () => edits : null, suggest: [{ messageId: idOf(fix), fix: () => own }] };
  };
}

/** A fix that can throw or refuse: always a suggestion, and a fix only under `fixWithChecks`. */
export function checkingFix<Id extends string>(
  file: LintedFile,
  suggestion: { readonly messageId: Id; readonly data?: Readonly<Record<string, string>> },
  edits: readonly Edit[] | undefined,
  throwsAt?: Node,
): Offer<Id> {
  if (!edits) return { fix: null, suggest: [] };
  const fix = (): readonly Edit[] => edits;
  const applies = file.settings.fixWithChecks && (!throwsAt || mayThrowAt(file, throwsAt));
  return { fix: applies ? fix : null, suggest: [{ ...suggestion, fix }] };
}
