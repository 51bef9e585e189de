import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { declaredResult } from "../../checker/functions/generic-results.js";
import { isIntact, isOnlyJson, mayBeInherited } from "../../outside/certainty.js";
import { copiedShape } from "../../outside/copies.js";
import { trackerOf } from "../../outside/flow.js";
import { hasPassedSchema } from "../../outside/handed-schemas.js";
import type { LintedFile } from "../../outside/linted-file.js";
import { isMutated } from "../../outside/mutations.js";
import { callsBehind, countsAsJson, isText, type DataFlow } from "../../outside/origin.js";
import {
  openSourceBehind,
  typedParametersIn,
  typedSourcesIn,
  type TypedSource,
} from "../../outside/typed-sources.js";
import { comesFrom, isOverridden, keysTo } from "../../places/forward/flow.js";
import { outlineOf } from "../../places/outline.js";
import type { Place } from "../../places/place.js";
import { once, oncePer } from "../../resources/caching.js";
import { eachClaim } from "../../resources/overflow.js";
import type { Key } from "../../shapes/keys.js";
import { settled, shapeInside } from "../../shapes/layers.js";
import { isFunction } from "../../shapes/shape-queries.js";
import type { Shape } from "../../shapes/shape.js";
import type { Node } from "../../syntax/nodes.js";
import { erasesType, unwrap, type Cast } from "../../syntax/wrappers.js";
import { shapeBefore, slotsIn, type Slot } from "../slots/slots.js";
import { faultsByDeclaration } from "./declared-json.js";
import { mayBeLeftOut, reliedFaults } from "./fault-reliance.js";
import { faultsOf, requiredFaultsOf, textFaultsOf, type Fault } from "./json-faults.js";

/** Outside data that is given a type which its format cannot deliver. */
export interface ImpossibleClaim {
  readonly node: Node;
  /** The type claimed of the data itself. */
  readonly shape: Shape;
  readonly faults: readonly Fault[];
  /** The written type that makes the claim, and the way from it in to the data. */
  readonly annotation: TSESTree.TypeNode | undefined;
  readonly layers: readonly Key[];
  /** Undefined where only its declared type shows the data to be JSON. */
  readonly flow: DataFlow | undefined;
}

/** A fault that the value's type had already is reported where it got that type. */
function without(faults: readonly Fault[], before: Shape | undefined): readonly Fault[] {
  const known = new Set((before ? faultsOf(before) : []).map(({ path }) => path.join()));
  return faults.filter(({ path }) => !known.has(path.join()));
}

/** The faults that stand for this data: the parts that nothing replaces, before or after. */
function standing(file: LintedFile, flow: DataFlow, faults: readonly Fault[]): readonly Fault[] {
  const { place, spread } = flow;
  if (faults.length > 0 && hasPassedSchema(file, flow)) return [];
  const found = faults.filter(({ path, shape }) => {
    const [key] = path;
    if (key === undefined && isFunction(shape) && mayBeInherited(flow)) return false;
    if (key === undefined ? mayBeBytes(flow) : spread && isOverridden(spread, key)) return false;
    const isRevived = isMutated(
      file,
      place.at(path),
      false,
      (mutation) => mutation.isDeliberate && comesFrom(mutation.flow, flow),
    );
    return !isRevived && isIntact(file, flow, path);
  });
  // A sender may leave an optional `Map` out, but a copy turns it into `{}`.
  const isCopy = found.some(mayBeLeftOut) && !!copiedShape(file, flow);
  return isCopy ? found.map((one) => ({ ...one, isOptional: isFunction(one.shape) })) : found;
}

/** A whole body may be a buffer or a stream, which no member of one is. */
function mayBeBytes(flow: DataFlow): boolean {
  return flow.origin.kind === "body" && keysTo(flow).length === 0;
}

/** The faults of a shape that a cast or a slot claims, less those of the type that the data had. */
function newFaults(
  file: LintedFile,
  slot: Pick<Slot, "flow" | "kind">,
  faults: readonly Fault[],
): readonly Fault[] {
  const { flow } = slot;
  if (faults.length === 0 || !isOnlyJson(file, flow, "presumed")) return [];
  const found = standing(file, flow, faults);
  return found.length === 0 || openSourceBehind(file, flow)
    ? found
    : without(found, shapeBefore(file, slot));
}

