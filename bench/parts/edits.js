import { megabytes, ratio } from "../figures.js";
import { runFresh } from "../sampling.js";

/** One round: what is left after a full collection does not vary as times do. */
export function edits({ edits: count = 500 }) {
  console.log("\nHeap in use after each number of edits, in MB");
  const checkpoints = [...new Set([1, 2, 3, 4, 5].map((fifth) => Math.ceil((count * fifth) / 5)))];
  const row = (ruleSet) => {
    const heaps = runFresh("edits", { ruleSet, checkpoints });
    return {
      ...Object.fromEntries(checkpoints.map((edit, index) => [edit, megabytes(heaps[index])])),
      "last / first": ratio(heaps.at(-1), heaps[0]),
    };
  };
  console.table({ "no rule": row("floor"), recommended: row("recommended") });
}
