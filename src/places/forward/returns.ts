import type { TSESTree } from "@typescript-eslint/utils";
import { BUDGETS } from "../../resources/budgets.js";
import { cached } from "../../resources/caching.js";
import { ITEM, PROMISED } from "../../shapes/keys.js";
import { calleeName, callTaking } from "../../syntax/calls.js";
import { ancestor, isFunctionNode, type FunctionNode, type Node } from "../../syntax/nodes.js";
import { outermost } from "../../syntax/wrappers.js";
import { callsOf } from "../callers.js";
import { resultsOf } from "../functions.js";
import { Place } from "../place.js";
import type { SourceFile } from "../source-file.js";
import { advance, type Flow, type Rivals } from "./flow.js";
import type { Caller, Tracker } from "./tracker.js";

/** The call of `then` or `map` whose result is made of what this callback returns. */
export function collectorOf(fn: FunctionNode): TSESTree.CallExpression | undefined {
  const callback = outermost(fn);
  const call = callTaking(callback);
  const name =
    call?.arguments[0] === callback && !call.typeArguments ? calleeName(call) : undefined;
  return name === "then" || name === "map" ? call : undefined;
}

/** How many flows have left each function. */
const exits = new WeakMap<object, Map<Node, number>>();

function rivalsOf(file: SourceFile, fn: FunctionNode, value: Node): Rivals {
  const values = resultsOf(file, fn);
  return values.length > BUDGETS.flows ? "unknown" : values.filter((other) => other !== value);
}

/** Follows returned data to the callers, unless the function gives it a type. */
export function followReturn<O>(tracker: Tracker<O>, flow: Flow<O>): void {
  const { file, policy } = tracker;
  const fn = ancestor(flow.node, isFunctionNode);
  if (!fn || fn.generator) return;
  const collector = collectorOf(fn);
  if (collector ? !tracker.passes(flow, fn.returnType) : !policy.reachesCallers?.(flow, fn)) return;
  const counts = cached(exits, tracker, () => new Map<Node, number>());
  const count = counts.get(fn) ?? 0;
  if (count >= BUDGETS.flows) return;
  counts.set(fn, count + 1);
  const isThen = !!collector && calleeName(collector) === "then";
  const isWrapped = (fn.async || isThen) && flow.layers[0] !== PROMISED;
  const layers = isWrapped ? [PROMISED, ...flow.layers] : flow.layers;
  const rivals =
    isThen && collector.arguments.length > 1 ? "unknown" : rivalsOf(file, fn, flow.node);
  if (collector) {
    tracker.emit(
      advance(flow, collector, "copy", { layers: isThen ? layers : [ITEM, ...layers], rivals }),
    );
  } else {
    // Each call parses anew, so what one caller does to its data is no other caller's concern.
    const callers: readonly Caller[] =
      policy.callersOf?.(fn) ?? callsOf(file, fn).map((node) => ({ node }));
    for (const { node, within } of callers) {
      const stored = within && {
        layers: [...within, ...layers.slice(Number(layers[0] === PROMISED))],
        rivals: "unknown" as const,
      };
      tracker.emit(
        advance(flow, node, "copy", { layers, rivals, place: new Place(), leaves: fn, ...stored }),
      );
    }
  }
}
