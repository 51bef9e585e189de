// Who sent a value, as far as that can be followed: through any type, and into the file's own functions.

import type { Sender } from "../libraries/source-row.js";
import { JSON_PARSE } from "../libraries/sources.js";
import { callsOf } from "../places/callers.js";
import { advance, startAt } from "../places/forward/flow.js";
import { Tracker } from "../places/forward/tracker.js";
import { takerOf } from "../places/functions.js";
import { once } from "../resources/caching.js";
import { isForeign } from "../syntax/modules.js";
import type { Node } from "../syntax/nodes.js";
import { copiedBy, copiedShape } from "./copies.js";
import { entrancesOf } from "./entrances.js";
import { trackerOf } from "./flow.js";
import type { LintedFile } from "./linted-file.js";
import { isText, type DataFlow, type Origin } from "./origin.js";

/** Undefined for a JSON copy of the program's own data. A source that only the settings name may be anyone's. */
export function senderOf(file: LintedFile, flow: DataFlow): Sender | undefined {
  const { row, node } = flow.origin;
  if (copiedShape(file, flow)) return undefined;
  const original = row === JSON_PARSE ? copiedBy(file, node) : undefined;
  const [copied] = original ? trackerOf(file).flowsAt(original) : [];
  return (copied?.origin.row ?? row)?.sender ?? "anyone";
}

const followedFar = once((file: LintedFile): Tracker<Origin> => {
  const { origins, callers } = entrancesOf(file);
  const tracker = new Tracker<Origin>(file, {
    callersOf: (fn) => callers.get(fn) ?? callsOf(file, fn).map((node) => ({ node })),
    reachesCallers: () => true,
    isText: ({ origin }) => isText(origin),
  });
  for (const { origin, layers } of origins) tracker.follow(startAt(origin, layers));
  // The list grows as the functions in it are followed.
  for (const { flow, to } of tracker.effects) {
    const fn = to && file.scopes.functionOf(to.callee);
    const parameter = fn && !isForeign(fn) ? takerOf(file, to.callee, to.index) : undefined;
    if (parameter) tracker.follow(advance(flow, parameter, "copy"));
  }
  return tracker;
});

/** The senders of the outside data that an expression has, or holds. */
export function sendersAt(file: LintedFile, expression: Node): Sender[] {
  return followedFar(file)
    .flowsAt(expression)
    .flatMap((flow) => senderOf(file, flow) ?? []);
}
