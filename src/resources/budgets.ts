/** Every walk is bounded. `docs/performance.md` states these limits to users. */
export const BUDGETS = {
  /** Levels of a type that a walk descends. */
  depth: 32,
  /** Members of a union that are told apart one by one. Literals are a set, and do not count. */
  union: 1_000,
  /** Case splits and descents in one proof. */
  paths: 20_000,
  /** Levels of nested statements and conditions, those of followed helpers included. */
  nesting: 200,
  /** Helper calls and constant-list entries that are expanded for one value. */
  calls: 5_000,
  /** Facts that assignments to one value, or to its flags, make a walk look at again. */
  assignments: 1_000_000,
  /** Uses of a flag, for each one that records a test on the value at hand. */
  flags: 200,
  /** Types that one search for impossible JSON, or one written guard, visits. */
  types: 5_000,
  /** Parts of one value that are followed through the same expression, or out of one function. */
  flows: 8,
  /** Assignments to a variable, either side of a read, that are told apart. */
  writes: 16,
  /** Values computed one from another, as in `const ok = check(x)`, that may carry a test. */
  derivations: 12,
} as const;

export type Budget = keyof typeof BUDGETS;

/** Ends a walk from a place where no value could say that its budget is spent. */
export class OverBudget extends Error {}

/** Runs a walk that may throw `OverBudget`. */
export function withinBudget<T>(walk: () => T, fallback: T): T {
  try {
    return walk();
  } catch (error) {
    if (error instanceof OverBudget) return fallback;
    throw error;
  }
}
