import { within, type Fact } from "../evidence/facts/fact.js";
import { BUDGETS } from "../resources/budgets.js";
import { cached } from "../resources/caching.js";
import type { Key } from "../shapes/keys.js";
import { unionShape } from "../shapes/plain-shapes.js";
import { isFlat, propertyOf, tagOf } from "../shapes/shape-queries.js";
import type { Shape, UnionShape } from "../shapes/shape.js";
import * as V from "../shapes/values.js";
import { prove, proveParts } from "./goals.js";
import type { Goal, Search } from "./search.js";
import { excuseFor, refute } from "./unproved-parts.js";
import { allOf, gapsOf, isBetter, PROVED, type Verdict } from "./verdict.js";

export function proveUnion(search: Search, goal: Goal, union: UnionShape): Verdict {
  const { place } = goal;
  const { values } = search.knowledge.cell(place);
  const candidates = union.members.filter(
    (member) => !isFlat(member) && V.overlaps(member.bounds, values),
  );
  if (candidates.length <= 1) return proveOneOf(search, goal, candidates);
  const again = (): Verdict => proveParts(search, goal);

  const whole = search.choiceFor(place, "whole");
  if (whole) return search.split(whole, again);
  const narrower = candidates.find((member) => !V.isSubset(values, member.bounds));
  if (narrower)
    return search.cases(
      [within(place, narrower.bounds), within(place, V.complement(narrower.bounds))],
      again,
    );
  if (candidates.length > BUDGETS.union) {
    return search.knowledge.cell(place).looked
      ? { kind: "undecided", budget: "union" }
      : refute(search, goal);
  }
  const tag = goal.only?.length ? undefined : tagOf(union);
  return tag === undefined
    ? proveOneOf(search, goal, candidates)
    : proveByTag(search, goal, candidates, tag);
}

/** Takes each value of the tag as a case of its own, in which few members are left. */
function proveByTag(search: Search, goal: Goal, candidates: readonly Shape[], tag: Key): Verdict {
  const place = goal.place.child(tag);
  const tags: Shape[] = [];
  const byValue = new Map<V.Constant, Shape[]>();
  const untagged = candidates.filter((member) => {
    const property = propertyOf(member, tag);
    if (!property) return true;
    tags.push(property.shape);
    const constants = new Set([
      ...(V.constantsOf(property.shape.bounds) ?? []),
      ...(property.optional ? [undefined] : []),
    ]);
    for (const value of constants) cached(byValue, value, () => []).push(member);
    return false;
  });

  const unlisted = search.supposeWithin(
    place,
    V.complement(V.ofConstants([...byValue.keys()])),
    () => {
      // A member may be singled out with no look at its tag: by a predicate, `instanceof` or a marker.
      const excuses = candidates.flatMap((shape) => excuseFor(search, { ...goal, shape }) ?? []);
      if (excuses.length > 0) return excuses.reduce((a, b) => (isBetter(b, a) ? b : a));
      const asUntagged = untagged.length > 0 ? proveOneOf(search, goal, untagged) : undefined;
      if (asUntagged && asUntagged.kind !== "gap") return asUntagged;
      return refute(search, goal, { place, shape: unionShape(tags) });
    },
  );
  if (unlisted.kind === "gap") return unlisted;
  const listed = [...byValue].map(([value, members]) =>
    search.supposeWithin(place, V.ofConstants([value]), () =>
      proveOneOf(search, goal, [...members, ...untagged]),
    ),
  );
  return allOf([unlisted, ...listed]);
}

function proveOneOf(search: Search, goal: Goal, members: readonly Shape[]): Verdict {
  let best: Verdict | undefined;
  for (const shape of members) {
    const verdict = prove(search, { ...goal, shape });
    if (verdict.kind === "proved") return PROVED;
    if (!best || isNearer(verdict, best)) best = verdict;
  }
  if (!best) return refute(search, goal);
  if (members.length === 1 || best.kind === "recognised") return best;
  // Each branch of a choice may prove a different member.
  const choice =
    best.kind === "gap"
      ? search.choiceFor(goal.place, "whole", "holders", "inside")
      : search.choiceFor(goal.place, "whole");
  if (choice) return search.split(choice, () => proveOneOf(search, goal, members));
  const cut = best.kind === "gap" ? cutAt(search, goal, best) : undefined;
  return cut ? search.cases(cut, () => proveOneOf(search, goal, members)) : best;
}

/** The member that the author meant is the one that the checks contradict least. */
function isNearer(a: Verdict, b: Verdict): boolean {
  const contradicted = (verdict: Verdict): number =>
    gapsOf(verdict).filter((gap) => gap.looked).length;
  if (a.kind !== "gap" || b.kind !== "gap" || contradicted(a) === contradicted(b))
    return isBetter(a, b);
  return contradicted(a) < contradicted(b);
}

/** `{ v: string } | { v: number }` is proved of a `v` that is either, by taking the two apart. */
function cutAt(search: Search, goal: Goal, verdict: Verdict): Fact[] | undefined {
  for (const { path, expected, looked } of gapsOf(verdict)) {
    const cell = search.knowledge.peek(search.root.at(path));
    if (!looked || cell?.place.parent !== goal.place) continue;
    if (V.overlaps(cell.values, expected.bounds) && !V.isSubset(cell.values, expected.bounds)) {
      return [
        within(cell.place, V.complement(expected.bounds)),
        within(cell.place, expected.bounds),
      ];
    }
  }
  return undefined;
}
