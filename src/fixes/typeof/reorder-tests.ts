import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { completionOf, siblingsOf } from "../../claims/typeof/completion.js";
import type { Rung } from "../../claims/typeof/failed-tests.js";
import type { ShadowedTest } from "../../claims/typeof/shadowed-tests.js";
import { kindTest } from "../../claims/typeof/type-tests.js";
import { nodesRunBy } from "../../places/outline.js";
import type { SourceFile } from "../../places/source-file.js";
import { subjectOf } from "../../places/subjects.js";
import { operandsOf, unwrap, type Node } from "../../syntax/nodes.js";
import type { Edit } from "../text/edit.js";
import {
  endsLine,
  firstAbove,
  isTerminated,
  lastOnLine,
  reindented,
  startsLine,
  type Piece,
} from "../text/layout.js";
import { indentAt } from "../text/style.js";

/** Every finding carries its own copy of the text, so a long way would cost quadratic memory. */
const MOST_RUNGS = 32;

type Span = readonly [first: Piece, last: Piece];

/** Moves the shadowed test, with its code and comments, in front of the one that wins. */
export function moveBeforeWinner(file: SourceFile, shadowed: ShadowedTest): Edit[] | undefined {
  const { cause, winners, rung, test } = shadowed;
  const [winner] = winners;
  if (cause === "repeated" || !winner) return undefined;
  // Moved up, a test that takes all that the winner takes would only shadow it in turn.
  const taken = kindTest(file, test)?.sure ?? 0;
  if (winners.some(({ kinds }) => kinds !== 0 && (kinds & ~taken) === 0)) return undefined;
  const rungs = rungsBetween(file, winner.rung, rung);
  const key = winner.reads[0]?.key;
  // Code may rely on any other sort of test that it would jump, such as `if (!options) return`.
  if (!rungs?.slice(0, -1).every((passed) => isAbout(file, passed, key))) return undefined;

  const spans = withComments(
    file,
    rungs.map((each) => spanOf(file, each)),
  );
  const edits: Edit[] = [];
  for (const [index, slot] of spans.entries()) {
    const [moved, span] = [rungs.at(index - 1), spans.at(index - 1)];
    if (!moved || !span || !fitsAt(file, moved, slot)) return undefined;
    const margins = [indentAt(file, span[0]), indentAt(file, slot[0])] as const;
    edits.push({
      range: [slot[0].range[0], slot[1].range[1]],
      text: reindented(file, span, margins),
    });
  }
  return edits;
}

/** The rungs from one to another, where they are of one sort and can trade places. */
function rungsBetween(file: SourceFile, first: Rung, last: Rung): Rung[] | undefined {
  const leaves = (statements: readonly Node[]): boolean =>
    !completionOf(file, statements, "compiler").runsOut;
  if (first.type === T.SwitchCase) {
    const { cases } = first.parent;
    const start = cases.indexOf(first);
    const run = cases.slice(start, start + MOST_RUNGS);
    const rungs = run.slice(0, run.findIndex((clause) => clause === last) + 1);
    const before = cases.slice(Math.max(start - 1, 0), start);
    const standAlone = [...before, ...rungs].every(({ consequent }) => leaves(consequent));
    return rungs.length > 0 && standAlone ? rungs : undefined;
  }
  const chained: Rung[] = [];
  for (let at: Node | null = first; at && chained.length < MOST_RUNGS; at = at.alternate) {
    if (at.type !== T.IfStatement && at.type !== T.ConditionalExpression) break;
    chained.push(at);
    if (at === last) return chained;
  }
  const siblings = siblingsOf(first) ?? [];
  const start = siblings.indexOf(first);
  const statements: Rung[] = [];
  for (const at of siblings.slice(start, start + MOST_RUNGS)) {
    if (at.type !== T.IfStatement || at.alternate || !leaves([at.consequent])) break;
    statements.push(at);
    if (at === last) return statements;
  }
  return undefined;
}

/** Whether every alternative of the test is about the one value. */
function isAbout(file: SourceFile, { test }: Rung, key: string | undefined): boolean {
  if (!test) return true;
  return operandsOf(unwrap(test), "||").every(
    (part) =>
      kindTest(file, part)?.subject.key === key ||
      nodesRunBy(file, part).some((node) => subjectOf(file, node)?.key === key),
  );
}

/** A test and its code, without what follows when it fails. */
function spanOf({ sourceCode }: SourceFile, rung: Rung): Span {
  const first = sourceCode.getFirstToken(rung) ?? rung;
  if (rung.type === T.SwitchCase) return [first, rung];
  if (rung.type === T.IfStatement) return [first, rung.consequent];
  const colon = sourceCode.getTokenAfter(rung.consequent, ({ value }) => value === ":");
  return [first, (colon && sourceCode.getTokenBefore(colon)) ?? rung.consequent];
}

/** Comments travel where every place has room for them, and otherwise stay where they are. */
function withComments(file: SourceFile, spans: readonly Span[]): Span[] {
  const above = spans.every(([first]) => startsLine(file, first));
  const beside = spans.every(([, last]) => endsLine(file, lastOnLine(file, last)));
  return spans.map(([first, last]) => [
    above ? firstAbove(file, first) : first,
    beside ? lastOnLine(file, last) : last,
  ]);
}

function fitsAt(file: SourceFile, rung: Rung, [, end]: Span): boolean {
  if (rung.type === T.ConditionalExpression) return true;
  const body = rung.type === T.SwitchCase ? rung : rung.consequent;
  // An `if` at the end of a body without braces would capture the `else` that now follows it.
  const mayCapture = rung.type === T.IfStatement && (body.type === T.IfStatement || "body" in body);
  if (mayCapture && body.type !== T.BlockStatement) return false;
  return isTerminated(file, body) || endsLine(file, end);
}
