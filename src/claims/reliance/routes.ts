// What lies between a claim and one of its uses: the members taken, the names passed, the defaults.

import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { KEPT } from "../../places/alternatives.js";
import type { Flow } from "../../places/forward/flow.js";
import { once } from "../../resources/caching.js";
import type { Key } from "../../shapes/keys.js";
import * as V from "../../shapes/values.js";
import { memberOff, type Node } from "../../syntax/nodes.js";
import { writerOf } from "../../syntax/writes.js";

/** A member being read off the part that `depth` keys lead to. It throws on null and undefined. */
export interface Access {
  readonly node: TSESTree.MemberExpression | TSESTree.ObjectPattern;
  readonly depth: number;
  readonly name: Named | undefined;
}

/** A variable that holds the part of the value that `depth` keys lead to. */
export interface Named {
  readonly node: TSESTree.Identifier;
  readonly depth: number;
  /** The way from the variable in to that part. */
  readonly layers: readonly Key[];
  /** The name before the last copy on the way. Tests on this one do not speak of it. */
  readonly before: Named | undefined;
  /** The depth at which the value was last copied. */
  readonly copiedAt: number;
}

/** A callback of `filter` or `find` that has accepted the part that `depth` keys lead to. */
export interface Picked {
  readonly callback: Node;
  readonly depth: number;
  /** The way from the item in to that part: `1`, after `Object.entries`. */
  readonly layers: readonly Key[];
}

export interface Route {
  readonly path: readonly Key[];
  /** The last name on the way, at which the evidence is taken. */
  readonly name: Named | undefined;
  /** What the parts on the way are wherever the use is reached at all, as after `?.` and `??`. */
  readonly reached: readonly { readonly depth: number; readonly values: V.Values }[];
  readonly accesses: readonly Access[];
  readonly picks: readonly Picked[];
  /** The depth of a copy since that name. */
  readonly copiedAt: number | undefined;
}

const START: Route = {
  path: [],
  name: undefined,
  reached: [],
  accesses: [],
  picks: [],
  copiedAt: 0,
};
const routeTo = once((flow: Flow): Route => (flow.from ? routeAfter(flow.from, flow) : START));

/** The route to a flow. With `opened`, a member is also read off it. */
export function routeOf(flow: Flow, opened = false): Route {
  const route = routeTo(flow);
  const member = opened && memberOff(flow.node);
  return member ? accessing(route, member) : route;
}

function assuming(route: Route, values: V.Values): Route {
  return { ...route, reached: [...route.reached, { depth: route.path.length, values }] };
}

function accessing(route: Route, node: Access["node"]): Route {
  if (node.type === T.MemberExpression && node.optional) return assuming(route, V.NON_NULLISH);
  return {
    ...route,
    accesses: [...route.accesses, { node, depth: route.path.length, name: route.name }],
  };
}

/** What a value must be to go on from `from` to `to`. */
function keptBy(from: Node, to: Node): V.Values | undefined {
  // `user.name ?? ""`
  if (to.type === T.LogicalExpression && to.left === from) return KEPT[to.operator];
  // `const { name = "" } = user`
  if (from.type === T.AssignmentPattern) return V.complement(V.UNDEFINED);
  // Spreading anything else adds nothing.
  return to.type === T.ObjectExpression && from.parent?.type === T.SpreadElement
    ? V.OBJECTS
    : undefined;
}

/** `user.address` and `const { address } = user` each lead one key further in. */
function selecting(route: Route, from: Node, to: Node, key: Key): Route {
  let next = route;
  if (from.type === T.ObjectPattern) next = accessing(route, from);
  else if (to.type === T.MemberExpression) next = accessing(route, to);
  return { ...next, path: [...next.path, key] };
}

/** The value is read under a name, whose tests now speak of it. */
function naming(route: Route, node: TSESTree.Identifier, { step, layers }: Flow): Route {
  const { name: last, path } = route;
  const depth = path.length;
  const copiedAt = step === "alias" ? route.copiedAt : depth;
  // After `const same = user` the two names share their tests. After `const copy = { ...user }` they do not.
  const name =
    copiedAt === undefined
      ? { node, depth, layers, before: last?.before, copiedAt: last?.copiedAt ?? 0 }
      : { node, depth, layers, before: last, copiedAt };
  return { ...route, name, copiedAt: undefined };
}

function routeAfter(from: Flow, to: Flow): Route {
  const { node, key, step } = to;
  let route = routeOf(from);
  const kept = from.layers.length === 0 && keptBy(from.node, node);
  if (kept) route = assuming(route, kept);
  if (to.picker) {
    const picked = { callback: to.picker, depth: route.path.length, layers: from.layers };
    route = { ...route, picks: [...route.picks, picked] };
  }

  // The step from where a variable is given the value to where it is read.
  const isRead =
    from.node.type === T.Identifier && node.type === T.Identifier && !!writerOf(from.node);
  if (step !== "alias" && !isRead) route = { ...route, copiedAt: route.path.length };
  if (key !== undefined) return selecting(route, from.node, node, key);
  return isRead ? naming(route, node, to) : route;
}
