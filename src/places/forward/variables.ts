import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { BUDGETS } from "../../resources/budgets.js";
import { cached, once } from "../../resources/caching.js";
import { ancestor, encloses, isFunctionNode, isLoop, type Node } from "../../syntax/nodes.js";
import type { Variable } from "../../syntax/scopes.js";
import { storesAsIs, writerOf } from "../../syntax/writes.js";
import { firstFrom } from "../outline.js";
import type { Rivals } from "./flow.js";

/** A read of a variable, with the other writes whose value it may see. */
export interface Read {
  readonly node: Node;
  readonly rivals: Rivals;
}

/** The assignment or declaration that writes a name. A parameter or a loop's variable is its own. */
function writeAt(name: Node): Node {
  const writer = writerOf(name);
  return writer?.type === T.AssignmentExpression || writer?.type === T.VariableDeclarator
    ? writer
    : name;
}

/** What a write stores: its right side where that is all there is to it, or else the name. */
function storedBy(name: Node): Node {
  const { parent } = name;
  if (parent?.type === T.VariableDeclarator) return parent.init ?? name;
  return parent?.type === T.AssignmentExpression && storesAsIs(parent) ? parent.right : name;
}

/** Whether every path to the read runs the write. */
function dominates(name: Node, read: Node): boolean {
  const writer = writeAt(name);
  if (writer.type === T.AssignmentExpression && writer.operator !== "=") return false;
  const statement = writer.parent;
  if (statement?.type !== T.ExpressionStatement && statement?.type !== T.VariableDeclaration)
    return false;
  return encloses(statement.parent, read) && statement.parent.type !== T.IfStatement;
}

function writesSeenBy(read: Node, writes: readonly Node[]): readonly Node[] {
  const home = ancestor(read, isFunctionNode);
  const isElsewhere = (write: Node): boolean => ancestor(write, isFunctionNode) !== home;
  const split = firstFrom(writes, read.range[0]);
  const near = writes.slice(Math.max(0, split - BUDGETS.writes - 1), split + BUDGETS.writes + 1);
  const isDone = (write: Node): boolean => writeAt(write).range[1] <= read.range[0];
  const last = near.findLast((write) => isDone(write) && dominates(write, read));
  const from = last?.range[0] ?? 0;
  // A closure may run after any later write, and a loop after those in its body.
  let until = home && (!last || isElsewhere(last)) && near.some(isElsewhere) ? Infinity : 0;
  for (let node = read.parent; node && !(last && encloses(node, last)); node = node.parent) {
    if (isLoop(node)) until = Math.max(until, node.range[1]);
  }
  return near.filter((write) =>
    isDone(write) && write.range[0] >= from
      ? true
      : (write.range[0] >= from && write.range[0] < until) ||
        (isElsewhere(write) && !encloses(ancestor(write, isFunctionNode) ?? read, read)),
  );
}

const readsByWrite = once((variable: Variable): Map<Node, Read[]> => {
  const names = new Set<Node>(
    variable.identifiers.filter((name) => writeAt(name).type !== T.VariableDeclarator),
  );
  for (const reference of variable.references)
    if (reference.isWrite()) names.add(reference.identifier);
  const writes = [...names].sort((a, b) => a.range[0] - b.range[0]);
  const reads = new Map<Node, Read[]>();
  for (const reference of variable.references) {
    if (!reference.isRead() || reference.identifier.parent.type === T.TSTypeQuery) continue;
    const node = reference.identifier;
    const seen = writes.length === 1 ? writes : writesSeenBy(node, writes);
    for (const write of seen) {
      const others = seen.filter((other) => other !== write);
      const rivals = others.length < BUDGETS.writes ? others.map(storedBy) : "unknown";
      cached(reads, write, () => []).push({ node, rivals });
    }
  }
  return reads;
});

/** The reads that can see what is written to a variable at `name`. */
export function readsOf(variable: Variable, name: Node): readonly Read[] {
  return readsByWrite(variable).get(name) ?? [];
}
