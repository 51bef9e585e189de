import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { isIntact } from "../../outside/certainty.js";
import { trackerOf } from "../../outside/flow.js";
import type { LintedFile } from "../../outside/linted-file.js";
import { perFile } from "../../places/source-file.js";
import { ITEM, PROMISED } from "../../shapes/keys.js";
import { shapeInside } from "../../shapes/layers.js";
import { UNKNOWN } from "../../shapes/plain-shapes.js";
import { holds, isAny, membersOf, withoutNullish } from "../../shapes/shape-queries.js";
import type { Shape } from "../../shapes/shape.js";
import type { Node } from "../../syntax/nodes.js";
import type { Unchecked } from "../casts/unchecked-claim.js";
import { impossibleSlot } from "../json/impossible-claims.js";
import { judgeSlot } from "./slot-verdicts.js";
import { shapeBefore, slotsIn, type Slot } from "./slots.js";

/** Outside data typed `any` that enters a typed slot. */
export interface ImplicitClaim extends Unchecked {
  /** The expression that has the data, which may be one operand of `node`. */
  readonly subject: Node;
  /** How the data gets into the slot, where the subject is not simply its value. */
  readonly by: "value" | "promise" | "callback" | "spread";
  /** Whether a check of the node against the shape lets through all that works today. */
  readonly isCheckable: boolean;
}

/** `JSON.parse(JSON.stringify(user))` is the program's own `user`, and no outside data. */
function isCopy(file: LintedFile, { flow, dataShape }: Slot): boolean {
  const { scopes, typing } = file;
  const { node } = flow.origin;
  const [text] = node.type === T.CallExpression ? node.arguments : [];
  const call = text && scopes.definitionOf(text);
  if (call?.type !== T.CallExpression || scopes.globalName(call.callee) !== "JSON.stringify")
    return false;
  const [original] = call.arguments;
  const shape = original && typing.shapeAt(original);
  if (
    !shape ||
    shape === UNKNOWN ||
    trackerOf(file)
      .flowsAt(original)
      .some(({ origin }) => origin.isReal())
  )
    return false;
  return shape.fits(dataShape) || flow.place.depth > 0 || !isIntact(file, flow, [], true);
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

function claimOf(file: LintedFile, slot: Slot): ImplicitClaim | undefined {
  const before = shapeBefore(file, slot);
  if (!before || !holds(before, isAny) || isCopy(file, slot)) return undefined;
  if (takesAnyList(before, slot.dataShape)) return undefined;
  const verdict = judgeSlot(file, slot);
  if (verdict.kind === "proved") return undefined;
  const { flow, kind, annotation } = slot;
  const { spread, layers } = flow;
  const isSpread = spread?.parent === flow.node || flow.node.type === T.SpreadElement;
  const subject = isSpread && flow.from ? flow.from.node : flow.node;
  const isDelivered = kind === "callback" || kind === "parameter";
  const by = isDelivered
    ? "callback"
    : isSpread
      ? "spread"
      : layers.includes(PROMISED)
        ? "promise"
        : "value";
  const node = by === "value" ? withFallbacks(subject) : subject;
  const shape = by === "value" ? slot.shape : slot.dataShape;
  const isCheckable =
    kind !== "overload" && (by === "value" || (by === "promise" && layers.length === 1));
  return {
    node,
    operand: node,
    shape,
    annotation: shape === slot.shape ? annotation : undefined,
    verdict,
    subject,
    by,
    isCheckable,
  };
}

/** The implicit casts that the checks do not prove, in source order. */
export const implicitClaims = perFile((file: LintedFile): readonly ImplicitClaim[] => {
  const slots = slotsIn(file);
  const impossible = new Set(
    slots.filter((slot) => impossibleSlot(file, slot)).map(({ flow }) => flow.node),
  );
  const claims = new Map<Node, ImplicitClaim>();
  for (const slot of slots) {
    const claim = impossible.has(slot.flow.node) ? undefined : claimOf(file, slot);
    if (claim && claims.get(claim.node)?.verdict.kind !== "gap") claims.set(claim.node, claim);
  }
  return [...claims.values()].sort((a, b) => a.node.range[0] - b.node.range[0]);
});
