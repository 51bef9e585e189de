import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { declaredShape } from "../../checker/declared-types.js";
import type { Unchecked } from "../../claims/casts/unchecked-claim.js";
import { usesOf, type Use } from "../../claims/reliance/uses.js";
import { completionOf } from "../../claims/typeof/completion.js";
import { trackerOf } from "../../outside/flow.js";
import type { LintedFile } from "../../outside/linted-file.js";
import type { SourceFile } from "../../places/source-file.js";
import { PROMISED } from "../../shapes/keys.js";
import { awaited, withoutNullish } from "../../shapes/shape-queries.js";
import type { Shape } from "../../shapes/shape.js";
import * as V from "../../shapes/values.js";
import { ancestor, isCast, isFunctionNode, type Node } from "../../syntax/nodes.js";
import { meetsHandler } from "../catches.js";
import { finish, type CheckingFix } from "../checking.js";
import { hasMethods, holdsInstance, holdsLiveObject } from "../live-objects.js";
import { replace } from "../text/edit.js";
import { hasParts } from "../writer/assertions.js";
import { expectFor, expectMemberFor, keeperFor } from "../writer/expect.js";
import { draftAt, use } from "../writer/helpers.js";
import { projectSchema } from "../writer/project-schemas.js";
import { isCaught, isError, readCaught } from "./caught.js";
import { absenceTestedAt, holdersAt, isKeptFrom, type Coping } from "./coping.js";
import { joinInside, joinMembers, refusesDefault, sideBeforeFallback } from "./fallbacks.js";
import { isDoubtedBeyond, isDoubtedBy, isHandledAround, isHandledBy } from "./handled.js";
import { checkAbove, checkBelow } from "./if-forms.js";
import { holdsLastUse, statesExportedType } from "./needed-casts.js";
import { fallbacksOf, withMissingShape } from "./relied-type.js";
import { passedTo, uncast, withoutErasure } from "./rewrap.js";
import { hasFallback, isLookupKey, isPlainRead, servesGuard } from "./surroundings.js";
import { claimedTarget, planFor, type Plan } from "./targets.js";

export interface Finding extends Unchecked {
  /** The type of the operand of a downcast. */
  readonly declared?: Shape;
  /** The operand of `node` that has the data, for an implicit cast. */
  readonly subject?: Node;
}

function isPromise(shape: Shape): boolean {
  return awaited(shape) !== shape && shape.kind === "object" && shape.isClass;
}

/** Whether a function can stand around the value of an implicit cast. */
function mayWrap(file: SourceFile, node: Node): boolean {
  if (node.type === T.SpreadElement || node.parent?.type === T.SpreadElement) return false;
  const fn = node.parent?.type === T.ReturnStatement ? ancestor(node, isFunctionNode) : undefined;
  if (fn?.body.type !== T.BlockStatement || fn.returnType) return true;
  // An `any` among the results of a function hides from the compiler that it can give none.
  return !completionOf(file, fn.body.body, "compiler").runsOut;
}

/** Whether a call can take the place of the claim at all. */
export function mayCheck(file: LintedFile, { node, operand, shape }: Finding): boolean {
  if (shape.kind === "parameter" || !isPlainRead(node, operand)) return false;
  if (servesGuard(file, node) || isLookupKey(file, node)) return false;
  // `never[]` is a way to silence the compiler, and no claim that a list is empty.
  if (shape.kind === "array" && V.isEmpty(shape.element.bounds)) return false;
  return node === operand ? mayWrap(file, node) : !statesExportedType(file, node);
}

/** Whether the source sends text or bytes, so that no value of it is an instance of anything. */
function isSentAsData(file: LintedFile, operand: Node): boolean {
  return trackerOf(file)
    .flowsAt(operand)
    .some(({ origin }) => origin.isReal());
}

/** Whether a check for `checked` is one that only the author can tell to be right. */
function needsReview(
  file: LintedFile,
  finding: Finding,
  uses: readonly Use[],
  checked: Shape,
): boolean {
  const { node, operand, shape, declared } = finding;
  return (
    hasMethods(withoutNullish(shape)) ||
    holdsLiveObject(checked) ||
    refusesDefault(file, operand, checked) ||
    (declared ? isDoubtedBy(file, uses, checked) : isHandledAround(file, finding)) ||
    !!projectSchema(draftAt(file, node), withoutNullish(shape))?.converts ||
    isDoubtedBeyond(file, uses, checked)
  );
}

/** What a promise holds can only be checked once it is there. */
function checkWhenSettled(file: LintedFile, finding: Finding): CheckingFix | undefined {
  const { node, operand, shape, annotation } = finding;
  const words =
    annotation?.type === T.TSTypeReference ? annotation.typeArguments?.params[0] : annotation;
  const draft = draftAt(file, node);
  const checked = awaited(shape);
  const callee = expectFor(draft, claimedTarget(file, finding, checked, words));
  if (!callee || (isSentAsData(file, operand) && holdsInstance(checked))) return undefined;
  return finish(draft, uncast(file, finding, `.then(${use(draft, callee)})`), () => {
    const uses = usesOf(file, node, [PROMISED]);
    const isPartlyUsed =
      hasParts(checked) && !uses.some(({ escapes, path }) => escapes && path.length === 0);
    return (
      isPartlyUsed ||
      uses.some((one) => meetsHandler(file, one.node)) ||
      meetsHandler(file, node) ||
      isHandledBy(file, uses, checked, () => false) ||
      needsReview(file, finding, uses, checked)
    );
  });
}

