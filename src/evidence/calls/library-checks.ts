import type { TSESTree } from "@typescript-eslint/utils";
import type { SourceFile } from "../../places/source-file.js";
import type { Key } from "../../shapes/keys.js";
import * as V from "../../shapes/values.js";
import { negated, NO_NEWS, TRUE, type Outcomes } from "../facts/fact.js";
import { fork, outcomesOf, START } from "../facts/trail.js";
import { asBoolean, asTruthiness } from "../tests/conditions.js";
import { refinement } from "../tests/inspections.js";
import type { Walk } from "../walk.js";
import { afterMatcher, nodeAssertion } from "./matchers.js";
import { schemaCallOf, schemaCheck } from "./schema-checks.js";

/**
 * For a call that the catalogue knows: is the member at `path` of its result one of `values`?
 * With `ANYTHING`, `yes` is what holds once it has returned. Undefined for any other call.
 */
export function libraryCheck(
  walk: Walk,
  call: TSESTree.CallExpression,
  path: readonly Key[],
  values: V.Values,
): Outcomes | undefined {
  if (values === V.ANYTHING) {
    const asserted = afterMatcher(walk, call) ?? nodeAssertion(walk, call);
    if (asserted) return { yes: asserted, no: TRUE };
    return isLibraryCheck(walk.file, call)
      ? (schemaCheck(walk, call, "throws") ?? NO_NEWS)
      : undefined;
  }
  const [key] = path;
  const passed = schemaCheck(walk, call, key === undefined ? "answer" : "result");
  if (!passed) return undefined;
  if (key === undefined) return outcomesOf(asBoolean(fork(START, passed), values));
  if (key !== "success" && key !== "error" && key !== "issues") return refinement(walk, call);
  return outcomesOf(
    asTruthiness(fork(START, key === "success" ? passed : negated(passed)), values),
  );
}

/** Whether a call is one of the catalogue's checks, so that what it is given is tested, not used. */
export function isLibraryCheck(file: SourceFile, call: TSESTree.CallExpression): boolean {
  return schemaCallOf(file, call) !== undefined;
}
