import { cached } from "../resources/caching.js";
import { elementKey, type Key } from "../shapes/keys.js";
import { ts } from "./compiler.js";
import { withoutWrappers } from "./sources.js";

export type Implementation = ts.FunctionLikeDeclaration & { readonly body: ts.Node };

/** A call whose result a function returns, whole or in part. Promises are looked through. */
export interface ReturnedCall {
  readonly call: ts.CallExpression;
  /** What happens to the result on its way out: a member is taken, or it is put under a key. */
  readonly moves: readonly { readonly key: Key; readonly inward: boolean }[];
}

export function isImplementation(node: ts.Node): node is Implementation {
  const isFunction =
    ts.isFunctionDeclaration(node) ||
    ts.isFunctionExpression(node) ||
    ts.isArrowFunction(node) ||
    ts.isMethodDeclaration(node);
  return isFunction && !!node.body;
}

/** The last name of what is called. */
export function calledName({ expression }: ts.CallExpression): string {
  const callee = withoutWrappers(expression);
  if (ts.isPropertyAccessExpression(callee)) return callee.name.text;
  return ts.isIdentifier(callee) ? callee.text : "";
}

/** Functions that are handed a value to test, log or keep it, and leave it as it is. */
const LEAVES_ALONE = /^(?:is|has|set|assert|log|debug|info|warn|error|stringify|keys|resolve|push)/;
const MOST_STEPS = 200;

/** Reads one function by names alone: a helper is short, and seldom shadows its own variables. */
class Reader {
  private readonly values = new Map<string, ts.Node[]>();
  private readonly changed = new Set<string>();
  private steps = MOST_STEPS;

  private isScanned = false;

  constructor(private readonly body: ts.Node) {}

  private scan(node: ts.Node): void {
    const isNamed =
      ts.isVariableDeclaration(node) || ts.isParameter(node) || ts.isBindingElement(node);
    if (isNamed && ts.isIdentifier(node.name))
      cached(this.values, node.name.text, () => []).push(node);
    else if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken) {
      if (ts.isIdentifier(node.left))
        cached(this.values, node.left.text, () => []).push(node.right);
      else this.noteChange(node.left);
    } else if (ts.isCallExpression(node) && !LEAVES_ALONE.test(calledName(node))) {
      for (const argument of node.arguments) {
        if (ts.isIdentifier(withoutWrappers(argument)) || ts.isExpressionStatement(node.parent))
          this.noteChange(argument);
      }
    }
    node.forEachChild((child) => {
      this.scan(child);
    });
  }

  private noteChange(target: ts.Node): void {
    const node = withoutWrappers(target);
    if (ts.isIdentifier(node)) this.changed.add(node.text);
    else if (ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node))
      this.noteChange(node.expression);
  }

  returnsOf(node: ts.Node): ReturnedCall[] {
    if (!isImplementation(node)) return [];
    if (!ts.isBlock(node.body)) return this.read(node.body);
    const found: ReturnedCall[] = [];
    const visit = (child: ts.Node): void => {
      if (ts.isReturnStatement(child)) found.push(...this.read(child.expression));
      else if (!ts.isExpression(child) && !ts.isFunctionLike(child)) child.forEachChild(visit);
    };
    visit(node.body);
    return found;
  }

  private read(expression: ts.Node | undefined): ReturnedCall[] {
    if (!expression || this.steps-- <= 0) return [];
    const node = withoutWrappers(expression);
    if (ts.isAwaitExpression(node)) return this.read(node.expression);
    if (ts.isCallExpression(node)) return this.readCall(node);
    if (ts.isConditionalExpression(node))
      return [...this.read(node.whenTrue), ...this.read(node.whenFalse)];
    if (ts.isBinaryExpression(node)) {
      const operator = ts.tokenToString(node.operatorToken.kind);
      if (operator === "??" || operator === "||")
        return [...this.read(node.left), ...this.read(node.right)];
      return operator === "&&" ? this.read(node.right) : [];
    }
    if (ts.isPropertyAccessExpression(node))
      return moved(this.read(node.expression), node.name.text, true);
    if (ts.isObjectLiteralExpression(node))
      return node.properties.flatMap((entry) => this.readEntry(entry));
    if (!ts.isIdentifier(node)) return this.readDeclaration(node);
    if (!this.isScanned) this.scan(this.body);
    this.isScanned = true;
    return this.changed.has(node.text)
      ? []
      : (this.values.get(node.text) ?? []).flatMap((value) => this.read(value));
  }

  private readEntry(entry: ts.ObjectLiteralElementLike): ReturnedCall[] {
    if (!entry.name || !ts.isIdentifier(entry.name)) return [];
    const value = ts.isPropertyAssignment(entry) ? entry.initializer : entry.name;
    return moved(this.read(value), entry.name.text, false);
  }

  private readDeclaration(node: ts.Node): ReturnedCall[] {
    if (ts.isVariableDeclaration(node)) return this.read(node.initializer);
    if (
      ts.isBindingElement(node) &&
      ts.isObjectBindingPattern(node.parent) &&
      !node.dotDotDotToken
    ) {
      return moved(this.read(node.parent.parent), (node.propertyName ?? node.name).getText(), true);
    }
    if (!ts.isParameter(node)) return [];
    const call = node.parent.parent;
    const isThen =
      ts.isCallExpression(call) && calledName(call) === "then" && call.arguments[0] === node.parent;
    return isThen ? this.read(receiverOf(call)) : [];
  }

  private readCall(call: ts.CallExpression): ReturnedCall[] {
    const [first] = call.arguments;
    const name = calledName(call);
    if (name === "catch" || name === "finally") return this.read(receiverOf(call));
    if (name === "resolve") return this.read(first);
    if (name === "then" && first?.getText() !== "JSON.parse")
      return first ? this.returnsOf(first) : [];
    if (name === "map" && first) return moved(this.returnsOf(first), elementKey(), false);
    return [{ call, moves: [] }];
  }
}

export function receiverOf(call: ts.CallExpression): ts.Node | undefined {
  const callee = withoutWrappers(call.expression);
  return ts.isPropertyAccessExpression(callee) ? callee.expression : undefined;
}

function moved(calls: readonly ReturnedCall[], key: Key, inward: boolean): ReturnedCall[] {
  return calls.map(({ call, moves }) => ({ call, moves: [...moves, { key, inward }] }));
}

// Keyed by node, which outlives the program for as long as its file is not edited.
const returned = new WeakMap<Implementation, readonly ReturnedCall[]>();

export function callsReturnedBy(fn: Implementation): readonly ReturnedCall[] {
  return cached(returned, fn, () => new Reader(fn.body).returnsOf(fn));
}
