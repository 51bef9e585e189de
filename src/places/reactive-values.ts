// Calls that only make a value reactive, so that it is still the same data.

import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { REACTIVE_FUNCTIONS, type ReactiveFunction } from "../libraries/reactivity.js";
import { callTaking } from "../syntax/calls.js";
import { returnerOf, writtenName, type Node } from "../syntax/nodes.js";
import type { Scopes } from "../syntax/scopes.js";
import { outermost } from "../syntax/wrappers.js";

const BY_NAME: ReadonlyMap<string, ReactiveFunction> = new Map(
  REACTIVE_FUNCTIONS.flatMap((row) => row.names.map((name) => [name, row] as const)),
);

/** The module and the name of `useMemo` or `React.useMemo`. */
function importOfCallee(scopes: Scopes, callee: Node): readonly [string, string] | undefined {
  if (callee.type !== T.MemberExpression) return scopes.importOf(callee);
  const [module, holder] = scopes.importOf(callee.object) ?? [];
  const name = writtenName(callee);
  return module && name && holder === "default" ? [module, name] : undefined;
}

function rowOf(scopes: Scopes, { callee }: TSESTree.CallExpression): ReactiveFunction | undefined {
  const imported = importOfCallee(scopes, callee);
  if (!imported) return BY_NAME.get(scopes.globalName(callee) ?? "");
  const [module, name] = imported;
  const row = BY_NAME.get(name);
  return row?.module === module ? row : undefined;
}

export interface Keeper {
  readonly call: TSESTree.CallExpression;
  readonly path: readonly string[];
}

/** The call that keeps the value of an expression, as `ref(value)` and `computed(() => value)` do. */
export function keeperOf(scopes: Scopes, node: Node): Keeper | undefined {
  const fn = returnerOf(node);
  if (fn && (fn.async || fn.generator || fn.returnType)) return undefined;
  const argument = fn ? outermost(fn) : node;
  const call = callTaking(argument);
  if (call?.arguments[0] !== argument || call.typeArguments) return undefined;
  const row = rowOf(scopes, call);
  return row?.keeps === (fn ? "result" : "argument") ? { call, path: row.path ?? [] } : undefined;
}

/** What a call keeps at `path` of its result, where nothing can be stored in its place later. */
export function keptAt(
  scopes: Scopes,
  call: TSESTree.CallExpression,
  path: readonly string[],
): ReactiveFunction["keeps"] {
  const { keeps, path: own = [] } = rowOf(scopes, call) ?? {};
  // `ref(true).value` can be assigned, and `computed(() => true).value` cannot.
  const isWritable = keeps === "argument" && own.length > 0;
  return !isWritable && own.join() === path.join() ? keeps : undefined;
}

/** Whether a compiler rewrites this call, and so takes it only as the whole of a declaration's value. */
export function isCompiledAway(scopes: Scopes, node: Node): boolean {
  return node.type === T.CallExpression && rowOf(scopes, node)?.isCompiledAway === true;
}
