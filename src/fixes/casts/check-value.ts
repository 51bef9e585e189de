// Go's `x.(T)`: the value passes unchanged if it is a `T`, and otherwise a `TypeError` says which part is wrong.

import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { declaredShape } from "../../checker/declared-types.js";
import { usesOf } from "../../claims/reliance/uses.js";
import { completionOf } from "../../claims/typeof/completion.js";
import { trackerOf } from "../../outside/flow.js";
import type { LintedFile } from "../../outside/linted-file.js";
import { isLaundered, type Origin } from "../../outside/origin.js";
import { isEmptyLiteral } from "../../places/constants.js";
import { isCompiledAway } from "../../places/reactive-values.js";
import type { SourceFile } from "../../places/source-file.js";
import { PROMISED, type Key } from "../../shapes/keys.js";
import { awaited, membersOf, standardNameOf, withoutNullish } from "../../shapes/shape-queries.js";
import type { Shape } from "../../shapes/shape.js";
import * as V from "../../shapes/values.js";
import { isBoundByMarkup } from "../../syntax/markup.js";
import { returnerOf, type Node } from "../../syntax/nodes.js";
import { isCast, outermost, unwrap } from "../../syntax/wrappers.js";
import { finish, together, type CheckingFix } from "../checking.js";
import { holdsInstance, holdsUntrueType, isPlainType } from "../plain-types.js";
import { insertAt } from "../text/edit.js";
import { mayThrowAt } from "../throws.js";
import { expectFor, expectMemberFor, type Target } from "../writer/expect.js";
import { draftAt, use } from "../writer/helpers.js";
import { narrowingTest } from "../writer/narrowing.js";
import { hasParts } from "../writer/objects.js";
import { projectSchema } from "../writer/project-schemas.js";
import { readCaught, wasThrown } from "./caught.js";
import type { Finding } from "./finding.js";
import { checkAbove, checkBelow } from "./if-forms.js";
import { holdsLastUse, statesExportedType } from "./needed-casts.js";
import { isNeededInFull, isUsedPlainly } from "./plain-uses.js";
import { passedTo, uncast } from "./rewrap.js";
import { hasFallback, isLookupKey, isPlainRead, servesGuard } from "./surroundings.js";
import { claimedTarget } from "./targets.js";

function isPromise(shape: Shape): boolean {
  return awaited(shape) !== shape && shape.kind === "object" && shape.isClass;
}

/** Whether a function can stand around the value of an implicit cast. */
function hasRoomForCall(file: SourceFile, node: Node): boolean {
  if (node.type === T.SpreadElement || node.parent?.type === T.SpreadElement) return false;
  const fn = returnerOf(node);
  if (fn?.body.type !== T.BlockStatement || fn.returnType) return true;
  // An `any` among the results of a function hides from the compiler that it can give none.
  return !completionOf(file, fn.body.body, "compiler").runsOut;
}

/** Whether a call can take the place of the claim at all. */
export function mayCheck(file: LintedFile, { node, operand, shape }: Finding): boolean {
  if (shape.kind === "parameter" || !isPlainRead(node, operand)) return false;
  if (isCompiledAway(file.scopes, unwrap(operand)) || isBoundByMarkup(outermost(node)))
    return false;
  if (servesGuard(file, node) || isLookupKey(file, node)) return false;
  // `never[]` is a way to silence the compiler, and no claim that a list is empty.
  if (shape.kind === "array" && V.isEmpty(shape.element.bounds)) return false;
  if (holdsUntrueType(file, awaited(shape))) return false;
  return node === operand ? hasRoomForCall(file, node) : !statesExportedType(file, node);
}

function formatsOf(file: LintedFile, operand: Node): Origin["kind"][] {
  const origins = trackerOf(file)
    .flowsAt(operand)
    .map(({ origin }) => origin);
  return origins.filter((origin) => !isLaundered(origin)).map(({ kind }) => kind);
}

/** Whether a check would ask for an instance that the source never gives, or gives only on some platforms. */
function cannotPass(file: LintedFile, operand: Node, checked: Shape): boolean {
  const formats = formatsOf(file, operand);
  // A form says by its own type that an entry may be a `File`.
  const isDeclared = membersOf(declaredShape(file.typing, operand)).includes(
    withoutNullish(checked),
  );
  if (formats.length === 0 || isDeclared || !holdsInstance(checked)) return false;
  const isBuffer = standardNameOf(checked) === "ArrayBuffer";
  return isBuffer || formats.some((format) => format !== "unknown" && format !== "validated");
}

/** Whether real values are sure to fit a type as it is written. */
function isTrueToLife(file: LintedFile, { node, operand }: Finding, checked: Shape): boolean {
  const schema = projectSchema(draftAt(file, node), withoutNullish(checked));
  if (schema) return !schema.converts;
  if (formatsOf(file, operand).length > 0 && holdsInstance(checked)) return false;
  return isPlainType(file, checked);
}

