import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { parameterShape } from "../checker/functions/signatures.js";
import type { Flow } from "../places/forward/flow.js";
import type { Effect } from "../places/forward/tracker.js";
import { takerOf } from "../places/functions.js";
import type { Place } from "../places/place.js";
import type { SourceFile } from "../places/source-file.js";
import { BUDGETS } from "../resources/budgets.js";
import { cached, groupedBy, once, oncePer } from "../resources/caching.js";
import { isIndex, isName, ITEM, PROMISED, type Key } from "../shapes/keys.js";
import { holdsOpaque } from "../shapes/shape-queries.js";
import { ancestor, encloses, isFunctionNode, isLoop, type Node } from "../syntax/nodes.js";
import { outermostAwaited } from "../syntax/wrappers.js";
import { leavesAlone, reachOf, type Change } from "./changes.js";
import { trackerOf } from "./flow.js";
import { isJsonLiteral } from "./forms.js";
import type { LintedFile } from "./linted-file.js";
import type { Origin } from "./origin.js";

/** Code that may put something other than JSON into parsed data. */
export interface Tamper extends Effect<Origin> {
  /** Whether changing the data is what it is there for, as opposed to something it could do. */
  readonly isDeliberate: boolean;
}

/** The tampers with one part of the data. The first and the last few stand for the rest, which keeps a long function linear. */
function telling(tampers: readonly Tamper[]): Tamper[] {
  return tampers
    .toSorted((a, b) => a.node.range[1] - b.node.range[1])
    .filter((_, index, { length }) => index < BUDGETS.flows || index >= length - BUDGETS.flows);
}

/** A call that is made for what it does, to a function that asks for no type, may be there to revive the value. */
function mayRevive({ typing }: SourceFile, { node, to }: Change): boolean {
  if (!to) return true;
  if (outermostAwaited(node).parent?.type !== T.ExpressionStatement) return false;
  const shape = parameterShape(typing, to.callee, to.index);
  return !shape || shape.kind === "parameter" || holdsOpaque(shape);
}

/** Whether a change is there to put something other than JSON in. Undefined where it cannot. */
export function isDeliberate(file: SourceFile, change: Change): boolean | undefined {
  const { kind, node } = change;
  if (kind === "handed") return mayRevive(file, change);
  if (kind === "stored" || kind === "returned") return false;
  const written =
    node.type === T.AssignmentExpression
      ? [node.right]
      : node.type === T.CallExpression
        ? node.arguments
        : [node];
  return kind === "replaced" && written.every((value) => isJsonLiteral(value)) ? undefined : true;
}

function tampersBy(file: LintedFile, effect: Effect<Origin>): Tamper[] {
  const { to, flow, place, node } = effect;
  if (to && leavesAlone(file, to.callee)) return [];
  const taker = to && takerOf(file, to.callee, to.index);
  if (taker === null) return [];
  const changes = taker ? reachOf(file, taker, flow.layers).changes : [{ ...effect, path: [] }];
  return changes.flatMap((change) => {
    const deliberate = isDeliberate(file, change);
    const isDropped = change.kind === "returned" && node.parent?.type === T.ExpressionStatement;
    if (deliberate === undefined || isDropped) return [];
    const kind = change.kind === "returned" ? "stored" : change.kind;
    return [{ kind, node, flow, place: place.at(change.path), isDeliberate: deliberate }];
  });
}

/** What replaces a part; what may change anything in it; what changes some member of it. */
type Bearing = "replacing" | "opening" | "below" | "belowNames";

/** Indexes and computed keys count as one key. */
function blurred(key: Key): Key {
  return isName(key) && !isIndex(key) ? key : ITEM;
}

const effectsOf = once((file: LintedFile) =>
  groupedBy(trackerOf(file).effects, ({ place }) => place.root),
);

type Tampers = Map<Place, Map<Bearing, Tamper[]>>;

/** The tampers with one value, by the part that they bear on. Functions are read only once this is asked. */
const tampersWith = oncePer((file: LintedFile, root: Place): Tampers => {
  const tampers: Tampers = new Map();
  const effects = effectsOf(file).get(root) ?? [];
  for (const tamper of effects.flatMap((effect) => tampersBy(file, effect))) {
    const { kind, flow, place } = tamper;
    const add = (at: Place, bearing: Bearing): void => {
      const bearings = cached(tampers, at, () => new Map<Bearing, Tamper[]>());
      cached(bearings, bearing, () => []).push(tamper);
    };
    const isHeld = kind === "handed" && flow.layers.some((layer) => layer !== PROMISED);
    let part = root.at(place.path.map(blurred));
    add(part, kind === "replaced" || isHeld ? "replacing" : "opening");
    for (; part.parent; part = part.parent) {
      add(part.parent, "below");
      if (part.key !== ITEM) add(part.parent, "belowNames");
    }
  }
  for (const bearings of tampers.values())
    for (const [bearing, all] of bearings) bearings.set(bearing, telling(all));
  return tampers;
});

/** Whether a tamper that `counts` reaches the part at `place`, or with `deep` anything in it. */
export function isTouched(
  file: LintedFile,
  place: Place,
  deep: boolean,
  counts: (tamper: Tamper) => boolean,
): boolean {
  const tampers = tampersWith(file, place.root);
  const has = (parts: readonly Place[], bearings: readonly Bearing[]): boolean =>
    parts.some((part) => bearings.some((bearing) => tampers.get(part)?.get(bearing)?.some(counts)));
  let parts = [place.root];
  for (const key of place.path.map(blurred)) {
    if (
      has(parts, key === ITEM ? ["replacing", "opening", "belowNames"] : ["replacing", "opening"])
    )
      return true;
    const keys = [...new Set([key, ITEM])];
    parts = parts
      .flatMap((part) => keys.map((name) => part.child(name)))
      .filter((part) => tampers.has(part));
  }
  return has(parts, deep ? ["replacing", "opening", "below"] : ["replacing"]);
}

/** Whether the tamper can have run by the time that the value of `use` is taken. */
export function mayPrecede({ node, flow }: Tamper, use: Flow): boolean {
  if (node.range[1] <= use.node.range[0]) return true;
  if (ancestor(node, isFunctionNode) !== ancestor(use.node, isFunctionNode)) return true;
  // A later turn of a loop meets the same value again, unless the loop fetches a new one.
  for (let loop = node.parent; loop && !isFunctionNode(loop); loop = loop.parent) {
    if (isLoop(loop) && encloses(loop, use.node) && !isFetchedIn(loop, flow)) return true;
  }
  return false;
}

function isFetchedIn(loop: Node, flow: Flow): boolean {
  for (let step = flow; encloses(loop, step.node); step = step.from) {
    if (!step.from || (step.key !== undefined && !isName(step.key))) return true;
  }
  return false;
}
