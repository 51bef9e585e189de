import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { predicateOfCall } from "../../checker/functions/signatures.js";
import { guardsFor, type FoundGuard } from "../../checker/project-checks.js";
import { functionOf } from "../../places/functions.js";
import { nodesWithin } from "../../places/outline.js";
import type { SourceFile } from "../../places/source-file.js";
import { cached, once } from "../../resources/caching.js";
import type { Key } from "../../shapes/keys.js";
import { shapeInside } from "../../shapes/layers.js";
import { UNKNOWN } from "../../shapes/plain-shapes.js";
import { holds, isAny, isInstance, recordValuesOf } from "../../shapes/shape-queries.js";
import type { Shape } from "../../shapes/shape.js";
import * as V from "../../shapes/values.js";
import { calleeName, receiverOf } from "../../syntax/calls.js";
import { isEquality } from "../../syntax/conditions.js";
import { ancestor, isFunctionNode, writtenName, type Node } from "../../syntax/nodes.js";
import { unwrap } from "../../syntax/wrappers.js";
import type { Slot } from "./checks.js";
import type { Guard } from "./guards.js";
import { draftAt, type Draft } from "./helpers.js";
import { reached } from "./imports.js";
import { isNamed } from "./stems.js";

/** The built-ins with which a guard tests for a type and for nothing more. */
const TESTS_TYPE =
  /^(?:Array\.isArray|Boolean|Object\.(?:values|keys|entries|hasOwn|prototype\.\w+\.call)|Reflect\.(?:get|has))$/;
const WALKS = /^(?:every|some|includes|has|hasOwnProperty|slice|safeParse|allows)$/;

/** Whether a function only tells a value's type, or a part's. */
function isTypeTest(file: SourceFile, call: TSESTree.CallExpression, shape: Shape): boolean {
  const predicate = predicateOfCall(file.typing, call);
  const own = ancestor(call, isFunctionNode);
  // `isUser(value) && …` has nothing left to test but more than the type. A guard may call itself.
  if (predicate)
    return (
      predicate.shape !== shape ||
      call.arguments[0]?.type !== T.Identifier ||
      functionOf(file, call.callee) === own ||
      !!own?.parent.type.startsWith("Call")
    );
  const name = file.scopes.globalName(call.callee);
  return TESTS_TYPE.test(name ?? "") || (!!receiverOf(call) && WALKS.test(calleeName(call) ?? ""));
}

/** Whether the comparisons with one member let only some of its type's values through. */
function picksValues(nodes: readonly Node[], shape: Shape): boolean {
  const compared = new Map<Key, Set<unknown>>();
  for (const { left, right } of nodes.filter(isEquality)) {
    const member = unwrap(left);
    const key = member.type === T.MemberExpression ? writtenName(member) : undefined;
    if (key === undefined || right.type !== T.Literal || right.value === null) continue;
    cached(compared, key, () => new Set()).add(right.value);
  }
  return [...compared].some(([key, values]) => {
    const part = shapeInside(shape, [key]);
    const wanted = part && V.constantsOf(V.subtract(part.bounds, V.NULLISH));
    return !!part && part.kind !== "unknown" && !wanted?.every((constant) => values.has(constant));
  });
}

/** Whether a guard may refuse a value of its own type, as `isAdult(user): user is User` does. */
function asksMore(file: SourceFile, { declared }: FoundGuard, shape: Shape): boolean {
  const fn = declared && functionOf(file, declared);
  // A package's guard for a type is all that there is to know of it.
  if (!declared || !fn) return !!declared;
  const nodes = nodesWithin(file, fn.body);
  const measures = (node: Node): boolean =>
    node.type === T.BinaryExpression &&
    /^[<>%]/.test(node.operator) &&
    node.parent.type !== T.ForStatement;
  return (
    nodes.some((node) => node.type === T.MemberExpression && writtenName(node) === "constructor") ||
    nodes.some(
      (node) =>
        measures(node) || (node.type === T.CallExpression && !isTypeTest(file, node, shape)),
    ) ||
    picksValues(nodes, shape)
  );
}

/** The project's guards for a type, or with `isStricter` those that ask for more, which only the author may choose. */
export function guardsAt(draft: Draft, shape: Shape, isStricter: boolean): Guard[] {
  const { file, at } = draft;
  const found = guardsFor(file.typing, shape, at).filter(
    ({ local }) => local !== undefined || isNamed(shape),
  );
  // Only its guard knows what a brand stands for.
  const isBrand = shape.kind === "scalar" && shape.nominal && found.length === 1;
  return found.flatMap((guard) => {
    const callee =
      (!isBrand && asksMore(file, guard, shape)) === isStricter && reached(draft, guard);
    return callee ? { ...callee, narrows: true, takesMore: guard.takesMore } : [];
  });
}

export function isOpenRecord(shape: Shape): boolean {
  const isPlain = shape.kind === "object" && !isInstance(shape) && !shape.callable;
  return isPlain && recordValuesOf(shape)?.kind === "unknown";
}

/** The guard for `Record<string, unknown>` that the file has in scope. */
export const recordGuardOf = once((file: SourceFile): string | undefined => {
  const draft = draftAt(file, file.sourceCode.ast);
  const found = guardsFor(file.typing, (one) => isOpenRecord(one) && !holds(one, isAny), draft.at);
  const isUsable = (one: FoundGuard): boolean =>
    one.local !== undefined && !asksMore(file, one, UNKNOWN) && !!reached(draft, one);
  return found.find(isUsable)?.local;
});

/** The project's own guard for a type. */
export function projectGuard(
  draft: Draft,
  { shape, nullish }: Pick<Slot, "shape" | "nullish">,
): Guard | undefined {
  return nullish ? undefined : guardsAt(draft, shape, false)[0];
}
