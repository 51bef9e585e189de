import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";

export type Node = TSESTree.Node;

export type FunctionNode =
  TSESTree.ArrowFunctionExpression | TSESTree.FunctionDeclaration | TSESTree.FunctionExpression;

export function declaresPredicate(fn: Pick<FunctionNode, "returnType"> | undefined): boolean {
  return fn?.returnType?.typeAnnotation.type === T.TSTypePredicate;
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

/** The labels that are written before a statement, as in `rows: all: for (…)`. */
export function labelsOf(statement: Node): string[] {
  const labels: string[] = [];
  for (let node = statement.parent; node?.type === T.LabeledStatement; node = node.parent)
    labels.push(node.label.name);
  return labels;
}

/** The access that reads a member off this expression. */
export function memberOff(node: Node): TSESTree.MemberExpression | undefined {
  const { parent } = node;
  return parent?.type === T.MemberExpression && parent.object === node ? parent : undefined;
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

const STATEMENTS_AND_DECLARATIONS: ReadonlySet<T | "SvelteReactiveStatement"> = new Set([
  T.BlockStatement,
  T.BreakStatement,
  T.ContinueStatement,
  T.DebuggerStatement,
  T.DoWhileStatement,
  T.EmptyStatement,
  T.ExpressionStatement,
  T.ForInStatement,
  T.ForOfStatement,
  T.ForStatement,
  T.IfStatement,
  T.LabeledStatement,
  T.ReturnStatement,
  T.SwitchStatement,
  T.ThrowStatement,
  T.TryStatement,
  T.WhileStatement,
  T.WithStatement,
  T.ClassDeclaration,
  T.ExportAllDeclaration,
  T.ExportDefaultDeclaration,
  T.ExportNamedDeclaration,
  T.FunctionDeclaration,
  T.ImportDeclaration,
  T.TSCallSignatureDeclaration,
  T.TSConstructSignatureDeclaration,
  T.TSEnumDeclaration,
  T.TSImportEqualsDeclaration,
  T.TSInterfaceDeclaration,
  T.TSModuleDeclaration,
  T.TSNamespaceExportDeclaration,
  T.TSTypeAliasDeclaration,
  T.TSTypeParameterDeclaration,
  T.VariableDeclaration,
  "SvelteReactiveStatement",
] as const);

/** The nearest statement or declaration that holds the node. */
export function statementAround(node: Node): Node | undefined {
  return ancestor(node, ({ type }) => STATEMENTS_AND_DECLARATIONS.has(type));
}

export function encloses(outer: Node, inner: Node): boolean {
  return outer.range[0] <= inner.range[0] && inner.range[1] <= outer.range[1];
}

type Keyed =
  | TSESTree.MemberExpression
  | TSESTree.Property
  | TSESTree.MethodDefinition
  | TSESTree.PropertyDefinition
  | TSESTree.TSPropertySignature;

/** The name in `a.name`, `a["name"]` or `{ name: … }`. With `orPrivate`, also that in `a.#name`. */
export function writtenName(node: Keyed, orPrivate = false): string | undefined {
  const key = node.type === T.MemberExpression ? node.property : node.key;
  if (key.type === T.Literal) return String(key.value);
  if (key.type === T.PrivateIdentifier) return orPrivate ? `#${key.name}` : undefined;
  return !node.computed && key.type === T.Identifier ? key.name : undefined;
}

/** The function that has this expression for its result. */
export function returnerOf(node: Node): FunctionNode | undefined {
  const { parent } = node;
  if (parent?.type === T.ReturnStatement) return ancestor(node, isFunctionNode);
  return parent?.type === T.ArrowFunctionExpression && parent.body === node ? parent : undefined;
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
