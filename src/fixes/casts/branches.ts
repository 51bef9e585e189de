import type { Unchecked } from "../../claims/casts/unchecked-claim.js";
import type { Use } from "../../claims/reliance/uses.js";
import { testsBetween } from "../../claims/typeof/completion.js";
import { flowsTo } from "../../places/forward/flow.js";
import type { SourceFile } from "../../places/source-file.js";
import { encloses, type Node } from "../../syntax/nodes.js";
import { hasParts } from "../writer/assertions.js";

// A reply that has `error` when it failed and `value` when it did not is often typed as having both.

/** Whether some part is needed only on one branch, so that a value which takes another may lack it. */
export function hasBranchPart(
  file: SourceFile,
  { node: claim, shape }: Unchecked,
  uses: readonly Use[],
): boolean {
  const isPlain = !hasParts(shape);
  if (!isPlain && uses.some(({ escapes, path }) => escapes && path.length === 0)) return false;
  // A test of the value as a whole says nothing of which members it has.
  const gates = uses.filter(({ kind, path }) => kind === "tests" && path.length === 0);
  const isGate = (test: Node): boolean => gates.some(({ node }) => encloses(test, node));
  const needed = new Map<string, boolean>();
  for (const use of uses) {
    const key = isPlain ? "" : use.path.join();
    if (use.kind !== "relies" || needed.get(key) === true) continue;
    needed.set(
      key,
      flowsTo(use.flow).every(({ node }) =>
        testsBetween(file, claim, node).every(([test]) => isGate(test)),
      ),
    );
  }
  return [...needed.values()].includes(false);
}
