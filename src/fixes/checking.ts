import type { LintedFile } from "../outside/linted-file.js";
import type { SourceFile } from "../places/source-file.js";
import type { Node } from "../syntax/nodes.js";
import type { Edit } from "./text/edit.js";
import { closureOf, declarationsOf, type Draft, type Helper } from "./writer/helpers.js";

/** A fix that adds a run-time check: the edits on the spot, and the functions that they call. */
export interface CheckingFix {
  readonly edits: readonly Edit[];
  readonly helpers: readonly Helper[];
  /** Other findings that these edits put an end to. */
  readonly settles?: readonly Node[];
  /** Set where the fix makes do with any value, and throws for none. */
  readonly tolerates?: boolean;
}

/** Nobody picks a suggestion that declares more functions, and each lint would pay to write it. */
const MOST_SUGGESTED = 50;
const MOST_APPLIED = 500;

export function finish(draft: Draft, edits: readonly Edit[]): CheckingFix {
  return { edits, helpers: [...draft.needs] };
}

/** The fix with all that its functions call in turn. Undefined where one cannot be written. */
export function withAllHelpers(
  { settings }: LintedFile,
  fix: CheckingFix,
): CheckingFix | undefined {
  const helpers = closureOf(fix.helpers, settings.fixWithChecks ? MOST_APPLIED : MOST_SUGGESTED);
  return helpers && { ...fix, helpers };
}

/** The edits of some fixes, with each function that they call declared once. */
export function editsOf(file: SourceFile, fixes: readonly CheckingFix[]): Edit[] {
  const helpers = new Set(fixes.flatMap((fix) => fix.helpers));
  return [...fixes.flatMap((fix) => fix.edits), ...declarationsOf(file, helpers)];
}

/** The edits as one, or undefined where two of them overlap. */
function merged({ sourceCode }: SourceFile, edits: readonly Edit[]): Edit | undefined {
  const sorted = edits.toSorted((a, b) => a.range[0] - b.range[0] || a.range[1] - b.range[1]);
  const start = sorted[0]?.range[0] ?? 0;
  let [text, done] = ["", start];
  for (const { range, text: added } of sorted) {
    if (range[0] < done) return undefined;
    text += sourceCode.text.slice(done, range[0]) + added;
    done = range[1];
  }
  return { range: [start, done], text };
}

/**
 * What `--fix` applies for each finding. ESLint drops fixes that overlap, as any two that declare a
 * function do, so the findings of a file share one edit that fixes them all. A finding inside
 * another has none, and waits for the next pass.
 */
export function planTogether(
  file: SourceFile,
  fixes: ReadonlyMap<Node, CheckingFix>,
): Map<Node, readonly Edit[]> {
  const taken = new Map<Node, CheckingFix>();
  const settled = new Set<Node>();
  let end = 0;
  const inOrder = [...fixes].sort(([a], [b]) => a.range[0] - b.range[0] || b.range[1] - a.range[1]);
  for (const [node, fix] of inOrder) {
    if (settled.has(node) || node.range[0] < end) continue;
    taken.set(node, fix);
    for (const other of fix.settles ?? []) settled.add(other);
    end = node.range[1];
  }
  const all = merged(file, editsOf(file, [...taken.values()]));
  return new Map([...taken].map(([node, fix]) => [node, all ? [all] : editsOf(file, [fix])]));
}
