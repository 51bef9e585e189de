// Whether the code visibly handles an input that a check would refuse. Every limit here errs
// toward yes or only spares work, and a yes turns a fix into a suggestion.

import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { declaredShape } from "../../checker/declared-types.js";
import { predicateOfCall } from "../../checker/functions/signatures.js";
import type { Unchecked } from "../../claims/casts/unchecked-claim.js";
import type { Use } from "../../claims/reliance/uses.js";
import { callsOf } from "../../places/callers.js";
import { takerOf } from "../../places/functions.js";
import { outlineOf } from "../../places/outline.js";
import { resolverOf } from "../../places/resolver.js";
import type { SourceFile } from "../../places/source-file.js";
import { gapsOf, type Gap } from "../../proof/verdict.js";
import { ITEM, PROMISED, type Key } from "../../shapes/keys.js";
import { shapeInside } from "../../shapes/layers.js";
import { recordValuesOf, withoutNullish } from "../../shapes/shape-queries.js";
import type { Shape } from "../../shapes/shape.js";
import * as V from "../../shapes/values.js";
import { argumentIndexOf, calleeName, callTaking, receiverOf } from "../../syntax/calls.js";
import { testOf } from "../../syntax/conditions.js";
import { isForeign } from "../../syntax/modules.js";
import {
  ancestor,
  encloses,
  returnerOf,
  statementAround,
  writtenName,
  type Node,
} from "../../syntax/nodes.js";
import { rootOf, unwrap } from "../../syntax/wrappers.js";
import { absenceTestedAt, copingAt, handlingOf, type Coping } from "./coping.js";
import { isReachedFrom } from "./narrowed-uses.js";
import { isPlainRead } from "./surroundings.js";

/** Functions that a value is followed into, or out of. */
const MOST_CALLS = 2;
const MOST_READS = 100;

/** What a check lets through at a path. Undefined where it looks at nothing there. */
function checkedAt(shape: Shape, path: readonly Key[]): Shape | undefined {
  const part = shapeInside(shape, path);
  return part?.kind === "unknown" ? undefined : part;
}

/** A record is tested and filled for the keys that it lacks, which its type allows. */
function isRecord(shape: Shape | undefined): boolean {
  return !!recordValuesOf(shape && withoutNullish(shape));
}

/** Whether a use is ready for a missing part that the check refuses. `kept` tells what is let off. */
function copesWithRefused(
  file: SourceFile,
  use: Use,
  shape: Shape,
  kept: (coping: Coping, part: Shape) => boolean,
): boolean {
  for (let depth = 0; depth <= use.path.length; depth++) {
    const coping = copingAt(file, use, depth);
    const part = coping && checkedAt(shape, use.path.slice(0, depth));
    if (part && !V.isSubset(coping.values, part.admits) && !kept(coping, part)) return true;
  }
  return false;
}

/** Whether a use asks something that the type has already answered, and so does not trust it. */
function doubts(file: SourceFile, use: Use, shape: Shape): boolean {
  // `if (!order.title)` is there for a missing title as much as for an empty one.
  const isOrdinary = ({ values }: Coping, { bounds }: Shape): boolean =>
    V.overlaps(V.intersect(bounds, V.BOOLEANS), values) ||
    V.overlaps(bounds, V.NULLISH) ||
    use.path.some((_, depth) => isRecord(checkedAt(shape, use.path.slice(0, depth))));
  if (copesWithRefused(file, use, shape, isOrdinary)) return true;
  const part = use.kind === "tests" ? checkedAt(shape, use.path) : undefined;
  const { parent } = use.node;
  if (!part || !parent) return false;
  if (parent.type === T.SwitchStatement) return parent.cases.some(({ test }) => !test);
  const asksType =
    testOf(use.node) === "typeof" ||
    (parent.type === T.CallExpression && !!predicateOfCall(file.typing, parent));
  return asksType && withoutNullish(part).kind !== "union";
}

/** Where the file reads the member that a value is stored in. */
function readsOfMember(file: SourceFile, stored: TSESTree.MemberExpression): Node[] {
  const holderOf = ({ object }: TSESTree.MemberExpression): unknown =>
    object.type === T.ThisExpression
      ? ancestor(object, (node) => node.type === T.ClassBody)
      : resolverOf(file).placeOf(object);
  const [name, holder] = [writtenName(stored), holderOf(stored)];
  if (holder === undefined || isForeign(stored)) return [];
  return outlineOf(file)
    .members.filter(
      (member) =>
        writtenName(member) === name && holderOf(member) === holder && isPlainRead(member),
    )
    .slice(0, MOST_READS);
}

