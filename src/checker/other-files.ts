// Gives the engine the syntax of a declaration, in whichever source file of the project it stands.

import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { ts } from "./compiler.js";
import { converted } from "./converted-files.js";
import { packageOf } from "./declarations.js";
import type { Typing } from "./typing.js";
import { bareExpression, isReference, writtenValueOf } from "./written-values.js";

/** The linted file's own node for one of the compiler's, or else that of a file parsed for it. */
export function syntaxOf(typing: Typing, node: ts.Node): TSESTree.Node | undefined {
  const own = typing.services.tsNodeToESTreeNodeMap;
  if (own.has(node)) return own.get(node);
  const file = node.getSourceFile();
  if (file.isDeclarationFile || packageOf(file) !== undefined) return undefined;
  const nodes = converted(file)?.services.tsNodeToESTreeNodeMap;
  return nodes?.has(node) ? nodes.get(node) : undefined;
}

/**
 * The code behind a name or a member, past imports and re-exports: a function, the name of a variable,
 * or the value of a property. A file is parsed only where that can be what is `sought`.
 */
export function definitionBehind(
  typing: Typing,
  name: TSESTree.Node,
  sought: "function" | "value",
): TSESTree.Node | undefined {
  const node = typing.tsNode(name);
  const symbol = node && typing.targetAt(node);
  const [value, other] = (symbol?.declarations ?? []).flatMap((one) => writtenValueOf(one) ?? []);
  // A member of a union of classes has a body in each.
  if (!value || other || ts.isAccessor(value)) return undefined;
  const bare = bareExpression(value);
  if (sought === "function" && !ts.isFunctionLike(bare) && !isReference(bare)) return undefined;
  const found = syntaxOf(typing, ts.isVariableDeclaration(value.parent) ? value.parent.name : bare);
  return found?.type === T.MethodDefinition || found?.type === T.Property ? found.value : found;
}
