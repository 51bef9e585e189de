import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { BUDGETS } from "../resources/budgets.js";
import { cached, groupedBy, once, oncePer } from "../resources/caching.js";
import { dynamicKey, type Key } from "../shapes/keys.js";
import * as V from "../shapes/values.js";
import { memberOff, type Node } from "../syntax/nodes.js";
import type { Variable } from "../syntax/scopes.js";
import { outermost, rootOf, unwrap } from "../syntax/wrappers.js";
import { constantByType, type Known } from "./constants.js";
import { firstFrom, outlineOf } from "./outline.js";
import type { Place } from "./place.js";
import { NO_ENV, resolverOf } from "./resolver.js";
import type { SourceFile } from "./source-file.js";

/** Gives each place that is used as an index a key of its own, apart from those of the resolver. */
const indexKeysOf = once(() => new Map<Place, Key>());

/**
 * The place of a name, `this` or a path of members as it is written, with no alias followed. The
 * compiler narrows by these, and a fix may write one again.
 */
export function referenceOf(file: SourceFile, expression: Node): Place | undefined {
  const resolver = resolverOf(file);
  const node = unwrap(expression);
  if (node.type === T.ThisExpression || node.type === T.Identifier) return resolver.targetOf(node);
  if (node.type !== T.MemberExpression) return undefined;
  const holder = referenceOf(file, node.object);
  if (!holder) return undefined;
  const index = node.computed && referenceOf(file, node.property);
  if (index) {
    const keys = indexKeysOf(file);
    return holder.child(cached(keys, index, () => dynamicKey(-1 - keys.size)));
  }
  const key = resolver.keyOf(node, {}, NO_ENV);
  return key === undefined ? undefined : holder.child(key);
}

/** Whether an expression is `null` or `undefined`, as it is written or under a name. */
export function isNothing(file: SourceFile, node: Node): boolean {
  const { constant } = resolverOf(file).resolve(node);
  return !!constant && V.contains(V.NULLISH, constant.value);
}

/** The one value that an expression can have, by its syntax or else by its type. */
export function constantOf(file: SourceFile, node: Node): Known | undefined {
  return resolverOf(file).resolve(node).constant ?? constantByType(file, unwrap(node));
}

const pathsFrom = oncePer((file: SourceFile, variable: Variable | undefined) => {
  const heads = variable?.references.map(({ identifier }) => identifier) ?? outlineOf(file).thises;
  const from = (node: Node, depth: number): Node[] => {
    const member = depth > 1 && memberOff(outermost(node));
    return member ? [node, ...from(member, depth - 1)] : [node];
  };
  return groupedBy(
    heads.toSorted((a, b) => a.range[0] - b.range[0]).flatMap((head) => from(head, BUDGETS.depth)),
    (node) => referenceOf(file, node),
  );
});

/** The expressions after an offset that spell the same name or path as this one, in source order. */
export function spelledAgain(file: SourceFile, expression: Node, after: number): Node[] {
  const reference = referenceOf(file, expression);
  const all =
    reference && pathsFrom(file, file.scopes.variableOf(rootOf(expression))).get(reference);
  return all?.slice(firstFrom(all, after)) ?? [];
}
