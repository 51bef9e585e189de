// A function that is handed a schema may well check its result by it, and convert it too.

import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { mayUseArgument } from "../checker/functions/callees.js";
import { schemaTypesAt } from "../checker/schema-types.js";
import { VALIDATORS } from "../libraries/validators.js";
import type { SourceFile } from "../places/source-file.js";
import { callsBehind, type DataFlow } from "./origin.js";

/** Whether a call is given a schema, as an argument or an option, that its function uses. */
export function isHandedSchema(
  { scopes, typing }: SourceFile,
  call: TSESTree.CallExpression,
): boolean {
  return call.arguments.some((argument, index) => {
    const node = scopes.definitionOf(argument);
    const options =
      node.type === T.ObjectExpression
        ? node.properties.flatMap((entry) => (entry.type === T.Property ? [entry.value] : []))
        : [];
    return (
      [argument, ...options].some((given) => schemaTypesAt(typing, given, VALIDATORS)) &&
      mayUseArgument(typing, call.callee, index)
    );
  });
}

/** Whether the data has come out of a wrapper that was handed one. */
export function hasPassedSchema(file: SourceFile, flow: DataFlow): boolean {
  return [...callsBehind(flow).values()].some((call) => isHandedSchema(file, call));
}
