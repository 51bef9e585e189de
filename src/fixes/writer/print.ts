import type { Style } from "../text/style.js";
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

function between(before: string, lines: Lines, after: string): Lines {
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

/** An `if` that runs `statement` where the condition fails. */
export function unlessLines(
  style: Style,
  condition: Condition,
  statement: string,
  room: number,
): Lines {
  const failure = not(condition);
  const head = `if (${onOneLine(failure)})`;
  const body = statement + style.semicolon;
  if (head.length + body.length < room) return [`${head} ${body}`];
  const opening =
    head.length + 2 <= room
      ? [`${head} {`]
      : [
          "if (",
          ...indented(style, brokenLines(style, failure, room - style.indent.length)),
          ") {",
        ];
  return [...opening, ...indented(style, [body]), "}"];
}
