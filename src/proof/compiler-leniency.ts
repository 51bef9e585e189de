import { contentsOf, membersOf } from "../shapes/shape-queries.js";
import type { Shape } from "../shapes/shape.js";
import { Kind } from "../shapes/values.js";
import { hasBehaviour } from "./recognition.js";

/** Pairs of parts that are compared. Past them the compiler's word stands. */
const MAX_PAIRS = 200;

/**
 * Whether the compiler may assign one type to another only because it lets `any` pass for
 * everything, any number for a member of an enum, or silence for an optional property.
 */
export function fitsByLeniency(from: Shape, to: Shape): boolean {
  const pairs: (readonly [Shape, Shape])[] = [[from, to]];
  for (const [known, wanted] of pairs) {
    if (known === wanted || wanted.kind === "unknown") continue;
    if (known.kind === "unknown") {
      if (known.declared === "any") return true;
      continue;
    }
    const isAnyNumber = known.kind === "scalar" && (known.bounds.kinds & Kind.Number) !== 0;
    if (isAnyNumber && wanted.kind === "scalar" && wanted.enumMember) return true;
    if (addsOptional(known, wanted)) return true;
    for (const pair of partsOf(known, wanted)) if (pairs.push(pair) > MAX_PAIRS) return false;
  }
  return false;
}

function addsOptional(known: Shape, wanted: Shape): boolean {
  if (known.kind !== "object" || wanted.kind !== "object" || hasBehaviour(wanted)) return false;
  return [...wanted.properties.values()].some(
    ({ key, optional }) => optional && !known.properties.has(key),
  );
}

function* partsOf(known: Shape, wanted: Shape): Generator<readonly [Shape, Shape]> {
  if (known.kind === "union" || wanted.kind === "union") {
    const options = new Set(membersOf(wanted));
    for (const member of membersOf(known)) {
      if (!options.has(member)) for (const option of options) yield [member, option];
    }
    return;
  }
  if (known.kind === "object" && wanted.kind === "object") {
    if (hasBehaviour(wanted)) return;
    for (const { key, shape } of wanted.properties.values()) {
      const part = known.properties.get(key)?.shape;
      if (part) yield [part, shape];
    }
  }
  const options = contentsOf(wanted);
  for (const [index, part] of contentsOf(known).entries()) {
    const option = options[index] ?? options.at(-1);
    if (option) yield [part, option];
  }
}
