// A bad value joins the fallback that the code already has for a missing one.

import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import type { Unchecked } from "../../claims/casts/unchecked-claim.js";
import { alternativesOf } from "../../places/alternatives.js";
import { isEmptyLiteral, literalOf } from "../../places/constants.js";
import { resultsOf } from "../../places/functions.js";
import type { SourceFile } from "../../places/source-file.js";
import { conforms } from "../../proof/conformance.js";
import { unlessTooDeep } from "../../resources/caching.js";
import { withoutNullish } from "../../shapes/shape-queries.js";
import type { Shape } from "../../shapes/shape.js";
import { calleeName } from "../../syntax/calls.js";
import { isFunctionNode, type Node } from "../../syntax/nodes.js";
import { withoutAwait } from "../../syntax/wrappers.js";
import { insertAt, type Edit } from "../text/edit.js";
import { keeperFor, type Target } from "../writer/expect.js";
import { use, type Draft } from "../writer/helpers.js";
import { uncast } from "./rewrap.js";
import { hasFallback } from "./surroundings.js";
import type { Plan } from "./targets.js";

/** `name(node)`, for an expression that stays as it is. */
function wrapped(node: Node, name: string): Edit[] {
  return [insertAt(node.range[0], `${name}(`), insertAt(node.range[1], ")")];
}

/** Edits that put `asRole(…)` around the members that have a fallback of their own. */
export function joinMembers(draft: Draft, { joins }: Plan): Edit[] | undefined {
  const edits = joins.map(({ nodes, target }) => {
    const keeper = keeperFor(draft, target);
    return keeper && [...nodes].flatMap((node) => wrapped(node, use(draft, keeper)));
  });
  return edits.every((some) => some !== undefined) ? edits.flat() : undefined;
}

/** `(stored || "day") as Skin`: the left side, where the right one is of the type without the cast. */
export function sideBeforeFallback(
  file: SourceFile,
  { node, operand, shape }: Unchecked,
): Node | undefined {
  if (node === operand || operand.type !== T.LogicalExpression || !hasFallback(operand.left))
    return undefined;
  const { left, right } = operand;
  if (left.type === T.LogicalExpression) return undefined;
  const isEmptyList =
    right.type === T.ArrayExpression &&
    isEmptyLiteral(right) &&
    withoutNullish(shape).kind === "array";
  const other = file.typing.shapeAt(right);
  const fits = other.kind !== "unknown" && right.type !== T.ObjectExpression && other.fits(shape);
  return isEmptyList || fits ? left : undefined;
}

export function joinInside(
  draft: Draft,
  claim: Unchecked,
  side: Node,
  target: Target,
): Edit[] | undefined {
  const keeper = keeperFor(draft, target);
  if (!keeper) return undefined;
  const [opening, ...closing] = uncast(draft.file, claim);
  const [before, after] = wrapped(side, use(draft, keeper));
  return opening && before && after ? [opening, before, after, ...closing] : undefined;
}

/** The values that an expression has in store for when its source gives nothing. */
function defaultsOf(file: SourceFile, expression: Node): { readonly value: unknown }[] {
  const node = withoutAwait(file.scopes.definitionOf(expression));
  if (isEmptyLiteral(node)) return [{ value: node.type === T.ArrayExpression ? [] : {} }];
  const alternatives = alternativesOf(node);
  if (alternatives.length > 1) {
    // Only the last of `a || b` can be the answer whatever it is, and the others are not defaults.
    return alternatives.flatMap((one) =>
      one.node.type === T.Identifier && !file.scopes.globalName(one.node)
        ? []
        : defaultsOf(file, one.node),
    );
  }
  if (node.type !== T.CallExpression) return [literalOf(file, node) ?? []].flat();
  const [first] = node.arguments;
  if (first && calleeName(node) === "catch" && isFunctionNode(first))
    return resultsOf(file, first).flatMap((result) => defaultsOf(file, result));
  if (!first || file.scopes.globalName(node.callee) !== "JSON.parse") return [];
  const texts =
    alternativesOf(file.scopes.definitionOf(first)).length > 1 ? defaultsOf(file, first) : [];
  return texts.flatMap(({ value }) => parsed(value));
}

function parsed(text: unknown): { readonly value: unknown }[] {
  try {
    const value: unknown = JSON.parse(String(text));
    return [{ value }];
  } catch {
    // The code throws on this default as it is.
    return [];
  }
}

/** Whether a check would throw on a default: that of `?? {}`, of `.catch(() => null)` or of `JSON.parse(text || "{}")`. */
export function refusesDefault(file: SourceFile, operand: Node, shape: Shape): boolean {
  const defaults = unlessTooDeep(() => defaultsOf(file, operand), []);
  return defaults.some(({ value }) => conforms(value, shape, false) === false);
}
