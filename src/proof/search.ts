import { within, type Fact } from "../evidence/facts/fact.js";
import type { Place } from "../places/place.js";
import { BUDGETS } from "../resources/budgets.js";
import { isIndex, isName, type Key } from "../shapes/keys.js";
import { JSON_VALUE } from "../shapes/plain-shapes.js";
import type { Shape } from "../shapes/shape.js";
import * as V from "../shapes/values.js";
import type { Bearing, Choice } from "./choices.js";
import type { Cell, Knowledge } from "./knowledge.js";
import { allOf, PROVED, type Suppositions, type Verdict } from "./verdict.js";

export interface Standard {
  /** In a guard a type parameter is undecided; in a cast it is a gap. */
  readonly claim: "cast" | "guard";
  /** Parsed JSON has no identity to recognise. */
  readonly json?: boolean;
  /** Whether a test that singles a variant out of a declared type recognises it. */
  readonly variants?: boolean;
  /** Without `strictNullChecks`, null and undefined fit every shape. */
  readonly strictNullChecks: boolean;
}

/** That a place has a shape, as a step towards the goal that holds it. */
export interface Goal {
  readonly place: Place;
  readonly shape: Shape;
  readonly holder?: Goal;
  readonly depth: number;
  /** The one member path that is claimed, where the rest of the shape is not. */
  readonly only?: readonly Key[] | undefined;
  /** Values that are fine as well, such as undefined for an optional property. */
  readonly allowed?: V.Values | undefined;
}

/** A case that opens large choices takes longer, so it takes more of the budget. */
const FACTS_PER_STEP = 50;

/** The state of one proof: the cases that it has entered, and what is left of its budget. */
export class Search {
  /** Pairs of a known and a wanted shape, taken as true while their parts are compared. */
  readonly compared = new Map<Shape, Set<Shape>>();
  private suppositions: Suppositions | undefined;
  private steps = 0;
  private readonly startingWeight: number;

  constructor(
    readonly knowledge: Knowledge,
    readonly root: Place,
    readonly standard: Standard,
  ) {
    this.startingWeight = knowledge.weight;
  }

  /** Takes one step of the budget. Gives the verdict to stop with if there is none left. */
  step(): Verdict | undefined {
    this.steps++;
    return this.stop();
  }

  get spent(): number {
    return this.steps + (this.knowledge.weight - this.startingWeight) / FACTS_PER_STEP;
  }

  private stop(): Verdict | undefined {
    return this.spent > BUDGETS.paths ? { kind: "undecided", budget: "paths" } : undefined;
  }

  /** Proves something in the case where a fact holds. A case that cannot arise is proved. */
  suppose(fact: Fact, prove: () => Verdict, tested = false): Verdict {
    const { knowledge, suppositions } = this;
    const mark = knowledge.mark();
    knowledge.assume(fact, tested);
    this.suppositions = { fact, outer: suppositions };
    const verdict = knowledge.contradicted ? PROVED : prove();
    // Looking at a member can be what brings a contradiction to light.
    const impossible = knowledge.contradicted;
    this.suppositions = suppositions;
    knowledge.undo(mark);
    return impossible ? PROVED : verdict;
  }

  supposeWithin(place: Place, values: V.Values, prove: () => Verdict): Verdict {
    const known = this.knowledge.peek(place)?.values;
    return known && !V.overlaps(known, values)
      ? PROVED
      : this.suppose(within(place, values), prove);
  }

  /** Proves something in every case. The first gap settles it. */
  cases(facts: readonly Fact[], prove: () => Verdict, tested = false): Verdict {
    const verdicts: Verdict[] = [];
    for (const fact of facts) {
      if (this.knowledge.refutes(fact)) continue;
      const verdict = this.stop() ?? this.suppose(fact, () => this.step() ?? prove(), tested);
      if (verdict.kind === "gap" || (verdict.kind === "undecided" && verdict.budget === "paths"))
        return verdict;
      verdicts.push(verdict);
    }
    return allOf(verdicts);
  }

  split(choice: Choice, prove: () => Verdict): Verdict {
    const mark = this.knowledge.mark();
    this.knowledge.close(choice);
    const verdict = this.cases(choice.branches, prove, choice.tested);
    this.knowledge.undo(mark);
    return verdict;
  }

  /** The next choice to split for a place: by each bearing in turn, with its holders' after its own. */
  choiceFor(place: Place, ...bearings: readonly (Bearing | "holders")[]): Choice | undefined {
    for (const bearing of bearings) {
      let choice = bearing === "holders" ? undefined : this.knowledge.openChoice(place, bearing);
      for (
        let holder = place.parent;
        bearing === "holders" && holder && !choice;
        holder = holder.parent
      ) {
        choice = this.knowledge.openChoice(holder, "whole");
      }
      if (choice) return choice;
    }
    // What else holds on the path of an assignment may rule that path out.
    for (const mark of bearings.includes("inside") ? this.knowledge.overwrites : []) {
      const choice = this.knowledge.openChoice(mark, "own");
      if (choice) return choice;
    }
    return undefined;
  }

  gap({ place, shape }: Pick<Goal, "place" | "shape">, holder?: Goal): Verdict {
    let isOptional = false;
    for (let at = holder; at; at = at.holder) isOptional ||= at.allowed === V.UNDEFINED;
    const cell = this.knowledge.cell(place);
    const looked =
      cell.looked || this.knowledge.choicesOn(place, "inside").some(({ tested }) => tested);
    const objectTest = V.isSubset(cell.values, V.NULL) ? cell.objectTest : undefined;
    const gap = {
      path: place.pathFrom(this.root),
      expected: shape,
      found: valuesMeant(cell),
      looked,
      objectTest,
      witness: this.suppositions,
      isOptional,
    };
    return { kind: "gap", gaps: [gap] };
  }
}

/** An array or a function could have the members of an interface too, but nobody means one by it. */
function valuesMeant({ values, tested, known, children }: Cell): V.Values {
  const hasMembers = children.some(
    ({ place: { key }, tested: member }) =>
      isName(key) && !isIndex(key) && !(key in Array.prototype) && !V.overlaps(member, V.ABSENT),
  );
  const objects = V.ofKinds(V.Kind.Object);
  // The case at hand may be that of a JSON array, but only a JSON object has such members.
  const isJson = known.some(({ shape }) => shape === JSON_VALUE);
  if (hasMembers && isJson && V.overlaps(tested, objects)) return objects;
  const isObject = hasMembers || known.some(({ shape }) => shape.kind === "object");
  return isObject && V.overlaps(values, objects)
    ? V.subtract(values, V.ofKinds(V.Kind.Array | V.Kind.Function))
    : values;
}
