// Finds the sources in a file, and in the project's wrappers that it calls.

import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import type { Caller } from "../places/forward/tracker.js";
import { functionOf } from "../places/functions.js";
import { inside, outlineOf } from "../places/outline.js";
import { cached, once } from "../resources/caching.js";
import { isForeign, statementsOf } from "../syntax/modules.js";
import { encloses, type FunctionNode, type Node } from "../syntax/nodes.js";
import { filledParametersIn } from "./filled-parameters.js";
import type { LintedFile } from "./linted-file.js";
import type { DataFlow } from "./origin.js";
import {
  calleeOf,
  fetcherOf,
  isSourceMember,
  listedCall,
  mayWrapSource,
  originAtCall,
  originAtMember,
  rowOfCall,
  type Invoked,
  type Member,
} from "./origins.js";

export interface Entrances {
  /** Calls before members, and JSON first among each. */
  readonly origins: readonly DataFlow[];
  /** The calls of each function that may pass outside data on. */
  readonly callers: ReadonlyMap<FunctionNode, readonly Caller[]>;
}

/** Syntax that hands the value of an operand on as its own, or as a part of it. */
const PASSES_ON = new Set([
  T.ArrayExpression,
  T.AwaitExpression,
  T.ChainExpression,
  T.ConditionalExpression,
  T.LogicalExpression,
  T.MemberExpression,
  T.ObjectExpression,
  T.Property,
  T.SpreadElement,
  T.TSNonNullExpression,
]);

/** Syntax that drops a value, tests it or makes text of it. */
const CLAIMS_NO_TYPE: ReadonlySet<T> = new Set([
  T.ExpressionStatement,
  T.IfStatement,
  T.WhileStatement,
  T.ThrowStatement,
  T.TemplateLiteral,
]);

/** Whether the value of a call is dropped, or only tested, so that no type is ever claimed of it. */
function isUnused(call: Node): boolean {
  let node = call;
  while (node.parent && PASSES_ON.has(node.parent.type)) {
    if (node.parent.type === T.ConditionalExpression && node.parent.test === node) return true;
    node = node.parent;
  }
  const { parent } = node;
  if (parent?.type === T.UnaryExpression) return parent.operator !== "typeof";
  if (parent?.type === T.BinaryExpression) return parent.operator !== "instanceof";
  return !!parent && CLAIMS_NO_TYPE.has(parent.type);
}

/** A call is a source, or gives what a function of the project returns. */
type Entrance =
  { readonly origin: DataFlow } | { readonly fn: FunctionNode; readonly caller: Caller };

function entranceAt(file: LintedFile, node: Invoked): Entrance | undefined {
  const listed = listedCall(file, node);
  if (listed) return { origin: listed };

  const callee = calleeOf(node);
  const own = file.scopes.functionOf(callee);
  if (own && !own.returnType) return { fn: own, caller: { node } };
  if (!own && !node.typeArguments && isUnused(node)) return undefined;

  const row = own ? undefined : rowOfCall(file, node);
  if (!row) {
    const wrapper = mayWrapSource(file, callee) ? functionOf(file, callee) : undefined;
    return wrapper && { fn: wrapper, caller: { node } };
  }
  // `useSWR(key, fetcher)` gives what `fetcher` returns.
  const fetcher = fetcherOf(file, node, row);
  if (!fetcher) return { origin: originAtCall(file, node, row) };
  const fn = functionOf(file, fetcher);
  return fn && { fn, caller: { node, within: row.path ?? [] } };
}

/** The calls and the reads of members in the linted file, or in one function of another. */
function candidatesIn(file: LintedFile, scope: Node): { calls: Invoked[]; members: Member[] } {
  const { calls, tags, members, entries } = outlineOf(file, scope);
  if (!isForeign(scope))
    return {
      calls: [...calls, ...tags],
      members: [...members, ...entries, ...importedMembers(file)],
    };
  return {
    calls: [...inside(calls, scope), ...inside(tags, scope)],
    members: [...inside(members, scope), ...inside(entries, scope)],
  };
}

function rankOf({ origin }: DataFlow): number {
  return (origin.row?.members ? 2 : 0) + Number(origin.kind !== "json");
}

export const entrancesOf = once((file: LintedFile): Entrances => {
  const origins = filledParametersIn(file).map(({ flow }) => flow);
  const callers = new Map<FunctionNode, Caller[]>();
  const scopes: Node[] = [file.sourceCode.ast];
  const add = (entrance: Entrance): void => {
    if ("origin" in entrance) {
      origins.push(entrance.origin);
      return;
    }
    const { fn, caller } = entrance;
    cached(callers, fn, () => []).push(caller);
    if (isForeign(fn) && !scopes.some((scope) => encloses(scope, fn))) scopes.push(fn);
  };

  // A wrapper may enclose one that was read before it.
  const seen = new Set<Node>();
  // The list grows as wrappers in other files are found.
  for (const scope of scopes) {
    const { calls, members } = candidatesIn(file, scope);
    for (const call of calls) {
      const entrance = seen.has(call) ? undefined : entranceAt(file, call);
      if (entrance) add(entrance);
    }
    for (const member of members) {
      const origin = seen.has(member) ? undefined : originAtMember(file, member);
      if (origin) add({ origin });
    }
    if (isForeign(scope)) for (const node of [...calls, ...members]) seen.add(node);
  }
  return { origins: origins.sort((a, b) => rankOf(a) - rankOf(b)), callers };
});

/** The reads of `env` after `import { env } from "node:process"`, and of its like. */
function importedMembers({ sourceCode, scopes }: LintedFile): TSESTree.Identifier[] {
  return statementsOf(sourceCode.ast)
    .flatMap((statement) => (statement.type === T.ImportDeclaration ? statement.specifiers : []))
    .flatMap(({ local }) =>
      isSourceMember(scopes.importOf(local)?.[1]) ? scopes.readsOf(local) : [],
    )
    .filter((name) => name.type === T.Identifier);
}
