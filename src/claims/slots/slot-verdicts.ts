import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { evidenceAt } from "../../evidence/evidence.js";
import { within } from "../../evidence/facts/fact.js";
import { START } from "../../evidence/facts/trail.js";
import { isIntact, isOnlyJson } from "../../outside/certainty.js";
import { trackerOf } from "../../outside/flow.js";
import type { LintedFile } from "../../outside/linted-file.js";
import { isWidened, type DataFlow } from "../../outside/origin.js";
import { routeFactAt } from "../../outside/routes/route-facts.js";
import { openSourceBehind } from "../../outside/typed-sources.js";
import { KEPT } from "../../places/alternatives.js";
import { isOverridden } from "../../places/forward/flow.js";
import { Place } from "../../places/place.js";
import { resolverOf } from "../../places/resolver.js";
import {
  allOf,
  gapsOf,
  inHolder,
  keepingGaps,
  PROVED,
  UNDECIDED,
  withGaps,
  type Gap,
  type Verdict,
} from "../../proof/verdict.js";
import { BUDGETS } from "../../resources/budgets.js";
import { isIndex, isName, ITEM, PROMISED, type Key } from "../../shapes/keys.js";
import { UNKNOWN } from "../../shapes/plain-shapes.js";
import * as V from "../../shapes/values.js";
import type { Node } from "../../syntax/nodes.js";
import { unwrap } from "../../syntax/wrappers.js";
import { judgeParsed } from "../reliance/parsed-verdicts.js";
import { judgeClaim } from "../reliance/relied-verdicts.js";
import { byFormat } from "./formats.js";
import type { Slot } from "./slots.js";

/** What is left of a value on the left of `??` or `||` where it is the one chosen. */
function keptValues(operand: Node): V.Values {
  for (let node = operand; node.parent?.type === T.LogicalExpression; node = node.parent) {
    if (node.parent.left === node) return KEPT[node.parent.operator];
  }
  return V.ANYTHING;
}

/** Judges the data of a slot by what was tested of it at `use`, whose part at `path` it is. */
function judgeData(
  file: LintedFile,
  { flow, dataShape: shape }: Slot,
  use?: Node,
  path: readonly Key[] = [],
): Verdict {
  const holder = use && resolverOf(file).placeOf(use);
  const place = holder?.at(path) ?? new Place();
  const parsed = flow.origin.kind === "json" ? flow : undefined;
  const json = isOnlyJson(file, flow) && isIntact(file, flow, [], true);
  const given = [routeFactAt(file, flow.node, place)];
  if (flow.layers.length === 0) given.push(within(place, keptValues(flow.node)));
  const evidence = holder ? evidenceAt(file, holder, use) : START;
  return judgeParsed(file, { place, shape, evidence, given, parsed }, json);
}

/** Checks do not follow a value that is returned, copied or stored, so they are sought before that. */
function judgeOnTheWay(file: LintedFile, slot: Slot): Verdict[] {
  const verdicts: Verdict[] = [];
  const path: Key[] = [];
  let isLeft = true;
  for (let flow: DataFlow = slot.flow; flow.from; flow = flow.from) {
    if (verdicts.length === BUDGETS.derivations)
      return [...verdicts, { kind: "undecided", budget: "derivations" }];
    const { node, layers } = flow.from;
    if (flow.key !== undefined) path.unshift(flow.key);
    isLeft = flow.step !== "alias" || (isLeft && (flow !== slot.flow || !isExpression(file, flow)));
    const { type } = unwrap(node);
    const isNamed = type === T.Identifier || type === T.MemberExpression;
    if (!isLeft || !isNamed || layers.includes(PROMISED) || !isExpression(file, flow.from))
      continue;
    verdicts.push(judgeData(file, slot, node, [...layers, ...path]));
    isLeft = false;
  }
  return verdicts;
}

function isExpression(file: LintedFile, flow: DataFlow): boolean {
  return flow.node.type !== T.SpreadElement && trackerOf(file).flowsAt(flow.node).includes(flow);
}

