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
import { isJsonLiteral } from "./json-literals.js";
import type { LintedFile } from "./linted-file.js";
import type { Origin } from "./origin.js";

/** Code that may put something other than JSON into parsed data. */
export interface Mutation extends Effect<Origin> {
  /** Whether changing the data is what it is there for, as opposed to something it could do. */
  readonly isDeliberate: boolean;
}

/** The mutations of one part of the data. The first and the last few stand for the rest, which keeps a long function linear. */
function firstAndLast(mutations: readonly Mutation[]): Mutation[] {
  return mutations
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

function valuesWrittenBy(node: Node): readonly Node[] {
  if (node.type === T.AssignmentExpression) return [node.right];
  return node.type === T.CallExpression ? node.arguments : [node];
}

/** Whether a change is there to put something other than JSON in. Undefined where it cannot. */
export function isDeliberate(file: SourceFile, change: Change): boolean | undefined {
  const { kind, node } = change;
  if (kind === "handed") return mayRevive(file, change);
  if (kind === "stored" || kind === "returned") return false;
  // `data.count = 0` leaves it JSON.
  const keepsJson =
    kind === "replaced" && valuesWrittenBy(node).every((value) => isJsonLiteral(value));
  return keepsJson ? undefined : true;
}

function mutationsBy(file: LintedFile, effect: Effect<Origin>): Mutation[] {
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

/**
 * How a mutation bears on a part, say `data.user`:
 * - `replaces`: `data.user = …`;
 * - `changesAnyMember`: `Object.assign(data.user, …)`, or `revive(data.user)`;
 * - `changesBelow`: `data.user.tags[0] = …`;
 * - `changesBelowName`: the same, where the first step down is a name.
 */
type Bearing = "replaces" | "changesAnyMember" | "changesBelow" | "changesBelowName";

/** Indexes and computed keys count as one key. */
function nameOrItem(key: Key): Key {
  return isName(key) && !isIndex(key) ? key : ITEM;
}

const effectsOf = once((file: LintedFile) =>
  groupedBy(trackerOf(file).effects, ({ place }) => place.root),
);

type Mutations = Map<Place, Map<Bearing, Mutation[]>>;

/** The mutations of one value, by the part that they bear on. Functions are read only once this is asked. */
const mutationsOf = oncePer((file: LintedFile, root: Place): Mutations => {
  const mutations: Mutations = new Map();
  const effects = effectsOf(file).get(root) ?? [];
  for (const mutation of effects.flatMap((effect) => mutationsBy(file, effect))) {
    const { kind, flow, place } = mutation;
    const add = (at: Place, bearing: Bearing): void => {
      const bearings = cached(mutations, at, () => new Map<Bearing, Mutation[]>());
      cached(bearings, bearing, () => []).push(mutation);
    };
    const isHeld = kind === "handed" && flow.layers.some((layer) => layer !== PROMISED);
    let part = root.at(place.path.map(nameOrItem));
    add(part, kind === "replaced" || isHeld ? "replaces" : "changesAnyMember");
    for (; part.parent; part = part.parent) {
      add(part.parent, "changesBelow");
      if (part.key !== ITEM) add(part.parent, "changesBelowName");
    }
  }
  for (const bearings of mutations.values())
    for (const [bearing, all] of bearings) bearings.set(bearing, firstAndLast(all));
  return mutations;
});

/** Whether a mutation that `counts` reaches the part at `place`, or with `deep` anything in it. */
export function isMutated(
  file: LintedFile,
  place: Place,
  deep: boolean,
  counts: (mutation: Mutation) => boolean,
): boolean {
  const mutations = mutationsOf(file, place.root);
  const has = (parts: readonly Place[], bearings: readonly Bearing[]): boolean =>
    parts.some((part) =>
      bearings.some((bearing) => mutations.get(part)?.get(bearing)?.some(counts)),
    );
  let parts = [place.root];
  for (const key of place.path.map(nameOrItem)) {
    if (has(parts, ["replaces", "changesAnyMember"])) return true;
    // `data[key]` may be any of the named members.
    if (key === ITEM && has(parts, ["changesBelowName"])) return true;
    const keys = [...new Set([key, ITEM])];
    parts = parts
      .flatMap((part) => keys.map((name) => part.child(name)))
      .filter((part) => mutations.has(part));
  }
  return has(parts, deep ? ["replaces", "changesAnyMember", "changesBelow"] : ["replaces"]);
}

/** Whether the mutation can have run by the time that the value of `use` is taken. */
export function mayPrecede({ node, flow }: Mutation, use: Flow): boolean {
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
