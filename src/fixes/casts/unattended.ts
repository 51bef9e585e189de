// Whether `--fix` may apply a check with nobody looking. docs/fixes.md lists the conditions.

import { usesOf } from "../../claims/reliance/uses.js";
import { trackerOf } from "../../outside/flow.js";
import type { LintedFile } from "../../outside/linted-file.js";
import { PROMISED } from "../../shapes/keys.js";
import { awaited, withoutNullish } from "../../shapes/shape-queries.js";
import type { Shape } from "../../shapes/shape.js";
import type { Node } from "../../syntax/nodes.js";
import { holdsInstance, isPlainType } from "../plain-types.js";
import { mayThrowAt } from "../throws.js";
import { draftAt } from "../writer/helpers.js";
import { narrowingTest } from "../writer/narrowing.js";
import { projectSchema } from "../writer/project-schemas.js";
import { wasThrown } from "./caught.js";
import { formatsOf } from "./checkable.js";
import type { Finding } from "./finding.js";
import { isNeededInFull, isUsedPlainly } from "./plain-uses.js";

/** Whether real values are sure to fit a type as it is written. */
function realValuesFit(file: LintedFile, { node, operand }: Finding, checked: Shape): boolean {
  const schema = projectSchema(draftAt(file, node), withoutNullish(checked));
  if (schema) return !schema.converts;
  const isOutsideData = formatsOf(file, operand).length > 0;
  if (isOutsideData && holdsInstance(checked)) return false;
  return isPlainType(file, checked);
}

function mayComeFromAnyone(file: LintedFile, operand: Node): boolean {
  const flows = trackerOf(file).flowsAt(operand);
  return flows.some(({ origin }) => origin.row?.sender === "anyone");
}

/** `checks` tells whether the check is of the value itself, or of what it is a promise of. */
export function isPlainlyRight(
  file: LintedFile,
  finding: Finding,
  checks: "value" | "promised value",
): boolean {
  const { node, operand, shape, declared } = finding;
  const isPromised = checks === "promised value";
  const uses = usesOf(file, node, isPromised ? [PROMISED] : []);
  // A bad request needs an answer, and not a throw.
  if (mayComeFromAnyone(file, operand)) return false;
  if (wasThrown(file, finding) || !mayThrowAt(file, node)) return false;
  if (!isUsedPlainly(file, finding, uses)) return false;
  // A promise throws where it is awaited.
  if (isPromised && !uses.every((use) => mayThrowAt(file, use.node))) return false;
  // `shape as Circle`, where a test of `shape.kind` is all that it takes.
  const testsOnlyTag = declared && narrowingTest(draftAt(file, node), "value", declared, shape);
  if (testsOnlyTag) return true;
  const checked = isPromised ? awaited(shape) : shape;
  return isNeededInFull(checked, uses) && realValuesFit(file, finding, checked);
}
