// Where a run-time check can stand at all, and where one could never pass.

import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { declaredShape } from "../../checker/declared-types.js";
import { completionOf } from "../../claims/typeof/completion.js";
import { trackerOf } from "../../outside/flow.js";
import type { LintedFile } from "../../outside/linted-file.js";
import { isWidened, type Origin } from "../../outside/origin.js";
import { isCompiledAway } from "../../places/reactive-values.js";
import type { SourceFile } from "../../places/source-file.js";
import { awaited, membersOf, standardNameOf, withoutNullish } from "../../shapes/shape-queries.js";
import type { Shape } from "../../shapes/shape.js";
import * as V from "../../shapes/values.js";
import { isBoundByMarkup } from "../../syntax/markup.js";
import { returnerOf, type Node } from "../../syntax/nodes.js";
import { outermost, unwrap } from "../../syntax/wrappers.js";
import { holdsInstance, holdsUntrueType } from "../plain-types.js";
import { isImplicit, type Finding } from "./finding.js";
import { statesExportedType } from "./needed-casts.js";
import { isLookupKey, isPlainRead, servesGuard } from "./surroundings.js";

/** Whether a function can stand around the value of an implicit cast. */
function hasRoomForCall(file: SourceFile, node: Node): boolean {
  // `save(...args)`
  if (node.type === T.SpreadElement || node.parent?.type === T.SpreadElement) return false;
  const fn = returnerOf(node);
  if (fn?.body.type !== T.BlockStatement || fn.returnType) return true;
  // `if (ready) return data;` as the last statement: `any` hides from the compiler that a path returns nothing.
  return !completionOf(file, fn.body.body, "compiler").runsOut;
}

/** Whether a call can take the place of the claim at all. */
export function mayCheck(file: LintedFile, finding: Finding): boolean {
  const { node, operand, shape } = finding;
  // `value as T`: a type parameter has no test.
  if (shape.kind === "parameter") return false;
  if (!isPlainRead(node, operand)) return false;
  // `$state(…) as T` and `bind:value={…}` must keep their form for the framework's compiler.
  if (isCompiledAway(file.scopes, unwrap(operand))) return false;
  if (isBoundByMarkup(outermost(node))) return false;
  if (servesGuard(file, node) || isLookupKey(file, node)) return false;
  // `never[]` is a way to silence the compiler, and no claim that a list is empty.
  if (shape.kind === "array" && V.isEmpty(shape.element.bounds)) return false;
  if (holdsUntrueType(file, awaited(shape))) return false;
  return isImplicit(finding) ? hasRoomForCall(file, node) : !statesExportedType(file, node);
}

/** The formats of the outside data that an operand may hold. */
export function formatsOf(file: LintedFile, operand: Node): Origin["kind"][] {
  const origins = trackerOf(file)
    .flowsAt(operand)
    .map(({ origin }) => origin);
  return origins.filter((origin) => !isWidened(origin)).map(({ kind }) => kind);
}

/** Whether a check would ask for an instance that the source never gives, or gives only on some platforms. */
export function cannotPass(file: LintedFile, operand: Node, checked: Shape): boolean {
  const formats = formatsOf(file, operand);
  if (formats.length === 0) return false;
  // `form.get("photo") as File`: a form says by its own type that an entry may be a `File`.
  const declaredMembers = membersOf(declaredShape(file.typing, operand));
  if (declaredMembers.includes(withoutNullish(checked))) return false;
  if (!holdsInstance(checked)) return false;
  // One platform gives an `ArrayBuffer` where another gives a `Buffer`.
  if (standardNameOf(checked) === "ArrayBuffer") return true;
  // `JSON.parse(text) as Date`
  return formats.some((format) => format !== "unknown" && format !== "validated");
}
