import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import type { Node } from "../../syntax/nodes.js";
import { insertAt, replace, type Edit } from "../text/edit.js";
import * as C from "../writer/condition.js";
import { conjunctOf, expressionOf } from "../writer/expressions.js";
import type { Draft } from "../writer/helpers.js";

const LOOSER_THAN_AND: ReadonlySet<T> = new Set([
  T.ArrowFunctionExpression,
  T.AssignmentExpression,
  T.ConditionalExpression,
  T.SequenceExpression,
  T.TSAsExpression,
  T.TSSatisfiesExpression,
]);

/** Edits that make a returned expression also ask for `added`. Its own text stays as it is. */
export function conjoin(draft: Draft, value: Node, added: C.Condition): Edit[] {
  if (value.type === T.Literal && value.value === true)
    return [replace(value, expressionOf(draft, added))];
  const isLooser =
    value.type === T.LogicalExpression ? value.operator !== "&&" : LOOSER_THAN_AND.has(value.type);
  const [start, end] = value.range;
  const text = ` && ${conjunctOf(draft, added)}`;
  return isLooser ? [insertAt(start, "("), insertAt(end, `)${text}`)] : [insertAt(end, text)];
}
