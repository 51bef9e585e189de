import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { declaredShape } from "../../checker/declared-types.js";
import type { Unchecked } from "../../claims/casts/unchecked-claim.js";
import type { Use } from "../../claims/reliance/uses.js";
import { completionOf } from "../../claims/typeof/completion.js";
import { trackerOf } from "../../outside/flow.js";
import type { LintedFile } from "../../outside/linted-file.js";
import { isLaundered, type Origin } from "../../outside/origin.js";
import type { SourceFile } from "../../places/source-file.js";
import { lazy } from "../../resources/caching.js";
import { PROMISED } from "../../shapes/keys.js";
import { awaited, membersOf, standardNameOf, withoutNullish } from "../../shapes/shape-queries.js";
import type { Shape } from "../../shapes/shape.js";
import * as V from "../../shapes/values.js";
import { isBoundByMarkup } from "../../syntax/markup.js";
import { returnerOf, type Node } from "../../syntax/nodes.js";
import { isCompiledAway } from "../../syntax/reactive-values.js";
import { isCast, outermost, unwrap } from "../../syntax/wrappers.js";
import { answersFailure, meetsHandler } from "../catches.js";
import { finish, together, type CheckingFix } from "../checking.js";
import { hasMethods, holdsInstance, holdsLiveObject } from "../live-objects.js";
import { replace } from "../text/edit.js";
import { hasParts } from "../writer/assertions.js";
import { expectFor, expectMemberFor, keeperFor } from "../writer/expect.js";
import { draftAt, use } from "../writer/helpers.js";
import { projectSchema } from "../writer/project-schemas.js";
import type { Spelling } from "../writer/spelling.js";
import { hasBranchPart } from "./branches.js";
import { asText, isCaught, isError, readCaught } from "./caught.js";
import { checkAtReads, checkAtUses } from "./check-at-uses.js";
import {
  copingAt,
  handlingOf,
  holdersAt,
  isGated,
  isReadAsText,
  isTruthTest,
  type Coping,
} from "./coping.js";
import { joinInside, joinMembers, refusesDefault, sideBeforeFallback } from "./fallbacks.js";
import { isDoubtedBeyond, isDoubtedBy, isHandledAround, isHandledBy } from "./handled.js";
import { checkAbove, checkBelow } from "./if-forms.js";
import { holdsLastUse, statesExportedType } from "./needed-casts.js";
import { fallbacksOf, withMissingShape } from "./relied-type.js";
import { passedTo, uncast } from "./rewrap.js";
import { chainAfter, hasFallback, isLookupKey, isPlainRead, servesGuard } from "./surroundings.js";
import {
  annotationOf,
  claimedTarget,
  isRestated,
  planFor,
  possibleValues,
  type Plan,
} from "./targets.js";

export interface Finding extends Unchecked {
  /** The type of the operand of a downcast. */
  readonly declared?: Shape;
  /** The operand of `node` that has the data, for an implicit cast. */
  readonly subject?: Node;
  /** The later slots that the same value enters, which one fix covers too. */
  readonly others?: readonly (Finding & { readonly isCheckable: boolean })[];
  /** Set for a member that is checked where it is read. Its type is then only a part of the claim. */
  readonly isMember?: boolean;
  /** For such a member, its type by way of its holder's: `User["home"]`. */
  readonly access?: Spelling | undefined;
}

function isPromise(shape: Shape): boolean {
  return awaited(shape) !== shape && shape.kind === "object" && shape.isClass;
}

