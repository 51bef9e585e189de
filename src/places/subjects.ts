import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { unwrap, writtenName, type Node } from "../syntax/nodes.js";
import type { Variable } from "../syntax/scopes.js";
import { targetsOf } from "./outline.js";
import type { SourceFile } from "./source-file.js";

/** An expression that can be read again and again: a name, `this`, or a path of members. */
export interface Subject {
  /** Equal for two expressions that read the same place. */
  readonly key: string;
  /** A write to any of these changes what the expression reads. */
  readonly variables: readonly Variable[];
  /** A member or a global, which code that is out of sight may change. */
  readonly shared: boolean;
}

export function subjectOf(file: SourceFile, expression: Node): Subject | undefined {
  const node = unwrap(expression);
  if (node.type === T.ThisExpression) return { key: "this", variables: [], shared: false };
  if (node.type === T.Identifier) {
    const variable = file.scopes.variableOf(node);
    if (!variable?.defs.length) return { key: node.name, variables: [], shared: true };
    const shared = variable.defs[0]?.parent?.type === T.ImportDeclaration;
    return { key: String(variable.$id), variables: [variable], shared };
  }
  if (node.type !== T.MemberExpression) return undefined;
  const owner = subjectOf(file, node.object);
  if (!owner) return undefined;
  const { property } = node;
  const name = property.type === T.PrivateIdentifier ? `#${property.name}` : writtenName(node);
  if (name !== undefined) {
    return {
      key: `${owner.key}.${JSON.stringify(name)}`,
      variables: owner.variables,
      shared: true,
    };
  }
  const index = subjectOf(file, property);
  if (!index) return undefined;
  const variables = [...owner.variables, ...index.variables];
  return { key: `${owner.key}[${index.key}]`, variables, shared: true };
}

/** The names and members that one node assigns to. */
export function writtenBy(node: Node): Node[] {
  switch (node.type) {
    case T.AssignmentExpression:
    case T.ForInStatement:
    case T.ForOfStatement:
      return node.left.type === T.VariableDeclaration ? [] : targetsOf(node.left);
    case T.UpdateExpression:
      return targetsOf(node.argument);
    case T.UnaryExpression:
      return node.operator === "delete" ? targetsOf(node.argument) : [];
    case T.VariableDeclarator:
      return targetsOf(node.id);
    default:
      return [];
  }
}
