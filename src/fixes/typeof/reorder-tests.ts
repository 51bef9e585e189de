import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { alwaysLeaves, completionOf, siblingsOf } from "../../claims/typeof/completion.js";
import { kindsTakenBy, type Branch } from "../../claims/typeof/failed-tests.js";
import { placeTested } from "../../claims/typeof/path-effects.js";
import type { ShadowedTest } from "../../claims/typeof/shadowed-tests.js";
import { typeTestOf } from "../../evidence/tests/type-tests.js";
import { nodesRunBy } from "../../places/outline.js";
import type { Place } from "../../places/place.js";
import { referenceOf } from "../../places/references.js";
import type { SourceFile } from "../../places/source-file.js";
import { operandsOf } from "../../syntax/conditions.js";
import type { Node } from "../../syntax/nodes.js";
import { unwrap } from "../../syntax/wrappers.js";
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

/**
 * Every finding carries its own copy of the text, so a long way would cost quadratic memory. Past
 * this only the suggestion is left out.
 */
const MOST_BRANCHES = 32;

type Span = readonly [first: Piece, last: Piece];

/** Moves the shadowed test, with its code and comments, in front of the one that wins. */
export function moveBeforeWinner(file: SourceFile, shadowed: ShadowedTest): Edit[] | undefined {
  const { cause, winners, branch, test } = shadowed;
  const [winner] = winners;
  if (cause === "repeated" || !winner) return undefined;
  // Moved up, a test that takes all that the winner takes would only shadow it in turn.
  const taken = typeTestOf(file, test)?.sorting()?.sure ?? 0;
  if (winners.map(kindsTakenBy).some((kinds) => kinds !== 0 && (kinds & ~taken) === 0))
    return undefined;
  const branches = branchesBetween(file, winner.branch, branch);
  const place = placeTested(file, winner.test);
  // Code may rely on any other sort of test that it would jump, such as `if (!options) return`.
  if (!branches?.slice(0, -1).every((passed) => isAbout(file, passed, place))) return undefined;

  const spans = withComments(
    file,
    branches.map((each) => spanOf(file, each)),
  );
  const edits: Edit[] = [];
  for (const [index, slot] of spans.entries()) {
    const moved = branches.at(index - 1);
    const span = spans.at(index - 1);
    if (!moved || !span || !fitsAt(file, moved, slot)) return undefined;
    const margins = [indentAt(file, span[0]), indentAt(file, slot[0])] as const;
    edits.push({
      range: [slot[0].range[0], slot[1].range[1]],
      text: reindented(file, span, margins),
    });
  }
  return edits;
}

/** The branches from one to another, where they are of one sort and can trade places. */
function branchesBetween(file: SourceFile, first: Branch, last: Branch): Branch[] | undefined {
  const leaves = (statements: readonly Node[]): boolean =>
    !completionOf(file, statements, "compiler").runsOut;
  if (first.type === T.SwitchCase) {
    const { cases } = first.parent;
    const start = cases.indexOf(first);
    const run = cases.slice(start, start + MOST_BRANCHES);
    const branches = run.slice(0, run.findIndex((clause) => clause === last) + 1);
    const before = cases.slice(Math.max(start - 1, 0), start);
    const standAlone = [...before, ...branches].every(({ consequent }) => leaves(consequent));
    return branches.length > 0 && standAlone ? branches : undefined;
  }
  const chained: Branch[] = [];
  for (let at: Node | null = first; at && chained.length < MOST_BRANCHES; at = at.alternate) {
    if (at.type !== T.IfStatement && at.type !== T.ConditionalExpression) break;
    chained.push(at);
    if (at === last) return chained;
  }
  const siblings = siblingsOf(first) ?? [];
  const start = siblings.indexOf(first);
  const statements: Branch[] = [];
  for (const at of siblings.slice(start, start + MOST_BRANCHES)) {
    if (at.type !== T.IfStatement || at.alternate || !alwaysLeaves(file, at.consequent)) break;
    statements.push(at);
    if (at === last) return statements;
  }
  return undefined;
}

/** Whether every alternative of the test is about the one value. */
function isAbout(file: SourceFile, { test }: Branch, place: Place | undefined): boolean {
  if (!test) return true;
  const isValue = (operand: Node): boolean =>
    placeTested(file, { operand, reference: referenceOf(file, operand) }) === place;
  return operandsOf(unwrap(test), "||").every(
    (part) =>
      isValue(typeTestOf(file, part)?.operand ?? part) || nodesRunBy(file, part).some(isValue),
  );
}

/** A test and its code, without what follows when it fails. */
function spanOf({ sourceCode }: SourceFile, branch: Branch): Span {
  const first = sourceCode.getFirstToken(branch) ?? branch;
  if (branch.type === T.SwitchCase) return [first, branch];
  if (branch.type === T.IfStatement) return [first, branch.consequent];
  const colon = sourceCode.getTokenAfter(branch.consequent, ({ value }) => value === ":");
  return [first, (colon && sourceCode.getTokenBefore(colon)) ?? branch.consequent];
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

function fitsAt(file: SourceFile, branch: Branch, [, end]: Span): boolean {
  if (branch.type === T.ConditionalExpression) return true;
  const body = branch.type === T.SwitchCase ? branch : branch.consequent;
  // An `if` at the end of a body without braces would capture the `else` that now follows it.
  const mayCapture =
    branch.type === T.IfStatement && (body.type === T.IfStatement || "body" in body);
  if (mayCapture && body.type !== T.BlockStatement) return false;
  return isTerminated(file, body) || endsLine(file, end);
}
