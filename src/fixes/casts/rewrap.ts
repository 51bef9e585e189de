import { AST_NODE_TYPES as T, AST_TOKEN_TYPES, ASTUtils } from "@typescript-eslint/utils";
import type { SourceFile } from "../../places/source-file.js";
import { callOf } from "../../syntax/calls.js";
import { memberOff, returnerOf, type Node } from "../../syntax/nodes.js";
import { erasesType, isCast } from "../../syntax/wrappers.js";
import type { Edit } from "../text/edit.js";
import { hasComments } from "../text/layout.js";
import { indentAt, styleOf } from "../text/style.js";

/** A value, and the cast around it. For an implicit cast the two are one node. */
export interface Wrapped {
  readonly node: Node;
  readonly operand: Node;
  /** Text that the fix adds elsewhere. A comment that is in it has moved there. */
  readonly moved?: string | undefined;
}

/** A call less its last argument: the callee, or the callee and the arguments before the value. */
export type CallStart = string | readonly [string, ...string[]];

type Range = readonly [number, number];

/** The text that goes before an operand, and that which goes after it. */
interface Around {
  readonly open: string;
  readonly close: string;
}

const BARE: Around = { open: "", close: "" };

function parenthesized({ open, close }: Around): Around {
  return { open: `(${open}`, close: `${close})` };
}

/** Expressions that bind tightly, whatever is done with them. */
const NEEDS_NO_PARENTHESES: ReadonlySet<T> = new Set([
  T.Identifier,
  T.MemberExpression,
  T.CallExpression,
  T.ThisExpression,
]);

/** Parents whose own syntax has none that could be taken for those of the child, as `if (…)` has. */
const PARENTS_WITHOUT_PARENTHESES: ReadonlySet<T> = new Set([
  T.MemberExpression,
  T.BinaryExpression,
  T.LogicalExpression,
  T.UnaryExpression,
  T.AwaitExpression,
  T.SpreadElement,
  T.ConditionalExpression,
  T.TSNonNullExpression,
  T.VariableDeclarator,
  T.AssignmentExpression,
  T.Property,
]);

/** In `new (a as B).C()`, a call in place of the parentheses would be what `new` applies to. */
function headsNew(node: Node): boolean {
  const { parent } = node;
  if (parent?.type === T.NewExpression) return parent.callee === node;
  const head = parent?.type === T.TSNonNullExpression ? parent : memberOff(node);
  return !!head && headsNew(head);
}

/** The range of a node, with the parentheses that only its `as` called for: `(x as T).name`. */
function rangeWithParentheses({ sourceCode }: SourceFile, node: Node): Range {
  const { parent } = node;
  const isOperand = !!parent && (PARENTS_WITHOUT_PARENTHESES.has(parent.type) || !!callOf(node));
  if (!isOperand || headsNew(node)) return node.range;
  if (!ASTUtils.isParenthesized(node, sourceCode)) return node.range;
  // `(/* why */ x as T)` keeps its parentheses, and with them its comment.
  const comments = [...sourceCode.getCommentsBefore(node), ...sourceCode.getCommentsAfter(node)];
  if (comments.length > 0) return node.range;
  const open = sourceCode.getTokenBefore(node);
  const close = sourceCode.getTokenAfter(node);
  return open && close ? [open.range[0], close.range[1]] : node.range;
}

/** The comments in a stretch of source that goes away, each ready to stand before more code. */
function commentsIn(
  file: SourceFile,
  { node, moved = "" }: Wrapped,
  [start, end]: Range,
): string[] {
  const { sourceCode } = file;
  const { newline, indent } = styleOf(file);
  const kept: string[] = [];
  for (const comment of sourceCode.getCommentsInside(node)) {
    if (comment.range[0] < start || end < comment.range[1]) continue;
    const text = sourceCode.getText(comment);
    const [firstLine = ""] = text.split("\n");
    if (moved.includes(firstLine)) continue;
    const isLineComment = comment.type === AST_TOKEN_TYPES.Line;
    kept.push(isLineComment ? text + newline + indentAt(file, node) + indent : text);
  }
  return kept;
}

/** `return(x as T)` and `(x as T)in y` lean on their parentheses to keep words apart. */
function spaceIfWordAt({ sourceCode }: SourceFile, offset: number): string {
  return /[\p{ID_Continue}$]/u.test(sourceCode.text.charAt(offset)) ? " " : "";
}