/** The uses that a value meets next: by the member that it is stored in, or in the function that it is handed or returned to. */
function usesBeyond(file: SourceFile, { node, flow }: Use): Use[] {
  if (node.type === T.MemberExpression && !isPlainRead(node))
    return readsOfMember(file, node).flatMap((read) => handlingOf(file, read, flow.layers));
  const call = callTaking(node);
  if (call && flow.layers.length === 0) {
    const parameter = takerOf(file, call.callee, argumentIndexOf(node));
    const reads = file.scopes.readsOf(
      parameter?.type === T.AssignmentPattern ? parameter.left : parameter,
    );
    return reads.slice(0, MOST_READS).flatMap((read) => handlingOf(file, read));
  }
  const fn = isForeign(node) ? undefined : returnerOf(node);
  const layers =
    fn?.async && flow.layers[0] !== PROMISED ? [PROMISED, ...flow.layers] : flow.layers;
  return (fn ? callsOf(file, fn) : []).flatMap((one) => handlingOf(file, one, layers));
}

/** Whether a function that gets the value from here doubts it. */
export function isDoubtedBeyond(
  file: SourceFile,
  uses: readonly Use[],
  shape: Shape,
  calls = MOST_CALLS,
): boolean {
  return uses.some((use) => {
    const part = calls > 0 && use.escapes ? checkedAt(shape, use.path) : undefined;
    if (!part) return false;
    const next = usesBeyond(file, use);
    const isReturned = !!returnerOf(use.node);
    // What a parameter or a member may be by its own type is no doubt of this value.
    const stated = isReturned
      ? undefined
      : use.node.type === T.MemberExpression && !isPlainRead(use.node)
        ? declaredShape(file.typing, use.node)
        : file.typing.expectedShape(use.node);
    const seenAs = stated?.kind === "union" && use.flow.layers.length === 0 ? stated : part;
    const missesResult = (one: Use): boolean =>
      !V.isSubset(V.intersect(copingAt(file, one, 0)?.values ?? V.NOTHING, V.NULLISH), part.admits);
    const isDoubted = (one: Use): boolean =>
      doubts(file, one, seenAs) || (isReturned && missesResult(one));
    const isRepaired =
      !isRecord(part) && ["tests", "writes"].every((kind) => next.some((one) => one.kind === kind));
    return isRepaired || next.some(isDoubted) || isDoubtedBeyond(file, next, part, calls - 1);
  });
}

/** Whether the code that has the value tests, filters, repairs, coerces or defaults what is checked. */
export function isHandledBy(
  file: SourceFile,
  uses: readonly Use[],
  checked: Shape,
  isKept: (coping: Coping) => boolean,
): boolean {
  return uses.some((use) => {
    const { kind, path, flow, node } = use;
    if (copesWithRefused(file, use, checked, isKept) || flow.picked) return true;
    // In `{ ...defaults, ...value }` a missing member has one to stand in for it.
    if (
      flow.spread?.parent?.type === T.ObjectExpression &&
      flow.spread.parent.properties[0] !== flow.spread
    )
      return true;
    if (kind === "converts") return !!checkedAt(checked, path);
    if (kind === "writes") return true;
    const call = callTaking(node);
    if (call && file.scopes.globalName(call.callee) === "Object.assign") return true;
    // A test of one member may decide whether the others are needed.
    return kind === "tests" && (path.length > 0 || !absenceTestedAt(file, node));
  });
}

/** As `isHandledBy`, for the program's own values, which it tests for its own reasons. */
export function isDoubtedBy(file: SourceFile, uses: readonly Use[], checked: Shape): boolean {
  return uses.some((use) => doubts(file, use, checked));
}

/** Whether the value is repaired or filtered before the claim, or tested by its old name after it. */
export function isHandledAround(file: SourceFile, { node, operand, verdict }: Unchecked): boolean {
  const source = file.scopes.definitionOf(operand);
  if (source.type === T.CallExpression && receiverOf(source) && calleeName(source) === "filter")
    return true;
  const root = rootOf(operand);
  const path: Key[] = [];
  for (let at = unwrap(operand); at.type === T.MemberExpression; at = unwrap(at.object))
    path.unshift(writtenName(at) ?? ITEM);
  const reads = file.scopes.readsOf(root).filter((read) => read !== root);
  if (reads.length > MOST_READS) return true;
  const statement = statementAround(node) ?? node;
  const leaves = statement.type === T.ReturnStatement || statement.type === T.ThrowStatement;
  return reads.some((read) => {
    const isLater =
      read.range[0] > node.range[1] &&
      (encloses(statement, read) || (!leaves && isReachedFrom(statement, read)));
    return handlingOf(file, read).some((use) => {
      const isOfValue = path.every((key, depth) => use.path[depth] === key);
      if (!isOfValue || use.kind !== "tests") return isOfValue && use.kind === "writes";
      // An earlier test that lets a missing member go on has dealt with it some other way.
      const member = use.path.slice(path.length).join();
      const isLetThrough = (gap: Gap): boolean =>
        gap.path.join() === member && V.overlaps(gap.found, V.ABSENT);
      return (
        isLater ||
        (member !== "" && read.range[0] < node.range[0] && gapsOf(verdict).some(isLetThrough))
      );
    });
  });
}
