import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { nodesRunBy, outlineOf } from "../places/outline.js";
import { perFile, type SourceFile } from "../places/source-file.js";
import { cached } from "../resources/caching.js";
import {
  ancestor,
  calleeName,
  callTaking,
  isFunctionNode,
  outermost,
  type FunctionNode,
  type Node,
} from "../syntax/nodes.js";
import { advance, ITEM, PROMISED, type Flow } from "./flow.js";
import { saysNothing } from "./forms.js";
import { Spot } from "./tampering.js";
import type { Tracker } from "./tracker.js";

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

/** The call of `then` or `map` whose result is made of what this callback returns. */
export function collectorOf(fn: FunctionNode): TSESTree.CallExpression | undefined {
  const callback = outermost(fn);
  const call = callTaking(callback);
  const name =
    call?.arguments[0] === callback && !call.typeArguments ? calleeName(call) : undefined;
  return name === "then" || name === "map" ? call : undefined;
}

const returned = new WeakMap<Node, readonly Node[]>();
/** The flows that have left each function. A few tell all that its callers need to know. */
const exits = new WeakMap<Tracker, Map<Node, number>>();
const MOST_EXITS = 8;

/** What the `return` statements of a function give. */
export function valuesReturnedBy(file: SourceFile, { body }: FunctionNode): readonly Node[] {
  return cached(returned, body, () =>
    nodesRunBy(file, body).flatMap((node) =>
      node.type === T.ReturnStatement && node.argument ? [node.argument] : [],
    ),
  );
}

function rivalsOf(file: SourceFile, fn: FunctionNode, value: Node): Flow["rivals"] {
  const values = valuesReturnedBy(file, fn);
  return values.length > MOST_EXITS ? "unknown" : values.filter((other) => other !== value);
}

/** Follows returned data to the callers, unless the function gives it a type. */
export function followReturn(tracker: Tracker, flow: Flow): void {
  const { file } = tracker;
  const fn = ancestor(flow.node, isFunctionNode);
  if (!fn || fn.generator || (fn.returnType && !saysNothing(fn.returnType.typeAnnotation))) return;
  const counts = cached(exits, tracker, () => new Map<Node, number>());
  const count = counts.get(fn) ?? 0;
  if (count >= MOST_EXITS) return;
  counts.set(fn, count + 1);

  const collector = collectorOf(fn);
  const isThen = !!collector && calleeName(collector) === "then";
  const isWrapped = (fn.async || isThen) && flow.layers[0] !== PROMISED;
  const layers = isWrapped ? [PROMISED, ...flow.layers] : flow.layers;
  const rivals =
    isThen && collector.arguments.length > 1 ? "unknown" : rivalsOf(file, fn, flow.node);
  if (collector) {
    tracker.emit(
      advance(flow, collector, "copy", { layers: isThen ? layers : [ITEM, ...layers], rivals }),
    );
  } else if (flow.origin.kind === "json" || flow.origin.kind === "outside") {
    // Each call parses anew, so what one caller does to its data is no other caller's concern.
    for (const call of callsOf(file, fn)) {
      tracker.emit(advance(flow, call, "copy", { layers, rivals, spot: new Spot() }));
    }
  }
}
