import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { definitionBehind } from "../checker/other-files.js";
import { cachedInCycle, once, oncePer } from "../resources/caching.js";
import { parametersOf } from "../syntax/calls.js";
import type { FunctionNode, Node } from "../syntax/nodes.js";
import { nodesRunBy } from "./outline.js";
import type { SourceFile } from "./source-file.js";

const functions = once(() => new Map<Node, FunctionNode | null>());

/** The function that an expression names or spells, in any source file of the project. */
export function functionOf(file: SourceFile, expression: Node): FunctionNode | undefined {
  const { scopes, typing } = file;
  const own = scopes.functionOf(expression);
  if (own) return own;
  const node = scopes.definitionOf(expression);
  const isNamed =
    node.type === T.MemberExpression
      ? !scopes.globalName(node)
      : node.type === T.Identifier && mayBeElsewhere(file, node);
  if (!isNamed) return undefined;
  // Two names may stand for each other.
  const found = cachedInCycle(functions(file), node, null, () => {
    const definition = definitionBehind(typing, node, "function");
    return (definition && functionOf(file, definition)) ?? null;
  });
  return found ?? undefined;
}

/** An import, or a global that another script of the project may declare. */
function mayBeElsewhere({ scopes }: SourceFile, name: TSESTree.Identifier): boolean {
  return !!scopes.importOf(name) || !scopes.variableOf(name);
}

/** The pattern that takes the argument at `index`. Null where nothing does, and undefined where that is out of sight. */
export function takerOf(file: SourceFile, callee: Node, index: number): Node | null | undefined {
  const fn = functionOf(file, callee);
  if (!fn || (fn.params.at(-1)?.type === T.RestElement && index >= fn.params.length - 1))
    return undefined;
  return parametersOf(fn)[index] ?? null;
}

/** The expressions that a function returns. */
export const resultsOf = oncePer((file: SourceFile, { body }: FunctionNode): readonly Node[] =>
  body.type === T.BlockStatement
    ? nodesRunBy(file, body).flatMap(
        (node) => (node.type === T.ReturnStatement && node.argument) || [],
      )
    : [body],
);
