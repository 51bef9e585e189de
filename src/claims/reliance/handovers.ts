// The function that a use hands a value to, and what that function asks of it.

import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { isStandardFunction, parameterShape } from "../../checker/functions/signatures.js";
import type { Handover } from "../../places/forward/tracker.js";
import { takerOf } from "../../places/functions.js";
import type { SourceFile } from "../../places/source-file.js";
import { isAny } from "../../shapes/shape-queries.js";
import { argumentIndexOf, callTaking } from "../../syntax/calls.js";
import type { Node } from "../../syntax/nodes.js";
import { asksForNoType, goesAnywhere } from "./probes.js";
import { usesOf, type Use } from "./uses.js";

function handoverOf({ node, to }: Use): Handover | undefined {
  const call = callTaking(node);
  if (to || !call) return to;
  const index = argumentIndexOf(node);
  const followsSpread = call.arguments.slice(0, index).some(({ type }) => type === T.SpreadElement);
  return followsSpread ? undefined : { callee: call.callee, index };
}

/** Whether the function that gets the value asks for no type, as `String` does. */
export function takesAnything(file: SourceFile, { node, to }: Use): boolean {
  return to ? asksForNoType(file, to) : goesAnywhere(file, node);
}

/** `Number(body.id)`, or `toId(body.id)` where that takes `unknown` and so must check for itself. */
export function isConverted(file: SourceFile, use: Use): boolean {
  if (use.kind === "converts") return takesAnything(file, use);
  const to = handoverOf(use);
  if (!to) return false;
  const shape = parameterShape(file.typing, to.callee, to.index);
  return shape?.kind === "unknown" && !isAny(shape) && !!takerOf(file, to.callee, to.index);
}

/** The parameter that a use hands the value to, in a function of the project. */
export function parameterTaking(file: SourceFile, use: Use): Node | undefined {
  const to = use.flow.layers.length === 0 ? handoverOf(use) : undefined;
  return (to && takerOf(file, to.callee, to.index)) ?? undefined;
}

/** The same, where its function tests the value or hands it to what may. */
export function checkingParameterOf(file: SourceFile, use: Use): Node | undefined {
  const parameter = parameterTaking(file, use);
  const mayCheck = (inner: Use): boolean => {
    const next = handoverOf(inner);
    return inner.kind === "tests" || (!!next && !isStandardFunction(file.typing, next.callee));
  };
  return parameter && usesOf(file, parameter).some(mayCheck) ? parameter : undefined;
}
