import type { SourceFile } from "../../places/source-file.js";
import type { Key } from "../../shapes/keys.js";
import * as V from "../../shapes/values.js";
import type { Call } from "../../syntax/calls.js";
import { eitherWay, NO_NEWS, type Outcomes } from "../facts/fact.js";
import { answered } from "../tests/conditions.js";
import type { Walk } from "../walk.js";
import { readTest } from "./library-tests.js";
import { afterMatchers, testFunctionOf } from "./matchers.js";
import { resultGuardTest } from "./result-tests.js";
import { schemaCheck } from "./schema-checks.js";
import { validatorCallOf } from "./validator-calls.js";

/**
 * For a call that the catalogue knows: is the member at `path` of its result one of `values`?
 * With `ANYTHING`, `yes` is what holds once it has returned. Undefined for any other call.
 */
export function libraryCheck(
  walk: Walk,
  call: Call,
  path: readonly Key[],
  values: V.Values,
): Outcomes | undefined {
  const checked = schemaCheck(walk, call, path, values);
  if (checked || path.length > 0) return checked;
  const hasReturned = values === V.ANYTHING;
  const matched = hasReturned ? afterMatchers(walk.aside(), call) : undefined;
  if (matched) return eitherWay(matched);
  const applied = testFunctionOf(walk.file, call);
  if (applied?.answer === "throws") return eitherWay(readTest(walk.aside(), applied).yes);
  if (hasReturned) return applied && NO_NEWS;
  const test = applied ? readTest(walk.aside(), applied) : resultGuardTest(walk, call);
  return test && answered(test, values);
}

/** Whether a call is one of the catalogue's checks, so that what it is given is tested, not used. */
export function isLibraryCheck(file: SourceFile, call: Call): boolean {
  return !!(validatorCallOf(file, call) ?? testFunctionOf(file, call));
}
