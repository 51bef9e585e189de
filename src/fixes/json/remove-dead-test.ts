import { AST_NODE_TYPES as T, ASTUtils, type TSESTree } from "@typescript-eslint/utils";
import { deadTests, type DeadTest } from "../../claims/json/dead-tests.js";
import { PLATFORM } from "../../libraries/source-row.js";
import { isOnlyJson } from "../../outside/certainty.js";
import type { LintedFile } from "../../outside/linted-file.js";
import { flowsTo } from "../../places/forward/flow.js";
import { firstFrom } from "../../places/outline.js";
import { referenceOf, spelledAgain } from "../../places/references.js";
import { once } from "../../resources/caching.js";
import { isNullish, isOpaque, membersOf } from "../../shapes/shape-queries.js";
import type { Shape } from "../../shapes/shape.js";
import { BOOLEANS, isSubset, NOTHING, TYPEOF } from "../../shapes/values.js";
import { isTestedBy, isTruthOnly, operandsOf } from "../../syntax/conditions.js";
import { ancestor, isFunctionNode, type Node } from "../../syntax/nodes.js";
import { rootOf } from "../../syntax/wrappers.js";
import type { Edit } from "../text/edit.js";
import { endsLine, startsLine, type Piece } from "../text/layout.js";

const deadNodes = once(
  (file: LintedFile) => new Set<Node>(deadTests(file).map(({ node }) => node)),
);

/** The reads after a test that are looked at for relying on it. */
const MOST_READS = 24;

/** Whether later code handles the kind that the test lets in, and would not compile without it. */
function isReliedOn(file: LintedFile, { node, flow, sought }: DeadTest): boolean {
  const { typing } = file;
  if (!referenceOf(file, flow.node)) return node.type !== T.SwitchCase;
  const isSought = (shape: Shape): boolean =>
    typeof sought === "string"
      ? isSubset(shape.bounds, TYPEOF.get(sought) ?? NOTHING) && !isNullish(shape)
      : shape.kind === "object" && shape.isClass;
  // With a declared union, the test is what rules that member out for the code after it.
  const declared = typing.shapeAt(flow.node);
  if (!isOpaque(declared) && membersOf(declared).some(isSought)) return true;
  const reads = spelledAgain(file, flow.node, flow.node.range[1]).slice(0, MOST_READS);
  return reads.some((read) => {
    const members = membersOf(typing.shapeAt(read));
    const isNeeded = members.length === 1 || isTestedBy(read, "typeof", "equality", "instanceof");
    return isNeeded && members.some(isSought);
  });
}

const COMPARISONS: ReadonlySet<string> = new Set([
  "==",
  "!=",
  "===",
  "!==",
  "<",
  "<=",
  ">",
  ">=",
  "in",
  "instanceof",
]);

function isBoolean(file: LintedFile, node: Node): boolean {
  if (node.type === T.LogicalExpression)
    return operandsOf(node, node.operator).every((operand) => isBoolean(file, operand));
  if (node.type === T.BinaryExpression) return COMPARISONS.has(node.operator);
  return isSubset(file.typing.shapeAt(node).bounds, BOOLEANS);
}

/** The first and last token of an expression, with the parentheses around it. */
function withParentheses({ sourceCode }: LintedFile, node: Node): [Piece, Piece] {
  let first: Piece = node;
  let last: Piece = node;
  for (;;) {
    const before: TSESTree.Token | null = sourceCode.getTokenBefore(first);
    const after: TSESTree.Token | null = sourceCode.getTokenAfter(last);
    if (
      !before ||
      !after ||
      !ASTUtils.isOpeningParenToken(before) ||
      !ASTUtils.isClosingParenToken(after)
    )
      return [first, last];
    first = before;
    last = after;
  }
}

/** Removes a stretch of text, unless a comment is in it. */
function cut({ sourceCode }: LintedFile, range: TSESTree.Range): Edit | undefined {
  const tokens = sourceCode.getTokens({ ...sourceCode.ast, range }, { includeComments: true });
  return tokens.some(ASTUtils.isCommentToken) ? undefined : { range, text: "" };
}

