import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { namesOfHelpers } from "../../checker/helper-names.js";
import { helperCalledBy } from "../../checker/json-helpers.js";
import { isInheritedName, isIntact, isUnmixed, mayBeInherited } from "../../outside/certainty.js";
import { trackerOf, type DataFlow } from "../../outside/flow.js";
import { saysNothing } from "../../outside/forms.js";
import type { LintedFile } from "../../outside/linted-file.js";
import { exportedName } from "../../outside/origins.js";
import { isTouched } from "../../outside/tampering.js";
import { comesFrom, isOverridden } from "../../places/forward/flow.js";
import { outlineOf } from "../../places/outline.js";
import { resolverOf } from "../../places/resolver.js";
import { perFile } from "../../places/source-file.js";
import { isName, PROMISED, type Key } from "../../shapes/keys.js";
import { shapeInside } from "../../shapes/layers.js";
import { isFunction } from "../../shapes/shape-queries.js";
import type { Shape } from "../../shapes/shape.js";
import {
  calleeName,
  outermost,
  unwrap,
  writtenName,
  type Cast,
  type Node,
} from "../../syntax/nodes.js";
import { shapeBefore, slotsIn, type Slot } from "../slots/slots.js";
import { faultsOf, type Fault } from "./json-faults.js";

/** Parsed JSON that is given a type which no JSON fits. */
export interface ImpossibleClaim {
  readonly node: Node;
  /** The type claimed of the JSON itself. */
  readonly shape: Shape;
  readonly faults: readonly Fault[];
  /** The written type that makes the claim, and the way from it in to the JSON. */
  readonly annotation: TSESTree.TypeNode | undefined;
  readonly layers: readonly Key[];
  /** Undefined behind a helper, whose result is not followed. */
  readonly flow: DataFlow | undefined;
}

const BINARY =
  /^(?:Blob|File|FormData|Document|IncomingMessage|Readable|\w*(?:Buffer|Stream|8Array))$/;

/** A request for bytes is no request for JSON. */
function isBinary({ path, shape }: Fault): boolean {
  return path.length === 0 && BINARY.test(shape.name?.text ?? "");
}

/** A fault that the value's type had already is reported where it got that type. */
function without(faults: readonly Fault[], before: Shape | undefined): readonly Fault[] {
  const known = new Set((before ? faultsOf(before) : []).map(({ path }) => path.join()));
  return faults.filter(({ path }) => !known.has(path.join()));
}

/** The faults that stand for this data: the parts that nothing replaces, before or after. */
function standing(file: LintedFile, flow: DataFlow, faults: readonly Fault[]): readonly Fault[] {
  if (faults.length === 0 || !isUnmixed(file, flow)) return [];
  const { place, spread, origin } = flow;
  return faults.filter((fault) => {
    const { path, shape } = fault;
    const [key] = path;
    if (origin.mayBeBinary && isBinary(fault)) return false;
    if (
      key === undefined
        ? isFunction(shape) && mayBeInherited(flow)
        : spread && isOverridden(spread, key)
    )
      return false;
    const isRevived = isTouched(
      file,
      place.at(path),
      false,
      (tamper) => tamper.isDeliberate && comesFrom(tamper.flow, flow),
    );
    return !isRevived && isIntact(file, flow, path);
  });
}

/** A cast that is made to read one member claims that member alone. */
function reliedOn(cast: Cast, faults: readonly Fault[]): readonly Fault[] {
  const read: (string | undefined)[] = [];
  let node = outermost(cast, false);
  for (
    ;
    node.parent?.type === T.MemberExpression && node.parent.object === node;
    node = outermost(node.parent, false)
  ) {
    read.push(writtenName(node.parent));
  }
  return faults.filter(({ path, shape }) => {
    if (path.length === read.length && isFunction(shape) && isInheritedName(path.at(-1) ?? ""))
      return false;
    return path.every((key, at) => !isName(key) || (read[at] ?? key) === key);
  });
}

export function impossibleCast(file: LintedFile, cast: Cast): ImpossibleClaim | undefined {
  const { expression, typeAnnotation: annotation } = cast;
  for (const flow of trackerOf(file).flowsAt(expression)) {
    const { layers, origin } = flow;
    // The entries of a literal are slots, each with a report of its own.
    const isEntry =
      flow.step === "operand" && /^(?:Object|Array)Expression$/.test(unwrap(expression).type);
    if (origin.kind !== "json" || isEntry || saysNothing(annotation) || !origin.isReal()) continue;
    const shape = shapeInside(file.typing.shapeOfType(annotation), layers);
    const found = shape
      ? standing(file, flow, layers.length > 0 ? faultsOf(shape) : reliedOn(cast, faultsOf(shape)))
      : [];
    const faults =
      found.length > 0 ? without(found, shapeBefore(file, { flow, kind: "value" })) : found;
    if (shape && faults.length > 0) return { node: cast, shape, faults, annotation, layers, flow };
  }
  return undefined;
}

