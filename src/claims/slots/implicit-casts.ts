import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { copiedShape } from "../../outside/copies.js";
import type { LintedFile } from "../../outside/linted-file.js";
import type { DataFlow } from "../../outside/origin.js";
import { openSourceBehind } from "../../outside/typed-sources.js";
import { inHolder, isNullOnly } from "../../proof/verdict.js";
import { once } from "../../resources/caching.js";
import { eachClaim } from "../../resources/overflow.js";
import { ITEM, PROMISED } from "../../shapes/keys.js";
import { settled, shapeInside } from "../../shapes/layers.js";
import { holds, isAny, membersOf, withoutNullish } from "../../shapes/shape-queries.js";
import type { Shape } from "../../shapes/shape.js";
import { ancestor, isFunctionNode, returnerOf, type Node } from "../../syntax/nodes.js";
import { outermost } from "../../syntax/wrappers.js";
import type { Unchecked } from "../casts/unchecked-claim.js";
import { isPlainlyTyped } from "../casts/untrusted-values.js";
import { impossibleSlot } from "../json/impossible-claims.js";
import { isTrustedData, mayMeetTypeof } from "../trust.js";
import { judgeSlot } from "./slot-verdicts.js";
import { shapeBefore, slotsIn, type Slot } from "./slots.js";

/** Outside data typed `any` that enters a typed slot. */
export interface ImplicitClaim extends Unchecked {
  /** The expression that has the data, which may be one operand of `node`. */
  readonly subject: Node;
  /** How the data gets into the slot, where the subject is not simply its value. */
  readonly by:
    | "value"
    | "promise"
    | "promisedPart"
    | "callback"
    | "spread"
    | "method"
    | "typeArgument"
    | "body";
  /** Why the compiler lets it in: it is `any`, it holds one, or a generic call takes its type from the slot. */
  readonly cause?: "any" | "holdsAny" | "inferred";
  readonly flow: DataFlow;
  /** The later slots that the same value enters, once claims are grouped. They get no report of their own. */
  readonly others: readonly ImplicitClaim[];
  /** Whether a check of the node against the shape lets through all that works today. */
  readonly isCheckable: boolean;
}

/** The values of an interface each have a type, though the compiler lists them as `any`. */
function isListedFromType(file: LintedFile, { node, from }: DataFlow): boolean {
  if (!from) return false;
  const isListed = node.type === T.CallExpression && !!file.scopes.globalName(node.callee);
  return (isListed && isPlainlyTyped(file, node)) || isListedFromType(file, from);
}

function isReturned(operand: Node): boolean {
  let node = outermost(operand);
  while (node.parent?.type === T.ConditionalExpression || node.parent?.type === T.LogicalExpression)
    node = node.parent;
  return !!returnerOf(node);
}

/** Whether the data has no type before the slot. One that the compiler infers from the slot is none. */
function isUntyped(file: LintedFile, slot: Slot, before: Shape): boolean {
  if (slot.flow.origin.isTyped && isListedFromType(file, slot.flow)) return false;
  if (slot.kind === "method") return isAny(before);
  // Members that have names and types got them from a claim, whatever an index signature allows beside them.
  const present = withoutNullish(before);
  if (present.kind === "object" && present.stringIndex && present.properties.size > 0) return false;
  if (holds(before, isAny)) return true;
  const { flow, kind, shape } = slot;
  const source = openSourceBehind(file, flow);
  // Only a source whose result is the type parameter itself, and not a query that is still to be run.
  if (!source || source.from || source.layers.some((layer) => layer !== PROMISED)) return false;
  if (flow.layers[0] !== PROMISED || settled(shape) !== shape) return true;
  // An async function awaits what it returns. Anywhere else a query is only a part of another.
  return (
    kind === "value" && isReturned(flow.node) && ancestor(flow.node, isFunctionNode)?.async === true
  );
}