/** Whether the value is only ever used once it has been found truthy, so that all falsy ones are alike. */
function isGated(file: SourceFile, uses: readonly Use[]): boolean {
  const isTest = (one: Use): boolean =>
    one.path.length === 0 && absenceTestedAt(file, one.node) === V.FALSY;
  const isBehindTest = (one: Use): boolean =>
    holdersAt(one, 0)
      .slice(1)
      .some((name) => name.type === T.Identifier && isKeptFrom(file, name, V.FALSY));
  return uses.some(isTest) && uses.every((one) => isTest(one) || isBehindTest(one));
}

/** An `if` beside the statement, where the type is one that the plain test narrows to. */
function checkBeside(
  file: SourceFile,
  { node, operand, declared }: Finding,
  plan: Plan,
): CheckingFix | undefined {
  const { target } = plan;
  const isAsClaimed = !target.spelling && V.isEmpty(target.missing ?? V.NOTHING);
  if (!isCast(node) || node === operand || !isAsClaimed || holdsLastUse(file, node.typeAnnotation))
    return undefined;
  const site = { node, operand, target, declared };
  return checkAbove(file, site) ?? checkBelow(file, site);
}

function checkByCall(
  file: SourceFile,
  finding: Finding,
  plan: Plan,
  form: "joined" | "gated" | "plain",
): CheckingFix | undefined {
  const { node, operand, declared } = finding;
  const { target, annotation } = plan;
  const draft = draftAt(file, node);
  const isChoice = declared && node !== operand && V.isEmpty(target.missing ?? V.NOTHING);
  const callee =
    form === "joined"
      ? keeperFor(draft, target)
      : ((isChoice ? expectMemberFor(draft, declared, target) : undefined) ??
        expectFor(draft, target));
  const joins = joinMembers(draft, plan);
  if (!callee || !joins) return undefined;
  const wrapped = { node, operand: withoutErasure(operand), moved: callee.helper?.written()?.text };
  const call = passedTo(file, wrapped, use(draft, callee), form === "gated" ? " || undefined" : "");
  return finish(draft, [...(annotation ? [replace(annotation, "")] : []), ...joins, ...call]);
}

function checkInPlace(file: LintedFile, claim: Finding): CheckingFix | undefined {
  // The check of an implicit cast goes inside a fallback, which then takes the bad values too.
  const { subject = claim.node } = claim;
  const finding = hasFallback(subject)
    ? { ...claim, node: subject, operand: subject === claim.node ? claim.operand : subject }
    : claim;
  const { node, operand, declared } = finding;
  const uses = usesOf(file, node);
  const planned = planFor(file, finding, uses);
  if (isSentAsData(file, operand) && holdsInstance(planned.target.shape)) return undefined;

  const side = sideBeforeFallback(file, finding);
  const isJoined = !!side || !!fallbacksOf(file, uses, 0);
  const gated =
    !isJoined &&
    V.overlaps(planned.target.missing ?? V.NOTHING, V.UNDEFINED) &&
    isGated(file, uses);
  const missing = gated
    ? V.UNDEFINED
    : declared
      ? V.intersect(planned.target.missing ?? V.NOTHING, declared.bounds)
      : planned.target.missing;
  const plan = { ...planned, target: { ...planned.target, missing } };
  const draft = draftAt(file, node);
  const inside =
    side &&
    plan.joins.length === 0 &&
    !plan.annotation &&
    joinInside(draft, finding, side, plan.target);
  const form = isJoined && !side ? "joined" : gated ? "gated" : "plain";
  const fix = inside
    ? finish(draft, inside)
    : ((form === "plain" ? checkBeside(file, finding, plan) : undefined) ??
      checkByCall(file, finding, plan, form));
  if (!fix) return undefined;

  const throws = !inside && form !== "joined";
  const checked = withMissingShape({
    shape: plan.target.shape,
    missing: plan.target.nullish ? V.NULLISH : (missing ?? V.NOTHING),
  });
  const isKept = ({ node: at }: Coping): boolean =>
    (!throws || gated) && uses.some((one) => holdersAt(one, 0).includes(at));
  const isRisky = (): boolean =>
    plan.isExcessive ||
    (throws && meetsHandler(file, node)) ||
    (!declared && isHandledBy(file, uses, checked, isKept)) ||
    needsReview(
      file,
      finding,
      uses,
      throws ? checked : withMissingShape({ shape: checked, missing: V.NULLISH }),
    );
  return { ...fix, isRisky, kind: throws ? "throws" : "joins" };
}

/** The fix that checks a value where it is taken for a type, if there is an honest one. */
export function checkValue(file: LintedFile, finding: Finding): CheckingFix | undefined {
  const { node, operand, shape, declared } = finding;
  if (!mayCheck(file, finding)) return undefined;
  // What is taken for an error was most often thrown, here or somewhere else.
  const isThrown = isCaught(file, operand) || (!declared && isError(shape));
  const tolerant = isThrown ? readCaught(file, finding) : undefined;
  if (tolerant) return { ...tolerant, kind: "tolerates" };
  if (isPromise(declaredShape(file.typing, operand))) {
    return node === operand || awaited(shape) !== shape
      ? checkWhenSettled(file, finding)
      : undefined;
  }
  const fix = checkInPlace(file, finding);
  return fix && isThrown && fix.kind === "throws" ? { ...fix, isRisky: () => true } : fix;
}
