import { complement } from "../../shapes/values.js";
import { all, any, FALSE, TRUE, type Fact, type Outcomes } from "./fact.js";
import { aligned } from "./path-alignment.js";

/** The facts gathered on the way to a point. Paths that part share what they gathered before. */
export interface Trail {
  readonly fact: Fact;
  readonly before: Trail | undefined;
  readonly length: number;
  /** The fact is what an assignment has left of an earlier one. */
  readonly isRemnant: boolean;
}

/** Where a test leads when it succeeds, and when it fails. */
export interface Fork {
  readonly yes: Trail;
  readonly no: Trail;
}

export const START: Trail = { fact: TRUE, before: undefined, length: 0, isRemnant: false };
export const UNREACHABLE: Trail = { fact: FALSE, before: START, length: 1, isRemnant: false };

export function extend(trail: Trail, fact: Fact, isRemnant = false): Trail {
  if (fact === FALSE || trail === UNREACHABLE) return UNREACHABLE;
  return fact === TRUE ? trail : { fact, before: trail, length: trail.length + 1, isRemnant };
}

export function fork(trail: Trail, { yes, no }: Outcomes): Fork {
  return { yes: extend(trail, yes), no: extend(trail, no) };
}

export function flipped({ yes, no }: Fork): Fork {
  return { yes: no, no: yes };
}

/** The last point that two trails share. */
export function commonStart(first: Trail, second: Trail): Trail {
  let [a, b] = [first, second];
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

/** The same, without what assignments have restated of the facts that `other` has. */
export function learnt(trail: Trail, other: Trail): Fact {
  const start = commonStart(trail, other);
  const old = new Set(factsOf(stepsSince(other, start)));
  const isNews = ({ fact, isRemnant }: Trail): boolean =>
    old.size === 0 || !(isRemnant || old.has(fact));
  return all(factsOf(stepsSince(trail, start).filter(isNews)));
}

export function outcomesOf({ yes, no }: Fork): Outcomes {
  return { yes: gained(yes), no: gained(no) };
}

/** Where paths meet, one of them was taken. */
export function join(trails: readonly Trail[]): Trail {
  // From the right, since each later path of a chain branches off the one before it.
  return trails.reduceRight((later, earlier) => joinPair(earlier, later), UNREACHABLE);
}

function joinPair(a: Trail, b: Trail): Trail {
  if (a === UNREACHABLE || a === b) return b;
  if (b === UNREACHABLE) return a;
  const start = commonStart(a, b);
  const sides = [stepsSince(a, start), stepsSince(b, start)] as const;
  const gathered = [factsOf(sides[0]), factsOf(sides[1])] as const;
  const isAssigned = sides.some((steps) => steps.some((step) => step.isRemnant));
  const [left, right] = isAssigned ? aligned(...gathered) : gathered;
  const inRight = new Set(right);
  const shared = new Set(left.filter((fact) => inRight.has(fact)));
  const own = (facts: readonly Fact[]): Fact[] => facts.filter((fact) => !shared.has(fact));
  const common = [...shared].reduce((trail, fact) => extend(trail, fact, isAssigned), start);
  return extend(common, either(own(left), own(right)));
}

/** `x is 1, or it is not 1 and is 2` needs no "not 1", and a long chain of those stays flat. */
function either(left: readonly Fact[], right: readonly Fact[]): Fact {
  const [[test], [opposite, next]] = [left, right];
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
