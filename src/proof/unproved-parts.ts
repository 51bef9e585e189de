import type { Is } from "../evidence/facts/fact.js";
import { descendsFrom, holdsOpaque } from "../shapes/shape-queries.js";
import type { Shape } from "../shapes/shape.js";
import { isSubset, NULLISH, overlaps, unite } from "../shapes/values.js";
import type { Choice } from "./choices.js";
import { fitsByLeniency } from "./compiler-leniency.js";
import { passesAs } from "./fact-implications.js";
import type { Cell } from "./knowledge.js";
import { followsInvariant, hasBehaviour, isRecognised, restsOnClassName } from "./recognition.js";
import type { Goal, Search } from "./search.js";
import { isSingledOut } from "./variants.js";
import { gapsOf, PROVED, RECOGNISED, UNDECIDED, withGaps, type Verdict } from "./verdict.js";

/** Whether a shape that the value is known to have already includes the wanted one. */
export function isSubsumed(cell: Cell, wanted: Shape): boolean {
  return cell.known.some((known) => !known.except?.length && includes(known, wanted));
}

function includes({ shape, by }: Is, wanted: Shape): boolean {
  if (shape === wanted) return true;
  // `any` fits everything, which is just what must be proved.
  if (holdsOpaque(shape)) return false;
  if (wanted.kind === "object" && descendsFrom(wanted, shape) && !descendsFrom(shape, wanted))
    return false;
  if (by === "declaration") return shape.fits(wanted) && !fitsByLeniency(shape, wanted);
  // A value that passed a test for one type may hold anything where that type is silent, so data is compared part by part.
  if (wanted.kind === "object" && descendsFrom(shape, wanted) && wanted.isClass)
    return wanted.declaration?.args.length === 0;
  const isData =
    wanted.kind === "object"
      ? !hasBehaviour(wanted)
      : wanted.kind !== "parameter" && wanted.kind !== "template";
  return !isData && passesAs(shape, wanted) && shape.fits(wanted);
}

/** Why a part that is not proved is no gap: something was shown of it, or of what holds it. */
export function excuseFor({ knowledge, standard }: Search, goal: Goal): Verdict | undefined {
  let excuse: Verdict | undefined;
  for (let at: Goal | undefined = goal; at; at = at.holder) {
    const cell = knowledge.cell(at.place);
    if (isSubsumed(cell, at.shape)) return PROVED;
    if (!excuse && restsOnClassName(knowledge, cell, at.shape)) excuse = UNDECIDED;
    if (excuse === RECOGNISED || standard.json) continue;
    if (
      isRecognised(knowledge, cell, at.shape) ||
      (standard.variants && isSingledOut(cell, at.shape))
    )
      excuse = RECOGNISED;
    else if (followsInvariant(cell, at.shape)) excuse = UNDECIDED;
  }
  for (
    let cell: Cell | undefined = knowledge.cell(goal.place);
    cell && !excuse;
    cell = cell.parent
  ) {
    const unread = cell.notes.find(({ what }) => what === "unread");
    if (unread) excuse = { kind: "undecided", budget: unread.budget };
  }
  return excuse;
}

/** Shows that the case at hand cannot arise, or is excused. Otherwise it is a gap at `at`. */
export function refute(
  search: Search,
  goal: Goal,
  at: Pick<Goal, "place" | "shape"> = goal,
): Verdict {
  const excuse = excuseFor(search, goal);
  if (excuse === PROVED) return PROVED;
  const choice = excuse
    ? search.choiceFor(at.place, "own")
    : search.choiceFor(goal.place, "own", "holders", "inside");
  if (choice)
    return withAllStrays(
      search,
      choice,
      at,
      search.split(choice, () => refute(search, goal, at)),
    );
  const { values, notes } = search.knowledge.cell(at.place);
  if (notes.some(({ what }) => what === "inherited"))
    return excuse ?? { kind: "recognised", loophole: "inherited key" };
  const mayBeNullTest = isSubset(values, NULLISH) && notes.some(({ what }) => what === "refused");
  return excuse ?? (mayBeNullTest ? UNDECIDED : search.gap(at, goal));
}

/** A message lists the members of a declared union up to this size. No verdict rests on it. */
const FEW_BRANCHES = 8;

/** Where nothing tests a value, every member of its declared union gets through, and not only the first. */
function withAllStrays(
  search: Search,
  { tested, branches }: Choice,
  at: Pick<Goal, "place" | "shape">,
  verdict: Verdict,
): Verdict {
  const [gap] = gapsOf(verdict);
  if (
    !gap ||
    gap.looked ||
    tested ||
    branches.length > FEW_BRANCHES ||
    overlaps(gap.found, at.shape.bounds)
  )
    return verdict;
  const others = branches.flatMap((branch) => gapsOf(search.suppose(branch, () => search.gap(at))));
  return withGaps([{ ...gap, found: unite([gap, ...others].map(({ found }) => found)) }]);
}
