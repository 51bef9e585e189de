/** Follows a name to the expression that was written for it, in whatever file that is. */

import { ts } from "./compiler.js";
import type { Typing } from "./typing.js";

export function bareExpression(node: ts.Node): ts.Node {
  const isWrapper =
    ts.isParenthesizedExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isSatisfiesExpression(node) ||
    ts.isNonNullExpression(node);
  return isWrapper ? bareExpression(node.expression) : node;
}

/** The declaration of a name or a member, past any imports. */
export function declarationBehind(typing: Typing, node: ts.Node): ts.Declaration | undefined {
  const target = typing.targetAt(node);
  return target?.valueDeclaration ?? target?.declarations?.[0];
}

export function isReference(node: ts.Node): boolean {
  return (
    ts.isIdentifier(node) ||
    ts.isPropertyAccessExpression(node) ||
    ts.isShorthandPropertyAssignment(node)
  );
}

/** The value that a declaration gives its name. */
export function writtenValueOf(declaration: ts.Node): ts.Node | undefined {
  if (ts.isExportAssignment(declaration)) return declaration.expression;
  if (ts.isShorthandPropertyAssignment(declaration)) return declaration;
  if (ts.isFunctionLike(declaration))
    return "body" in declaration && declaration.body ? declaration : undefined;
  const hasValue =
    ts.isVariableDeclaration(declaration) ||
    ts.isPropertyAssignment(declaration) ||
    ts.isPropertyDeclaration(declaration);
  return hasValue ? declaration.initializer : undefined;
}

/** The expression or function at the end of a chain of names. */
export function valueBehind(typing: Typing, expression: ts.Node): ts.Node {
  const seen = new Set<ts.Node>();
  let node = bareExpression(expression);
  while (isReference(node) && !seen.has(node)) {
    seen.add(node);
    const declaration = declarationBehind(typing, node);
    node = bareExpression((declaration && writtenValueOf(declaration)) ?? node);
  }
  return node;
}

/** The `return` statements of a function, without those of the functions inside it. */
export function returnsIn(fn: ts.Node): ts.ReturnStatement[] {
  const found: ts.ReturnStatement[] = [];
  const visit = (node: ts.Node): void => {
    if (ts.isReturnStatement(node)) found.push(node);
    else if (!ts.isFunctionLike(node)) node.forEachChild(visit);
  };
  fn.forEachChild(visit);
  return found;
}

export function returnedBy(fn: ts.Node): ts.Node[] {
  if (ts.isArrowFunction(fn) && !ts.isBlock(fn.body)) return [fn.body];
  return returnsIn(fn).flatMap(({ expression }) => expression ?? []);
}
