import type { SourceFile } from "../../places/source-file.js";
import type { Node } from "../../syntax/nodes.js";
import { insertAt, type Edit } from "../text/edit.js";
import { firstAbove, lastOnLine } from "../text/layout.js";
import { indentAt, styleOf, type Style } from "../text/style.js";
import type { Piece } from "./layout.js";
import { lastImportOf, type Script } from "./scripts.js";

/** Code as lines, each indented from the first. Text that holds user data never holds a break. */
export type Lines = readonly string[];

export function indented({ indent }: Style, lines: Lines): Lines {
  return lines.map((line) => (line === "" ? line : indent + line));
}

/** Lines as text that starts at the caret, on a line that is indented by `margin`. */
export function joined({ newline }: Style, lines: Lines, margin: string): string {
  return lines.map((line, index) => (index > 0 && line ? margin + line : line)).join(newline);
}

/** Puts lines above a statement that starts its own, and above its comments. */
export function insertAbove(file: SourceFile, statement: Node, lines: Lines): Edit {
  const style = styleOf(file);
  const margin = indentAt(file, statement);
  return insertAt(
    firstAbove(file, statement).range[0],
    joined(style, lines, margin) + style.newline + margin,
  );
}

/** Puts lines below a statement, and after any comment beside it. */
export function insertBelow(file: SourceFile, statement: Node, lines: Lines): Edit {
  const text = joined(styleOf(file), ["", ...lines], indentAt(file, statement));
  return insertAt(lastOnLine(file, statement).range[1], text);
}

export function between(before: string, lines: Lines, after: string): Lines {
  return lines.map(
    (line, index) => (index === 0 ? before : "") + line + (index === lines.length - 1 ? after : ""),
  );
}

/** An `if` or a loop. One plain statement shares its line, unless the file always uses braces. */
export function blockLines(style: Style, head: string, body: Lines): Lines {
  const [only, ...others] = body;
  const isPlain = only !== undefined && others.length === 0 && !/^(?:if|for) /.test(only);
  if (isPlain && !style.alwaysBraces) return [`${head} ${only}`];
  return [`${head} {`, ...indented(style, body), "}"];
}

/** A longer type is spelled out, and no help in an error message. Only wording is cut. */
const LONGEST_LABEL = 60;

/** A type on one line, for an error message. */
export function shortened(type: string): string {
  const label = type.replace(/^[|&]\s*/, "").replace(/\s*\n\s*/g, " ");
  return label.length <= LONGEST_LABEL ? label : `${label.slice(0, LONGEST_LABEL)}...`;
}

/** Text that stays text inside a template literal. */
export function inTemplate(text: string): string {
  return text.replace(/[`\\]|\$(?=\{)/g, "\\$&").replace(/[\n\r\u2028\u2029]/g, " ");
}

/** Puts a statement on a line of its own below `above`, or else first in the script. */
export function belowImports(
  file: SourceFile,
  script: Script,
  lines: Lines,
  above: Node | undefined = lastImportOf(script),
): Edit {
  if (above) return insertBelow(file, above, lines);
  const first = script.statements[0] ?? file.sourceCode.ast;
  const style = styleOf(file);
  const margin = indentAt(file, first);
  // A comment right above the first statement is about it, and one further up is about the file.
  let top: Piece = first;
  for (const comment of file.sourceCode.getCommentsBefore(first).toReversed()) {
    const isAbout =
      comment.loc.end.line >= top.loc.start.line - 1 &&
      /^\/[/*](?!\/)/.test(file.sourceCode.getText(comment));
    if (isAbout) top = comment;
  }
  const text = joined(style, lines.slice(lines[0] === "" ? 1 : 0), margin);
  return insertAt(top.range[0], text + style.newline + style.newline + margin);
}