function removeAlternative(file: LintedFile, test: TSESTree.BinaryExpression): Edit | undefined {
  const isNegated = test.operator.startsWith("!");
  const node =
    !isNegated && test.parent.type === T.UnaryExpression && test.parent.operator === "!"
      ? test.parent
      : test;
  const { parent } = node;
  // Only `false || x` and `true && x` are the same as `x`.
  if (
    parent.type !== T.LogicalExpression ||
    parent.operator !== (isNegated || node !== test ? "&&" : "||")
  )
    return undefined;
  const other = parent.left === node ? parent.right : parent.left;
  const isFollowed =
    parent.parent.type === T.LogicalExpression &&
    parent.parent.operator === parent.operator &&
    parent.parent.left === parent;
  if (deadNodes(file).has(other) && !isFollowed) return undefined;
  const [leftStart, leftEnd] = withParentheses(file, parent.left);
  const [rightStart, rightEnd] = withParentheses(file, parent.right);
  if (parent.left === node) {
    // At the start of a statement or an arrow's body, what moves up could be read another way.
    const mayMisread = /^(?:[{([`/+-]|(?:function|class|async|let)\b)/.test(
      file.sourceCode.text.slice(rightStart.range[0], rightStart.range[0] + 9),
    );
    const before = file.sourceCode.getTokenBefore(leftStart)?.value;
    return mayMisread && before !== "(" && before !== "return"
      ? undefined
      : cut(file, [leftStart.range[0], rightStart.range[0]]);
  }
  return isFollowed || isTruthOnly(parent) || isBoolean(file, other)
    ? cut(file, [leftEnd.range[1], rightEnd.range[1]])
    : undefined;
}

function removeLabel(file: LintedFile, clause: TSESTree.SwitchCase): Edit | undefined {
  const { sourceCode } = file;
  const { cases } = clause.parent;
  const previous = cases[firstFrom(cases, clause.range[0]) - 1];
  const joinsPrevious = previous?.consequent.length === 0 && !deadNodes(file).has(previous);
  if (clause.consequent.length > 0 ? !joinsPrevious : cases.length === 1) return undefined;
  const keyword = sourceCode.getFirstToken(clause);
  const colon = clause.test && sourceCode.getTokenAfter(clause.test, ASTUtils.isColonToken);
  const before = sourceCode.getTokenBefore(clause, { includeComments: true });
  const after = colon && sourceCode.getTokenAfter(colon, { includeComments: true });
  if (!keyword || !colon || !before || !after) return undefined;
  const isAlone = startsLine(file, keyword) && endsLine(file, colon);
  const isTrailing = joinsPrevious && before.value === ":" && after.value === "{";
  return cut(
    file,
    isAlone || isTrailing || endsLine(file, colon)
      ? [before.range[1], colon.range[1]]
      : [keyword.range[0], after.range[0]],
  );
}

/** Whether a class can go unnamed here: reading it does nothing, and leaves no import unused. */
function isSpare(file: LintedFile, constructor: Node): boolean {
  const root = rootOf(constructor);
  if (!referenceOf(file, constructor)) return false;
  return !file.scopes.declarationOf(root) || file.scopes.readsOf(root).length > 1;
}

/** Takes out a dead test that is one of several alternatives, where nothing else changes by that. */
export function removeDeadTest(file: LintedFile, test: DeadTest): Edit | undefined {
  const { node, sought } = test;
  if (typeof sought !== "string" && !isSpare(file, sought)) return undefined;
  const edit = node.type === T.SwitchCase ? removeLabel(file, node) : removeAlternative(file, node);
  return edit && !isReliedOn(file, test) ? edit : undefined;
}

/** Whether the value came straight from `JSON.parse` or the platform's `json()`, in the function of the test. */
export function isCertainlyDead(file: LintedFile, { node, flow }: DeadTest): boolean {
  const { row, node: source } = flow.origin;
  const isHere =
    ancestor(source, isFunctionNode) === ancestor(node, isFunctionNode) &&
    flowsTo(flow).every(({ leaves }) => !leaves);
  return isHere && !!row?.packages.includes(PLATFORM) && isOnlyJson(file, flow, "certain");
}
