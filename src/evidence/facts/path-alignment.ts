import type { Key } from "../../shapes/keys.js";
import { withoutNullish } from "../../shapes/shape-queries.js";
import { intersect, NULLISH } from "../../shapes/values.js";
import { all, any, conjunctsOf, TRUE, within, type Fact, type Is } from "./fact.js";
import { alwaysExists, fromShape } from "./member-facts.js";
import { rewriter } from "./rewrite.js";

/**
 * Restates what two paths know, so that they have in common whatever an assignment on one of them
 * did not touch. Otherwise each `if (…) value.key = …` would double the facts.
 */
export function aligned(first: readonly Fact[], second: readonly Fact[]): [Fact[], Fact[]] {
  const [left, right] = [conjunctsOf(first), conjunctsOf(second)];
  const [inLeft, inRight] = [new Set(left), new Set(right)];
  const unmatched = new Set(
    right.filter((fact) => fact.kind === "is").filter((fact) => !inLeft.has(fact)),
  );
  const restated = new Map<Fact, readonly Fact[]>();
  for (const mine of left) {
    if (mine.kind !== "is" || inRight.has(mine)) continue;
    const theirs = [...unmatched].find((other) => isVersionOf(other, mine));
    if (!theirs) continue;
    unmatched.delete(theirs);
    const [onlyMine, onlyTheirs] = [lostBy(theirs, mine), lostBy(mine, theirs)];
    const common = { ...mine, except: [...(mine.except ?? []), ...onlyMine] };
    const myRest = onlyMine.map((path) => partAt(mine, path));
    const theirRest = onlyTheirs.map((path) => partAt(theirs, path));
    if (myRest.includes(mine) || theirRest.includes(theirs)) continue;
    restated.set(mine, [common, ...myRest]).set(theirs, [common, ...theirRest]);
  }
  const restate = (facts: readonly Fact[]): Fact[] =>
    facts.flatMap((fact) => restated.get(fact) ?? fact);
  return [restate(left), restate(right)];
}

function isVersionOf(fact: Is, other: Is): boolean {
  return (
    fact.place === other.place &&
    fact.shape === other.shape &&
    fact.by === other.by &&
    fact.among === other.among &&
    fact.except !== other.except
  );
}

/** The paths that one version no longer speaks for, and the other may. */
function lostBy(version: Is, other: Is): (readonly Key[])[] {
  const both = new Set(other.except);
  return version.except?.filter((path) => !both.has(path)) ?? [];
}

/** What a shape says of one path. Where that cannot be said apart from the rest, the fact itself. */
function partAt(known: Is, path: readonly Key[]): Fact {
  const { place, shape } = known;
  const [key, ...rest] = path;
  if (shape.kind === "unknown") return TRUE;
  if (key === undefined || alwaysExists(key)) return known;
  if (shape.kind === "intersection")
    return all(shape.members.map((member) => partAt({ ...known, shape: member }, path)));
  const present = withoutNullish(shape);
  if (present !== shape) {
    const nullish = within(place, intersect(shape.bounds, NULLISH));
    return any([nullish, partAt({ ...known, shape: present }, path)]);
  }
  if (shape.kind !== "object") return known;
  // An index signature speaks of all the members at once.
  if ([shape.stringIndex, shape.numberIndex].some((index) => index && index.kind !== "unknown"))
    return known;
  const descend = rewriter((atom) => (atom.kind === "is" ? partAt(atom, rest) : atom));
  return descend(fromShape(known, place.child(key)));
}
