// A claim is judged where it is relied on: each use answers for the part of the value that it needs.

import type { LintedFile } from "../../outside/linted-file.js";
import { keysAfter } from "../../places/forward/flow.js";
import type { SourceFile } from "../../places/source-file.js";
import {
  allOf,
  changingGaps,
  inHolder,
  isBetter,
  keepingGaps,
  PROVED,
  type Gap,
  type Verdict,
} from "../../proof/verdict.js";
import { BUDGETS } from "../../resources/budgets.js";
import { cached } from "../../resources/caching.js";
import { UNKNOWN } from "../../shapes/plain-shapes.js";
import { isAny, isUntrusted, partAt } from "../../shapes/shape-queries.js";
import type { Shape } from "../../shapes/shape.js";
import type { Node } from "../../syntax/nodes.js";
import { isCast } from "../../syntax/wrappers.js";
import { isCaughtValue } from "../caught-values.js";
import { openInBoth, withoutValidated } from "./callee-verdicts.js";
import { checkingParameterOf, takesAnything } from "./handovers.js";
import { judgeBeforeClaim, judgeBeforeUse, WHOLE_VALUE, type Reliance } from "./part-verdicts.js";
import { isKeyFound, isOnlyQuoted } from "./probes.js";
import { usesOf, type Use } from "./uses.js";

export interface ReliedClaim extends Reliance {
  /** The expression that has the claimed type. */
  readonly node: Node;
  /** The uses that answer for the claim. All do, if not given. */
  readonly counts?: ((use: Use) => boolean) | undefined;
  /** Set where no cast or slot asks for the whole type, so that a function which takes the value needs only what it reads. */
  readonly isByUse?: boolean;
  /** The parameters that the value has been followed into. */
  readonly entered?: readonly Node[];
  /** What each of those made of a shape. Many calls may lead to one function. */
  readonly inCallees?: Map<Node, Map<Shape, Verdict>>;
}

/** Enough failing uses to name what is missing. Stopping there leaves the verdict a gap. */
const MAX_FAULTY_USES = 16;

export function judgeClaim(
  file: LintedFile,
  claim: ReliedClaim,
  maxFaultyUses = MAX_FAULTY_USES,
): Verdict {
  const whole = judgeBeforeClaim(file, claim, WHOLE_VALUE);
  if (whole.kind === "proved" || isKeyFound(file, claim.node)) return PROVED;

  const { inCallees = new Map<Node, Map<Shape, Verdict>>() } = claim;
  const relied = judgeUses(file, { ...claim, inCallees }, whole, maxFaultyUses);
  if (relied.kind !== "gap") return relied;
  if (whole.kind !== "gap") return whole;
  // That `string | File` can be a string says more than that a method of `File` is unchecked.
  const hasType = !!claim.declared && !isUntrusted(claim.declared);
  const isOfOtherKind = whole.gaps.every(({ path }) => path.length === 0);
  return hasType && isOfOtherKind ? whole : relied;
}

function judgeUses(
  file: LintedFile,
  claim: ReliedClaim,
  whole: Verdict,
  maxFaultyUses: number,
): Verdict {
  // Plain reads of one part need the same of it, so the tests before the claim are judged once for them all.
  const byPath = new Map([[JSON.stringify([]), whole]]);
  const beforeClaim = (use: Use): Verdict => {
    const judgeIt = (): Verdict => judgeBeforeClaim(file, claim, use);
    return isPlainRead(use) ? cached(byPath, JSON.stringify(use.path), judgeIt) : judgeIt();
  };

  const verdicts: Verdict[] = [];
  let faultyUses = 0;
  for (const found of usesOf(file, claim.node)) {
    if (claim.counts?.(found) === false || !claimsSomething(file, claim.shape, found)) continue;
    // `new Date` and its kin make nonsense of a wrong value.
    const needsType = found.kind === "converts" && !takesAnything(file, found);
    const use: Use = needsType ? { ...found, kind: "relies" } : found;
    const verdict = judgeUse(file, claim, use, beforeClaim(use));
    verdicts.push(markRead(withoutOverridden(verdict, use), use));
    if (verdict.kind === "gap") faultyUses++;
    if (faultyUses === maxFaultyUses) break;
  }
  return allOf(verdicts);
}

