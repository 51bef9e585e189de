import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { childrenOf } from "../places/outline.js";
import type { SourceFile } from "../places/source-file.js";
import type { FunctionNode, Node } from "../syntax/nodes.js";

/** Where a function is named, if it has a name of its own or a variable's. */
export function mentionsOf({ scopes }: SourceFile, fn: FunctionNode): Node[] {
  const name = fn.parent.type === T.VariableDeclarator ? fn.parent.id : fn.id;
  const references = (name?.type === T.Identifier && scopes.variableOf(name)?.references) || [];
  return references.filter((reference) => reference.isRead()).map(({ identifier }) => identifier);
}

/** A node and all that is written inside it. */
export function nodesWithin(file: SourceFile, root: Node): Node[] {
  const nodes = [root];
  for (const node of nodes) nodes.push(...childrenOf(file, node));
  return nodes;
}
