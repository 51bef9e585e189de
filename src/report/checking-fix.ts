import type { TSESLint } from "@typescript-eslint/utils";
import { meetsHandler } from "../fixes/catches.js";
import type { Edit } from "../fixes/text/edit.js";
import type { LintedFile } from "../outside/linted-file.js";
import type { Node } from "../syntax/nodes.js";

type Offer<Id extends string> = Pick<TSESLint.ReportDescriptor<Id>, "fix" | "suggest">;

/** A fix that can throw or refuse: always a suggestion, and a fix only under `fixWithChecks`. */
export function checkingFix<Id extends string>(
  file: LintedFile,
  suggestion: { readonly messageId: Id; readonly data?: Readonly<Record<string, string>> },
  edits: readonly Edit[] | undefined,
  throwsAt?: Node,
): Offer<Id> {
  if (!edits) return {};
  const fix = (): readonly Edit[] => edits;
  const applies = file.settings.fixWithChecks && !(throwsAt && meetsHandler(file, throwsAt));
  return { fix: applies ? fix : null, suggest: [{ ...suggestion, fix }] };
}
