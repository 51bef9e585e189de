// Sources whose type is the user's claim, by a type argument that is written or inferred.

import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { awaitedShapeAt, freeResultOf } from "../checker/functions/generic-results.js";
import type { SourceFile } from "../places/source-file.js";
import { once } from "../resources/caching.js";
import { PROMISED } from "../shapes/keys.js";
import { shapeInside } from "../shapes/layers.js";
import { withoutNullish } from "../shapes/shape-queries.js";
import type { Shape } from "../shapes/shape.js";
import { encloses } from "../syntax/nodes.js";
import { isCast } from "../syntax/wrappers.js";
import { filledParametersIn } from "./filled-parameters.js";
import { trackerOf } from "./flow.js";
import type { LintedFile } from "./linted-file.js";
import type { DataFlow } from "./origin.js";

export interface TypedSource {
  /** At the source, or at the call of a wrapper around it. */
  readonly flow: DataFlow;
  /** The type that is claimed of the data, and the type argument that spells it. */
  readonly shape: Shape;
  readonly annotation: TSESTree.TypeNode | undefined;
}

/** The type that the compiler gives the data in the value of a flow. */
function dataShapeAt({ typing }: SourceFile, { node, layers }: DataFlow): Shape | undefined {
  return shapeInside(
    layers[0] === PROMISED ? awaitedShapeAt(typing, node) : typing.shapeAt(node),
    layers,
  );
}

/** Whether the compiler fills in the type of a source, or of a wrapper's result, from the surroundings. */
function isOpen({ typing }: SourceFile, { from, node, origin }: DataFlow): boolean {
  return from ? node.type === T.CallExpression && !!freeResultOf(typing, node) : !!origin.isOpen;
}

/** The open source from which the data has come straight here, so that its type is only the one expected here. */
export function openSourceBehind(file: SourceFile, flow: DataFlow): DataFlow | undefined {
  let step = flow;
  for (; step.from && !step.leaves; step = step.from) {
    if (step.key !== undefined || isCast(step.node) || !encloses(step.node, step.from.node))
      return undefined;
  }
  return isOpen(file, step) ? step : undefined;
}

function typedSource(file: SourceFile, flow: DataFlow): TypedSource[] {
  const { node, origin, from, leaves } = flow;
  if (from ? !leaves || isOpen(file, flow) : !origin.isTyped) return [];

  const shape = dataShapeAt(file, flow);
  if (!shape || shape.kind === "unknown") return [];
  const written = ("typeArguments" in node && node.typeArguments?.params) || [];
  const isSame = (type: TSESTree.TypeNode): boolean => {
    const spelled = withoutNullish(file.typing.shapeOfType(type));
    return spelled === withoutNullish(shape);
  };
  const annotation = written.find(isSame);
  // What a library adds to the type argument, as postgres does to its list of rows, is no claim of the user's.
  const isExtended =
    !annotation && !from && written[0] && shape.fits(file.typing.shapeOfType(written[0]));
  const type = isExtended ? written[0] : annotation;
  return [{ flow, shape: type ? file.typing.shapeOfType(type) : shape, annotation: type }];
}

export const typedSourcesIn = once((file: LintedFile): readonly TypedSource[] => {
  const { flows, destructured } = trackerOf(file);
  return [...flows, ...destructured].flatMap((flow) => typedSource(file, flow));
});

/** The parameters that a framework fills, where they have a type. */
export function typedParametersIn(file: LintedFile): TypedSource[] {
  return filledParametersIn(file).filter(({ isClaim }) => isClaim);
}
