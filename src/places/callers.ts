import { AST_NODE_TYPES as T, TSESLint, type TSESTree } from "@typescript-eslint/utils";
import { cached } from "../resources/caching.js";
import { isForeign } from "../syntax/modules.js";
import {
  calleeName,
  outermost,
  writtenName,
  type FunctionNode,
  type Node,
} from "../syntax/nodes.js";
import { inside, outlineOf } from "./outline.js";
import { perFile, type SourceFile } from "./source-file.js";

const callsByName = perFile((file: SourceFile) => {
  const calls = new Map<string, TSESTree.CallExpression[]>();
  for (const call of outlineOf(file).calls)
    cached(calls, calleeName(call) ?? "", () => []).push(call);
  return calls;
});

const callsByFunction = perFile(() => new Map<string, Map<Node, TSESTree.CallExpression[]>>());

export function nameOf({ id, parent }: FunctionNode): string | undefined {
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

/** The calls of a function that nothing else can call. Undefined where it may leave its file. */
export function allCallsOf(
  file: SourceFile,
  fn: FunctionNode,
): readonly TSESTree.CallExpression[] | undefined {
  const mentions = isForeign(fn)
    ? undefined
    : (mentionsOfFunction(file, fn) ?? mentionsOfMethod(file, fn));
  const calls = mentions?.map((mention) => {
    const callee = outermost(mention);
    return callee.parent?.type === T.CallExpression && callee.parent.callee === callee
      ? callee.parent
      : undefined;
  });
  return calls?.every((call) => call !== undefined) ? calls : undefined;
}

function mentionsOfFunction({ scopes }: SourceFile, fn: FunctionNode): Node[] | undefined {
  const { parent } = fn;
  const isConstant = parent.type === T.VariableDeclarator && !fn.id;
  const name = fn.type === T.FunctionDeclaration ? fn.id : isConstant ? parent.id : undefined;
  const variable = scopes.variableOf(name);
  const holder = isConstant ? parent.parent.parent : parent;
  if (!variable || holder.type.startsWith("Export") || scopes.isReassigned(variable))
    return undefined;
  // Any file can call the functions of a script, and a component's markup its own.
  if (variable.scope.type === TSESLint.Scope.ScopeType.global || variable.eslintUsed)
    return undefined;
  return variable.references.flatMap(({ identifier, init }) =>
    init || identifier.parent.type === T.TSTypeQuery ? [] : identifier,
  );
}

function mentionsOfMethod(file: SourceFile, { parent }: FunctionNode): Node[] | undefined {
  if (
    parent.type !== T.MethodDefinition ||
    parent.kind !== "method" ||
    parent.computed ||
    parent.decorators.length > 0
  )
    return undefined;
  const { key } = parent;
  if (!("name" in key) || (parent.accessibility !== "private" && key.type !== T.PrivateIdentifier))
    return undefined;
  const { members, patterns } = outlineOf(file);
  const isNamed = (node: TSESTree.MemberExpression | TSESTree.Property): boolean =>
    node.type === T.MemberExpression && node.property.type === T.PrivateIdentifier
      ? node.property.name === key.name
      : writtenName(node) === key.name;
  const taken = inside(patterns, parent.parent, (node) => node).flatMap(({ properties }) =>
    properties.filter((entry) => entry.type === T.Property),
  );
  return [...inside(members, parent.parent, (node) => node), ...taken].filter(isNamed);
}
