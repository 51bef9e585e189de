import type { SourceFile } from "../../places/source-file.js";
import { once } from "../../resources/caching.js";
import { holds, isAny } from "../../shapes/shape-queries.js";
import type { Shape } from "../../shapes/shape.js";
import * as C from "./condition.js";
import { helperFor } from "./existing.js";
import { returnLines } from "./expressions.js";
import { draftAt, use, type Callee, type Draft } from "./helpers.js";
import { builtInAt } from "./homes.js";
import { reached } from "./imports.js";
import { isFaithful, isOpenRecord, soundChecksFor } from "./project-guards.js";
import { objectTest } from "./scalars.js";

/** The guard for `Record<string, unknown>` that the file has, or can import from the helpers module. */
const recordGuardOf = once((file: SourceFile): Callee | undefined => {
  const draft = draftAt(file, file.sourceCode.ast);
  const isSought = (shape: Shape): boolean => isOpenRecord(shape) && !holds(shape, isAny);
  // A module that the file happens to import is no home for so general a function.
  const found = soundChecksFor(draft, isSought).filter(
    ({ asserts, local, from }) => !asserts && (local !== undefined || from === "helpers"),
  );
  const guard = found.find((one) => isFaithful(file, one) && reached(draft, one));
  return guard && reached(draft, guard);
});

/** A test for an object, after which any member can be read with no `in`. */
export function recordTest(draft: Draft, ref: string): C.Condition {
  return C.calls(use(draft, recordGuardOf(draft.file) ?? newRecordGuard(draft)), ref);
}

function newRecordGuard(draft: Draft): Callee {
  const home = draft.file.sourceCode.ast;
  const isShadowed = builtInAt(draft.file, home, "Record") !== "Record";
  return helperFor(draft, {
    name: "isRecord",
    parameters: ["value: unknown"],
    returns: `value is ${isShadowed ? "{ [key: string]: unknown }" : "Record<string, unknown>"}`,
    home,
    isShared: true,
    body: (inner) => returnLines(inner, objectTest(inner, "value")),
  });
}
