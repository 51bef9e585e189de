import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import type { IgnoredAnswer } from "../../claims/guards/ignored-answers.js";
import { siblingsOf } from "../../claims/typeof/completion.js";
import type { SourceFile } from "../../places/source-file.js";
import { ancestor, isFunctionNode } from "../../syntax/nodes.js";
import { insertAt, type Edit } from "../text/edit.js";
import { endsLine, lastOnLine, startsLine } from "../text/layout.js";
import { indentAt, quoted, styleOf } from "../text/style.js";
import { builtInAt } from "../writer/homes.js";

/** A longer type is spelled out, and no help in an error message. */
const LONGEST_LABEL = 40;

/** Turns a statement that is nothing but the check into an `if` that throws when it fails. */
export function throwOnFailure(
  file: SourceFile,
  statement: TSESTree.ExpressionStatement,
  ignored: IgnoredAnswer,
): Edit[] | undefined {
  const around = conditionAround(statement, ignored);
  if (!around) return undefined;
  const { sourceCode } = file;
  const style = styleOf(file);
  const { indent, newline, semicolon } = style;
  const label = ignored.shape?.label;
  const text = label && label.length <= LONGEST_LABEL ? `Expected ${label}` : "Invalid value";
  const thrown = `throw new ${builtInAt(file, statement, "TypeError")}(${quoted(style, text)})`;

  // The semicolon stays where it is, since it may be one that guards the next line.
  const last = sourceCode.getLastToken(statement, ({ value }) => value !== ";") ?? statement;
  const [start, end] = statement.range;
  const before = `if (${around[0]}`;
  const after = `${around[1]})`;
  const isAlone = startsLine(file, statement) && endsLine(file, lastOnLine(file, statement));
  const endsThere = end - last.range[1] <= 1;
  if (siblingsOf(statement) && isAlone && endsThere && style.alwaysBraces) {
    const margin = newline + indentAt(file, statement);
    const block = `${after} {${margin}${indent}${thrown}${semicolon}${margin}}`;
    return [insertAt(start, before), { range: [last.range[1], end], text: block }];
  }
  // Without braces, the new `if` would capture an `else` that follows.
  const needsBraces = !siblingsOf(statement);
  if (!needsBraces) return [insertAt(start, before), insertAt(last.range[1], `${after} ${thrown}`)];
  if (!endsThere) return undefined;
  const closing = `${after} ${thrown}${semicolon} }`;
  return [insertAt(start, `{ ${before}`), { range: [last.range[1], end], text: closing }];
}

/** The text before and after the statement's expression that makes it true on failure. */
function conditionAround(
  statement: TSESTree.ExpressionStatement,
  { node, answer }: IgnoredAnswer,
): readonly [string, string] | undefined {
  const { expression } = statement;
  const isAwaited = expression.type === T.AwaitExpression;
  if ((isAwaited ? expression.argument : expression) !== node) return undefined;
  if (answer === "errors") return undefined;
  if (answer === "boolean") return isAwaited ? ["!(", ")"] : ["!", ""];
  if (isAwaited) return ["!(", ").success"];
  if (answer === "result") return ["!", ".success"];
  return ancestor(statement, isFunctionNode)?.async ? ["!(await ", ").success"] : undefined;
}
