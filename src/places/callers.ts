import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { cached } from "../resources/caching.js";
import { calleeName, outermost, type FunctionNode, type Node } from "../syntax/nodes.js";
import { outlineOf } from "./outline.js";
import { perFile, type SourceFile } from "./source-file.js";

const callsByName = perFile((file: SourceFile) => {
  const calls = new Map<string, TSESTree.CallExpression[]>();
  for (const call of outlineOf(file).calls)
    cached(calls, calleeName(call) ?? "", () => []).push(call);
  return calls;
});

const callsByFunction = perFile(() => new Map<string, Map<Node, TSESTree.CallExpression[]>>());

function nameOf({ id, parent }: FunctionNode): string | undefined {
  const name = parent.type === T.VariableDeclarator ? parent.id : "key" in parent ? parent.key : id;
  return name?.type === T.Identifier ? name.name : undefined;
}

/** The calls of a function in its own file. */
export function callsOf(file: SourceFile, fn: FunctionNode): readonly TSESTree.CallExpression[] {
  const { parent } = outermost(fn);
  if (parent?.type === T.CallExpression && parent.callee === outermost(fn)) return [parent];
  const name = nameOf(fn);
  if (name === undefined) return [];
  const namesakes = cached(callsByFunction(file), name, () => {
    const calls = new Map<Node, TSESTree.CallExpression[]>();
    for (const call of callsByName(file).get(name) ?? []) {
      const callee = file.scopes.functionOf(call.callee);
      if (callee) cached(calls, callee, () => []).push(call);
    }
    return calls;
  });
  return namesakes.get(fn) ?? [];
}
