import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { declaredShape } from "../../checker/declared-types.js";
import type { Unchecked } from "../../claims/casts/unchecked-claim.js";
import { completionOf } from "../../claims/typeof/completion.js";
import type { SourceFile } from "../../places/source-file.js";
import { awaited } from "../../shapes/shape-queries.js";
import type { Shape } from "../../shapes/shape.js";
import * as V from "../../shapes/values.js";
import { ancestor, isCast, isFunctionNode, type Node } from "../../syntax/nodes.js";
import { finish, type CheckingFix } from "../checking.js";
import { expectFor, expectMemberFor, type Target } from "../writer/expect.js";
import { draftAt, use } from "../writer/helpers.js";
import { isCaught, readCaught, seemsCaught } from "./caught.js";
import { checkAbove, checkBelow } from "./if-forms.js";
import { holdsLastUse, statesExportedType } from "./needed-casts.js";
import { passedTo, uncast, withoutErasure } from "./rewrap.js";
import {
  isLookupKey,
  isPlainRead,
  readinessFor,
  refusesFallback,
  servesGuard,
} from "./surroundings.js";

export interface Finding extends Unchecked {
  /** The type of the operand of a downcast. */
  readonly declared?: Shape;
}

function targetOf({ typing }: SourceFile, shape: Shape, words?: TSESTree.TypeNode): Target {
  const written = words && typing.shapeOfType(words) === shape ? words : undefined;
  // With no words to go by, nothing tells that the compiler has not dropped a `| null`.
  const nullish = written ? typing.writtenNullish(written) : !typing.strictNullChecks;
  return { shape, written, nullish };
}

/** What a promise holds can only be checked once it is there. */
function checkWhenSettled(file: SourceFile, finding: Finding): CheckingFix | undefined {
  const { node, shape, annotation } = finding;
  const words =
    annotation?.type === T.TSTypeReference ? annotation.typeArguments?.params[0] : undefined;
  const draft = draftAt(file, node);
  const callee = expectFor(draft, targetOf(file, awaited(shape), words));
  return callee && finish(draft, uncast(file, finding, `.then(${use(draft, callee)})`));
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

function checkInPlace(file: SourceFile, finding: Finding): CheckingFix | undefined {
  const { node, operand, shape, annotation } = finding;
  const target = targetOf(file, shape, annotation);
  const isImplicit = node === operand;
  const declared = isImplicit ? undefined : finding.declared;
  const mayBeMissing = !declared || V.overlaps(declared.bounds, V.NULLISH);
  const admitsMissing = target.nullish || V.isSubset(V.NULLISH, shape.admits);
  const readiness = mayBeMissing && !admitsMissing ? readinessFor(file, node) : undefined;
  // Where the type owns up to one of null and undefined, the code compiles with the other as well.
  if (readiness === "unspoken" && !V.overlaps(shape.admits, V.NULLISH)) return undefined;

  if (isCast(node) && !isImplicit && !readiness && !holdsLastUse(file, node.typeAnnotation)) {
    const site = { node, operand, target, declared };
    const fix = checkAbove(file, site) ?? checkBelow(file, site);
    if (fix) return fix;
  }
  const draft = draftAt(file, node);
  const callee =
    (declared && !readiness ? expectMemberFor(draft, declared, target) : undefined) ??
    expectFor(draft, target, readiness !== undefined);
  if (!callee) return undefined;
  const wrapped = { node, operand: withoutErasure(operand), moved: callee.helper?.written()?.text };
  return finish(draft, passedTo(file, wrapped, use(draft, callee)));
}

/** The fix that checks a value where it is taken for a type, if there is an honest one. */
export function checkValue(file: SourceFile, finding: Finding): CheckingFix | undefined {
  const { node, operand, shape, declared } = finding;
  const isImplicit = node === operand;
  if (shape.kind === "parameter" || !isPlainRead(node, operand)) return undefined;
  if (refusesFallback(file, operand, shape)) return undefined;
  if (servesGuard(file, node) || isLookupKey(file, node)) return undefined;
  // `never[]` is a way to silence the compiler, and no claim that a list is empty.
  if (shape.kind === "array" && V.isEmpty(shape.element.bounds)) return undefined;
  if (isImplicit ? !mayWrap(file, node) : statesExportedType(file, node)) return undefined;

  const wasCaught = isCaught(file, operand);
  const tolerant =
    wasCaught || (!declared && seemsCaught(finding)) ? readCaught(file, finding) : undefined;
  if (wasCaught || tolerant) return tolerant && { ...tolerant, tolerates: true };
  if (!isPromise(declaredShape(file.typing, operand))) return checkInPlace(file, finding);
  return isImplicit || awaited(shape) !== shape ? checkWhenSettled(file, finding) : undefined;
}
