import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { argumentKey, elementKey, isIndex, type Key } from "../shapes/keys.js";
import { unionShape } from "../shapes/plain-shapes.js";
import { awaited, isNullish, membersOf } from "../shapes/shape-queries.js";
import type { Shape } from "../shapes/shape.js";
import { writtenName, type Node } from "../syntax/nodes.js";
import { Spot } from "./tampering.js";

/** What a promise resolves to. */
export const PROMISED = argumentKey(0);
/** Some element, or the member that a variable selects. */
export const ITEM = elementKey();

/** Where outside data comes in. */
export interface Origin {
  readonly node: Node;
  readonly kind: "json" | "outside" | "array" | "any";
  /** Origins are guessed from syntax. This asks the checker, once something depends on it. */
  readonly isReal: () => boolean;
  /** Whether the source names a type for its data by itself, as `get<User>(url)` does. */
  readonly isTyped?: boolean;
  /** Whether options that are out of sight can make it deliver bytes instead, as those of axios can. */
  readonly mayBeBinary?: boolean;
}

/**
 * How a value came from the one before:
 * - `alias`: under another name, or as a member, so that tests on either speak of both;
 * - `operand`: as one operand of `?:`, `??` or a literal, which share their surroundings;
 * - `copy`: in any other way.
 */
export type Step = "alias" | "operand" | "copy";

/** Outside data, seen at one expression or pattern. */
export interface Flow {
  readonly node: Node;
  readonly origin: Origin;
  /** The way from the value of the node in to the data. It is empty where the value is the data. */
  readonly layers: readonly Key[];
  readonly spot: Spot;
  readonly from: Flow | undefined;
  readonly next: Flow[];
  readonly distance: number;
  readonly step: Step;
  /** The member of the data that this step selected. */
  readonly key?: Key | undefined;
  /** What else the value may be from this step on. */
  readonly rivals?: readonly Node[] | "unknown" | undefined;
  /** Set where the data is spread into an object literal that has other entries too. */
  readonly spread?: Node | undefined;
  /** Whether a callback that may test types has picked the data. */
  readonly picked?: boolean | undefined;
}

export function startAt(origin: Origin, layers: readonly Key[] = []): Flow {
  const { node } = origin;
  const spot = new Spot();
  return { node, origin, layers, spot, from: undefined, next: [], distance: 0, step: "copy" };
}

type Changes = Partial<Pick<Flow, "layers" | "spot" | "key" | "rivals" | "spread" | "picked">>;

export function advance(from: Flow, node: Node, step: Step, changes: Changes = {}): Flow {
  const { origin, layers, spot, spread, picked } = from;
  const distance = from.distance + 1;
  const flow = { node, origin, layers, spot, spread, picked, from, distance, step, next: [] };
  from.next.push(Object.assign(flow, changes));
  return flow;
}

export function wrap(from: Flow, node: Node, step: Step, layer: Key): Flow {
  return advance(from, node, step, { layers: [layer, ...from.layers] });
}

/** The flow at one member of the value, where that member holds any of the data. */
export function select(from: Flow, node: Node, key: Key, step: Step = "alias"): Flow | undefined {
  const [layer, ...layers] = from.layers;
  if (layer === undefined) {
    if (key === "constructor" || key === "__proto__") return undefined;
    if (from.spread && isOverridden(from.spread, key)) return undefined;
    const spot = from.spot.at(key);
    return advance(from, node, step, {
      key,
      spot,
      spread: undefined,
      rivals: from.spread && "unknown",
    });
  }
  if (layer === key || (layer === ITEM && isIndex(key)))
    return advance(from, node, step, { layers });
  const isAmongOthers = key === ITEM && isIndex(layer);
  return isAmongOthers ? advance(from, node, step, { layers, rivals: "unknown" }) : undefined;
}

/** Whether the flow is `earlier`, or came from it. */
export function comesFrom(flow: Flow, earlier: Flow): boolean {
  let current: Flow | undefined = flow;
  while (current && current.distance > earlier.distance) current = current.from;
  return current === earlier;
}

/** Whether an entry after a spread sets the key, or may. */
export function isOverridden(spread: Node, key: Key): boolean {
  const entries = spread.parent?.type === T.ObjectExpression ? spread.parent.properties : [];
  return entries.some(
    (entry) =>
      entry.range[0] > spread.range[0] &&
      (entry.type === T.SpreadElement || (writtenName(entry) ?? key) === key),
  );
}

function oneOf(shapes: readonly Shape[]): Shape | undefined {
  const distinct = [...new Set(shapes)];
  return distinct.length > 1 ? unionShape(distinct.flatMap(membersOf)) : distinct[0];
}

/** What `await` gives, for each member of a union such as `User | Promise<User>`. */
export function settled(shape: Shape): Shape {
  const members = membersOf(shape);
  const promised = members.filter((member) => awaited(member) !== member).map(awaited);
  if (promised.length === 0) return shape;
  const covered = new Set(promised.flatMap(membersOf));
  const others = members.filter((member) => awaited(member) === member && !covered.has(member));
  return oneOf([...promised, ...others]) ?? shape;
}

function partOf(shape: Shape, key: Key): Shape | undefined {
  const isItem = key === ITEM || isIndex(key);
  switch (shape.kind) {
    case "unknown":
      return shape;
    case "array":
      return isItem ? shape.element : undefined;
    case "tuple":
      return shape.leading.find((item) => item.key === key)?.shape ?? shape.rest;
    case "object":
      if (isItem && shape.isStandard) return shape.numberIndex ?? shape.declaration?.args[0];
      return shape.properties.get(key)?.shape ?? shape.stringIndex;
    default:
      return undefined;
  }
}

/** What a shape says of the data that lies inside these layers. */
export function shapeInside(shape: Shape, layers: readonly Key[]): Shape | undefined {
  let current: Shape | undefined = shape;
  for (const layer of layers) {
    if (!current) break;
    const members: Shape[] = membersOf(current).filter((member) => !isNullish(member));
    current =
      layer === PROMISED
        ? settled(current)
        : oneOf(members.flatMap((member) => partOf(member, layer) ?? []));
  }
  return current;
}