export function impossibleSlot(file: LintedFile, slot: Slot): ImpossibleClaim | undefined {
  const { flow, kind, dataShape: shape, annotation } = slot;
  if (flow.origin.kind !== "json" || kind === "overload") return undefined;
  // A function that would also take a `signal` does not say that it is given one.
  const found = standing(
    file,
    flow,
    faultsOf(shape, kind === "argument" || kind === "callback" ? "required" : "all"),
  );
  // axios infers its type argument from the slot, so the type that the call has is this claim's.
  const isInferred = flow.origin.isTyped === false && flow.distance <= 1;
  const faults = found.length > 0 && !isInferred ? without(found, shapeBefore(file, slot)) : found;
  const node = flow.spread?.parent === flow.node ? flow.spread : flow.node;
  return faults.length > 0
    ? { node, shape, faults, annotation, layers: flow.layers, flow }
    : undefined;
}

/** The type argument of a call, where it is the type of the JSON. */
function typeArgumentFor(
  { typing }: LintedFile,
  call: Node,
  shape: Shape,
): TSESTree.TypeNode | undefined {
  const written = call.type === T.CallExpression ? call.typeArguments?.params : undefined;
  const faults = faultsOf(shape)
    .map(({ path }) => path.join())
    .join();
  return written?.find(
    (type) =>
      faultsOf(typing.shapeOfType(type))
        .map(({ path }) => path.join())
        .join() === faults,
  );
}

function typedSource(file: LintedFile, flow: DataFlow): ImpossibleClaim | undefined {
  const { node, origin } = flow;
  const shape =
    origin.isTyped && origin.isReal()
      ? shapeInside(file.typing.shapeAt(node), flow.layers)
      : undefined;
  const faults = shape ? standing(file, flow, faultsOf(shape)) : [];
  if (!shape || faults.length === 0) return undefined;
  return { node, shape, faults, annotation: typeArgumentFor(file, node, shape), layers: [], flow };
}

/** Whether the result of a call is kept in a variable, whose part at `path` is then assigned. */
function isReplaced(file: LintedFile, call: Node, path: readonly Key[]): boolean {
  const { parent } = outermost(call.parent?.type === T.AwaitExpression ? call.parent : call);
  if (parent?.type !== T.VariableDeclarator || parent.id.type !== T.Identifier) return false;
  const resolver = resolverOf(file);
  const part = resolver.targetOf(parent.id)?.at(path);
  return !!part && resolver.writesTo(part).some(({ target }) => target.type !== T.Identifier);
}

function helperCall(file: LintedFile, node: TSESTree.CallExpression): ImpossibleClaim | undefined {
  const helper = helperCalledBy(file.typing, node, file.settings.jsonSources);
  for (const path of helper?.paths ?? []) {
    const layers = [PROMISED, ...path];
    const shape = shapeInside(file.typing.shapeAt(node), layers);
    if (!helper || !shape) continue;
    const faults = without(faultsOf(shape), shapeInside(helper.declared, layers)).filter(
      (fault) => !isBinary(fault) && !isReplaced(file, node, [...path, ...fault.path]),
    );
    if (faults.length === 0) continue;
    return {
      node,
      shape,
      faults,
      annotation: typeArgumentFor(file, node, shape),
      layers: [],
      flow: undefined,
    };
  }
  return undefined;
}

export const impossibleClaims = perFile((file: LintedFile): readonly ImpossibleClaim[] => {
  const { casts, calls } = outlineOf(file);
  const helpers = namesOfHelpers(file.typing, file.settings.jsonSources);
  const mayBeHelper = (call: TSESTree.CallExpression): boolean =>
    helpers.has(calleeName(call) ?? "") ||
    (call.callee.type === T.Identifier && helpers.has(exportedName(file, call) ?? ""));
  const claims = [
    ...casts.map((cast) => impossibleCast(file, cast)),
    ...trackerOf(file).flows.map((flow) => (flow.from ? undefined : typedSource(file, flow))),
    ...(helpers.size > 0 ? calls.filter(mayBeHelper).map((call) => helperCall(file, call)) : []),
    ...slotsIn(file).map((slot) => impossibleSlot(file, slot)),
  ].filter((claim) => claim !== undefined);
  return [...new Map(claims.toReversed().map((claim) => [claim.node, claim])).values()];
});

/** Whether `no-impossible-json-type` reports this cast, which is then its alone. */
export function isImpossibleCast(file: LintedFile, cast: Cast): boolean {
  return impossibleCast(file, cast) !== undefined;
}
