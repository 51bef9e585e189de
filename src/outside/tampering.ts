import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { isStandardFunction, predicateOfFunction } from "../checker/functions/signatures.js";
import type { Flow } from "../places/forward/flow.js";
import type { Effect } from "../places/forward/tracker.js";
import { writesIn } from "../places/outline.js";
import type { Place } from "../places/place.js";
import { perFile, type SourceFile } from "../places/source-file.js";
import { BUDGETS } from "../resources/budgets.js";
import { cached } from "../resources/caching.js";
import { isIndex, isName, ITEM, PROMISED, type Key } from "../shapes/keys.js";
import { ancestor, encloses, isFunctionNode, isLoop, type Node } from "../syntax/nodes.js";
import { trackerOf, type Origin } from "./flow.js";
import { isJsonLiteral } from "./forms.js";
import type { LintedFile } from "./linted-file.js";

/** Code that may put something other than JSON into parsed data. */
export interface Tamper extends Effect<Origin> {
  /** Whether changing the data is what it is there for, as opposed to something it could do. */
  readonly isDeliberate: boolean;
}

/** The effects on one part of the data, read once they are asked about. */
class Tampers {
  readonly effects: Effect<Origin>[] = [];
  private telling: Tamper[] | undefined;

  some(file: LintedFile, test: (tamper: Tamper) => boolean): boolean {
    if (this.effects.length === 0) return false;
    // The first and the last few stand for the rest, which keeps a long function linear.
    this.telling ??= this.effects
      .flatMap((effect) => tamperOf(file, effect) ?? [])
      .sort((a, b) => a.node.range[1] - b.node.range[1])
      .filter((_, index, { length }) => index < BUDGETS.flows || index >= length - BUDGETS.flows);
    return this.telling.some(test);
  }
}

const REVIVES =
  /[Rr]eviv|[Hh]ydrat|^(?:deseriali|convert|restore|normali|transform|coerce)|Dates?$/;

/** Whether a function is there to change its argument, by its name or by its body. */
function revives(file: SourceFile, callee: Node): boolean {
  const name = callee.type === T.MemberExpression ? callee.property : callee;
  if (name.type === T.Identifier && REVIVES.test(name.name)) return true;
  const fn = file.scopes.functionOf(callee);
  return (
    !!fn &&
    writesIn(file, fn).some(
      ({ target }) => target.type === T.MemberExpression && target.object.type !== T.ThisExpression,
    )
  );
}

function tamperOf(file: LintedFile, effect: Effect<Origin>): Tamper | undefined {
  const { kind, node, to } = effect;
  if (to) {
    if (isStandardFunction(file.typing, to.callee) || predicateOfFunction(file.typing, to.callee))
      return undefined;
    return {
      ...effect,
      isDeliberate: node.parent?.type === T.ExpressionStatement && revives(file, to.callee),
    };
  }
  const written =
    node.type === T.AssignmentExpression
      ? [node.right]
      : node.type === T.CallExpression
        ? node.arguments
        : [node];
  if (kind === "replaced" && written.every((value) => isJsonLiteral(value))) return undefined;
  return { ...effect, isDeliberate: kind !== "stored" };
}

/** What replaces a part; what may change anything in it; what changes some member of it. */
type Bearing = "replacing" | "opening" | "below" | "belowNames";

/** Indexes and computed keys count as one key. */
function blurred(key: Key): Key {
  return isName(key) && !isIndex(key) ? key : ITEM;
}

const tampersOf = perFile((file: LintedFile) => {
  const tampers = new Map<Place, Partial<Record<Bearing, Tampers>>>();
  for (const effect of trackerOf(file).effects) {
    const { kind, flow, place } = effect;
    if (flow.origin.kind !== "json") continue;
    const add = (at: Place, bearing: Bearing): void => {
      (cached(tampers, at, () => ({}))[bearing] ??= new Tampers()).effects.push(effect);
    };
    const isHeld = kind === "handed" && flow.layers.some((layer) => layer !== PROMISED);
    let part = place.root.at(place.pathFrom(place.root).map(blurred));
    add(part, kind === "replaced" || isHeld ? "replacing" : "opening");
    for (; part.parent; part = part.parent) {
      add(part.parent, "below");
      if (part.key !== ITEM) add(part.parent, "belowNames");
    }
  }
  return tampers;
});

/** Whether a tamper that `counts` reaches the part at `place`, or with `deep` anything in it. */
export function isTouched(
  file: LintedFile,
  place: Place,
  deep: boolean,
  counts: (tamper: Tamper) => boolean,
): boolean {
  const tampers = tampersOf(file);
  const has = (parts: readonly Place[], bearings: readonly Bearing[]): boolean =>
    parts.some((part) =>
      bearings.some((bearing) => tampers.get(part)?.[bearing]?.some(file, counts)),
    );
  let parts = [place.root];
  for (const key of place.pathFrom(place.root).map(blurred)) {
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