/** `{ user }` must spell its key out once the value is more than the name. */
function keyOfShorthand({ sourceCode }: SourceFile, node: Node): string {
  const { parent } = node;
  return parent?.type === T.Property && parent.shorthand ? `${sourceCode.getText(node)}: ` : "";
}

/** Puts `open` and `close` in the place of all that stands around the operand, comments excepted. */
function rewrap(
  file: SourceFile,
  wrapped: Wrapped,
  [start, end]: Range,
  { open, close }: Around,
): Edit[] {
  const { node, operand } = wrapped;
  const before: Range = [start, operand.range[0]];
  const after: Range = [operand.range[1], end];
  const leading = commentsIn(file, wrapped, before).map((comment) => `${comment} `);
  const trailing = commentsIn(file, wrapped, after).map((comment) => ` ${comment}`);
  const opening = [spaceIfWordAt(file, start - 1), keyOfShorthand(file, node), open, ...leading];
  const closing = [...trailing, close, spaceIfWordAt(file, end)];
  return [
    { range: before, text: opening.join("") },
    { range: after, text: closing.join("") },
  ];
}

/** The `as any` that let a value in has no more to do once a function takes the value. */
export function withoutErasure(operand: Node): Node {
  return isCast(operand) && erasesType(operand) ? operand.expression : operand;
}

/** `x as T` as `callee(x)`, or as `callee(schema, x)`. */
export function passedTo(file: SourceFile, wrapped: Wrapped, start: CallStart): Edit[] {
  const { node } = wrapped;
  const operand = withoutErasure(wrapped.operand);
  const [callee, ...earlierArguments] = typeof start === "string" ? [start] : start;
  // `(a, b) as T` must stay one argument.
  const argument = operand.type === T.SequenceExpression ? parenthesized(BARE) : BARE;
  const call = {
    open: `${callee}(${[...earlierArguments, argument.open].join(", ")}`,
    close: `${argument.close})`,
  };
  // `new data.Maker()` must become `new (check(data)).Maker()`.
  const needsParentheses = headsNew(node) && !ASTUtils.isParenthesized(node, file.sourceCode);
  const range = node === operand ? node.range : rangeWithParentheses(file, node);
  return rewrap(
    file,
    { ...wrapped, operand },
    range,
    needsParentheses ? parenthesized(call) : call,
  );
}

/** `(e as Error).message` as `e` and then `tail`, which makes a conditional expression of it. */
export function replaceWithConditional(file: SourceFile, wrapped: Wrapped, tail: string): Edit[] {
  const { node } = wrapped;
  const conditional = { open: "", close: tail };
  const isDelimited = (standsAlone(node) || !!returnerOf(node)) && !hasComments(file, node);
  return rewrap(file, wrapped, node.range, isDelimited ? conditional : parenthesized(conditional));
}

/** Whether any expression but a sequence can take the place of this one with no parentheses. */
function standsAlone(node: Node): boolean {
  const { parent } = node;
  switch (parent?.type) {
    case T.CallExpression:
    case T.NewExpression:
      return parent.callee !== node;
    case T.AssignmentExpression:
      return parent.right === node;
    case T.VariableDeclarator:
    case T.ArrayExpression:
    case T.Property:
    case T.TemplateLiteral:
    case T.JSXExpressionContainer:
      return true;
    default:
      return false;
  }
}

/** Whether the operand can take the place of its cast with no parentheses, and with `suffix` after it. */
function mayStandBare(file: SourceFile, { node, operand }: Wrapped, suffix: string): boolean {
  const isCommented = hasComments(file, node);
  if (NEEDS_NO_PARENTHESES.has(operand.type) && !isCommented) return true;
  // `(a ?? b).then(…)` and `(a, b)`
  if (suffix !== "" || operand.type === T.SequenceExpression) return false;
  if (standsAlone(node)) return true;
  // A line comment would end a `return`, and `() => {}` would have a block for its body.
  if (!returnerOf(node) || isCommented) return false;
  return file.sourceCode.getFirstToken(operand)?.value !== "{";
}

/** `x as T` as `x`, followed by `suffix`. */
export function uncast(file: SourceFile, wrapped: Wrapped, suffix = ""): Edit[] {
  const { node, operand } = wrapped;
  if (!mayStandBare(file, wrapped, suffix)) {
    return rewrap(file, wrapped, node.range, { open: "(", close: `)${suffix}` });
  }
  const range = node === operand ? node.range : rangeWithParentheses(file, node);
  return rewrap(file, wrapped, range, { open: "", close: suffix });
}
