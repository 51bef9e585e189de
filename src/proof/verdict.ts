import type { Fact } from "../evidence/facts/fact.js";
import type { Budget } from "../resources/budgets.js";
import type { Key } from "../shapes/keys.js";
import type { Shape } from "../shapes/shape.js";
import type { Values } from "../shapes/values.js";
import type { Node } from "../syntax/nodes.js";

/** The cases that a proof has entered, innermost first. */
export interface Suppositions {
  readonly fact: Fact;
  readonly outer: Suppositions | undefined;
}

/** A part of the value that can be something else than the type says. */
export interface Gap {
  readonly path: readonly Key[];
  readonly expected: Shape;
  /** What gets through there. */
  readonly found: Values;
  /** Whether anything tests that part, on any path. */
  readonly looked: boolean;
  /** Set where all that gets through is the null that this `typeof` test calls an object. */
  readonly objectTest: Node | undefined;
  /** The case in which it gets through. */
  readonly witness: Suppositions | undefined;
  /** Whether the part, or one that holds it, may be left out. */
  readonly isOptional?: boolean;
  /** Whether the code at hand reads this very part. */
  readonly isRead?: boolean;
  /** Whether the part is in parsed JSON, so that `found` may be too wide: for a member of a list, or after a change. */
  readonly wasParsed?: boolean;
}

export type Verdict =
  | { readonly kind: "proved" }
  /** A `loophole` is all that keeps it from being proved, and so only `exact` reports it. */
  | { readonly kind: "recognised"; readonly loophole?: "inherited key" | "array" }
  | { readonly kind: "undecided"; readonly budget?: Budget | undefined }
  /** Gaps in the program's own data are recognised, and so only `exact` reports them. */
  | { readonly kind: "gap"; readonly gaps: readonly Gap[]; readonly isOwnData?: boolean };

export const PROVED: Verdict = { kind: "proved" };
export const RECOGNISED: Verdict = { kind: "recognised" };
export const UNDECIDED: Verdict = { kind: "undecided" };

const SEVERITY = { proved: 0, recognised: 1, undecided: 2, gap: 3 } as const;

export function gapsOf(verdict: Verdict): readonly Gap[] {
  return verdict.kind === "gap" ? verdict.gaps : [];
}

/** What is left of a verdict once some of its gaps are struck out. */
export function withGaps(gaps: readonly Gap[]): Verdict {
  return gaps.length > 0 ? { kind: "gap", gaps } : PROVED;
}

/** The verdict with only the gaps that stand. */
export function keepingGaps(verdict: Verdict, stands: (gap: Gap) => boolean): Verdict {
  return verdict.kind === "gap" ? withGaps(verdict.gaps.filter(stands)) : verdict;
}

export function changingGaps(verdict: Verdict, change: (gap: Gap) => Partial<Gap>): Verdict {
  return verdict.kind === "gap"
    ? withGaps(verdict.gaps.map((gap) => ({ ...gap, ...change(gap) })))
    : verdict;
}

/** The verdict on a part, as one on the value that has the part at `path`. */
export function inHolder(verdict: Verdict, path: readonly Key[]): Verdict {
  return changingGaps(verdict, (gap) => ({ path: [...path, ...gap.path] }));
}

/** Whether all that gets through is the null which `typeof` calls an object. */
export function isNullOnly(verdict: Verdict): boolean {
  return verdict.kind === "gap" && verdict.gaps.every(({ objectTest }) => objectTest);
}

/** The verdict on a claim that needs all of these. Each path is listed once, shallow ones first. */
export function allOf(verdicts: readonly Verdict[]): Verdict {
  const worst = verdicts.reduce((a, b) => (SEVERITY[b.kind] > SEVERITY[a.kind] ? b : a), PROVED);
  if (worst.kind !== "gap") return worst;
  const gaps = new Map<string, Gap>();
  for (const gap of verdicts.flatMap(gapsOf)) {
    const id = JSON.stringify(gap.path);
    // Of two gaps at one path, the one that a null test would not close says more.
    const known = gaps.get(id);
    if (
      !known ||
      (known.objectTest && !gap.objectTest) ||
      (gap.isRead && !known.isRead && !gap.objectTest)
    )
      gaps.set(id, gap);
  }
  return { kind: "gap", gaps: [...gaps.values()].sort((a, b) => a.path.length - b.path.length) };
}

/** Whether the first verdict is nearer to a proof than the second. */
export function isBetter(a: Verdict, b: Verdict): boolean {
  if (a.kind !== b.kind) return SEVERITY[a.kind] < SEVERITY[b.kind];
  return gapsOf(a).length < gapsOf(b).length;
}

/** Whether a verdict is a fault with no `exact` asked for. */
export function isFault(verdict: Verdict): boolean {
  return verdict.kind === "gap" && !verdict.isOwnData;
}

/** First the gap that matters: one that is read, then one that is required, then the shallowest. */
export function byImportance(a: Gap, b: Gap): number {
  return (
    Number(!a.isRead) - Number(!b.isRead) ||
    Number(!!a.isOptional) - Number(!!b.isOptional) ||
    a.path.length - b.path.length
  );
}
