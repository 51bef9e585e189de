import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { parameterShape } from "../../checker/functions/signatures.js";
import { trackerOf } from "../../outside/flow.js";
import type { LintedFile } from "../../outside/linted-file.js";
import type { DataFlow, Origin } from "../../outside/origin.js";
import { comesFrom } from "../../places/forward/flow.js";
import { collectorOf } from "../../places/forward/returns.js";
import type { Delivery } from "../../places/forward/tracker.js";
import { keeperOf } from "../../places/reactive-values.js";
import { once } from "../../resources/caching.js";
import { eachClaim } from "../../resources/overflow.js";
import { settled, shapeInside } from "../../shapes/layers.js";
import { awaited, isAny, recordValuesOf, withoutNullish } from "../../shapes/shape-queries.js";
import type { Shape } from "../../shapes/shape.js";
import { isSubset, UNDEFINED } from "../../shapes/values.js";
import { calleeName } from "../../syntax/calls.js";
import { ancestor, isFunctionNode, writtenTypeOf, type Node } from "../../syntax/nodes.js";
import { isCast, outermost, unwrap } from "../../syntax/wrappers.js";
import { storesAsIs } from "../../syntax/writes.js";
import { converts } from "../reliance/probes.js";
import { expectedByCall } from "./argument-slots.js";
import { methodCalledOn, shapeWithMethod } from "./method-slots.js";

const OPEN_KEYWORDS: ReadonlySet<T> = new Set([T.TSAnyKeyword, T.TSUnknownKeyword]);

/** The methods of a list whose callback is a test. */
const TESTING_METHODS: ReadonlySet<string> = new Set([
  "every",
  "some",
  "filter",
  "find",
  "findIndex",
  "findLast",
  "findLastIndex",
]);

/** A place with a type of its own that outside data enters. */
export interface Slot {
  readonly flow: DataFlow;
  /** An `overload` is an argument of which no single type is expected. A `method` is called on the data. */
  readonly kind: "value" | "argument" | "overload" | "parameter" | "callback" | "method";
  /** What is expected of the flow's node, and of the data inside it. */
  readonly shape: Shape;
  readonly dataShape: Shape;
  /** The type as written, where it is the type of the flow's node. */
  readonly annotation?: TSESTree.TypeNode | undefined;
}

type Expectation = Pick<Slot, "kind" | "shape" | "annotation">;
/** Asks the checker what is expected. Syntax alone tells whether there is anything to ask. */
type Question = () => Expectation | undefined;

/** The expression that takes its type from the same place as this one, and passes it on. */
function sharerOf(node: Node): Node | undefined {
  const { parent } = node;
  switch (parent?.type) {
    case T.ConditionalExpression:
      return parent.test === node ? undefined : parent;
    case T.LogicalExpression:
      return parent.operator === "&&" && parent.left === node ? undefined : parent;
    case T.SequenceExpression:
      return parent.expressions.at(-1) === node ? parent : undefined;
    case T.Property:
      return parent.value === node ? parent.parent : undefined;
    case T.ArrayExpression:
      return parent;
    default:
      return undefined;
  }
}

/** An operand stands for the expression around it, so that one entry is one slot. */
function isInnermost(flow: DataFlow): boolean {
  let step = flow;
  while (step.step === "alias" && step.from && unwrap(step.node) === unwrap(step.from.node))
    step = step.from;
  return step.step !== "operand" && outermost(flow.node) === flow.node;
}

function expectationOf(file: LintedFile, flow: DataFlow): Question | undefined {
  const { node, origin, layers } = flow;
  const isAnyones = origin.row?.sender === "anyone" && layers.length === 0;
  const method = isAnyones ? methodCalledOn(node) : undefined;
  const owner = method && shapeWithMethod(method);
  if (owner) return () => ({ kind: "method", shape: owner });
  let top = node;
  // Only what holds the data, as a `ref` does, comes here as an operand.
  let isPart = flow.step === "operand" && layers.length > 0 && !!node.parent && isCast(node.parent);
  for (let outer = sharerOf(top); outer; outer = sharerOf(top)) {
    isPart ||= outer.type === T.ObjectExpression || outer.type === T.ArrayExpression;
    top = outer;
  }
  const contextual = (kind: Slot["kind"]) => (): Expectation | undefined => {
    const shape = file.typing.expectedShape(node);
    return shape && { kind, shape };
  };
  const written = (annotation: TSESTree.TypeNode | undefined): Question | undefined => {
    if (!annotation || OPEN_KEYWORDS.has(annotation.type)) return undefined;
    if (isPart || annotation.type === T.TSTypePredicate) return contextual("value");
    return () => ({ kind: "value", shape: file.typing.shapeOfType(annotation), annotation });
  };
  const keeper = keeperOf(file.scopes, top);
  if (keeper) return expectedOfKept(file, flow, keeper.call);
  const { parent } = top;
  switch (parent?.type) {
    case T.VariableDeclarator:
      return written(parent.id.typeAnnotation?.typeAnnotation);
    case T.AssignmentPattern:
      return parent.right === top ? written(parent.left.typeAnnotation?.typeAnnotation) : undefined;
    case T.PropertyDefinition:
      return parent.value === top ? written(parent.typeAnnotation?.typeAnnotation) : undefined;
    case T.AssignmentExpression:
      return parent.right === top && storesAsIs(parent) ? contextual("value") : undefined;
    case T.TSAsExpression:
    case T.TSTypeAssertion:
    case T.TSSatisfiesExpression:
      return isPart ? written(parent.typeAnnotation) : undefined;
    case T.YieldExpression:
      return contextual("value");
    case T.JSXExpressionContainer:
      return parent.parent.type === T.JSXAttribute ? contextual("argument") : undefined;
    case T.ArrowFunctionExpression:
    case T.ReturnStatement: {
      const fn = ancestor(top, isFunctionNode);
      if (!fn || fn.generator) return undefined;
      const isBare =
        fn.type === T.FunctionDeclaration ||
        fn.parent.type === T.MethodDefinition ||
        collectorOf(fn);
      const expect = fn.returnType
        ? written(fn.returnType.typeAnnotation)
        : isBare
          ? undefined
          : contextual("value");
      return expect && (() => resolvedBy(expect(), fn.async || !fn.returnType));
    }
    case T.CallExpression:
    case T.NewExpression:
      return parent.callee === top
        ? undefined
        : () => expectedByCall(file, parent, top, node, isPart);
    default:
      return undefined;
  }
}