/** A cast that has such a claim is reported by `no-impossible-json-type` alone. */
export const impossibleCast = oncePer(
  (file: LintedFile, cast: Cast): ImpossibleClaim | undefined => {
    const { expression, typeAnnotation: annotation } = cast;
    for (const flow of trackerOf(file).flowsAt(expression)) {
      const { layers, origin } = flow;
      // The entries of a literal are slots, each with a report of its own.
      const { type } = unwrap(expression);
      const isEntry =
        flow.step === "operand" && (type === T.ObjectExpression || type === T.ArrayExpression);
      if (!countsAsJson(origin.kind) || isEntry || erasesType(cast)) continue;
      const shape = shapeInside(file.typing.shapeOfType(annotation), layers);
      if (!shape) continue;
      const found = newFaults(file, { flow, kind: "value" }, faultsOf(shape));
      const faults = reliedFaults(file, cast, layers, found);
      if (faults.length > 0) return { node: cast, shape, faults, annotation, layers, flow };
    }
    const faults = faultsByDeclaration(file, cast);
    if (faults.length === 0) return undefined;
    const shape = file.typing.shapeOfType(annotation);
    return { node: cast, shape, faults, annotation, layers: [], flow: undefined };
  },
);

export function impossibleSlot(file: LintedFile, slot: Slot): ImpossibleClaim | undefined {
  const { flow, kind, dataShape: shape, annotation } = slot;
  if (!countsAsJson(flow.origin.kind) || kind === "overload" || kind === "method") return undefined;
  // A function that would also take a `signal` does not say that it is given one.
  const isTaken = kind === "argument" || kind === "callback";
  const found = newFaults(file, slot, (isTaken ? requiredFaultsOf : faultsOf)(shape));
  const node = flow.spread?.parent === flow.node ? flow.spread : flow.node;
  const isFollowed = kind === "parameter" || (kind === "value" && node.type !== T.SpreadElement);
  const faults = isFollowed
    ? reliedFaults(file, node, flow.layers, found)
    : found.filter((fault) => !mayBeLeftOut(fault));
  return faults.length > 0
    ? { node, shape, faults, annotation, layers: flow.layers, flow }
    : undefined;
}

/** A generic wrapper counts where it can return JSON, whatever else it may return. */
function faultsOfWrapper(file: LintedFile, { flow, shape }: TypedSource): readonly Fault[] {
  const { origin, leaves, from } = flow;
  let faults = faultsOf(shape);
  if (faults.length === 0 || !leaves || !from) return [];
  if (!countsAsJson(origin.formatFor?.(callsBehind(flow)) ?? origin.kind)) return [];
  const declared = declaredResult(file.typing, leaves);
  faults = without(faults, declared && shapeInside(settled(declared), from.layers));
  // Each function on the way must have left the part as it came.
  let below: readonly Key[] = [];
  for (let step = flow; step.from; step = step.from) {
    const inner = step.from;
    if (step.key !== undefined) below = [step.key, ...below];
    if (step.leaves)
      faults = faults.filter(({ path }) => isIntact(file, inner, [...below, ...path]));
  }
  return faults;
}

function faultsOfSource(file: LintedFile, source: TypedSource): readonly Fault[] {
  const { flow, shape } = source;
  const { origin } = flow;
  if (flow.from) return faultsOfWrapper(file, source);
  // A package's middleware may have converted it.
  if (origin.routing?.check === "unknown") return [];
  if (countsAsJson(origin.kind)) return faultsOf(shape);
  return isText(origin) ? textFaultsOf(shape, origin.kind === "string") : [];
}

function impossibleSource(file: LintedFile, source: TypedSource): ImpossibleClaim | undefined {
  const { flow, shape, annotation } = source;
  const { node, layers } = flow;
  const found = standing(file, flow, faultsOfSource(file, source));
  const faults = reliedFaults(file, node, layers, found);
  return faults.length > 0 ? { node, shape, faults, annotation, layers: [], flow } : undefined;
}

export const impossibleClaims = once((file: LintedFile): readonly ImpossibleClaim[] => {
  // Each read of `job.data` is a source, but its type is one claim.
  const sources = new Map<Place, ImpossibleClaim>();
  for (const source of [...typedSourcesIn(file), ...typedParametersIn(file)]) {
    const { root } = source.flow.place;
    const claim = sources.has(root) ? undefined : impossibleSource(file, source);
    if (claim) sources.set(root, claim);
  }
  const claims = [
    ...eachClaim(outlineOf(file).casts, (cast) => impossibleCast(file, cast)),
    ...sources.values(),
    ...eachClaim(slotsIn(file), (slot) => impossibleSlot(file, slot)),
  ].filter((claim) => claim !== undefined);
  return [...new Map(claims.toReversed().map((claim) => [claim.node, claim])).values()];
});
