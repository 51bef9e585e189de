import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { functionOf } from "../../places/functions.js";
import { select, type Value } from "../../places/resolver.js";
import { valueKey, type Key } from "../../shapes/keys.js";
import { isFailureName } from "../../shapes/name-hints.js";
import * as V from "../../shapes/values.js";
import { iterationOver } from "../../syntax/bindings.js";
import { calleeName } from "../../syntax/calls.js";
import { writtenName, type Node } from "../../syntax/nodes.js";
import { unwrap } from "../../syntax/wrappers.js";
import { byAnswer, FALSE, forEach, negated, NO_NEWS, note, type Outcomes } from "../facts/fact.js";
import { fork, type Fork, type Trail } from "../facts/trail.js";
import { evaluate } from "../flow/expressions.js";
import { answered, asTruthiness, read, readChoice, readValue } from "../tests/conditions.js";
import { refinement } from "../tests/inspections.js";
import { quantified } from "../tests/standard-calls.js";
import type { Walk } from "../walk.js";
import { follow } from "./helper-bodies.js";
import { bearsOnSubject, invocationOf } from "./invocations.js";
import { keptAnswer } from "./kept-answers.js";
import { libraryCheck } from "./library-checks.js";
import { unreadCall } from "./unread-calls.js";

/** Asks about a member of what an expression gave, as in `schema.safeParse(x).success`. */
export function readResult(
  walk: Walk,
  expression: Node,
  path: readonly Key[],
  values: V.Values,
): Outcomes {
  const call =
    expression.type === T.AwaitExpression
      ? walk.file.scopes.definitionOf(expression.argument)
      : expression;
  if (call.type !== T.CallExpression) return NO_NEWS;
  const { subject, over } = iterationOver(walk.file.scopes, call);
  const record = over !== "elements" && path.join() === "length" && walk.partAt(subject);
  if (record && over !== "indexed") {
    // Where there are no keys, anything holds of every value.
    const empty = forEach(record.child(valueKey()), FALSE);
    return byAnswer(values, (counts) =>
      V.overlaps(counts, V.POSITIVE) ? note(record, "refined") : empty,
    );
  }
  const saysFailure = isFailureName(path[0]);
  const oriented = (passed: Outcomes): Outcomes => {
    // A count of problems is asked about as a set of small numbers, of which only zero is falsy.
    const asked =
      path.at(-1) === "length" ? V.subtract(V.intersect(values, V.NUMBERS), V.MINUS_ONE) : values;
    const isZero =
      V.constantsOf(asked)?.every((count) => count === 0) === true && !V.isEmpty(asked);
    return answered(
      saysFailure ? negated(passed) : passed,
      isZero ? V.FALSY : values,
      asTruthiness,
    );
  };
  if (calleeName(call) === "filter" && path[0] === "length")
    return oriented(quantified(walk, call, false));
  const known = keptAnswer(walk, call, path, values) ?? libraryCheck(walk, call, path, values);
  if (known) return known;
  const invocation = invocationOf(walk, call);
  if (!bearsOnSubject(walk, invocation)) return refinement(walk, call);
  const fn = functionOf(walk.file, call.callee);
  const followed = fn && follow(walk, fn, invocation, values, path);
  if (followed) return followed;
  const unread = unreadCall(walk, invocation);
  return unread.yes === unread.no ? unread : oriented(unread);
}

/** Runs an expression and asks whether the member at `path` of its value is one of `values`. */
export function readMember(
  walk: Walk,
  expression: Node,
  path: readonly Key[],
  values: V.Values,
  trail: Trail,
): Fork {
  const [key, ...rest] = path;
  if (key === undefined) return read(walk, expression, values, trail);
  const node = unwrap(expression);
  if (node.type === T.ConditionalExpression)
    return readChoice(walk, node, trail, (arm, on) => readMember(walk, arm, path, values, on));
  const literal = node.type === T.ObjectExpression ? node.properties : undefined;
  const entry = literal?.findLast(
    (one) => one.type === T.SpreadElement || (writtenName(one) ?? key) === key,
  );
  if (entry?.type === T.Property && !entry.computed)
    return readMember(walk, entry.value, rest, values, trail);

  const after = evaluate(walk, node, trail);
  const value = walk.resolve(node);
  const known = (constant: V.Constant): Fork =>
    fork(after, readValue(walk, { constant: { value: constant } }, values, node));
  const isNullish = value.constant && (value.constant.value ?? null) === null;
  if ((literal && !entry) || isNullish) return known(undefined);
  const isListed =
    node.type === T.ArrayExpression &&
    node.elements.every((item) => item?.type !== T.SpreadElement);
  if (isListed && key === "length") return known(node.elements.length);
  const member = path.reduce<Value>((holder, step) => select(holder, step) ?? {}, value);
  return fork(after, readValue(walk, member, values, node));
}
