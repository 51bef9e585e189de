import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { childrenOf } from "../../places/outline.js";
import type { Place } from "../../places/place.js";
import { isFunctionNode, type Node } from "../../syntax/nodes.js";
import { all, eitherWay, note, type Outcomes } from "../facts/fact.js";
import type { Walk } from "../walk.js";

/** The parts of the subject that an expression names, outside any function in it. */
function placesIn(walk: Walk, expression: Node): Place[] {
  const places = new Set<Place>();
  const queue = [expression];
  for (const node of queue) {
    if (isFunctionNode(node) || walk.skips(node)) continue;
    const isPath =
      node.type === T.Identifier ||
      node.type === T.MemberExpression ||
      node.type === T.ThisExpression;
    const place = isPath ? walk.partAt(node) : undefined;
    if (place) places.add(place);
    else if (node.type === T.MemberExpression && !node.computed) queue.push(node.object);
    else for (const child of childrenOf(walk.file, node)) queue.push(child);
  }
  return [...places];
}

/** A test such as `id > 0` proves nothing of a type, but it does show that someone looked. */
export function refinement(walk: Walk, node: Node): Outcomes {
  return eitherWay(all(placesIn(walk, node).map((place) => note(place, "refined"))));
}
