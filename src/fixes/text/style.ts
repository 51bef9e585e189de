import { AST_NODE_TYPES as T, AST_TOKEN_TYPES } from "@typescript-eslint/utils";
import type { SourceFile } from "../../places/source-file.js";
import { once } from "../../resources/caching.js";
import type { Node } from "../../syntax/nodes.js";

/** How the file is written, so that what a fix adds looks the same. */
export interface Style {
  /** One level of indentation. */
  readonly indent: string;
  readonly newline: string;
  readonly quote: '"' | "'";
  readonly semicolon: ";" | "";
  /** Whether even an `if` with one statement has braces. */
  readonly alwaysBraces: boolean;
}

/** Enough lines or tokens to tell a habit. */
const SAMPLE = 2_000;

export const styleOf = once((file: SourceFile): Style => ({
  indent: indentUnit(file.sourceCode.lines),
  newline: /\r\n|\n/.exec(file.sourceCode.text)?.[0] ?? "\n",
  quote: usualQuote(file),
  semicolon: usesSemicolons(file) ? ";" : "",
  alwaysBraces: alwaysUsesBraces(file),
}));

function alwaysUsesBraces({ sourceCode }: SourceFile): boolean {
  const ifs = sourceCode.ast.tokens
    .slice(0, SAMPLE * 5)
    .filter(({ type, value }) => type === AST_TOKEN_TYPES.Keyword && value === "if")
    .map(({ range }) => sourceCode.getNodeByRangeIndex(range[0]))
    .filter((node) => node?.type === T.IfStatement);
  return ifs.length > 0 && ifs.every(({ consequent }) => consequent.type === T.BlockStatement);
}

/** The commonest step by which a line is indented further than the one before. */
function indentUnit(lines: readonly string[]): string {
  const steps = new Map<string, number>();
  let previous = "";
  for (const line of lines.slice(0, SAMPLE)) {
    // The ` *` of a block comment is alignment, not a level.
    const indent = /^[ \t]*(?=[^\s*])/.exec(line)?.[0];
    if (indent === undefined) continue;
    if (indent.length > previous.length && indent.startsWith(previous)) {
      const step = indent.slice(previous.length);
      steps.set(step, (steps.get(step) ?? 0) + 1);
    }
    previous = indent;
  }
  return [...steps].sort(([, a], [, b]) => b - a)[0]?.[0] ?? "  ";
}

function usualQuote({ sourceCode }: SourceFile): '"' | "'" {
  let lead = 0;
  for (const token of sourceCode.ast.tokens.slice(0, SAMPLE * 5)) {
    if (token.type === AST_TOKEN_TYPES.String) lead += token.value.startsWith("'") ? 1 : -1;
  }
  return lead > 0 ? "'" : '"';
}

const ENDED_BY_SEMICOLON: ReadonlySet<T> = new Set([
  T.ExpressionStatement,
  T.ImportDeclaration,
  T.ReturnStatement,
  T.ThrowStatement,
  T.TSTypeAliasDeclaration,
  T.VariableDeclaration,
]);

function usesSemicolons({ sourceCode }: SourceFile): boolean {
  let lead = 0;
  const queue: Node[] = [...sourceCode.ast.body];
  for (const node of queue) {
    if (Math.abs(lead) > 8) break;
    if (ENDED_BY_SEMICOLON.has(node.type)) {
      // In `x\n;[1].map(…)` the semicolon guards the next line, and shows the opposite habit.
      const ending = sourceCode.text.slice(
        Math.max(node.range[0], node.range[1] - 40),
        node.range[1],
      );
      lead += ending.endsWith(";") && !/\n\s*;$/.test(ending) ? 1 : -1;
    } else queue.push(...statementsIn(node));
  }
  return lead >= 0;
}

function statementsIn(node: Node): readonly Node[] {
  if (node.type === T.SwitchStatement) return node.cases.flatMap(({ consequent }) => consequent);
  if (node.type === T.IfStatement) return [node.consequent];
  if (node.type === T.TryStatement) return [node.block];
  if (node.type === T.MethodDefinition) return [node.value];
  if ("declaration" in node) return node.declaration ? [node.declaration] : [];
  return "body" in node && node.body ? [node.body].flat() : [];
}

/** The white space that starts the line on which a node begins. */
export function indentAt({ sourceCode }: SourceFile, node: Pick<Node, "loc">): string {
  return /^[ \t]*/.exec(sourceCode.lines[node.loc.start.line - 1] ?? "")?.[0] ?? "";
}

/** A string literal in the file's quotes. Whatever the text holds stays text. */
export function quoted({ quote }: Style, text: string): string {
  // Spare the escapes where the other quote avoids them, as formatters do.
  const other = quote === '"' ? "'" : '"';
  const mark = text.includes(quote) && !text.includes(other) ? other : quote;
  const body = JSON.stringify(text)
    .slice(1, -1)
    .replace(/\\.|['\u2028\u2029]/g, (match) => {
      if (match === '\\"') return mark === '"' ? match : '"';
      if (match === "'") return mark === "'" ? "\\'" : match;
      return match.length === 1 ? `\\u${match.charCodeAt(0).toString(16)}` : match;
    });
  return `${mark}${body}${mark}`;
}
