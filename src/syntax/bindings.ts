import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { calleeName, callTaking, receiverOf } from "./calls.js";
import { eachBlockOf } from "./markup.js";
import { isFunctionNode, type Node } from "./nodes.js";
import type { Scopes } from "./scopes.js";
import { outermost, unwrap } from "./wrappers.js";

/** One step into a destructuring pattern: a property, or an index. */
export type Step = TSESTree.Property | number;

/** Where a declared name gets its value from. */
export interface Binding {
  /** The whole parameter, or the whole left side of the declaration. */
  readonly pattern: Node;
  readonly steps: readonly Step[];
  /** The default that the name takes in place of undefined. */
  readonly fallback: Node | undefined;
}

/** Undefined for the rest of an object or an array, which is a new value. */
export function bindingOf(name: Node): Binding | undefined {
  const steps: Step[] = [];
  let fallback: Node | undefined;
  let pattern = name;
  for (let { parent } = pattern; parent; { parent } = pattern) {
    if (parent.type === T.RestElement) {
      if (!isFunctionNode(parent.parent)) return undefined;
      return { pattern: parent, steps, fallback };
    }
    if (parent.type === T.AssignmentPattern) {
      if (pattern === name) fallback = parent.right;
      pattern = parent;
    } else if (parent.type === T.ArrayPattern) {
      steps.unshift(parent.elements.findIndex((element) => element === pattern));
      pattern = parent;
    } else if (parent.type === T.Property && parent.parent.type === T.ObjectPattern) {
      steps.unshift(parent);
      pattern = parent.parent;
    } else break;
  }
  return { pattern, steps, fallback };
}

/** A walk over the parts of a value, by a loop or by an array method. */
export interface Iteration {
  readonly subject: Node;
  readonly over: "elements" | "values" | "keys" | "entries" | "indexed";
  /** The index that `slice` starts at. */
  readonly from?: number;
}

/** What `Object.values(x)`, `[...x]` or plain `x` walks over. */
export function iterationOver(scopes: Scopes, iterated: Node): Iteration {
  const node = scopes.definitionOf(iterated);
  if (node.type === T.CallExpression) {
    const [subject] = node.arguments;
    const name = scopes.globalName(node.callee);
    if (subject && name === "Object.values") return { subject, over: "values" };
    if (subject && name === "Object.keys") return { subject, over: "keys" };
    if (subject && name === "Object.entries") return { subject, over: "entries" };
    if (subject && name === "Array.from" && node.arguments.length === 1)
      return { subject, over: "elements" };
    const receiver = receiverOf(node);
    const from =
      subject?.type === T.Literal && node.arguments.length === 1 ? subject.value : undefined;
    if (receiver && calleeName(node) === "slice" && typeof from === "number")
      return { subject: receiver, over: "elements", from };
    if (receiver && calleeName(node) === "entries") {
      // `list.slice(1).entries()`
      const inner = iterationOver(scopes, receiver);
      return { ...(inner.from === undefined ? { subject: receiver } : inner), over: "indexed" };
    }
  }
  const [only, ...others] = node.type === T.ArrayExpression ? node.elements : [];
  const spread = only?.type === T.SpreadElement && others.length === 0;
  return { subject: spread ? only.argument : iterated, over: "elements" };
}

/** The methods of a list that give only items which their callback accepts. */
export const SELECTING_METHODS: ReadonlySet<string> = new Set(["filter", "find", "findLast"]);

/** Array methods whose callback takes each element first. */
export const VISITING_METHODS: ReadonlySet<string> = new Set([
  "every",
  "some",
  "forEach",
  "map",
  "flatMap",
  "filter",
  "find",
  "findIndex",
  "findLast",
  "findLastIndex",
]);

/** The parameters by which the callback of an array method takes elements. */
export function itemsTakenBy(call: TSESTree.CallExpression): Node[] {
  const name = calleeName(call) ?? "";
  const [argument] = call.arguments;
  const callback = argument && unwrap(argument);
  if (!callback || !isFunctionNode(callback)) return [];
  if (name === "reduce" || name === "reduceRight") return callback.params.slice(1, 2);
  if (name === "sort" || name === "toSorted") return callback.params.slice(0, 2);
  return VISITING_METHODS.has(name) ? callback.params.slice(0, 1) : [];
}

/** The loop or call that feeds a pattern, one item at a time. */
export function iterationFeeding(
  scopes: Scopes,
  pattern: Node,
): (Iteration & { readonly by: Node }) | undefined {
  const { parent } = pattern;
  if (parent && isFunctionNode(parent)) {
    const callback = outermost(parent);
    const call = callTaking(callback);
    const items = call?.arguments[0] === callback ? itemsTakenBy(call) : [];
    const receiver = call && items.includes(pattern) && receiverOf(call);
    // The two parameters of a comparison are different items.
    return receiver
      ? { ...iterationOver(scopes, receiver), by: pattern === items[0] ? call : callback }
      : undefined;
  }
  const each = eachBlockOf(parent);
  if (parent && each?.pattern === pattern)
    return { ...iterationOver(scopes, each.list), by: parent };
  const by = parent?.type === T.VariableDeclarator ? parent.parent.parent : undefined;
  if (by?.type === T.ForOfStatement && by.left === parent?.parent)
    return { ...iterationOver(scopes, by.right), by };
  if (by?.type === T.ForInStatement && by.left === parent?.parent)
    return { subject: by.right, over: "keys", by };
  return undefined;
}
