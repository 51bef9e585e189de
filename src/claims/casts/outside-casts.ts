// Casts whose operand only seems to have a type: outside data, and the result of a generic call.

import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { declaredShape } from "../../checker/declared-types.js";
import { freeResultOf } from "../../checker/functions/generic-results.js";
import { claimsNothing, trackerOf } from "../../outside/flow.js";
import type { LintedFile } from "../../outside/linted-file.js";
import { isWidened, type DataFlow } from "../../outside/origin.js";
import { openSourceBehind } from "../../outside/typed-sources.js";
import type { Alternative } from "../../places/alternatives.js";
import { flowsTo } from "../../places/forward/flow.js";
import { allOf, type Verdict } from "../../proof/verdict.js";
import { ITEM } from "../../shapes/keys.js";
import { shapeInside } from "../../shapes/layers.js";
import { UNKNOWN } from "../../shapes/plain-shapes.js";
import { awaited, withoutNullish } from "../../shapes/shape-queries.js";
import type { Shape } from "../../shapes/shape.js";
import * as V from "../../shapes/values.js";
import { writtenTypeOf, type Node } from "../../syntax/nodes.js";
import { unwrap, unwrapToCast, type Cast } from "../../syntax/wrappers.js";
import { byFormat } from "../slots/formats.js";
import { beyondDowncast } from "./declared-sources.js";
import { isMadeHere, untrustedSide } from "./untrusted-values.js";

/** What is known of the operand of a cast, beyond its declared type. */
export interface OutsidePart extends Alternative {
  readonly declared: Shape;
  /** Leaves of a verdict what `no-unchecked-cast` answers for. */
  readonly ownGapsOf?: (verdict: Verdict) => Verdict;
}

/** The compiler takes `read() as User` for `read<User>()`, so the operand always seems to fit. */
function freeResult(file: LintedFile, operand: Node): Shape | undefined {
  const isAwaited = operand.type === T.AwaitExpression;
  const call = isAwaited ? unwrapToCast(operand.argument) : operand;
  const returned = call.type === T.CallExpression ? freeResultOf(file.typing, call) : undefined;
  if (!returned) return undefined;
  const promise = withoutNullish(returned);
  return isAwaited || awaited(promise) === promise ? UNKNOWN : promise;
}

/** Whether a cast, an annotation or a wrapper has given the data a type already, and answers for it. */
function isClaimedBefore(file: LintedFile, flow: DataFlow): boolean {
  return flowsTo(flow).some((step) => {
    const type = writtenTypeOf(file.scopes.declarationOf(step.node) ?? step.node);
    return !!step.leaves || (!!type && !claimsNothing(file, step, type));
  });
}

/** The operand as an untrusted value, where its declared type does not show that it is one. */
export function outsidePart(
  file: LintedFile,
  cast: Cast,
  { node, values }: Alternative,
): OutsidePart | undefined {
  const flows = trackerOf(file)
    .flowsAt(node)
    .filter(({ origin }) => !isWidened(origin));
  const free = freeResult(file, node);
  const open = flows.some((flow) => flow.layers.length === 0 && openSourceBehind(file, flow));
  if (free ?? open)
    return { node, values, declared: free ?? UNKNOWN, ownGapsOf: (verdict) => verdict };
  const flow = flows.find(
    (one) => one.layers.every((layer) => layer === ITEM) && !isClaimedBefore(file, one),
  );
  if (!flow || isMadeHere(file, node)) return undefined;
  const declared = declaredShape(file.typing, node);
  if (
    declared.kind === "unknown" ||
    untrustedSide(declared, () => file.typing.shapeOfType(cast.typeAnnotation)) === declared
  )
    return undefined;
  return {
    node,
    values: V.intersect(values, V.NON_NULLISH),
    declared,
    ownGapsOf: (verdict) => beyondDowncast(file, cast, flow, declared, verdict),
  };
}

/** What the sources of an operand make of a verdict: a validated body is undecided, and a copy recognised. */
export function bySource(file: LintedFile, operand: Node, shape: Shape, verdict: Verdict): Verdict {
  if (verdict.kind !== "gap") return verdict;
  const verdicts = trackerOf(file)
    .flowsAt(unwrap(operand))
    .flatMap((flow) => {
      const wanted = isWidened(flow.origin) ? undefined : shapeInside(shape, flow.layers);
      return wanted ? [byFormat(file, flow, wanted, verdict)] : [];
    });
  return verdicts.length > 0 ? allOf(verdicts) : verdict;
}
