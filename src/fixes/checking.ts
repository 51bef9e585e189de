import type { SourceFile } from "../places/source-file.js";
import type { Node } from "../syntax/nodes.js";
import type { Edit } from "./text/edit.js";
import { scriptAt, type Script } from "./text/scripts.js";
import { closureOf, declarationsOf, type Draft, type Helper } from "./writer/helpers.js";

/** A fix that adds a run-time check: the edits on the spot, and the functions that they call. */
export interface CheckingFix {
  readonly edits: readonly Edit[];
  readonly helpers: readonly Helper[];
  /** Other findings that these edits put an end to. */
  readonly settles?: readonly Node[];
  /** Set for the rewriting of a caught value. */
  readonly neverThrows?: boolean;
  /** Whether `--fix` may apply it with nobody looking. Only `--fix` asks. */
  readonly isPlainlyRight: () => boolean;
}

/** Past some fifty lines, a check is more than a reviewer takes on trust. It is still suggested. */
const MOST_CHARACTERS = 5_000;

export function finish(
  draft: Draft,
  edits: readonly Edit[],
  isPlainlyRight = (): boolean => false,
): CheckingFix {
  return { edits, helpers: [...draft.needs], isPlainlyRight };
}

/** Several fixes of one finding as one. */
export function together(fixes: readonly CheckingFix[]): CheckingFix {
  return {
    edits: fixes.flatMap((fix) => fix.edits),
    helpers: fixes.flatMap((fix) => fix.helpers),
    neverThrows: fixes.every((fix) => fix.neverThrows),
    isPlainlyRight: () => fixes.every((fix) => fix.isPlainlyRight()),
  };
}

/** The fix with all that its functions call in turn. Undefined where one cannot be written. */
export function withAllHelpers(fix: CheckingFix): CheckingFix | undefined {
  const helpers = closureOf(fix.helpers);
  return helpers && { ...fix, helpers };
}

/** Whether `--fix` may apply a fix that nobody has looked at. */
export function mayApply({ helpers, isPlainlyRight }: CheckingFix): boolean {
  const own = helpers.filter((helper) => !helper.isShared);
  const text = own.map(({ written }) => written()?.text ?? "").join("");
  return text.length <= MOST_CHARACTERS && isPlainlyRight();
}

function scriptOf(file: SourceFile, { edits }: CheckingFix): Script | undefined {
  return scriptAt(file, edits[0]?.range[0] ?? 0);
}

/** The edits of some fixes in one script, with each function that they call declared once. */
export function editsOf(file: SourceFile, fixes: readonly CheckingFix[]): Edit[] {
  const helpers = [...new Set(fixes.flatMap((fix) => fix.helpers))];
  const script = fixes[0] && scriptOf(file, fixes[0]);
  return [
    ...fixes.flatMap((fix) => fix.edits),
    ...(script ? declarationsOf(file, helpers, script) : []),
  ];
}

/** The edits as one, or undefined where two of them overlap. */
function merged({ sourceCode }: SourceFile, edits: readonly Edit[]): Edit | undefined {
  const sorted = edits.toSorted((a, b) => a.range[0] - b.range[0] || a.range[1] - b.range[1]);
  const start = sorted[0]?.range[0] ?? 0;
  let text = "";
  let done = start;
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
 * another, or in a second script, has none, and waits for the next pass.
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
    if (scriptOf(file, fix) !== scriptOf(file, inOrder[0]?.[1] ?? fix)) continue;
    taken.set(node, fix);
    for (const other of fix.settles ?? []) settled.add(other);
    end = node.range[1];
  }
  const all = merged(file, editsOf(file, [...taken.values()]));
  return new Map([...taken].map(([node, fix]) => [node, all ? [all] : editsOf(file, [fix])]));
}