/** A typed parameter may be validated in the body, as a typed variable may. */
function judgeParameter(file: LintedFile, slot: Slot): Verdict {
  return judgeData(
    file,
    slot,
    file.scopes.variableOf(slot.flow.node)?.references.at(-1)?.identifier,
  );
}

/** The other entries of a literal supply what spread data lacks, and replace what they name after it. */
function besideEntries(verdict: Verdict, spread: Node): Verdict {
  const stands = ({ path: [key, ...deeper], found }: Gap): boolean =>
    key === undefined
      ? V.overlaps(found, V.OBJECTS)
      : !isOverridden(spread, key) && (deeper.length > 0 || !V.isSubset(found, V.UNDEFINED));
  return allOf([keepingGaps(verdict, stands)]);
}

function judgeAtSlot(file: LintedFile, slot: Slot): Verdict {
  const { flow, kind, shape } = slot;
  const { node, layers, spread, from } = flow;
  if (kind === "parameter") return judgeParameter(file, slot);
  if (spread && from && spread.parent === node) return judgeData(file, slot, from.node);
  if (kind === "method") return judgeData(file, slot, node);
  if (layers.includes(PROMISED) || !isExpression(file, flow)) return judgeData(file, slot);
  // The compiler's own view, that `{ id: any }` fits, must not count as evidence.
  if (layers.some((layer) => isName(layer) && !isIndex(layer)))
    return inHolder(judgeData(file, slot, node, layers), layers);
  const declared = openSourceBehind(file, flow) && UNKNOWN;
  // What `filter` or `slice` gives is a list, though the compiler calls it `any`.
  const values = layers[0] === ITEM && node.type === T.CallExpression ? V.ARRAYS : keptValues(node);
  const verdict = judgeClaim(file, { node, operand: node, shape, values, declared });
  // What holds parsed JSON is not JSON itself, so its origin is weighed apart.
  return layers.length > 0 && judgeData(file, slot).kind === "proved" ? PROVED : verdict;
}

/** What a route or a middleware says of a source still holds behind `as any` and `Array.isArray`. */
function beforeWidening(file: LintedFile, flow: DataFlow): DataFlow {
  const same = isWidened(flow.origin) ? trackerOf(file).flowsAt(flow.node) : [];
  const isSource = ({ origin, layers }: DataFlow): boolean =>
    !isWidened(origin) && layers.join() === flow.layers.join();
  return same.find(isSource) ?? flow;
}

/** A part that nothing tests at the slot may have been tested on the way, which then says what it lacks. */
function withEarlierGaps(verdict: Verdict, earlier: Verdict): Verdict {
  const leadsTo = (outer: Gap, inner: Gap): boolean =>
    outer.path.every((key, at) => key === inner.path[at]);
  const gaps = gapsOf(verdict).flatMap((gap) => {
    if (gap.looked) return [gap];
    const inside = gapsOf(earlier).filter((other) => leadsTo(gap, other) && !other.objectTest);
    if (inside.length > 0) return inside.map((other) => ({ ...gap, ...other }));
    return gapsOf(earlier).some((other) => leadsTo(other, gap) || leadsTo(gap, other)) ? [gap] : [];
  });
  return gaps.length > 0 ? withGaps(gaps) : verdict;
}

/** Whether the checks prove that the data fits its slot. */
export function judgeSlot(file: LintedFile, slot: Slot): Verdict {
  const { spread, picked, layers } = slot.flow;
  const adjust = (verdict: Verdict): Verdict =>
    spread && layers.length === 0 ? besideEntries(verdict, spread) : verdict;
  const verdict = byFormat(
    file,
    beforeWidening(file, slot.flow),
    slot.dataShape,
    adjust(judgeAtSlot(file, slot)),
  );
  if (verdict.kind !== "gap") return verdict;
  const earlier = judgeOnTheWay(file, slot).map(adjust);
  const settled =
    earlier.find(({ kind }) => kind === "proved") ?? earlier.find(({ kind }) => kind !== "gap");
  if (settled) return settled;
  if (picked) return UNDECIDED;
  // The gaps of data in a holder are named from the holder on, and the earlier ones are not.
  return layers.length > 0 ? verdict : earlier.reduce(withEarlierGaps, verdict);
}
