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

/** Expressions that need no brackets, whatever is done with them. */
const TIGHT: ReadonlySet<T> = new Set([
  T.Identifier,
  T.MemberExpression,
  T.CallExpression,
  T.ThisExpression,
]);

/** Parents whose own syntax has no brackets that could be taken for those of the child. */
const OPERATORS: ReadonlySet<T> = new Set([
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

/** In `new (a as B).C()`, a call in place of the brackets would be what `new` applies to. */
function headsNew(node: Node): boolean {
  const { parent } = node;
  if (parent?.type === T.NewExpression) return parent.callee === node;
  const head = parent?.type === T.TSNonNullExpression ? parent : memberOff(node);
  return !!head && headsNew(head);
}

/** The range of a node, with the brackets that only its `as` called for. */
function rangeWithBrackets({ sourceCode }: SourceFile, node: Node): readonly [number, number] {
  const { parent } = node;
  const isOperand = !!parent && (OPERATORS.has(parent.type) || !!callOf(node));
  if (!isOperand || headsNew(node) || !ASTUtils.isParenthesized(node, sourceCode))
    return node.range;
  const [open, close] = [sourceCode.getTokenBefore(node), sourceCode.getTokenAfter(node)];
  const comments = [...sourceCode.getCommentsBefore(node), ...sourceCode.getCommentsAfter(node)];
  return open && close && comments.length === 0 ? [open.range[0], close.range[1]] : node.range;
}

/** The comments in a stretch of source that goes away. */
function commentsIn(
  file: SourceFile,
  { node, moved = "" }: Wrapped,
  start: number,
  end: number,
): string[] {
  const { newline, indent } = styleOf(file);
  return file.sourceCode
    .getCommentsInside(node)
    .filter(({ range }) => start <= range[0] && range[1] <= end)
    .filter((comment) => !moved.includes(file.sourceCode.getText(comment).split("\n")[0] ?? ""))
    .map((comment) => {
      const text = file.sourceCode.getText(comment);
      const isLine = comment.type === AST_TOKEN_TYPES.Line;
      return isLine ? text + newline + indentAt(file, node) + indent : text;
    });
}

/** Puts `open` and `close` in the place of all that stands around the operand, comments excepted. */
function rewrap(
  file: SourceFile,
  wrapped: Wrapped,
  [start, end]: readonly [number, number],
  [open, close]: readonly [string, string],
): Edit[] {
  const { node, operand } = wrapped;
  const { text } = file.sourceCode;
  const before = commentsIn(file, wrapped, start, operand.range[0]).map((comment) => `${comment} `);
  const after = commentsIn(file, wrapped, operand.range[1], end).map((comment) => ` ${comment}`);
  const { parent } = node;
  const key =
    parent?.type === T.Property && parent.shorthand ? `${file.sourceCode.getText(node)}: ` : "";
  // `return(x as T)` and `(x as T)in y` lean on their brackets to keep words apart.
  const gap = (at: number): string => (/[\p{ID_Continue}$]/u.test(text.charAt(at)) ? " " : "");
  return [
    { range: [start, operand.range[0]], text: gap(start - 1) + key + open + before.join("") },
    { range: [operand.range[1], end], text: after.join("") + close + gap(end) },
  ];
}

/** The `as any` that let a value in has no more to do once a function takes the value. */
export function withoutErasure(operand: Node): Node {
  return isCast(operand) && erasesType(operand) ? operand.expression : operand;
}

/** `x as T` as `callee(x)`, after any arguments that are listed with it. */
export function passedTo(
  file: SourceFile,
  { node, operand: given, moved }: Wrapped,
  callee: string | readonly [string, ...string[]],
): Edit[] {
  const [name, ...before] = typeof callee === "string" ? [callee] : callee;
  const operand = withoutErasure(given);
  const range = node === operand ? node.range : rangeWithBrackets(file, node);
  const [left, right] = operand.type === T.SequenceExpression ? ["(", ")"] : ["", ""];
  const isBare = headsNew(node) && !ASTUtils.isParenthesized(node, file.sourceCode);
  const [open, close] = isBare ? ["(", ")"] : ["", ""];
  return rewrap(file, { node, operand, moved }, range, [
    `${open}${name}(${[...before, left].join(", ")}`,
    `${right})${close}`,
  ]);
}

/** `(x as T).name` as an expression of low precedence, which starts and ends with `x`. */
export function replacedBy(file: SourceFile, wrapped: Wrapped, tail: string): Edit[] {
  const { node } = wrapped;
  const isFree = (standsAlone(node) || returnerOf(node)) && !hasComments(file, node);
  return rewrap(file, wrapped, node.range, isFree ? ["", tail] : ["(", `${tail})`]);
}

/** Whether any expression but a sequence can take the place of this one with no brackets. */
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

/** `x as T` as `x`, followed by `after`. */
export function uncast(file: SourceFile, wrapped: Wrapped, after = ""): Edit[] {
  const { node, operand } = wrapped;
  const isPlain = !hasComments(file, node);
  const isGiven =
    returnerOf(node) && isPlain && file.sourceCode.getFirstToken(operand)?.value !== "{";
  const isAlone =
    after === "" && (standsAlone(node) || isGiven) && operand.type !== T.SequenceExpression;
  const isTight = isAlone || (TIGHT.has(operand.type) && isPlain);
  const range = node === operand || !isTight ? node.range : rangeWithBrackets(file, node);
  return rewrap(file, wrapped, range, isTight ? ["", after] : ["(", `)${after}`]);
}
