import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import type { Unchecked } from "../../claims/unchecked.js";
import type { SourceFile } from "../../evidence/source-file.js";
import { isCast } from "../../evidence/syntax.js";
import { declaredShape } from "../../types/declared.js";
import type { Shape } from "../../types/shape.js";
import { awaited } from "../../types/shape-queries.js";
import * as V from "../../types/values.js";
import { finish, type CheckingFix } from "../checking.js";
import { expectFor, expectMemberFor, type Target } from "../writer/expect.js";
import { draftAt, use } from "../writer/helpers.js";
import { handlesFailure, readCaught } from "./caught.js";
import { checkAbove, checkBelow } from "./if-forms.js";
import { passedTo, uncast } from "./rewrap.js";
import { isPlainRead, readinessFor, servesGuard } from "./surroundings.js";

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

/** The fix that checks a value where it is taken for a type, if there is an honest one. */
export function checkValue(file: SourceFile, finding: Finding): CheckingFix | undefined {
  const { node, operand, shape, annotation } = finding;
  if (shape.kind === "parameter" || !isPlainRead(node, operand) || servesGuard(file, node)) {
    return undefined;
  }
  if (
    node === operand &&
    (node.type === T.SpreadElement || node.parent?.type === T.SpreadElement)
  ) {
    return undefined;
  }
  if (handlesFailure(file, finding)) return readCaught(file, finding);
  const given = declaredShape(file.typing, operand);
  if (awaited(given) !== given) {
    const isPromised = awaited(shape) !== shape || node === operand;
    return isPromised ? checkWhenSettled(file, finding) : undefined;
  }

  const target = targetOf(file, shape, annotation);
  const declared = node === operand ? undefined : finding.declared;
  const mayBeMissing = !declared || V.overlaps(declared.bounds, V.NULLISH);
  const admitsMissing = target.nullish || V.isSubset(V.NULLISH, shape.admits);
  const readiness = mayBeMissing && !admitsMissing ? readinessFor(node) : undefined;
  // Where the type owns up to one of the two, the code compiles with the other as well.
  if (
    readiness === "unspoken" &&
    file.typing.strictNullChecks &&
    !V.overlaps(shape.admits, V.NULLISH)
  ) {
    return undefined;
  }

  if (isCast(node) && node !== operand && !readiness) {
    const site = { node, operand, target, declared };
    const fix = checkAbove(file, site) ?? checkBelow(file, site);
    if (fix) return fix;
  }
  const draft = draftAt(file, node);
  const callee =
    (declared && !readiness ? expectMemberFor(draft, declared, target) : undefined) ??
    expectFor(draft, target, readiness !== undefined);
  return callee && finish(draft, passedTo(file, finding, use(draft, callee)));
}
