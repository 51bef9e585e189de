import type { TSESTree } from "@typescript-eslint/utils";
import { ts } from "../compiler.js";
import { packageOf } from "../declarations.js";
import type { Typing } from "../typing.js";
import { declarationBehind, ownNodes } from "../written-values.js";
import { calleeTypeOf, signaturesOf } from "./signatures.js";

/** Where a function is declared, whatever it is called where it is used. */
export interface DeclaredCallee {
  /** Its npm package, or its module of Node, as in `node:assert`. */
  readonly module: string;
  /** Its own name and those of what holds it, innermost first. A call signature has none of its own. */
  readonly names: readonly string[];
}

/** Undefined where it has no signature. The module is empty for a function of the project. */
export function declaredCallee(typing: Typing, callee: TSESTree.Node): DeclaredCallee | undefined {
  const declaration = signaturesOf(typing, callee)[0]?.declaration;
  if (!declaration) return undefined;
  let module = packageOf(declaration.getSourceFile()) ?? "";
  const names: string[] = [];
  for (let node: ts.Node = declaration; !ts.isSourceFile(node); node = node.parent) {
    const name = nameOf(node);
    if (!name) continue;
    if (ts.isIdentifier(name)) names.push(name.text);
    else if (module === "node" && ts.isModuleDeclaration(node) && ts.isStringLiteral(name))
      module = `node:${name.text.replace(/^node:/, "")}`;
  }
  return { module, names };
}

export function nameOf(node: ts.Node): ts.Node | undefined {
  const isMember =
    ts.isTypeElement(node) || ts.isClassElement(node) || ts.isVariableDeclaration(node);
  return isMember || ts.isDeclarationStatement(node) ? node.name : undefined;
}

/** The package that declares the class that an expression names. */
export function packageOfClass(
  typing: Typing,
  node: TSESTree.Node,
): readonly [module: string, name: string] | undefined {
  const symbol = typing.shapes.typeOf(typing.shapeAt(node))?.getSymbol();
  const declaration = symbol?.declarations?.[0];
  return declaration && [packageOf(declaration.getSourceFile()) ?? "", symbol.name];
}

/** Whether a guard does more than answer: it throws, acts, or leaves its `errors` on itself. */
export function doesMoreThanAnswer(typing: Typing, callee: TSESTree.Node): boolean {
  if (calleeTypeOf(typing, callee)?.getProperty("errors")) return true;
  return signaturesOf(typing, callee).some(
    ({ declaration }) =>
      !!declaration && ownNodes(declaration, (node) => acts(typing, declaration, node)).length > 0,
  );
}

/** A `throw`, a call that is made for what it does, or a write to anything but a variable of the function. */
function acts(typing: Typing, fn: ts.Node, node: ts.Node): boolean {
  if (ts.isThrowStatement(node)) return true;
  if (!ts.isExpressionStatement(node)) return false;
  const { expression } = node;
  if (ts.isCallExpression(expression)) {
    const { expression: callee } = expression;
    const owner = ts.isPropertyAccessExpression(callee) ? callee.expression : undefined;
    const isLog = !!owner && ts.isIdentifier(owner) && owner.text === "console";
    return !isLog;
  }
  const isUpdate =
    ts.isPostfixUnaryExpression(expression) || ts.isPrefixUnaryExpression(expression);
  const target = ts.isBinaryExpression(expression)
    ? expression.left
    : isUpdate
      ? expression.operand
      : expression;
  const variable = ts.isIdentifier(target) ? declarationBehind(typing, target) : undefined;
  return !ts.findAncestor(variable, (outer) => outer === fn);
}

/** Whether the body of a function may use an argument. Where there is no body to read, it may. */
export function mayUseArgument(typing: Typing, callee: TSESTree.Node, index: number): boolean {
  const fn = signaturesOf(typing, callee)[0]?.declaration;
  if (!fn || !("body" in fn) || !fn.body) return true;
  const parameters = fn.parameters.filter(
    ({ name }) => !ts.isIdentifier(name) || name.text !== "this",
  );
  const parameter = parameters[index] ?? parameters.find(({ dotDotDotToken }) => dotDotDotToken);
  if (!parameter) return false;
  const { name } = parameter;
  if (!ts.isIdentifier(name)) return true;
  const mentions = (node: ts.Node): boolean =>
    ts.isIdentifier(node)
      ? node.text === name.text &&
        declarationBehind(
          typing,
          ts.isShorthandPropertyAssignment(node.parent) ? node.parent : node,
        ) === parameter
      : !!node.forEachChild(mentions);
  return mentions(fn.body);
}
