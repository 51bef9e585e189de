import { AST_NODE_TYPES as T, AST_TOKEN_TYPES, type TSESTree } from "@typescript-eslint/utils";
import type { SourceFile } from "../../places/source-file.js";
import type { Node } from "../../syntax/nodes.js";
import type { Edit } from "./edit.js";

export type Piece = Node | TSESTree.Token;

export const WITH_COMMENTS = { includeComments: true } as const;

export function startsLine({ sourceCode }: SourceFile, piece: Piece): boolean {
  const before = sourceCode.getTokenBefore(piece, WITH_COMMENTS);
  return !before || before.loc.end.line < piece.loc.start.line;
}

export function endsLine({ sourceCode }: SourceFile, piece: Piece): boolean {
  const after = sourceCode.getTokenAfter(piece, WITH_COMMENTS);
  return !after || after.loc.start.line > piece.loc.end.line;
}

/** The last comment that follows a piece on its own line, or the piece where there is none. */
export function lastOnLine({ sourceCode }: SourceFile, piece: Piece): Piece {
  const comments = sourceCode.getCommentsAfter(piece);
  return comments.findLast(({ loc }) => loc.start.line === piece.loc.end.line) ?? piece;
}

/** The first of the comments on the lines above a piece, or the piece where there is none. */
export function firstAbove({ sourceCode }: SourceFile, piece: Piece): Piece {
  const previous = sourceCode.getTokenBefore(piece)?.loc.end.line ?? 0;
  return sourceCode.getCommentsBefore(piece).find(({ loc }) => loc.start.line > previous) ?? piece;
}

/** Where the content of a switch or block ends, comments included. */
export function contentEnd({ sourceCode }: SourceFile, node: Node): number {
  const brace = sourceCode.getLastToken(node);
  return (brace && sourceCode.getTokenBefore(brace, WITH_COMMENTS))?.range[1] ?? node.range[1] - 1;
}

export function hasComments({ sourceCode }: SourceFile, node: Node | undefined): boolean {
  return !!node && sourceCode.getCommentsInside(node).length > 0;
}

/** Whether another statement, or a `case`, may follow this one on the same line. */
export function isTerminated({ sourceCode }: SourceFile, statement: Node): boolean {
  const last = sourceCode.getLastToken(statement);
  if (last?.value !== "}") return last?.value === ";";
  const owner = sourceCode.getNodeByRangeIndex(last.range[0]);
  if (owner?.type !== T.BlockStatement) return owner?.type === T.SwitchStatement;
  const { type } = owner.parent;
  return type !== T.ArrowFunctionExpression && type !== T.FunctionExpression;
}

/**
 * The source from `first` to `last`, with its later lines moved from one indentation to another,
 * and with those of `edits` that fall in it. Lines inside a template or a string are data, and stay.
 */
export function reindented(
  { sourceCode }: SourceFile,
  [first, last]: readonly [Piece, Piece],
  [from, to]: readonly [string, string],
  edits: readonly Edit[] = [],
): string {
  const start = first.range[0];
  const end = last.range[1];
  const data = sourceCode
    .getTokens({ ...sourceCode.ast, range: [start, end] })
    .filter(({ loc }) => loc.start.line < loc.end.line)
    .filter(({ type, value }) => type !== AST_TOKEN_TYPES.JSXText || /^["']/.test(value));
  const all = edits.filter(({ range }) => start <= range[0] && range[1] <= end);
  for (const { index, 0: match } of sourceCode.text.slice(start, end).matchAll(/\n[ \t]*(?=\S)/g)) {
    const at = start + index + 1;
    const isData = data.some(({ range }) => range[0] < at && at < range[1]);
    if (!isData && match.startsWith(from, 1)) all.push({ range: [at, at + from.length], text: to });
  }
  let text = "";
  let done = start;
  for (const { range, text: added } of all.sort((a, b) => a.range[0] - b.range[0])) {
    text += sourceCode.text.slice(done, range[0]) + added;
    done = range[1];
  }
  return text + sourceCode.text.slice(done, end);
}