/** Whether `--fix` may apply a check. `layers` lead from the claim in to the value that is checked. */
function isPlainlyRight(file: LintedFile, finding: Finding, layers: readonly Key[]): boolean {
  const { node, operand, shape, declared } = finding;
  const checked = layers.length > 0 ? awaited(shape) : shape;
  const uses = usesOf(file, node, layers);
  // A bad request needs an answer, and not a throw.
  const isAnyones = trackerOf(file)
    .flowsAt(operand)
    .some(({ origin }) => origin.row?.sender === "anyone");
  if (isAnyones || wasThrown(file, finding) || !mayThrowAt(file, node)) return false;
  if (!isUsedPlainly(file, finding, uses)) return false;
  // A promise throws where it is awaited.
  if (layers.length > 0 && !uses.every((one) => mayThrowAt(file, one.node))) return false;
  const testsOnlyTag = declared && narrowingTest(draftAt(file, node), "value", declared, shape);
  if (testsOnlyTag) return true;
  return isNeededInFull(checked, uses) && isTrueToLife(file, finding, checked);
}

/** What a promise holds can only be checked once it is there. */
function checkWhenSettled(file: LintedFile, finding: Finding): CheckingFix | undefined {
  const { node, operand, shape, annotation } = finding;
  const checked = awaited(shape);
  if ((node !== operand && checked === shape) || cannotPass(file, operand, checked))
    return undefined;
  const words =
    annotation?.type === T.TSTypeReference ? annotation.typeArguments?.params[0] : annotation;
  const draft = draftAt(file, node);
  const callee = expectFor(draft, claimedTarget(file, finding, checked, words));
  if (!callee) return undefined;
  const edits = uncast(file, finding, `.then(${use(draft, callee)})`);
  return finish(draft, edits, () => isPlainlyRight(file, finding, [PROMISED]));
}

/** In `(saved as string[]) ?? []` the check goes around both, so that a missing value still takes the fallback. */
function withFallback(file: SourceFile, { node, shape }: Finding): Node | undefined {
  const { parent } = node;
  if (parent?.type !== T.LogicalExpression || !hasFallback(node)) return undefined;
  // A type that allows a missing value is checked as it stands.
  if (V.overlaps(shape.admits, V.NULLISH)) return undefined;
  const { right } = parent;
  const isEmptyList = right.type === T.ArrayExpression && isEmptyLiteral(right);
  const fallback = file.typing.shapeAt(right);
  const fits = isEmptyList
    ? shape.kind === "array"
    : fallback.kind !== "unknown" && fallback.fits(shape);
  return fits ? parent : undefined;
}

function checkByCall(file: SourceFile, finding: Finding, target: Target): CheckingFix | undefined {
  const { node, operand, declared } = finding;
  const draft = draftAt(file, node);
  const isChoice = declared && V.isEmpty(target.missing ?? V.NOTHING);
  const callee =
    (isChoice ? expectMemberFor(draft, declared, target) : undefined) ?? expectFor(draft, target);
  if (!callee) return undefined;
  const name = use(draft, callee);
  const wrapped = { node, operand, moved: callee.helper?.written()?.text };
  const whole = declared ? undefined : withFallback(file, finding);
  if (!whole) return finish(draft, passedTo(file, wrapped, name));
  const [start, end] = whole.range;
  return finish(draft, [insertAt(start, `${name}(`), ...uncast(file, wrapped), insertAt(end, ")")]);
}

/** Statements beside the one that has the cast, where the compiler follows them. */
function checkBeside(file: SourceFile, finding: Finding, target: Target): CheckingFix | undefined {
  const { node, operand, declared } = finding;
  if (!isCast(node) || node === operand || !V.isEmpty(target.missing ?? V.NOTHING))
    return undefined;
  // An assertion function keeps the type's name in use, and an `if` does not.
  if (!hasParts(target.shape) && holdsLastUse(file, node.typeAnnotation)) return undefined;
  const site = { node, operand, target, declared };
  return checkAbove(file, site) ?? checkBelow(file, site);
}

function checkOne(file: LintedFile, finding: Finding): CheckingFix | undefined {
  const { operand, shape } = finding;
  if (!mayCheck(file, finding)) return undefined;
  const tolerant = wasThrown(file, finding) ? readCaught(file, finding) : undefined;
  if (tolerant) return { ...tolerant, neverThrows: true };
  if (isPromise(declaredShape(file.typing, operand))) return checkWhenSettled(file, finding);
  if (cannotPass(file, operand, shape)) return undefined;
  const target = claimedTarget(file, finding);
  // Statements beside several claims of one finding could overlap.
  const beside = finding.others?.length ? undefined : checkBeside(file, finding, target);
  const fix = beside ?? checkByCall(file, finding, target);
  return fix && { ...fix, isPlainlyRight: () => isPlainlyRight(file, finding, []) };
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
