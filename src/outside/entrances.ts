// Finds the sources in a file, and in the project's wrappers that it calls.

import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { returnsUntyped } from "../checker/functions/generic-results.js";
import type { Caller } from "../places/forward/tracker.js";
import { functionOf } from "../places/functions.js";
import { inside, outlineOf } from "../places/outline.js";
import { cached, once } from "../resources/caching.js";
import { isForeign, statementsOf } from "../syntax/modules.js";
import { encloses, type FunctionNode, type Node } from "../syntax/nodes.js";
import { unwrap } from "../syntax/wrappers.js";
import { filledParametersIn } from "./filled-parameters.js";
import type { LintedFile } from "./linted-file.js";
import type { DataFlow } from "./origin.js";
import {
  calleeOf,
  fetcherOf,
  isBuiltIn,
  isSourceMember,
  listedCall,
  originAtCall,
  originAtMember,
  rowOfCall,
  type Invoked,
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
  return /^(?:(?:Expression|If|While|Throw)Statement|TemplateLiteral)$/.test(parent?.type ?? "");
}

export const entrancesOf = once((file: LintedFile): Entrances => {
  const origins = filledParametersIn(file).map(({ flow }) => flow);
  const callers = new Map<FunctionNode, Caller[]>();
  const scopes: Node[] = [file.sourceCode.ast];
  const addCaller = (fn: FunctionNode | undefined, caller: Caller): void => {
    if (!fn) return;
    if (isForeign(fn) && !scopes.some((scope) => encloses(scope, fn))) scopes.push(fn);
    cached(callers, fn, () => []).push(caller);
  };
  const visitCall = (node: Invoked): void => {
    const callee = calleeOf(node);
    const listed = listedCall(file, node);
    const own = listed ? undefined : file.scopes.functionOf(callee);
    if (listed) origins.push(listed);
    else if (own && !own.returnType) addCaller(own, { node });
    if (listed ?? (own && !own.returnType)) return;
    if (!own && !node.typeArguments && isUnused(node)) return;
    const row = own ? undefined : rowOfCall(file, node);
    const fetcher = row && fetcherOf(file, node, row);
    if (fetcher) addCaller(functionOf(file, fetcher), { node, within: row.path ?? [] });
    else if (row) origins.push(originAtCall(file, node, row));
    else if (mayWrap(file, callee)) addCaller(functionOf(file, callee), { node });
  };
  const seen = new Set<Node>();
  for (const scope of scopes) {
    const { calls, tags, members, entries } = outlineOf(file, scope);
    const within = <Item extends Node>(nodes: readonly Item[]): readonly Item[] =>
      isForeign(scope)
        ? inside(nodes, scope).filter((node) => seen.size < seen.add(node).size)
        : nodes;
    [...within(calls), ...within(tags)].forEach(visitCall);
    const imported = isForeign(scope) ? [] : importedMembers(file);
    for (const use of [...within(members), ...within(entries), ...imported]) {
      const origin = originAtMember(file, use);
      if (origin) origins.push(origin);
    }
  }
  const rank = ({ origin }: DataFlow): number =>
    (origin.row?.members ? 2 : 0) + Number(origin.kind !== "json");
  return { origins: origins.sort((a, b) => rank(a) - rank(b)), callers };
});

/** A function that gives its result a type answers for that itself, so only the others are read. */
function mayWrap(file: LintedFile, callee: Node): boolean {
  return !isBuiltIn(file, callee) && returnsUntyped(file.typing, unwrap(callee));
}

/** The reads of `env` after `import { env } from "node:process"`, and of its like. */
function importedMembers({ sourceCode, scopes }: LintedFile): TSESTree.Identifier[] {
  return statementsOf(sourceCode.ast)
    .flatMap((statement) => (statement.type === T.ImportDeclaration ? statement.specifiers : []))
    .flatMap(({ local }) =>
      isSourceMember(scopes.importOf(local)?.[1]) ? scopes.readsOf(local) : [],
    )
    .filter((name) => name.type === T.Identifier);
}
