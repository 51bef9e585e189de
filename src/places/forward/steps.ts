import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { ITEM, PROMISED } from "../../shapes/keys.js";
import { callOf } from "../../syntax/calls.js";
import { eachBlockOf } from "../../syntax/markup.js";
import { writtenName, type Node } from "../../syntax/nodes.js";
import { unwrap } from "../../syntax/wrappers.js";
import { storesAsIs, writerOf } from "../../syntax/writes.js";
import { itemKeyOf } from "../place.js";
import { keeperOf } from "../reactive-values.js";
import { followArgument, followMethod } from "./calls.js";
import { advance, select, wrap, type Flow } from "./flow.js";
import { followReturn } from "./returns.js";
import type { Tracker } from "./tracker.js";

/** Takes the data from an expression to wherever its parent sends it. */
export function followParent<O>(tracker: Tracker<O>, flow: Flow<O>): void {
  const { node } = flow;
  const { parent } = node;
  const keeper = keeperOf(tracker.file.scopes, node);
  if (keeper) {
    const rivals = parent?.type === T.ReturnStatement ? "unknown" : undefined;
    const layers = [...keeper.path, ...flow.layers];
    tracker.emit(advance(flow, keeper.call, "operand", { layers, rivals }));
    return;
  }
  const each = eachBlockOf(parent);
  if (parent && each?.list === node) tracker.bind(select(flow, each.pattern, itemKeyOf(parent)));
  switch (parent?.type) {
    case T.TSAsExpression:
    case T.TSTypeAssertion:
      if (tracker.passes(flow, parent)) tracker.emit(advance(flow, parent, "alias"));
      break;
    case T.ChainExpression:
    case T.TSNonNullExpression:
    case T.TSSatisfiesExpression:
      tracker.emit(advance(flow, parent, "alias"));
      break;
    case T.AwaitExpression:
      tracker.emit(resolved(flow, parent));
      break;
    case T.MemberExpression:
      if (parent.object === node) followMember(tracker, flow, parent);
      break;
    case T.ConditionalExpression:
      if (parent.test === node) break;
      tracker.emit(merged(flow, parent, [parent.consequent, parent.alternate]));
      break;
    case T.LogicalExpression:
      // Only a falsy value gets past the left of `&&`, and it is nothing that JSON cannot hold.
      if (parent.operator !== "&&") tracker.emit(merged(flow, parent, [parent.left, parent.right]));
      else if (parent.right === node) tracker.emit(merged(flow, parent, []));
      break;
    case T.SequenceExpression:
      if (parent.expressions.at(-1) === node) tracker.emit(merged(flow, parent, []));
      break;
    case T.VariableDeclarator:
      if (parent.init === node) tracker.bind(advance(flow, parent.id, "alias"));
      break;
    case T.AssignmentExpression:
      if (parent.right === node && storesAsIs(parent))
        tracker.bind(advance(flow, unwrap(parent.left), "copy"));
      break;
    case T.ForOfStatement:
      if (parent.right === node) followLoop(tracker, flow, parent);
      break;
    case T.Property:
      if (parent.value === node) followEntry(tracker, flow, parent);
      break;
    case T.ArrayExpression:
      tracker.emit(wrap(flow, parent, "operand", positionIn(parent, node)));
      break;
    case T.SpreadElement:
      followSpread(tracker, flow, parent);
      break;
    case T.CallExpression:
    case T.NewExpression:
      if (parent.callee !== node) followArgument(tracker, flow, parent);
      break;
    case T.ArrowFunctionExpression:
    case T.ReturnStatement:
      followReturn(tracker, flow);
      break;
    default:
      break;
  }
}

function resolved<O>(flow: Flow<O>, node: Node): Flow<O> {
  const layers = flow.layers[0] === PROMISED ? flow.layers.slice(1) : flow.layers;
  return advance(flow, node, "copy", { layers });
}

function merged<O>(flow: Flow<O>, node: Node, operands: readonly Node[]): Flow<O> {
  return advance(flow, node, "operand", { rivals: operands.filter((one) => one !== flow.node) });
}

/** Later elements share one index, which spares a search for each and only merges their flows. */
const LONGEST_TUPLE = 16;

function positionIn({ elements }: TSESTree.ArrayExpression, node: Node): string {
  const head = elements.slice(0, LONGEST_TUPLE);
  const index = head.findIndex((item) => item === node || item?.type === T.SpreadElement);
  return String(head[index] === node ? index : LONGEST_TUPLE);
}

function followMember<O>(
  tracker: Tracker<O>,
  flow: Flow<O>,
  member: TSESTree.MemberExpression,
): void {
  const key = tracker.keyOf(member);
  const call = callOf(member);
  if (call) {
    followMethod(tracker, flow, call, key);
    return;
  }
  const writer = writerOf(member);
  const part = select(flow, member, key);
  if (writer?.type !== T.AssignmentExpression) tracker.emit(part);
  else if (part) tracker.effects.push({ kind: "replaced", node: writer, flow, place: part.place });
}

function followLoop<O>(tracker: Tracker<O>, flow: Flow<O>, loop: TSESTree.ForOfStatement): void {
  const { left } = loop;
  const pattern = left.type === T.VariableDeclaration ? left.declarations[0].id : left;
  const item = select(flow, pattern, itemKeyOf(loop));
  tracker.bind(item && loop.await ? resolved(item, pattern) : item);
}

function followEntry<O>(tracker: Tracker<O>, flow: Flow<O>, entry: TSESTree.Property): void {
  const key = writtenName(entry);
  const literal = entry.parent;
  if (key === undefined || literal.type !== T.ObjectExpression) return;
  const layers = [key, ...flow.layers];
  const rivals = literal.properties.at(-1)?.type === T.SpreadElement ? "unknown" : undefined;
  tracker.emit(advance(flow, literal, "operand", { layers, rivals }));
}

function followSpread<O>(tracker: Tracker<O>, flow: Flow<O>, spread: TSESTree.SpreadElement): void {
  const { parent } = spread;
  if (parent.type === T.ObjectExpression) {
    const isAlone = parent.properties.length === 1;
    const changes = flow.layers.length > 0 ? ({ rivals: "unknown" } as const) : { spread };
    tracker.emit(advance(flow, parent, "copy", isAlone ? {} : changes));
    return;
  }
  const item = select(flow, spread, ITEM, "copy");
  if (!item) return;
  if (parent.type !== T.ArrayExpression) tracker.emit(item);
  else {
    const rivals = parent.elements.length > 1 ? "unknown" : undefined;
    tracker.emit(advance(item, parent, "copy", { layers: [ITEM, ...item.layers], rivals }));
  }
}