/** In `$state(data)` and `ref(data)`, the data takes its type from where the call goes. */
function expectedOfKept(file: LintedFile, flow: DataFlow, call: Node): Question | undefined {
  const kept = trackerOf(file)
    .flowsAt(call)
    .find((outer) => comesFrom(outer, flow));
  const expect = kept && expectationOf(file, kept);
  if (!expect) return undefined;
  const path = kept.layers.slice(0, kept.layers.length - flow.layers.length);
  return () => {
    const outer = expect();
    if (path.length === 0) return outer;
    const shape = outer && shapeInside(outer.shape, path);
    return shape && { kind: outer.kind, shape };
  };
}

/** What an async function returns is awaited, and so is what most callbacks do. */
function resolvedBy(expected: Expectation | undefined, awaits: boolean): Expectation | undefined {
  if (!expected || !awaits) return expected;
  const { annotation, shape } = expected;
  const inner =
    annotation?.type === T.TSTypeReference ? annotation.typeArguments?.params[0] : undefined;
  const isPromise = awaited(shape) !== shape && shape.name?.text === "Promise";
  return { ...expected, shape: settled(shape), annotation: isPromise ? inner : undefined };
}

function deliveredTo(
  file: LintedFile,
  { flow: { node }, index, call }: Delivery<Origin>,
): Question | undefined {
  // A callback that tests its parameter is not taking the type on trust.
  if (TESTING_METHODS.has(calleeName(call) ?? "")) return undefined;
  if (node.parent && isFunctionNode(node.parent)) {
    const annotation = writtenTypeOf(node);
    return (
      annotation &&
      (() => ({ kind: "parameter", shape: file.typing.shapeOfType(annotation), annotation }))
    );
  }
  if (converts(file, node)) return undefined;
  return () => {
    const shape = parameterShape(file.typing, node, index);
    return shape && shape.kind !== "parameter" ? { kind: "callback", shape } : undefined;
  };
}

function slotFor(flow: DataFlow, expect: Question | undefined): Slot[] {
  const expected = expect && flow.origin.isConfirmed() ? expect() : undefined;
  const dataShape = expected && shapeInside(expected.shape, flow.layers);
  if (!dataShape || dataShape.kind === "unknown") return [];
  // `Record<string, any>` is how people write `any` for an object, and the data stays `any` in it.
  if (isAny(recordValuesOf(withoutNullish(dataShape)) ?? dataShape)) return [];
  // `void` and `never` take a value to be rid of it.
  return isSubset(dataShape.bounds, UNDEFINED) ? [] : [{ ...expected, flow, dataShape }];
}

/** Text comes with a type, which the compiler holds against every slot. */
function mayBeAny({ origin }: DataFlow): boolean {
  return origin.kind !== "text" && origin.kind !== "named text";
}

/** Every typed slot that outside data reaches, whatever type the data has by then. */
export const slotsIn = once((file: LintedFile): readonly Slot[] => {
  const { flows, deliveries } = trackerOf(file);
  return [
    ...eachClaim(flows, (flow) =>
      mayBeAny(flow) && isInnermost(flow) ? slotFor(flow, expectationOf(file, flow)) : [],
    ),
    ...eachClaim(deliveries, (delivery) => slotFor(delivery.flow, deliveredTo(file, delivery))),
  ];
});

/** The type that the compiler gives the data before it enters the slot. */
export function shapeBefore(
  { typing }: LintedFile,
  { flow, kind }: Pick<Slot, "flow" | "kind">,
): Shape | undefined {
  const { from, node, layers, key } = flow;
  // The type of a literal takes in the other entries too.
  if (flow.spread?.parent === node && from) return typing.shapeAt(from.node);
  if (from && (kind === "parameter" || kind === "callback" || node.type === T.SpreadElement)) {
    return shapeInside(typing.shapeAt(from.node), key === undefined ? from.layers : [key]);
  }
  return shapeInside(typing.shapeAt(node), layers);
}
