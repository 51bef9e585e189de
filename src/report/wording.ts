import { AST_NODE_TYPES as T, type TSESLint } from "@typescript-eslint/utils";
import { isIndex } from "../shapes/keys.js";
import { calleeName } from "../syntax/calls.js";
import { isFunctionNode, writtenName, type Node } from "../syntax/nodes.js";
import { withoutAwait } from "../syntax/wrappers.js";

/** `a`, `a and b`, `a, b and c`; past `most`, the rest are "others". */
export function list(items: readonly string[], most = 3, conjunction = "and"): string {
  const shown = items.slice(0, most);
  if (items.length > most) shown.push("others");
  const last = shown.pop() ?? "";
  return shown.length === 0 ? last : `${shown.join(", ")} ${conjunction} ${last}`;
}

/** Text on one line and in backticks. */
export function code(text: string): string {
  return `\`${oneLine(text)}\``;
}

function oneLine(text: string): string {
  return text
    .replace(/^\|\s*|(?<=[(<[])\s*\n\s*|,?\s*\n\s*(?=[)>\]]|\.(?!\.))/g, "")
    .replace(/\s*[\r\n]\s*/g, " ");
}

/** Longer code would drown the message, and is described instead. */
const LONGEST_QUOTE = 60;

/** A member of a union, the members after it, and the first again. */
const REPEATED_MEMBER =
  /(?<=^|[(<]|[|:,] )(\{.*\}|\w+)((?: \| (?:\w+|\{[^{}]*\}))*?) \| \1(?=$|[)>;,]| \|)/;

/** The compiler prints `{ id: number; } | { id: number; }` for two types that are written alike. */
function withoutRepeats(label: string): string {
  // So long a label would not come down to a quote, and takes long to search.
  if (label.length > 4 * LONGEST_QUOTE) return label;
  const shorter = label.replace(REPEATED_MEMBER, "$1$2");
  return shorter === label ? label : withoutRepeats(shorter);
}

/** A type as the compiler prints it, or `otherwise` where that is long or has been shortened. */
export function typeWords(printed: string, otherwise: string): string {
  const label = withoutRepeats(printed);
  return label.length > LONGEST_QUOTE || /\.\.\.(?![\w$[({])/.test(label) ? otherwise : code(label);
}

/** The code of a node without its comments, where it is short enough to quote whole. */
export function quotable(
  sourceCode: Readonly<TSESLint.SourceCode>,
  node: Node,
): string | undefined {
  let text = "";
  let from = node.range[0];
  for (const { range } of sourceCode.getCommentsInside(node)) {
    text += sourceCode.text.slice(from, range[0]);
    from =
      range[1] + (/^[ \t]*/.exec(sourceCode.text.slice(range[1], range[1] + 8))?.[0].length ?? 0);
  }
  const line = oneLine(text + sourceCode.text.slice(from, node.range[1]));
  return line.length <= LONGEST_QUOTE ? line : undefined;
}

/** An expression by its code, or else in words. */
export function quote(sourceCode: Readonly<TSESLint.SourceCode>, expression: Node): string {
  const text = quotable(sourceCode, expression);
  if (text !== undefined) return text.includes("`") ? `\`\` ${text} \`\`` : `\`${text}\``;
  const node = withoutAwait(expression);
  if (node.type === T.CallExpression) {
    const callee = quotable(sourceCode, node.callee) ?? calleeName(node);
    if (callee !== undefined) return `the result of ${code(callee)}`;
  }
  const member = node.type === T.MemberExpression ? writtenName(node) : undefined;
  if (member !== undefined && isIndex(member)) return "this element";
  if (member !== undefined) return `the member ${code(member)}`;
  if (node.type === T.Identifier) return code(node.name);
  if (node.type === T.ObjectExpression) return "this object";
  if (isFunctionNode(node)) return "this function";
  if (node.type === T.BinaryExpression || node.type === T.LogicalExpression) {
    if (!["??", "||", "+"].includes(node.operator)) return "the test";
  }
  return node.type === T.ArrayExpression ? "this array" : "this expression";
}

/** What a message calls an expression: `value` inside a sentence, and `Value` at its start. */
export function valueWords(
  sourceCode: Readonly<TSESLint.SourceCode>,
  expression: Node,
): Record<"value" | "Value", string> {
  const value = quote(sourceCode, expression);
  return { value, Value: capitalised(value) };
}

export function capitalised(words: string): string {
  return words.charAt(0).toUpperCase() + words.slice(1);
}
