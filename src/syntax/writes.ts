// What assigns, seen from the target and from the writer.

import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { calleeName, receiverOf, type Call } from "./calls.js";
import { eachBlockOf } from "./markup.js";
import { isFunctionNode, type Node } from "./nodes.js";
import { outermost, unwrap } from "./wrappers.js";

/** The assignment, update, deletion, loop, declaration or function that gives an expression or a name its value. */
export function writerOf(target: Node): Node | undefined {
  const node = outermost(target);
  const { parent } = node;
  switch (parent?.type) {
    case T.AssignmentExpression:
    case T.ForInStatement:
    case T.ForOfStatement:
      return parent.left === node ? parent : undefined;
    case T.VariableDeclarator:
      return parent.id === node ? parent : undefined;
    case T.UnaryExpression:
      return parent.operator === "delete" ? parent : undefined;
    case T.UpdateExpression:
      return parent;
    case T.AssignmentPattern:
      return parent.left === node ? writerOf(parent) : undefined;
    case T.Property:
      return parent.value === node && parent.parent.type === T.ObjectPattern
        ? writerOf(parent.parent)
        : undefined;
    case T.ArrayPattern:
      return writerOf(parent);
    case T.RestElement:
      return writerOf(parent.parent.type === T.ObjectPattern ? parent.parent : parent);
    default: {
      const isParameter = parent && isFunctionNode(parent) && parent.body !== node;
      return isParameter || eachBlockOf(parent)?.pattern === node ? parent : undefined;
    }
  }
}

/** The assignment that has just this expression on its left. */
export function assignmentTo(node: Node): TSESTree.AssignmentExpression | undefined {
  const writer = writerOf(node);
  return writer?.type === T.AssignmentExpression && writer.left === outermost(node)
    ? writer
    : undefined;
}

const STORING_OPERATORS: ReadonlySet<string> = new Set(["=", "??=", "||=", "&&="]);

/** Whether an assignment stores its right side as it is, as `=` and `??=` do. */
export function storesAsIs({ operator }: TSESTree.AssignmentExpression): boolean {
  return STORING_OPERATORS.has(operator);
}

const ENTRY_MUTATORS: ReadonlySet<string> = new Set([
  "set",
  "delete",
  "clear",
  "append",
  "setItem",
  "removeItem",
]);

/** Whether a call is spelled like one that changes what a `Map` or its kin holds. */
export function changesEntries(call: Call): boolean {
  return !!receiverOf(call) && ENTRY_MUTATORS.has(calleeName(call) ?? "");
}

/** What a pattern assigns to. */
export function targetsOf(pattern: Node): Node[] {
  if (pattern.type === T.ArrayPattern)
    return pattern.elements.flatMap((item) => (item ? targetsOf(item) : []));
  if (pattern.type === T.ObjectPattern) return pattern.properties.flatMap(targetsOf);
  if (pattern.type === T.Property) return targetsOf(pattern.value);
  if (pattern.type === T.AssignmentPattern) return targetsOf(pattern.left);
  if (pattern.type === T.TSParameterProperty) return targetsOf(pattern.parameter);
  return pattern.type === T.RestElement ? targetsOf(pattern.argument) : [unwrap(pattern)];
}
