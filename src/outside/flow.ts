import type { Flow } from "../places/forward/flow.js";
import { Tracker, type Policy } from "../places/forward/tracker.js";
import { perFile } from "../places/source-file.js";
import type { Node } from "../syntax/nodes.js";
import { saysNothing } from "./forms.js";
import type { LintedFile } from "./linted-file.js";
import { originsIn } from "./origins.js";

/** Outside data, seen at one expression or pattern. */
export type DataFlow = Flow<Origin>;

/** JSON stays JSON whatever it is called. Other data is only of interest while it has no type. */
const POLICY: Policy<Origin> = {
  passesType: ({ origin }, type) => origin.kind === "json" || saysNothing(type),
  goesOn: () => true,
  reachesCallers: ({ origin }, { returnType }) =>
    (origin.kind === "json" || origin.kind === "outside") &&
    (!returnType || saysNothing(returnType.typeAnnotation)),
};

/** All the outside data of a file, followed forward from where it enters. */
export const trackerOf = perFile((file: LintedFile) => {
  const tracker = new Tracker(file, POLICY);
  // One origin at a time, JSON first, so that the best known flow through a node comes first.
  for (const start of originsIn(file)) tracker.follow(start);
  return tracker;
});

/** Where outside data comes in. */
export interface Origin {
  readonly node: Node;
  readonly kind: "json" | "outside" | "array" | "any";
  /** Origins are guessed from syntax. This asks the checker, once something depends on it. */
  readonly isReal: () => boolean;
  /** Whether the source names a type for its data by itself, as `get<User>(url)` does. */
  readonly isTyped?: boolean;
  /** Whether options that are out of sight can make it deliver bytes instead, as those of axios can. */
  readonly mayBeBinary?: boolean;
}
