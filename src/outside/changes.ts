// What code may do to a value, read through the bodies of the functions that it is handed to.

import { isStandardFunction, predicateOfFunction } from "../checker/functions/signatures.js";
import { advance, startAt, type Flow } from "../places/forward/flow.js";
import { Tracker, type Effect } from "../places/forward/tracker.js";
import { takerOf } from "../places/functions.js";
import type { SourceFile } from "../places/source-file.js";
import { BUDGETS } from "../resources/budgets.js";
import { cached, oncePer } from "../resources/caching.js";
import type { Key } from "../shapes/keys.js";
import type { Node } from "../syntax/nodes.js";

export interface Change extends Pick<Effect<unknown>, "node" | "to"> {
  /** As for an effect. `handed` is to a function that cannot be read, and `returned` is to any caller. */
  readonly kind: Effect<unknown>["kind"] | "returned";
  /** The part of the value. */
  readonly path: readonly Key[];
}

export interface Reach {
  readonly changes: readonly Change[];
  readonly flows: readonly Flow[];
}

/** Standard functions that change an argument are known to the tracker, and a guard only answers. */
export function leavesAlone({ typing }: SourceFile, callee: Node): boolean {
  return isStandardFunction(typing, callee) || !!predicateOfFunction(typing, callee);
}

const reaches = oncePer<SourceFile, Node, Map<string, Reach>>(() => new Map());

/** All that is done to the value of an expression or a parameter. `layers` lead in to the part of interest. */
export function reachOf(file: SourceFile, start: Node, layers: readonly Key[]): Reach {
  return cached(reaches(file, start), layers.join(), () => findReach(file, start, layers));
}

function findReach(file: SourceFile, start: Node, layers: readonly Key[]): Reach {
  const changes: Change[] = [];

  const tracker = new Tracker<unknown>(file, {
    reachesCallers: ({ node, place }) => {
      changes.push({ kind: "returned", node, path: place.path });
      return false;
    },
  }).follow(startAt({ node: start }, layers));
  let calls = 0;
  // The list grows as the functions in it are read.
  for (const { kind, node, flow, place, to } of tracker.effects) {
    if (to && leavesAlone(file, to.callee)) continue;
    if (to) calls++;
    const taker = to && calls <= BUDGETS.calls ? takerOf(file, to.callee, to.index) : undefined;
    // The function has no parameter for it.
    if (taker === null) continue;
    if (taker) tracker.follow(advance(flow, taker, "copy"));
    else changes.push({ kind, node, path: place.path, to });
  }
  if (tracker.isCut) changes.push({ kind: "handed", node: start, path: [] });
  return { changes, flows: tracker.flows };
}
