import { channel } from "node:diagnostics_channel";
import { OverBudget } from "./budgets.js";

/** Every caught overflow is told here, so that the tests see runaway recursion. */
const overflows = channel("eslint-plugin-narrowing:overflow");

/** The engine has no class for it: `"a".repeat(-1)` throws a `RangeError` too. */
export function isOverflow(error: unknown): boolean {
  return error instanceof RangeError && error.message.includes("call stack");
}

/**
 * Runs a unit of work, such as a claim or a fix, that may overflow the stack on input that no budget
 * of ours can see into. It is the last resort: a cycle needs a visited set, and a walk a budget.
 */
export function unlessTooDeep<T>(work: () => T, fallback: T): T {
  try {
    return work();
  } catch (error) {
    // Too long a string or list is no reason to stop ESLint either.
    if (error instanceof RangeError) overflows.publish(error);
    else if (!(error instanceof OverBudget)) throw error;
    return fallback;
  }
}

/** As `flatMap`, where a claim that overflows the stack gives nothing, and the others stand. */
export function eachClaim<Claim, Result>(
  claims: readonly Claim[],
  judge: (claim: Claim) => Result | readonly Result[],
): Result[] {
  return claims.flatMap((claim) => unlessTooDeep(() => judge(claim), []));
}
