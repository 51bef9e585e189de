// A function that is handed a schema may well check its result by it, and convert it too.

import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { schemaTypesAt } from "../checker/schema-types.js";
import { VALIDATORS } from "../libraries/validators.js";
import { takerOf } from "../places/functions.js";
import type { SourceFile } from "../places/source-file.js";
import { isFunction } from "../shapes/shape-queries.js";
import type { Call } from "../syntax/calls.js";
import type { Node } from "../syntax/nodes.js";
import { rootOf } from "../syntax/wrappers.js";
import { trackerOf } from "./flow.js";
import type { LintedFile } from "./linted-file.js";
import type { DataFlow } from "./origin.js";

/** Whether a call is given a schema, as an argument or an option, that its function uses. */
export function isHandedSchema(file: SourceFile, call: TSESTree.CallExpression): boolean {
  return isHanded(file, call, (given) => !!schemaTypesAt(file.typing, given, VALIDATORS));
}

function isHanded(file: SourceFile, call: Call, test: (given: Node) => boolean): boolean {
  return call.arguments.some((argument, index) => {
    // `request(url, schema)` or `request(url, { schema })`
    const node = file.scopes.definitionOf(argument);
    const entries = node.type === T.ObjectExpression ? node.properties : [];
    const options = entries.flatMap((entry) => (entry.type === T.Property ? entry.value : []));
    if (![argument, ...options].some(test)) return false;
    const taker = takerOf(file, call.callee, index);
    return taker?.type === T.Identifier ? file.scopes.readsOf(taker).length > 0 : taker !== null;
  });
}

/** Whether a wrapper is handed a schema, or a function of its caller's that it runs the data through. */
export function isCheckedByWrapper(file: LintedFile, { node, from, leaves }: DataFlow): boolean {
  if (!leaves || !from || node.type !== T.CallExpression) return false;
  const isParameter = (callee: Node): boolean =>
    file.scopes.variableOf(rootOf(file.scopes.definitionOf(callee)))?.defs[0]?.node === leaves;
  const runsThrough = trackerOf(file).effects.some(
    ({ place, to }) => place.root === from.place.root && !!to && isParameter(to.callee),
  );
  const isCallback = (given: Node): boolean => isFunction(file.typing.shapeAt(given));
  return (runsThrough && isHanded(file, node, isCallback)) || isHandedSchema(file, node);
}

/** Whether the data has come out of such a wrapper. */
export function hasPassedSchema(file: LintedFile, flow: DataFlow): boolean {
  return isCheckedByWrapper(file, flow) || (!!flow.from && hasPassedSchema(file, flow.from));
}