/** An `any[]` is all that `Iterable<unknown>` and its kin ask for. */
function takesAnyList(before: Shape, wanted: Shape): boolean {
  const isOpenList = (member: Shape): boolean =>
    member.kind !== "tuple" && shapeInside(member, [ITEM])?.kind === "unknown";
  return withoutNullish(before).kind === "array" && membersOf(wanted).some(isOpenList);
}

/** A check goes around `data.port ?? 80` as a whole, since the left side alone may be missing. */
function withFallbacks(operand: Node): Node {
  let node = operand;
  while (node.parent?.type === T.LogicalExpression && node.parent.operator !== "&&")
    node = node.parent;
  return node;
}

function wayInto({ kind, flow }: Slot): ImplicitClaim["by"] {
  if (kind === "callback" || kind === "parameter") return "callback";
  if (kind === "method") return kind;
  if (!flow.layers.includes(PROMISED)) return "value";
  return flow.layers.at(-1) === PROMISED ? "promise" : "promisedPart";
}

function causeOf(
  before: Shape,
  by: ImplicitClaim["by"],
  { layers }: DataFlow,
): NonNullable<ImplicitClaim["cause"]> {
  if (!holds(before, isAny)) return "inferred";
  const isHolder = layers.length > 0 || !isAny(before);
  return by === "value" && isHolder ? "holdsAny" : "any";
}

function claimOf(file: LintedFile, slot: Slot): ImplicitClaim | undefined {
  const isSpared = isTrustedData(file, slot.flow);
  if (isSpared && !mayMeetTypeof(file, slot.flow.node)) return undefined;
  const before = shapeBefore(file, slot);
  if (!before || !isUntyped(file, slot, before)) return undefined;
  // A copy of an `any` is no more outside data than that `any` was.
  const copied = copiedShape(file, slot.flow);
  if (copied && isAny(copied)) return undefined;
  if (takesAnyList(before, slot.dataShape)) return undefined;
  const verdict = judgeSlot(file, slot);
  if (verdict.kind === "proved" || (isSpared && !isNullOnly(verdict))) return undefined;
  const { flow, kind, annotation } = slot;
  const { spread, layers } = flow;
  const isSpread = spread?.parent === flow.node || flow.node.type === T.SpreadElement;
  const subject = isSpread && flow.from ? flow.from.node : flow.node;
  const by = isSpread && kind !== "callback" && kind !== "parameter" ? "spread" : wayInto(slot);
  const node = by === "value" ? withFallbacks(subject) : subject;
  const shape = by === "value" ? slot.shape : slot.dataShape;
  // In `then((json) => ({ id: json.id }))` the message names `id`.
  const holder = by === "promisedPart" ? layers.slice(layers.lastIndexOf(PROMISED) + 1) : [];
  const isCheckable =
    kind !== "overload" && (by === "value" || (by === "promise" && layers.length === 1));
  return {
    node,
    operand: node,
    shape,
    annotation: shape === slot.shape ? annotation : undefined,
    verdict: inHolder(verdict, holder),
    subject,
    by,
    cause: causeOf(before, by, flow),
    isCheckable,
    flow,
    others: [],
  };
}

/** The implicit casts that the checks do not prove, in source order. */
export const implicitClaims = once((file: LintedFile): readonly ImplicitClaim[] => {
  const slots = slotsIn(file);
  const impossible = new Set(
    eachClaim(slots, (slot) => (impossibleSlot(file, slot) ? slot.flow.node : [])),
  );
  const claims = new Map<Node, ImplicitClaim>();
  const possible = slots.filter(({ flow }) => !impossible.has(flow.node));
  for (const claim of eachClaim(possible, (slot) => claimOf(file, slot) ?? [])) {
    if (claims.get(claim.node)?.verdict.kind !== "gap") claims.set(claim.node, claim);
  }
  return [...claims.values()].sort((a, b) => a.node.range[0] - b.node.range[0]);
});
