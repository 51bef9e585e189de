import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";

export type Node = TSESTree.Node;
export type Cast = TSESTree.TSAsExpression | TSESTree.TSTypeAssertion;

export type Call = TSESTree.CallExpression;
export type FunctionNode =
  TSESTree.ArrowFunctionExpression | TSESTree.FunctionDeclaration | TSESTree.FunctionExpression;

export function isCast(node: Node): node is Cast {
  return node.type === T.TSAsExpression || node.type === T.TSTypeAssertion;
}

export function isCall(node: Node): node is Call | TSESTree.NewExpression {
  return node.type === T.CallExpression || node.type === T.NewExpression;
}

export function declaresPredicate(fn: Pick<FunctionNode, "returnType"> | undefined): boolean {
  return fn?.returnType?.typeAnnotation.type === T.TSTypePredicate;
}

export function erasesType({ typeAnnotation: { type } }: Cast): boolean {
  return type === T.TSUnknownKeyword || type === T.TSAnyKeyword;
}

export function isFunctionNode(node: Node): node is FunctionNode {
  return (
    node.type === T.ArrowFunctionExpression ||
    node.type === T.FunctionDeclaration ||
    node.type === T.FunctionExpression
  );
}

export type Loop = Extract<
  Node,
  { type: `${"For" | "ForOf" | "ForIn" | "While" | "DoWhile"}Statement` }
>;

export function isLoop(node: Node): node is Loop {
  return (
    node.type === T.ForStatement ||
    node.type === T.ForOfStatement ||
    node.type === T.ForInStatement ||
    node.type === T.WhileStatement ||
    node.type === T.DoWhileStatement
  );
}

/** The expression inside syntax that changes nothing at run time, such as a cast or `!`. */
function wrapped(node: Node): TSESTree.Expression | undefined {
  switch (node.type) {
    case T.TSAsExpression:
    case T.TSTypeAssertion:
    case T.TSSatisfiesExpression:
    case T.TSNonNullExpression:
    case T.TSInstantiationExpression:
    case T.ChainExpression:
      return node.expression;
    default:
      return undefined;
  }
}

/** The expression as it runs, without type-only syntax around it. */
export function unwrap(node: Node): Node {
  let current = node;
  for (let inner = wrapped(node); inner; inner = wrapped(inner)) current = inner;
  return current;
}

/** The same, and without an `await`. */
export function withoutAwait(expression: Node): Node {
  const node = unwrap(expression);
  return node.type === T.AwaitExpression ? unwrap(node.argument) : node;
}

/** What a path such as `a.b[0]` starts with. */
export function rootOf(expression: Node): Node {
  let node = unwrap(expression);
  while (node.type === T.MemberExpression) node = unwrap(node.object);
  return node;
}

/** As `unwrap`, but a cast stays, since it changes the type. */
export function unwrapToCast(node: Node): Node {
  const inner = isCast(node) ? undefined : wrapped(node);
  return inner ? unwrapToCast(inner) : node;
}

/** The outermost expression that is still this value, with its type-only syntax. */
export function outermost(node: Node, throughCasts = true): Node {
  let current = node;
  while (current.parent && wrapped(current.parent) === current) {
    if (!throughCasts && isCast(current.parent)) break;
    current = current.parent;
  }
  return current;
}

/** The outermost expression that is the result of a call, once any `await` has settled it. */
export function outermostAwaited(call: Node): Node {
  const node = outermost(call);
  return node.parent?.type === T.AwaitExpression ? outermost(node.parent) : node;
}

/** The access that reads a member off this expression. */
export function memberOff(node: Node): TSESTree.MemberExpression | undefined {
  const { parent } = node;
  return parent?.type === T.MemberExpression && parent.object === node ? parent : undefined;
}

/** The call that has this expression as its callee. */
export function callOf(node: Node | undefined): Call | undefined {
  const parent = node?.parent;
  return parent?.type === T.CallExpression && parent.callee === node ? parent : undefined;
}

