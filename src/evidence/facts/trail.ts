import { complement } from "../../shapes/values.js";
import { all, any, conjunctsOf, FALSE, TRUE, type Fact, type Outcomes } from "./fact.js";
import { aligned, restatedOf } from "./path-alignment.js";

/** The facts gathered on the way to a point. Paths that part share what they gathered before. */
export interface Trail {
  readonly fact: Fact;
  readonly before: Trail | undefined;
  readonly length: number;
  /** The fact is what an assignment, to the value or to a flag, has left of an earlier one. */
  readonly remnantOf: "value" | "flag" | undefined;
}

/** Where a test leads when it succeeds, and when it fails. */
export interface Fork {
  readonly yes: Trail;
  readonly no: Trail;
}

export const START: Trail = { fact: TRUE, before: undefined, length: 0, remnantOf: undefined };
export const UNREACHABLE: Trail = { fact: FALSE, before: START, length: 1, remnantOf: undefined };

export function extend(trail: Trail, fact: Fact, remnantOf?: Trail["remnantOf"]): Trail {
  if (fact === FALSE || trail === UNREACHABLE) return UNREACHABLE;
  return fact === TRUE ? trail : { fact, before: trail, length: trail.length + 1, remnantOf };
}

export function fork(trail: Trail, { yes, no }: Outcomes): Fork {
  return { yes: extend(trail, yes), no: extend(trail, no) };
}

/** The last point that two trails share. */
export function commonStart(first: Trail, second: Trail): Trail {
  let a = first;
  let b = second;
  while (a !== b) {
    if (a.length >= b.length) a = a.before ?? START;
    else b = b.before ?? START;
  }
  return a;
}

/** The steps from `start`, which is on the trail, to its end. */
export function stepsSince(trail: Trail, start: Trail): Trail[] {
  const steps: Trail[] = [];
  for (let step = trail; step !== start && step.before; step = step.before) steps.push(step);
  return steps.reverse();
}

function factsOf(steps: readonly Trail[]): Fact[] {
  return steps.map((step) => step.fact);
}

/** What the trail has gathered since it parted from `other`. */
export function gained(trail: Trail, other: Trail = START): Fact {
  return all(factsOf(stepsSince(trail, commonStart(trail, other))));
}

/**
 * The trail past a finalizer, which was read from `interrupted` to `end`, for the path that came to
 * it as `completed`. `survive` forgets what the finalizer assigns.
 */
export function resumed(
  completed: Trail,
  interrupted: Trail,
  end: Trail,
  survive: (trail: Trail) => Trail,
): Trail {
  const start = commonStart(end, interrupted);
  const before = factsOf(stepsSince(interrupted, start));
  const old = new Set([...before, ...conjunctsOf(before)]);
  const steps = stepsSince(end, start);
  // What the finalizer may have spared says more than what is sure to survive it.
  const replaced = new Set(steps.flatMap(({ fact }) => restatedOf(fact, old) ?? []));
  const isNews = ({ fact, remnantOf }: Trail): boolean =>
    old.size === 0 || !(remnantOf ?? old.has(fact)) || !!restatedOf(fact, old);
  const shared = replaced.size > 0 ? commonStart(completed, start) : completed;
  const kept = conjunctsOf(factsOf(stepsSince(completed, shared)))
    .filter((fact) => !replaced.has(fact))
    .reduce((trail, fact) => extend(trail, fact, "value"), shared);
  return steps
    .filter(isNews)
    .reduce((trail, { fact, remnantOf }) => extend(trail, fact, remnantOf), survive(kept));
}

export function outcomesOf({ yes, no }: Fork): Outcomes {
  return { yes: gained(yes), no: gained(no) };
}

/** Where paths meet, one of them was taken. */
export function join(trails: readonly Trail[]): Trail {
  // From the right, since each later path of a chain branches off the one before it.
  return trails.reduceRight((later, earlier) => joinPair(earlier, later), UNREACHABLE);
}

/** The same for the two sides of several tests. */
export function joinForks(forks: readonly Fork[]): Fork {
  return { yes: join(forks.map(({ yes }) => yes)), no: join(forks.map(({ no }) => no)) };
}

const ASSIGNED = ["value", "flag"] as const;

function joinPair(a: Trail, b: Trail): Trail {
  if (a === UNREACHABLE || a === b) return b;
  if (b === UNREACHABLE) return a;
  const start = commonStart(a, b);
  const sides = [stepsSince(a, start), stepsSince(b, start)] as const;
  const gathered = [factsOf(sides[0]), factsOf(sides[1])] as const;
  const remnantOf = ASSIGNED.find((what) =>
    sides.some((steps) => steps.some((step) => step.remnantOf === what)),
  );
  const [left, right] = remnantOf === "value" ? aligned(...gathered) : gathered;
  const inRight = new Set(right);
  const shared = new Set(left.filter((fact) => inRight.has(fact)));
  const own = (facts: readonly Fact[]): Fact[] => facts.filter((fact) => !shared.has(fact));
  const common = [...shared].reduce((trail, fact) => extend(trail, fact, remnantOf), start);
  return extend(common, either(own(left), own(right)));
}

/** `x is 1, or it is not 1 and is 2` needs no "not 1", and a long chain of those stays flat. */
function either(left: readonly Fact[], right: readonly Fact[]): Fact {
  const [test] = left;
  const [opposite, next] = right;
  if (left.length === 1 && test?.kind === "within" && opposite?.kind === "within") {
    const { kinds, flips } = complement(test.values);
    const isOpposite =
      test.place === opposite.place &&
      kinds === opposite.values.kinds &&
      flips === opposite.values.flips;
    const first = next?.kind === "any" ? next.facts[0] : next;
    const staysOnPlace = !first || (first.kind === "within" && first.place === test.place);
    if (isOpposite && right.length <= 2 && staysOnPlace) return any([test, next ?? TRUE]);
  }
  return any([all(left), all(right)]);
}
