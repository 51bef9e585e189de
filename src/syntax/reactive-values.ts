// Calls of Svelte and Vue that only make a value reactive, so that it is still the same data.

import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { callTaking } from "./calls.js";
import { returnerOf, type Node } from "./nodes.js";
import type { Scopes } from "./scopes.js";
import { outermost } from "./wrappers.js";

/** For each function, the way from its result in to the value that it is given. */
const KEEPS_ARGUMENT = new Map<string, readonly string[]>([
  ...["$state", "$state.raw", "$state.snapshot", "$derived"].map((name) => [name, []] as const),
  ...["reactive", "shallowReactive", "markRaw", "toRaw"].map((name) => [name, []] as const),
  ["ref", ["value"]],
  ["shallowRef", ["value"]],
]);

/** The same for those that keep what their callback returns. */
const KEEPS_RESULT = new Map<string, readonly string[]>([
  ["$derived.by", []],
  ["computed", ["value"]],
]);

/** Runes are global, and so are Vue's functions where a build tool imports them. */
function nameOf(scopes: Scopes, { callee }: TSESTree.CallExpression): string {
  const [module, name] = scopes.importOf(callee) ?? [];
  return (module === "vue" ? name : scopes.globalName(callee)) ?? "";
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
  const path = (fn ? KEEPS_RESULT : KEEPS_ARGUMENT).get(nameOf(scopes, call));
  return path && { call, path };
}

/** Whether a compiler rewrites this call, and so takes it only as the whole of a declaration's value. */
export function isCompiledAway(scopes: Scopes, node: Node): boolean {
  return (
    node.type === T.CallExpression &&
    /^(?:\$(?:state(?:\.raw)?|derived(?:\.by)?|props|bindable)|define(?:Props|Model|Slots|Emits))$/.test(
      nameOf(scopes, node),
    )
  );
}
