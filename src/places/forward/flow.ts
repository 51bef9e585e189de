import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { isIndex, isName, ITEM, type Key } from "../../shapes/keys.js";
import { writtenName, type FunctionNode, type Node } from "../../syntax/nodes.js";
import { Place } from "../place.js";

/**
 * How a value came from the one before:
 * - `alias`: under another name, or as a member, so that tests on either speak of both;
 * - `operand`: as one operand of `?:`, `??` or a literal, which share their surroundings;
 * - `copy`: in any other way.
 */
export type Step = "alias" | "operand" | "copy";

/** A value, seen at one of the expressions or patterns that it reaches. */
export interface Flow<O = unknown> {
  readonly node: Node;
  readonly origin: O;
  /** The way from the value of the node in to the data. It is empty where the value is the data. */
  readonly layers: readonly Key[];
  /** Which part of the data this is. Its root stands for the whole. */
  readonly place: Place;
  readonly from: Flow<O> | undefined;
  readonly next: Flow<O>[];
  readonly distance: number;
  readonly step: Step;
  /** The member of the data that this step selected. */
  readonly key?: Key | undefined;
  /** What else the value may be from this step on. */
  readonly rivals?: Rivals | undefined;
  /** Set where the data is spread into an object literal that has other entries too. */
  readonly spread?: Node | undefined;
  /** Whether a callback that may test types has picked the data. */
  readonly picked?: boolean | undefined;
  /** The callback by which this step picks items: `isUser` in `list.filter(isUser)`. */
  readonly picker?: Node | undefined;
  /** The function that this step leaves, for the call at `node`. */
  readonly leaves?: FunctionNode | undefined;
}

export type Rivals = readonly Node[] | "unknown";

export function startAt<O extends { readonly node: Node }>(
  origin: O,
  layers: readonly Key[] = [],
  place = new Place(),
): Flow<O> {
  const { node } = origin;
  return { node, origin, layers, place, from: undefined, next: [], distance: 0, step: "copy" };
}

type Changes = Partial<
  Pick<Flow, "layers" | "place" | "key" | "rivals" | "spread" | "picked" | "picker" | "leaves">
>;

export function advance<O>(from: Flow<O>, node: Node, step: Step, changes: Changes = {}): Flow<O> {
  const { origin, layers, place, spread, picked } = from;
  const distance = from.distance + 1;
  const flow = { node, origin, layers, place, spread, picked, from, distance, step, next: [] };
  from.next.push(Object.assign(flow, changes));
  return flow;
}

export function wrap<O>(from: Flow<O>, node: Node, step: Step, layer: Key): Flow<O> {
  return advance(from, node, step, { layers: [layer, ...from.layers] });
}

/** The flow at one member of the value, where that member holds any of the data. */
export function select<O>(
  from: Flow<O>,
  node: Node,
  key: Key,
  step: Step = "alias",
): Flow<O> | undefined {
  const [layer, ...layers] = from.layers;
  if (layer === undefined) {
    if (key === "constructor" || key === "__proto__") return undefined;
    if (from.spread && isOverridden(from.spread, key)) return undefined;
    const place = from.place.child(key);
    return advance(from, node, step, {
      key,
      place,
      spread: undefined,
      rivals: from.spread && "unknown",
    });
  }
  const isAnyItem = !isName(key);
  if (layer === key || (layer === ITEM && (isAnyItem || isIndex(key))))
    return advance(from, node, step, { layers });
  return isAnyItem && isIndex(layer)
    ? advance(from, node, step, { layers, rivals: "unknown" })
    : undefined;
}

/** Whether the flow is `earlier`, or came from it. */
export function comesFrom(flow: Flow, earlier: Flow): boolean {
  let current: Flow | undefined = flow;
  while (current && current.distance > earlier.distance) current = current.from;
  return current === earlier;
}

/** The flows on the way to one, first to last. */
export function flowsTo<O>(flow: Flow<O>): Flow<O>[] {
  const flows: Flow<O>[] = [];
  for (let at: Flow<O> | undefined = flow; at; at = at.from) flows.push(at);
  return flows.reverse();
}

/** The members that were selected on that way, whatever functions it left. */
export function keysTo(flow: Flow): Key[] {
  return flowsTo(flow).flatMap(({ key }) => key ?? []);
}

function entriesAfter(spread: Node): TSESTree.ObjectLiteralElement[] {
  const entries = spread.parent?.type === T.ObjectExpression ? spread.parent.properties : [];
  return entries.filter((entry) => entry.range[0] > spread.range[0]);
}

/** The keys that the entries after a spread are sure to set. */
export function keysAfter(spread: Node): string[] {
  return entriesAfter(spread).flatMap(
    (entry) => (entry.type === T.Property && writtenName(entry)) || [],
  );
}

/** Whether an entry after a spread sets the key, or may. */
export function isOverridden(spread: Node, key: Key): boolean {
  return entriesAfter(spread).some(
    (entry) => entry.type === T.SpreadElement || (writtenName(entry) ?? key) === key,
  );
}