/** Whether a function can stand around the value of an implicit cast. */
function mayWrap(file: SourceFile, node: Node): boolean {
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
  return node === operand ? mayWrap(file, node) : !statesExportedType(file, node);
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
    (formatsOf(file, operand).length > 0 && holdsInstance(checked)) ||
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
  if (!callee || cannotPass(file, operand, checked)) return undefined;
  return finish(draft, uncast(file, finding, `.then(${use(draft, callee)})`), () => {
    const uses = handlingOf(file, node, [PROMISED]);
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
  const wrapped = { node, operand, moved: callee.helper?.written()?.text };
  const call = passedTo(file, wrapped, use(draft, callee), form === "gated" ? " || undefined" : "");
  return finish(draft, [...(annotation ? [replace(annotation, "")] : []), ...joins, ...call]);
}

function checkInPlace(file: LintedFile, claim: Finding): CheckingFix | undefined {
  // The check of an implicit cast goes inside a fallback, which then takes the bad values too.
  const { subject = claim.node } = claim;
  const finding =
    subject !== claim.node && hasFallback(subject)
      ? { ...claim, node: subject, operand: subject }
      : claim;
  const { node, operand, declared, isMember = false } = finding;
  const uses = handlingOf(file, node);
  const isText = (one: Use): boolean => isReadAsText(file, one.node) && !copingAt(file, one, 0);
  if (!declared && finding.shape.label === "string" && uses.length > 0 && uses.every(isText))
    return asText(file, finding);
  const planned = planFor(file, finding, uses);
  if (cannotPass(file, operand, planned.target.shape)) return undefined;

  const side = sideBeforeFallback(file, finding);
  const isInHandler = lazy(() => meetsHandler(file, node));
  const isOneRead = !hasParts(finding.shape) || uses.length === 1;
  const isSkipped = isMember && !!chainAfter(node) && isOneRead && isInHandler();
  // To a test of truth, a bad value that takes the fallback is just one more missing one.
  const taking = uses.filter((one) => !isTruthTest(file, one));
  const isJoined = isSkipped || !!fallbacksOf(file, taking, 0);
  const { missing: tolerated = V.NOTHING } = planned.target;
  const stated = annotationOf(node);
  const gated = !isJoined && !side && isGated(file, uses) && !isRestated(file, uses, stated);
  const missing = gated ? V.UNDEFINED : tolerated;
  const annotation = gated ? stated : planned.annotation;
  const plan = { ...planned, annotation, target: { ...planned.target, missing } };
  const draft = draftAt(file, node);
  const inside =
    side &&
    plan.joins.length === 0 &&
    !plan.annotation &&
    joinInside(draft, finding, side, plan.target);
  const form = isJoined && !side ? "joined" : gated ? "gated" : "plain";
  const throws = !inside && form !== "joined";

  // A missing value that cannot come is not refused.
  const ruledOut = V.subtract(V.NULLISH, possibleValues(file, finding));
  const passes = plan.target.nullish || !throws || gated ? V.NULLISH : V.unite([missing, ruledOut]);
  const checked = withMissingShape({ shape: plan.target.shape, missing: passes });
  const isKept = ({ node: at }: Coping): boolean =>
    (!throws || gated) && uses.some((one) => holdersAt(one, 0).includes(at));
  const changesHandling =
    plan.isExcessive ||
    (throws && (isInHandler() || uses.some((one) => answersFailure(file, one.node)))) ||
    (!declared && hasBranchPart(file, finding, uses)) ||
    (!declared && isHandledBy(file, uses, checked, isKept));
  const atUses =
    (changesHandling || planned.isHollow) && !isMember && !declared
      ? (hasParts(finding.shape) || isError(finding.shape) ? checkAtUses : checkAtReads)(
          file,
          finding,
          uses,
          (member) => checkInPlace(file, { ...member, isMember: true }),
        )
      : undefined;
  if (atUses)
    return { ...atUses, isRisky: () => !!atUses.isRisky?.() || isHandledAround(file, finding) };

  const fix = inside
    ? finish(draft, inside)
    : ((form === "plain" ? checkBeside(file, finding, plan) : undefined) ??
      checkByCall(file, finding, plan, form));
  const isRisky = (): boolean => changesHandling || needsReview(file, finding, uses, checked);
  return fix && { ...fix, isRisky, kind: throws ? "throws" : "joins" };
}

function checkOne(file: LintedFile, finding: Finding): CheckingFix | undefined {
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

/** The fix that checks a value wherever it is taken for a type, if there is an honest one. */
export function checkValue(file: LintedFile, finding: Finding): CheckingFix | undefined {
  const first = checkOne(file, finding);
  const others = finding.others?.map((other) =>
    other.isCheckable ? checkOne(file, other) : undefined,
  );
  if (!first || !others?.length) return first;
  const fixes = [first, ...others.filter((fix) => fix !== undefined)];
  const kind = fixes.every((fix) => fix.kind === "joins") ? "joins" : "throws";
  // A slot that is left would be reported next.
  return { ...together(fixes), kind, ...(others.includes(undefined) && { isRisky: () => true }) };
}
