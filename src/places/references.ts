import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { cached, once } from "../resources/caching.js";
import { dynamicKey, type Key } from "../shapes/keys.js";
import type { Node } from "../syntax/nodes.js";
import { unwrap } from "../syntax/wrappers.js";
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
