import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { comesFrom, flowsTo } from "../places/forward/flow.js";
import { cachedInCycle } from "../resources/caching.js";
import { isName, type Key } from "../shapes/keys.js";
import type { Node } from "../syntax/nodes.js";
import { trackerOf } from "./flow.js";
import { isCheckedByWrapper } from "./handed-schemas.js";
import { isJsonLiteral } from "./json-literals.js";
import type { LintedFile } from "./linted-file.js";
import { isMutated, mayPrecede } from "./mutations.js";
import { countsAsJson, type DataFlow } from "./origin.js";

/** The tracker finds where JSON may be. This tells where it can be nothing else. */

const onlyJson = {
  certain: new WeakMap<DataFlow, boolean>(),
  presumed: new WeakMap<DataFlow, boolean>(),
};

/** Whether the data is JSON, and so is all that joins it on its way here. Only a report may go by `presumed`. */
export function isOnlyJson(
  file: LintedFile,
  flow: DataFlow,
  standard: keyof typeof onlyJson = "certain",
): boolean {
  // A variable that is assigned a part of itself is as good as its other values.
  return cachedInCycle(onlyJson[standard], flow, true, () => findOnlyJson(file, flow, standard));
}

function findOnlyJson(file: LintedFile, flow: DataFlow, standard: keyof typeof onlyJson): boolean {
  const { from, origin, rivals = [], layers, leaves } = flow;
  if (!from) return standard === "certain" ? origin.kind === "json" : countsAsJson(origin.kind);
  if (rivals === "unknown" || !isOnlyJson(file, from, standard)) return false;
  // What a function did to its data is not on record for its callers.
  if (leaves && !isIntact(file, from, [], true)) return false;
  if (isCheckedByWrapper(file, flow)) return false;
  const isAlike = (other: DataFlow): boolean =>
    other.layers.length <= layers.length &&
    !other.spread &&
    isOnlyJson(file, other, standard) &&
    isIntact(file, other, [], true);
  return rivals.every(
    (rival) => isJsonLiteral(rival) || trackerOf(file).flowsAt(rival).some(isAlike),
  );
}

/** Whether nothing can have changed the part at `path` by the time the flow is used. */
export function isIntact(
  file: LintedFile,
  flow: DataFlow,
  path: readonly Key[],
  deep = false,
): boolean {
  return !isMutated(file, flow.place.at(path), deep, (mutation) => {
    // Merely passing on a value does not take back what was said of it.
    if (!mutation.isDeliberate && comesFrom(mutation.flow, flow)) return false;
    return mayPrecede(mutation, flow);
  });
}

/**
 * The flow by which an expression is certainly JSON, though its members may have been changed: it comes
 * from `JSON.parse`, the platform's `json()`, or a client whose whole configuration was read.
 */
export function knownJsonAt(file: LintedFile, node: Node): DataFlow | undefined {
  const flows = trackerOf(file).flowsAt(node);
  const known = flows.filter((flow) => flow.layers.length === 0 && isOnlyJson(file, flow));
  return known.every((flow) => isIntact(file, flow, [])) ? known[0] : undefined;
}

/** What the values of JSON inherit from. */
export const PROTOTYPES: readonly object[] = [
  Object.prototype,
  Array.prototype,
  String.prototype,
  Number.prototype,
  Boolean.prototype,
];

export function isInheritedName(key: Key): boolean {
  return PROTOTYPES.some((prototype) => key in prototype);
}

/** Whether the last member on the way can be a method, as in `items.map` or `value[key]`. */
export function mayBeInherited(flow: DataFlow): "by name" | "by variable" | undefined {
  const { key, node } = flowsTo(flow).findLast((step) => step.key !== undefined) ?? flow;
  if (key === undefined || key === "length") return undefined;
  if (isName(key)) return isInheritedName(key) ? "by name" : undefined;
  const selector = node.type === T.MemberExpression ? node : node.parent;
  const isKeyed = selector?.type === T.MemberExpression || selector?.type === T.Property;
  return isKeyed && selector.computed ? "by variable" : undefined;
}

/** Whether the value of an expression is known to be parsed JSON, or a part of it, all through. */
export function isParsedJson(file: LintedFile, expression: Node): boolean {
  const flow = knownJsonAt(file, expression);
  return (
    !!flow && !flow.spread && mayBeInherited(flow) !== "by name" && isIntact(file, flow, [], true)
  );
}
