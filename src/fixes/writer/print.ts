import type { SourceFile } from "../../places/source-file.js";
import type { Node } from "../../syntax/nodes.js";
import { insertAt, type Edit } from "../text/edit.js";
import { firstAbove, lastOnLine } from "../text/layout.js";
import { indentAt, styleOf, type Style } from "../text/style.js";
import { isGroup, not, onOneLine, type Condition } from "./condition.js";

/** Code as lines, each indented from the first. Text that holds user data never holds a break. */
export type Lines = readonly string[];

export const LINE_WIDTH = 80;

export function indented({ indent }: Style, lines: Lines): Lines {
  return lines.map((line) => (line === "" ? line : indent + line));
}

/** Lines as text that starts at the caret, on a line that is indented by `margin`. */
export function joined({ newline }: Style, lines: Lines, margin: string): string {
  return lines.map((line, index) => (index > 0 && line ? margin + line : line)).join(newline);
}

/** Puts lines above a statement that starts its own, and above its comments. */
export function insertAbove(file: SourceFile, statement: Node, lines: Lines): Edit {
  const [style, margin] = [styleOf(file), indentAt(file, statement)];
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

/** The width that is left for lines beside a statement. */
export function roomAt(file: SourceFile, statement: Node): number {
  return LINE_WIDTH - indentAt(file, statement).length;
}

export function between(before: string, lines: Lines, after: string): Lines {
  return lines.map(
    (line, index) => (index === 0 ? before : "") + line + (index === lines.length - 1 ? after : ""),
  );
}

/** On one line where there is room for that, and otherwise one check to a line. */
function conditionLines(style: Style, condition: Condition, room: number): Lines {
  const text = onOneLine(condition);
  return text.length <= room ? [text] : brokenLines(style, condition, room);
}

export function brokenLines(style: Style, condition: Condition, room: number): Lines {
  const inner = room - style.indent.length;
  if (condition.kind === "test") return [condition.text];
  if (condition.kind === "call") {
    const { open, inside, close } = condition;
    const lines =
      "body" in inside
        ? between("", arrowLines(style, inside.parameter, inside.body, inner), ",")
        : inside.map((item) => `${item},`);
    return [open, ...indented(style, lines), close];
  }
  return condition.parts.flatMap((part, index) => {
    const operator = index < condition.parts.length - 1 ? ` ${condition.kind}` : "";
    return between("", operandLines(style, part, room - operator.length), operator);
  });
}

/** A condition as one operand of `&&` or `||`. */
function operandLines(style: Style, condition: Condition, room: number): Lines {
  if (!isGroup(condition)) return conditionLines(style, condition, room);
  const [first = "", ...rest] = conditionLines(style, condition, room - 2);
  return between("(", [first, ...indented(style, rest)], ")");
}

function arrowLines(style: Style, parameter: string, body: Condition, room: number): Lines {
  const line = `(${parameter}) => ${onOneLine(body)}`;
  if (line.length < room) return [line];
  const lines = conditionLines(style, body, room - style.indent.length);
  return [`(${parameter}) =>`, ...indented(style, lines)];
}

export function returnLines(style: Style, condition: Condition, room: number): Lines {
  const line = `return ${onOneLine(condition)}${style.semicolon}`;
  if (line.length <= room) return [line];
  if (!isGroup(condition)) {
    return between("return ", brokenLines(style, condition, room), style.semicolon);
  }
  const lines = brokenLines(style, condition, room - style.indent.length);
  return ["return (", ...indented(style, lines), `)${style.semicolon}`];
}

/** A bracketed list, on one line where there is room for that, and otherwise one item to a line. */
export function listLines(
  style: Style,
  [open, close]: readonly [string, string],
  items: readonly string[],
  room: number,
): Lines {
  const line = open + items.join(", ") + close;
  if (line.length <= room || items.some((item) => item.includes("\n"))) return [line];
  const rows = items.map((item) => `${item},`);
  return [open, ...indented(style, rows), close];
}

/** A call as a statement. */
export function callLines(
  style: Style,
  callee: string,
  values: readonly string[],
  room: number,
): Lines {
  return listLines(style, [`${callee}(`, `)${style.semicolon}`], values, room);
}

export function ifLines(style: Style, condition: Condition, body: Lines, room: number): Lines {
  const head = `if (${onOneLine(condition)})`;
  const [only, ...others] = body;
  const isShort = !!only && others.length === 0 && head.length + only.length < room;
  if (isShort && !only.startsWith("if ")) return [`${head} ${only}`];
  const opening =
    head.length + 2 <= room
      ? [`${head} {`]
      : [
          "if (",
          ...indented(style, conditionLines(style, condition, room - style.indent.length)),
          ") {",
        ];
  return [...opening, ...indented(style, body), "}"];
}

/** An `if` that runs `statement` where the condition fails. */
export function unlessLines(
  style: Style,
  condition: Condition,
  statement: string,
  room: number,
): Lines {
  return ifLines(style, not(condition), [statement + style.semicolon], room);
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
