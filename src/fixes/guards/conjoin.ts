import { AST_NODE_TYPES as T, ASTUtils } from "@typescript-eslint/utils";
import type { SourceFile } from "../../places/source-file.js";
import { operandsOf } from "../../syntax/conditions.js";
import type { Node } from "../../syntax/nodes.js";
import { insertAt, replace, type Edit } from "../text/edit.js";
import { endsLine, lastOnLine, startsLine } from "../text/layout.js";
import { indentAt, styleOf } from "../text/style.js";
import { onOneLine, partsOf, type Condition } from "../writer/condition.js";
import { brokenLines, joined, LINE_WIDTH, type Lines } from "../writer/print.js";

/** Whether `&&` would bind more tightly than the expression's own operator. */
function isLooser(node: Node): boolean {
  if (node.type === T.LogicalExpression) return node.operator !== "&&";
  return /^(?:Conditional|Sequence|Assignment|ArrowFunction|TSAs|TSSatisfies)Expression$/.test(
    node.type,
  );
}

/** Edits that make a returned expression also ask for `added`. Its own text stays as it is. */
export function conjoin(file: SourceFile, value: Node, added: Condition): Edit[] {
  const { sourceCode } = file;
  const style = styleOf(file);
  const isTrue = value.type === T.Literal && value.value === true;
  const whole = isTrue ? added : ({ kind: "&&", parts: partsOf(added, "&&") } as const);
  const [start, end] = value.range;
  const [open, close] = isLooser(value) ? ["(", ")"] : ["", ""];
  const attach = (text: string): Edit =>
    isTrue ? replace(value, text) : insertAt(end, `${close} &&${text}`);

  const isOneLine = value.loc.start.line === value.loc.end.line;
  const flat = onOneLine(whole);
  if (isOneLine && value.loc.end.column + flat.length + 5 <= LINE_WIDTH) {
    return [insertAt(start, open), attach(isTrue ? flat : ` ${flat}`)];
  }

  const ownsLines =
    startsLine(file, value) || (!isOneLine && ASTUtils.isParenthesized(value, sourceCode));
  const outer = indentAt(file, value);
  const margin = startsLine(file, value) ? outer : outer + style.indent;
  const lines: Lines = brokenLines(style, whole, LINE_WIDTH - margin.length);
  const text = joined(style, isTrue ? lines : ["", ...lines], margin);
  const isBare = !ownsLines && isOneLine;
  const needsBrackets = isBare && value.parent?.type === T.ReturnStatement;
  const edits: Edit[] = [];
  if (isBare) {
    // A return cannot break before its value, and an arrow can.
    const from = needsBrackets || sourceCode.text[start - 1] !== " " ? start : start - 1;
    const lead = (needsBrackets ? "(" : "") + style.newline + margin;
    edits.push({ range: [from, start], text: lead + open });
  } else edits.push(insertAt(start, open));
  if (isOneLine) edits.push(...breaksIn(file, value, style.newline + margin));

  // A comment at the end of the line is about the test on that line.
  const last = lastOnLine(file, value);
  const isAnnotated = last !== value && endsLine(file, last) && !isTrue && !isBare;
  const isBracketed = sourceCode.getTokenAfter(value)?.value === ")";
  if (isAnnotated && isBracketed) return [...edits, attach(""), insertAt(last.range[1], text)];
  return [...edits, attach(text + (needsBrackets ? `${style.newline}${outer})` : ""))];
}

/** Puts each operand of a run of `&&` on a line of its own. */
function breaksIn({ sourceCode }: SourceFile, value: Node, lineBreak: string): Edit[] {
  return operandsOf(value, "&&")
    .slice(0, -1)
    .flatMap((operand) => {
      const operator = sourceCode.getTokenAfter(operand, (token) => token.value === "&&");
      const next = operator && sourceCode.getTokenAfter(operator, { includeComments: true });
      return next ? [{ range: [operator.range[1], next.range[0]] as const, text: lineBreak }] : [];
    });
}
