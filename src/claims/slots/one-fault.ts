// One outside value that enters many slots is one fault.

import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import type { DataFlow } from "../../outside/origin.js";
import type { Place } from "../../places/place.js";
import { allOf, gapsOf, withGaps, type Gap, type Verdict } from "../../proof/verdict.js";
import { groupedBy } from "../../resources/caching.js";
import { isName, PROMISED } from "../../shapes/keys.js";
import type { Node } from "../../syntax/nodes.js";
import type { ImplicitClaim } from "./implicit-casts.js";

const PATTERNS: ReadonlySet<T> = new Set([T.ArrayPattern, T.AssignmentPattern, T.ObjectPattern]);

/** The value that several slots take parts of, and all that it lacks. */
export interface Whole {
  readonly subject: Node;
  readonly verdict: Verdict;
}

/** The first claim on each value, with the later ones as its `others`. */
export function firstOfEachValue(claims: readonly ImplicitClaim[]): ImplicitClaim[] {
  const inOrder = claims.toSorted((a, b) => a.node.range[0] - b.node.range[0]);
  return [...groupedBy(inOrder, ({ flow }) => flow.place.root).values()].flatMap(
    ([first, ...others]) => (first ? [{ ...first, others }] : []),
  );
}

function gapsInData({ verdict, flow }: ImplicitClaim, holder: Place): Gap[] {
  const { layers, place } = flow;
  // A gap in what holds the data, as in `{ id: data.id }`, is named from the data on.
  return gapsOf(verdict).map((gap) => {
    const isLayered =
      layers.length > 0 &&
      layers.every(
        (layer, at) =>
          layer === gap.path[at] ||
          (!isName(layer) && !isName(gap.path[at] ?? "") && layer !== PROMISED),
      );
    return {
      ...gap,
      path: [...place.pathFrom(holder), ...gap.path.slice(isLayered ? layers.length : 0)],
    };
  });
}

/** Undefined where the claim stands alone, or the others lack nothing more. */
export function wholeOf(claim: ImplicitClaim): Whole | undefined {
  const all = [claim, ...claim.others];
  if (all.length === 1) return undefined;
  let holder: DataFlow = claim.flow;
  const holdsAll = ({ place, node }: DataFlow): boolean =>
    !PATTERNS.has(node.type) && all.every(({ flow }) => flow.place.isWithin(place));
  while (holder.from && !holder.leaves && !holdsAll(holder)) holder = holder.from;
  const { place, node } = holder;
  const verdict = allOf([withGaps(all.flatMap((one) => gapsInData(one, place)))]);
  const isSame =
    place === claim.flow.place && gapsOf(verdict).length === gapsOf(claim.verdict).length;
  if (verdict.kind !== "gap" || isSame) return undefined;
  return {
    subject:
      node.type === T.ObjectPattern && node.parent.type === T.Property ? node.parent.key : node,
    verdict,
  };
}