/** The type that a name or a pattern is annotated with, or that a cast names. */
export function writtenTypeOf(node: Node | undefined): TSESTree.TypeNode | undefined {
  const type = node && "typeAnnotation" in node ? node.typeAnnotation : undefined;
  return type?.type === T.TSTypeAnnotation ? type.typeAnnotation : (type ?? undefined);
}

export function ancestor<Found extends Node>(
  node: Node,
  test: (one: Node) => one is Found,
): Found | undefined;
export function ancestor(node: Node, test: (one: Node) => boolean): Node | undefined;
export function ancestor({ parent }: Node, test: (one: Node) => boolean): Node | undefined {
  let current = parent;
  while (current && !test(current)) current = current.parent;
  return current ?? undefined;
}

export function topOf(node: Node): Node {
  return ancestor(node, ({ parent }) => !parent) ?? node;
}

/** The nearest statement or declaration that holds the node. */
export function statementAround(node: Node): Node | undefined {
  return ancestor(node, ({ type }) => /(?:Statement|Declaration)$/.test(type));
}

export function encloses(outer: Node, inner: Node): boolean {
  return outer.range[0] <= inner.range[0] && inner.range[1] <= outer.range[1];
}

/** The name in `a.name`, `a["name"]` or `{ name: … }`. */
export function writtenName(
  node: TSESTree.MemberExpression | TSESTree.Property,
): string | undefined {
  const key = node.type === T.Property ? node.key : node.property;
  if (key.type === T.Literal) return String(key.value);
  return !node.computed && key.type === T.Identifier ? key.name : undefined;
}

/** The last name of what is called: `parse` in `JSON.parse(text)`. */
export function calleeName(call: TSESTree.CallExpression): string | undefined {
  const callee = unwrap(call.callee);
  if (callee.type === T.Identifier) return callee.name;
  return callee.type === T.MemberExpression ? writtenName(callee) : undefined;
}

/** The object that a method is called on. */
export function receiverOf(call: TSESTree.CallExpression): Node | undefined {
  const callee = unwrap(call.callee);
  return callee.type === T.MemberExpression ? callee.object : undefined;
}

/** The call that has this expression as an argument. */
export function callTaking(node: Node): TSESTree.CallExpression | undefined {
  const { parent } = node;
  return parent?.type === T.CallExpression && parent.callee !== node ? parent : undefined;
}

/** The operands of a run of one logical operator, in order, without recursing down the run. */
export function operandsOf(node: Node, operator: "&&" | "||" | "??"): Node[] {
  const operands: Node[] = [];
  let current = node;
  for (
    ;
    current.type === T.LogicalExpression && current.operator === operator;
    current = current.left
  ) {
    operands.push(current.right);
  }
  operands.push(current);
  return operands.reverse();
}

/** The operand of `typeof x`. */
export function typeofOperand(node: Node): TSESTree.Expression | undefined {
  return node.type === T.UnaryExpression && node.operator === "typeof" ? node.argument : undefined;
}

export function isEquality(
  node: Node,
): node is TSESTree.BinaryExpression & { operator: "==" | "===" | "!=" | "!==" } {
  return (
    node.type === T.BinaryExpression &&
    (node.operator === "===" ||
      node.operator === "!==" ||
      node.operator === "==" ||
      node.operator === "!=")
  );
}

// eslint-disable-next-line narrowing/no-unsound-guard -- under a visitor key, whatever has a type is a node
export function isNode(value: unknown): value is Node {
  return typeof value === "object" && value !== null && "type" in value;
}

export function childrenBy(
  visitorKeys: Readonly<Record<string, readonly string[] | undefined>>,
  node: Node,
): Node[] {
  const children: Node[] = [];
  for (const key of visitorKeys[node.type] ?? []) {
    const value: unknown = Reflect.get(node, key);
    if (!Array.isArray(value)) {
      if (isNode(value)) children.push(value);
    } else for (const item of value) if (isNode(item)) children.push(item);
  }
  return children;
}
