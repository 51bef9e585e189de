// Go's `x.(T)`: the value passes unchanged if it is a `T`, and otherwise a `TypeError` says which part is wrong.

import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { declaredShape } from "../../checker/declared-types.js";
import type { LintedFile } from "../../outside/linted-file.js";
import { isEmptyLiteral } from "../../places/constants.js";
import type { SourceFile } from "../../places/source-file.js";
import { awaited } from "../../shapes/shape-queries.js";
import type { Shape } from "../../shapes/shape.js";
import * as V from "../../shapes/values.js";
import type { Node } from "../../syntax/nodes.js";
import { isCast } from "../../syntax/wrappers.js";
import { finish, together, type CheckingFix } from "../checking.js";
import { insertAt } from "../text/edit.js";
import { expectFor, expectMemberFor, type Target } from "../writer/expect.js";
import { draftAt, use } from "../writer/helpers.js";
import { hasParts } from "../writer/objects.js";
import { readCaught, wasThrown } from "./caught.js";
import { cannotPass, mayCheck } from "./checkable.js";
import { isImplicit, type Finding } from "./finding.js";
import { checkAbove, checkBelow } from "./if-forms.js";
import { holdsLastUse } from "./needed-casts.js";
import { passedTo, uncast } from "./rewrap.js";
import { hasFallback } from "./surroundings.js";
import { claimedTarget } from "./targets.js";
import { isPlainlyRight } from "./unattended.js";

function isPromise(shape: Shape): boolean {
  return awaited(shape) !== shape && shape.kind === "object" && shape.isClass;
}

/** `response.json() as Promise<User>`, as `response.json().then(expectUser)`. */
function checkWhenSettled(file: LintedFile, finding: Finding): CheckingFix | undefined {
  const { node, operand, shape, annotation } = finding;
  const checked = awaited(shape);
  // `response.json() as User` takes the promise itself for the value.
  if (!isImplicit(finding) && checked === shape) return undefined;
  if (cannotPass(file, operand, checked)) return undefined;
  const written =
    annotation?.type === T.TSTypeReference ? annotation.typeArguments?.params[0] : annotation;
  const draft = draftAt(file, node);
  const callee = expectFor(draft, claimedTarget(file, finding, checked, written));
  if (!callee) return undefined;
  const edits = uncast(file, finding, `.then(${use(draft, callee)})`);
  return finish(draft, edits, () => isPlainlyRight(file, finding, "promised value"));
}

function fallbackPasses(file: SourceFile, fallback: Node, claimed: Shape): boolean {
  const shape = file.typing.shapeAt(fallback);
  // `?? []` suits a list of anything.
  if (fallback.type === T.ArrayExpression && isEmptyLiteral(fallback)) {
    return claimed.kind === "array";
  }
  return shape.kind !== "unknown" && shape.fits(claimed);
}

/** In `(saved as string[]) ?? []` the check goes around both, so that a missing value still takes the fallback. */
function fallbackAround(file: SourceFile, { node, shape }: Finding): Node | undefined {
  const { parent } = node;
  if (parent?.type !== T.LogicalExpression || !hasFallback(node)) return undefined;
  // A type that allows a missing value is checked as it stands.
  if (V.overlaps(shape.admits, V.NULLISH)) return undefined;
  return fallbackPasses(file, parent.right, shape) ? parent : undefined;
}

/** Whether null or undefined passes besides the target's own shape. */
function allowsMissing({ missing = V.NOTHING }: Target): boolean {
  return !V.isEmpty(missing);
}

/** `value as User`, as `expectUser(value)`. */
function checkByCall(file: SourceFile, finding: Finding, target: Target): CheckingFix | undefined {
  const { node, operand, declared } = finding;
  const draft = draftAt(file, node);
  // `shape as Circle` need only tell one member of the declared union from the others.
  const memberCheck =
    declared && !allowsMissing(target) ? expectMemberFor(draft, declared, target) : undefined;
  const callee = memberCheck ?? expectFor(draft, target);
  if (!callee) return undefined;
  const name = use(draft, callee);
  const wrapped = { node, operand, moved: callee.helper?.written()?.text };
  const whole = declared ? undefined : fallbackAround(file, finding);
  if (!whole) return finish(draft, passedTo(file, wrapped, name));
  const [start, end] = whole.range;
  return finish(draft, [insertAt(start, `${name}(`), ...uncast(file, wrapped), insertAt(end, ")")]);
}

/** Statements beside the one that has the cast, where the compiler follows them. */
function checkBeside(file: SourceFile, finding: Finding, target: Target): CheckingFix | undefined {
  const { node, operand, declared } = finding;
  if (!isCast(node) || isImplicit(finding) || allowsMissing(target)) return undefined;
  // An assertion function keeps the type's name in use, and an `if` does not.
  if (!hasParts(target.shape) && holdsLastUse(file, node.typeAnnotation)) return undefined;
  const site = { node, operand, target, declared };
  return checkAbove(file, site) ?? checkBelow(file, site);
}

function checkOne(file: LintedFile, finding: Finding): CheckingFix | undefined {
  const { operand, shape } = finding;
  if (!mayCheck(file, finding)) return undefined;
  const caughtFix = wasThrown(file, finding) ? readCaught(file, finding) : undefined;
  if (caughtFix) return { ...caughtFix, neverThrows: true };
  if (isPromise(declaredShape(file.typing, operand))) return checkWhenSettled(file, finding);
  if (cannotPass(file, operand, shape)) return undefined;
  const target = claimedTarget(file, finding);
  // Statements beside several claims of one finding could overlap.
  const beside = finding.others?.length ? undefined : checkBeside(file, finding, target);
  const fix = beside ?? checkByCall(file, finding, target);
  return fix && { ...fix, isPlainlyRight: () => isPlainlyRight(file, finding, "value") };
}

/** The fix that checks a value wherever it is taken for a type, if there is an honest one. */
export function checkValue(file: LintedFile, finding: Finding): CheckingFix | undefined {
  const { others = [] } = finding;
  const first = checkOne(file, finding);
  if (!first || others.length === 0) return first;
  const later = others.map((other) =>
    other.isCheckable === false ? undefined : checkOne(file, { ...other, others }),
  );
  const fix = together([first, ...later.filter((one) => one !== undefined)]);
  // A claim that is left would be reported next.
  return later.includes(undefined) ? { ...fix, isPlainlyRight: () => false } : fix;
}
