// `BigInt(n)` of a JSON number, which past 2^53 lost its digits when it was parsed.

import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { evidenceAt } from "../../evidence/evidence.js";
import type { Fact } from "../../evidence/facts/fact.js";
import { gained } from "../../evidence/facts/trail.js";
import { isIntact, isOnlyJson } from "../../outside/certainty.js";
import { trackerOf } from "../../outside/flow.js";
import type { LintedFile } from "../../outside/linted-file.js";
import type { DataFlow } from "../../outside/origin.js";
import { outlineOf } from "../../places/outline.js";
import type { Place } from "../../places/place.js";
import { resolverOf } from "../../places/resolver.js";
import { cached, once } from "../../resources/caching.js";
import { eachClaim } from "../../resources/overflow.js";
import * as V from "../../shapes/values.js";
import { calleeName, callTaking } from "../../syntax/calls.js";
import type { Node } from "../../syntax/nodes.js";

const ORDERINGS: ReadonlySet<string> = new Set(["<", "<=", ">", ">="]);

/** Whether on every path a fact shows the value to be safe, to be no number, or to have passed an unread test. */
function isSafe(fact: Fact, place: Place, known: Map<Fact, boolean>): boolean {
  return cached(known, fact, () => {
    if (fact.kind === "all") return fact.facts.some((one) => isSafe(one, place, known));
    if (fact.kind === "any") return fact.facts.every((one) => isSafe(one, place, known));
    if (!place.isWithin(fact.place)) return false;
    if (fact.kind === "note")
      return (
        fact.what === "unread" || (fact.place === place && fact.text === "Number.isSafeInteger")
      );
    if (fact.kind === "each")
      return isSafe(fact.fact, fact.item.at(place.pathFrom(fact.place).slice(1)), new Map());
    if (fact.kind !== "within") return fact.kind === "is" && fact.by === "predicate";
    return (
      fact.place === place && (!V.overlaps(fact.values, V.NUMBERS) || !!V.constantsOf(fact.values))
    );
  });
}

/** The parts that are held against a bound, which may keep them safe by other means. */
const comparedParts = once((file: LintedFile) => {
  const isCompared = (node: Node): boolean => {
    const call = callTaking(node);
    if (call) return file.scopes.globalName(call.callee) === "Math.abs" && isCompared(call);
    const { parent } = node;
    if (parent?.type !== T.BinaryExpression || !ORDERINGS.has(parent.operator)) return false;
    const bound = parent.left === node ? parent.right : parent.left;
    return bound.type !== T.Literal || bound.value !== 0;
  };
  return new Set(
    trackerOf(file).flows.flatMap(({ node, place }) => (isCompared(node) ? place : [])),
  );
});

function isRounded(file: LintedFile, argument: Node): boolean {
  const isParsed = (flow: DataFlow): boolean =>
    flow.layers.length === 0 && isOnlyJson(file, flow, "presumed") && isIntact(file, flow, []);
  const parsed = trackerOf(file).flowsAt(argument).find(isParsed);
  if (!parsed || comparedParts(file).has(parsed.place)) return false;
  // A value that is not known to be a number may well be the string that it should be.
  const shape = file.typing.shapeAt(argument);
  if (
    shape.kind === "unknown" ||
    !V.overlaps(shape.bounds, V.NUMBERS) ||
    V.constantsOf(shape.bounds)
  )
    return false;
  const place = resolverOf(file).placeOf(argument);
  return !place || !isSafe(gained(evidenceAt(file, place, argument)), place, new Map());
}

export function roundedNumbers(
  file: LintedFile,
): { readonly node: Node; readonly argument: Node }[] {
  return eachClaim(outlineOf(file).calls, (node) => {
    const [argument] = node.arguments;
    const isBigInt =
      calleeName(node) === "BigInt" && file.scopes.globalName(node.callee) === "BigInt";
    return argument && isBigInt && isRounded(file, argument) ? [{ node, argument }] : [];
  });
}