/** Whether a use needs its whole part, and its way there shows nothing of that part. */
function isPlainRead({ kind, reached, picks }: Use): boolean {
  const needsLess = kind === "writes" || kind === "lists" || kind === "converts";
  return !needsLess && reached.length === 0 && picks.length === 0;
}

/** Looks for the tests that are missing before the claim: on the way to the use, then in the function that it calls. */
function judgeUse(file: LintedFile, claim: ReliedClaim, use: Use, beforeClaim: Verdict): Verdict {
  let verdict = beforeClaim;
  if (verdict.kind !== "proved" && use.name) {
    const beforeUse = judgeBeforeUse(file, claim, use, use.name);
    if (verdict.kind === "gap" || !isBetter(verdict, beforeUse)) verdict = beforeUse;
  }
  return verdict.kind === "gap" ? judgeInCallee(file, claim, use, verdict) : verdict;
}

/** In `validate(request.body)`, a part is unchecked only if `validate` does not check it either. */
function judgeInCallee(file: LintedFile, claim: ReliedClaim, use: Use, before: Verdict): Verdict {
  const { entered = [], isByUse = false, counts, inCallees } = claim;
  if (!inCallees || entered.length >= BUDGETS.derivations) return before;
  // A cast that is handed to `unknown` is reported, for its fix to remove. A caught value needs `instanceof`.
  if (!isByUse && (takesAnything(file, use) || isCaughtValue(file, claim.operand))) return before;
  const parameter = checkingParameterOf(file, use);
  const shape = partAt(claim.shape, use.path);
  if (!parameter || !shape || entered.includes(parameter)) return before;

  const callee = { node: parameter, operand: parameter, shape, declared: UNKNOWN };
  const inner = { ...callee, counts, isByUse, inCallees, entered: [...entered, parameter] };
  const byShape = cached(inCallees, parameter, () => new Map<Shape, Verdict>());
  const inCallee = cached(byShape, shape, () => judgeClaim(file, inner));
  const open = openInBoth(before, inHolder(inCallee, use.path));
  return isByUse ? open : withoutValidated(file, before, open, callee, use.path);
}

/** A message names first the parts that are read, and then those that are only passed on. */
function markRead(verdict: Verdict, { path }: Use): Verdict {
  if (path.length === 0) return verdict;
  return changingGaps(verdict, (gap) => ({ isRead: gap.path.length <= path.length }));
}

/** In `{ ...user, id: 1 }`, `id` is not taken from `user`. */
function withoutOverridden(verdict: Verdict, { flow: { spread }, path }: Use): Verdict {
  if (!spread) return verdict;
  const overridden = keysAfter(spread);
  const stands = (gap: Gap): boolean => {
    const key = gap.path[path.length];
    return key === undefined || !overridden.includes(key);
  };
  return keepingGaps(verdict, stands);
}

/** `(user as { id: unknown }).id` takes back what was claimed of `id`. */
function isTakenBack({ typing }: SourceFile, { flow, path }: Use): boolean {
  for (let step = flow; step.from; step = step.from) {
    const key = path[step.place.depth];
    if (!isCast(step.node) || step.layers.length > 0 || key === undefined) continue;
    const recast = typing.shapeOfType(step.node.typeAnnotation);
    if (!isAny(recast) && partAt(recast, [key]) === UNKNOWN) return true;
  }
  return false;
}

/** A test claims nothing, and neither does reading a member that is `unknown` anyway. */
export function claimsSomething(file: SourceFile, shape: Shape, use: Use): boolean {
  const { kind, path, name, flow } = use;
  if (kind === "tests") return false;
  if (kind === "writes") return true;
  // `log(user)`, `String(user)`, and `throw new Error(`bad ${user.id}`)`
  const takesAny = kind === "shows" || (kind === "converts" && takesAnything(file, use));
  if (takesAny && name && (path.length === 0 || isOnlyQuoted(file, flow.node))) return false;
  if (isTakenBack(file, use)) return false;
  return partAt(shape, path.slice(0, 1))?.kind !== "unknown";
}
