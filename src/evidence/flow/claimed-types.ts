// A type that a value was only said to have is no evidence, wherever the value goes next.

import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { declaredShape } from "../../checker/declared-types.js";
import { infersFromSurroundings } from "../../checker/functions/generic-results.js";
import { alternativesOf } from "../../places/alternatives.js";
import { valuesByForm } from "../../places/constants.js";
import type { SourceFile } from "../../places/source-file.js";
import { BUDGETS } from "../../resources/budgets.js";
import { isAny } from "../../shapes/shape-queries.js";
import type { Node } from "../../syntax/nodes.js";
import { isCast, rootOf, unwrap, unwrapToCast, withoutAwait } from "../../syntax/wrappers.js";

/** Whether one of the values that an expression can give is only said to have its type. */
export function isClaim(
  file: SourceFile,
  expression: Node,
  depth: number = BUDGETS.derivations,
): boolean {
  return alternativesOf(expression).some((alternative) => {
    const node = unwrapToCast(alternative.node);
    if (!isCast(node)) return isAny(file.typing.shapeAt(node)) || hasClaimedType(file, node, depth);
    const operand = unwrap(node);
    return !valuesByForm(operand) && !file.typing.shapeAt(operand).fits(file.typing.shapeAt(node))
      ? true
      : isClaim(file, operand, depth);
  });
}

/** Whether an expression has its type from a cast, from an `any`, or from where it is put, and not from a test. */
export function hasClaimedType(
  file: SourceFile,
  node: Node,
  depth: number = BUDGETS.derivations,
): boolean {
  const { scopes, typing } = file;
  // In `const user: User = await read()`, the type of the call is only that of the variable.
  const call = node.type === T.AwaitExpression ? withoutAwait(node) : node;
  if (call.type === T.CallExpression) return infersFromSurroundings(typing, call);
  if (node.type === T.ObjectExpression) {
    return node.properties.some(
      (entry) =>
        entry.type === T.SpreadElement && depth > 0 && isClaim(file, entry.argument, depth - 1),
    );
  }
  const root = rootOf(node);
  const variable = scopes.variableOf(root);
  const value = variable?.references.find(({ writeExpr }) => writeExpr)?.writeExpr;
  if (!value || depth === 0 || !isClaim(file, value, depth - 1)) return false;
  return typing.shapeAt(node) === declaredShape(typing, node);
}
