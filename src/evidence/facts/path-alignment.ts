import type { Place } from "../../places/place.js";
import { ABSENT } from "../../shapes/values.js";
import { assignedWithin, conjunctsOf, type Fact } from "./fact.js";

/** An assignment to a member, as it bears on one fact about what holds the member. */
export interface Loss {
  /** A made-up member, which is absent on the paths where the assignment did not happen. None where nothing is lost. */
  readonly mark: Place | undefined;
  /** Weakens a fact as the assignment does, but only where the mark is present. */
  readonly ifMarked: (fact: Fact) => Fact;
}

interface Descent {
  readonly original: Fact;
  readonly parent: Fact;
  readonly loss: Loss;
  readonly generation: number;
  readonly isMarked: boolean;
}

const descents = new WeakMap<Fact, Descent>();

const originalOf = (fact: Fact): Fact => descents.get(fact)?.original ?? fact;
const generationOf = (fact: Fact): number => descents.get(fact)?.generation ?? 0;

/** Remembers that `fact` is what an assignment has left of `parent`. */
export function descend(fact: Fact, parent: Fact, loss: Loss, isMarked = false): Fact {
  const generation = generationOf(parent) + 1;
  if (fact !== parent && fact.kind === parent.kind && !descents.has(fact))
    descents.set(fact, { original: originalOf(parent), parent, loss, generation, isMarked });
  return fact;
}

/** The earlier fact, if `fact` is that one but for assignments of which some may not have happened. */
export function restatedOf(fact: Fact, earlier: ReadonlySet<Fact>): Fact | undefined {
  let isMarked = false;
  let at: Fact | undefined = fact;
  while (at && !earlier.has(at)) {
    const descent = descents.get(at);
    isMarked ||= !!descent?.isMarked;
    at = descent?.parent;
  }
  return isMarked ? at : undefined;
}

/**
 * Restates what two paths know, so that two versions of one fact become the same, and each path
 * only says which assignments it did not make. Otherwise each `if (…) value.key = …` would double
 * the facts.
 */
export function aligned(first: readonly Fact[], second: readonly Fact[]): [Fact[], Fact[]] {
  const left = conjunctsOf(first);
  const right = conjunctsOf(second);
  const inLeft = new Set(left);
  const inRight = new Set(right);
  const unmatched = new Map(
    right.filter((fact) => !inLeft.has(fact)).map((fact) => [originalOf(fact), fact]),
  );
  const restated = new Map<Fact, readonly Fact[]>();
  for (const mine of left) {
    const theirs = inRight.has(mine) ? undefined : unmatched.get(originalOf(mine));
    if (!theirs) continue;
    unmatched.delete(originalOf(mine));
    const { ancestor, myLosses, theirLosses } = parting(mine, theirs);
    const losses = [...new Set([...myLosses, ...theirLosses])];
    const common = losses.reduce(
      (fact, loss) => descend(loss.ifMarked(fact), fact, loss, true),
      ancestor,
    );
    const sparing = (made: readonly Loss[]): Fact[] => [
      common,
      ...losses
        .filter((loss) => !made.includes(loss))
        .flatMap(({ mark }) => (mark ? assignedWithin(mark, ABSENT) : [])),
    ];
    restated.set(mine, sparing(myLosses)).set(theirs, sparing(theirLosses));
  }
  // Last, so that the next assignment finds them at the end of the trail and leaves the rest alone.
  const restate = (facts: readonly Fact[]): Fact[] => [
    ...facts.filter((fact) => !restated.has(fact)),
    ...facts.flatMap((fact) => restated.get(fact) ?? []),
  ];
  return [restate(left), restate(right)];
}

/** The last version that two have in common, and what each has lost since, in order. */
function parting(
  mine: Fact,
  theirs: Fact,
): { ancestor: Fact; myLosses: Loss[]; theirLosses: Loss[] } {
  const myLosses: Loss[] = [];
  const theirLosses: Loss[] = [];
  let a = mine;
  let b = theirs;
  while (a !== b) {
    const isMine = generationOf(a) >= generationOf(b);
    const descent = descents.get(isMine ? a : b);
    if (!descent) break;
    (isMine ? myLosses : theirLosses).unshift(descent.loss);
    if (isMine) a = descent.parent;
    else b = descent.parent;
  }
  return { ancestor: a, myLosses, theirLosses };
}
