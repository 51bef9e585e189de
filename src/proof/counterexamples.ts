import { within, type Fact } from "../evidence/facts/fact.js";
import type { Trail } from "../evidence/facts/trail.js";
import type { Place } from "../places/place.js";
import {
  elementKey,
  isElementKey,
  isIdentifierName,
  isIndex,
  isMarkKey,
  isName,
  isValueKey,
} from "../shapes/keys.js";
import { Knowledge, type Cell } from "./knowledge.js";
import type { Gap } from "./verdict.js";
import * as V from "../shapes/values.js";

/** A counterexample is for reading, so it is small. */
const MAX_PARTS = 40;

/** Thrown where the evidence asks for a value that cannot be written down. */
class Unwritable extends Error {}

/**
 * A small value that meets the evidence and falls in the gap. It is only a candidate: the evidence
 * leaves out what it cannot read, so the caller must run the guard on it.
 */
export function sampleFor(root: Place, evidence: Trail, gap: Gap): { value: unknown } | undefined {
  const knowledge = new Knowledge();
  knowledge.moveTo(evidence);
  for (let step = gap.witness; step; step = step.outer) knowledge.assume(step.fact, false);
  try {
    return { value: new Sampler(knowledge).sample(root) };
  } catch (error) {
    if (error instanceof Unwritable) return undefined;
    throw error;
  }
}

const PLAIN: readonly V.Constant[] = [0, "", false, true, 1, "a", 2, "b", null, undefined, 0n];

class Sampler {
  private parts = 0;

  constructor(private readonly knowledge: Knowledge) {}

  /** Keeps the fact if it can hold. */
  private take(fact: Fact): boolean {
    const mark = this.knowledge.mark();
    this.knowledge.assume(fact, false);
    if (!this.knowledge.contradicted) return true;
    this.knowledge.undo(mark);
    return false;
  }

  private settle(place: Place): Cell {
    const { knowledge } = this;
    const cell = knowledge.cell(place);
    for (
      let choice = knowledge.openChoice(place, "inside");
      choice;
      choice = knowledge.openChoice(place, "inside")
    ) {
      knowledge.close(choice);
      if (!choice.branches.some((branch) => this.take(branch))) throw new Unwritable();
    }
    if (knowledge.contradicted || ++this.parts > MAX_PARTS) throw new Unwritable();
    return cell;
  }

  sample(place: Place): unknown {
    const cell = this.settle(place);
    const { values } = cell;
    const isText = V.isSubset(values, V.STRINGS);
    const length = isText ? this.knowledge.peek(place.child("length"))?.values : undefined;
    const fits = (value: V.Constant): boolean =>
      V.contains(values, value) && (!length || V.contains(length, String(value).length));
    const constant = [...PLAIN, ...values.flips].filter(fits);
    if (constant.length > 0) return constant[0];
    if (values.kinds & V.Kind.Object) return this.object(cell);
    if (values.kinds & V.Kind.Array) return this.array(cell);
    throw new Unwritable();
  }

  private object(cell: Cell): unknown {
    for (const { shape } of cell.known) {
      if (shape.kind !== "object") continue;
      if (shape.isClass) throw new Unwritable();
      for (const { key, optional } of shape.properties.values())
        if (!optional) this.knowledge.cell(cell.place.child(key));
    }
    const entries = [...cell.children].flatMap(({ place }) => {
      if (isMarkKey(place.key) || this.take(within(place, V.ABSENT))) return [];
      if (!isName(place.key) && !isValueKey(place.key)) throw new Unwritable();
      return [[isName(place.key) ? place.key : "key", this.sample(place)] as const];
    });
    return Object.fromEntries(entries);
  }

  private array(cell: Cell): unknown {
    const { place } = cell;
    this.take(within(place, V.ARRAYS));
    const fixed = cell.children.filter(
      (child) => isIndex(child.place.key) && !V.overlaps(child.values, V.ABSENT),
    );
    const loose = cell.children.filter((child) => isElementKey(child.place.key));
    const start = Math.max(0, ...fixed.map((child) => Number(child.place.key) + 1));
    const lengths = this.knowledge.cell(place.child("length")).values;
    const length = [0, 1, 2, 3, 4, 5]
      .map((more) => start + loose.length + more)
      .find((count) => V.contains(lengths, count));
    if (length === undefined || length > MAX_PARTS) throw new Unwritable();
    return Array.from({ length }, (_, index) => {
      const item = loose[index - (length - loose.length)]?.place ?? place.child(String(index));
      return this.sample(this.take(within(item, V.PRESENT)) ? item : place.child(elementKey()));
    });
  }
}

/** The value as source text. */
export function printSample(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(printSample).join(", ")}]`;
  if (typeof value === "string" || typeof value === "bigint") return V.printConstant(value);
  if (typeof value !== "object" || value === null) return String(value);
  const members = Object.entries(value).map(
    ([key, member]) =>
      `${isIdentifierName(key) ? key : JSON.stringify(key)}: ${printSample(member)}`,
  );
  return members.length === 0 ? "{}" : `{ ${members.join(", ")} }`;
}
