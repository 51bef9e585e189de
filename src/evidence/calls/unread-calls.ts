import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { returnShapes } from "../../checker/functions/parameters.js";
import { isStandardFunction } from "../../checker/functions/signatures.js";
import { functionOf } from "../../places/functions.js";
import { isValidatorName } from "../../shapes/name-hints.js";
import { awaited } from "../../shapes/shape-queries.js";
import type { Shape } from "../../shapes/shape.js";
import * as V from "../../shapes/values.js";
import { calleeName } from "../../syntax/calls.js";
import { unwrap } from "../../syntax/wrappers.js";
import { all, eitherWay, NO_NEWS, note, TRUE, type Fact, type Outcomes } from "../facts/fact.js";
import { readValue } from "../tests/conditions.js";
import { refinement } from "../tests/inspections.js";
import type { Walk } from "../walk.js";
import { invocationOf, invoke, predicateOf, type Invocation } from "./invocations.js";
import { isLibraryCheck } from "./library-checks.js";
import { isWaitedFor } from "./pending-promises.js";

/** A call that cannot be read leaves undecided what it was given, unless it is the standard library's. */
export function unreadCall(walk: Walk, { callee, args, call }: Invocation): Outcomes {
  const places = args
    .flatMap((value) => value.items ?? [value])
    .flatMap((value) => walk.tested(value) ?? []);
  const looked = call
    ? refinement(walk, call).yes
    : all(places.map((place) => note(place, "refined")));
  if (places.length === 0 || isStandardFunction(walk.file.typing, callee)) return eitherWay(looked);
  const noted = (what: "unread" | "refused"): Fact =>
    all([looked, ...places.map((place) => note(place, what))]);
  return { yes: noted("unread"), no: noted("refused") };
}

/** The same for a call that is used as a condition. What is always truthy is no answer. */
export function unreadAnswer(walk: Walk, invocation: Invocation): Outcomes {
  const outcomes = unreadCall(walk, invocation);
  if (outcomes.yes === outcomes.no) return outcomes;
  const { typing } = walk.file;
  const isAwaited = !!invocation.call && isWaitedFor(walk, invocation.call);
  const isTruthy = (shape: Shape): boolean => {
    if (awaited(shape) !== shape) return !isAwaited || isTruthy(awaited(shape));
    return (
      typing.strictNullChecks && shape.kind !== "scalar" && V.isSubset(shape.bounds, V.OBJECTS)
    );
  };
  const returned = returnShapes(typing, invocation.callee);
  return returned.length > 0 && returned.every(isTruthy) ? NO_NEWS : outcomes;
}

/** In `try { parse(x); return true; } catch { return false; }` the call is the test. */
export function attemptedCheck(walk: Walk, statement: TSESTree.ExpressionStatement): Fact {
  const block = statement.parent;
  const call = unwrap(statement.expression);
  if (
    walk.following.length === 0 ||
    call.type !== T.CallExpression ||
    block.type !== T.BlockStatement
  )
    return TRUE;
  if (block.parent.type !== T.TryStatement || block.parent.block !== block || !block.parent.handler)
    return TRUE;
  const invocation = invocationOf(walk, call);
  // A helper that shows nothing itself may hand the value on to what does.
  const isRead = functionOf(walk.file, call.callee)
    ? invoke(walk, invocation, V.ANYTHING).yes !== TRUE
    : (predicateOf(walk, invocation) ?? isLibraryCheck(walk.file, call));
  return isRead ? TRUE : unreadCall(walk, invocation).yes;
}

/** A statement that calls `assert…`, `validate…` or `ensure…`, whose body and signature show nothing. */
export function namedValidator(
  walk: Walk,
  invocation: Invocation,
  call: TSESTree.CallExpression,
): Fact {
  const { file } = walk;
  const { callee } = call;
  if (
    !isValidatorName(calleeName(call)) ||
    functionOf(file, callee) ||
    predicateOf(walk, invocation)
  )
    return TRUE;
  const isPending =
    !isWaitedFor(walk, call) &&
    returnShapes(file.typing, callee).some((shape) => awaited(shape) !== shape);
  if (isPending) return TRUE;
  const [first] = invocation.args;
  // `ensure(typeof x === "string")`, from a module whose types do not say that it asserts.
  const isCondition = first && !walk.tested(first) && !isStandardFunction(file.typing, callee);
  return all([
    isCondition ? readValue(walk, first, V.TRUTHY, call).yes : TRUE,
    unreadCall(walk, invocation).yes,
  ]);
}
