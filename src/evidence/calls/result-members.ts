import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { valueKey, type Key } from "../../shapes/keys.js";
import * as V from "../../shapes/values.js";
import { iterationOver } from "../../syntax/bindings.js";
import { calleeName, unwrap, type Node } from "../../syntax/nodes.js";
import { FALSE, negated, NO_NEWS, note, type Fact, type Outcomes } from "../facts/fact.js";
import { fork, outcomesOf, START } from "../facts/trail.js";
import { asTruthiness } from "../tests/conditions.js";
import { quantified } from "../tests/standard-calls.js";
import type { Walk } from "../walk.js";
import { argumentsOf, unreadCall } from "./invocations.js";
import { libraryCheck } from "./library-checks.js";

const POSITIVE = V.subtract(V.NUMBERS, V.ofConstants([0, -1, NaN]));
const FAILURE_KEYS = new Set(["error", "errors", "issues", "problems", "length"]);

/** Asks about a member of what an expression gave, as in `schema.safeParse(x).success`. */
export function readResult(
  walk: Walk,
  expression: Node,
  path: readonly Key[],
  values: V.Values,
): Outcomes {
  const call = expression.type === T.AwaitExpression ? unwrap(expression.argument) : expression;
  if (call.type !== T.CallExpression) return NO_NEWS;
  const { subject, over } = iterationOver(walk.file.scopes, call);
  const record =
    over !== "elements" && path.join() === "length" && walk.tested(walk.resolve(subject));
  if (record && over !== "indexed") {
    // Where there are no keys, anything holds of every value.
    const empty: Fact = {
      kind: "each",
      place: record,
      item: record.child(valueKey()),
      fact: FALSE,
    };
    const side = (counts: V.Values): Fact =>
      V.overlaps(counts, POSITIVE) ? note(record, "refined") : empty;
    return { yes: side(values), no: side(V.complement(values)) };
  }
  const saysFailure = FAILURE_KEYS.has(path[0] ?? "");
  const oriented = (passed: Outcomes): Outcomes => {
    // A count of problems is asked about as a set of small numbers, of which only zero is falsy.
    const asked =
      path.at(-1) === "length"
        ? V.intersect(values, V.subtract(V.NUMBERS, V.ofConstants([-1])))
        : values;
    const isZero =
      V.constantsOf(asked)?.every((count) => count === 0) === true && !V.isEmpty(asked);
    return outcomesOf(
      asTruthiness(fork(START, saysFailure ? negated(passed) : passed), isZero ? V.FALSY : values),
    );
  };
  if (calleeName(call) === "filter" && path[0] === "length")
    return oriented(quantified(walk, call, false));
  const known = libraryCheck(walk, call, path, values);
  if (known) return known;
  const unread = unreadCall(walk, { callee: call.callee, args: argumentsOf(walk, call), call });
  return unread.yes === unread.no ? unread : oriented(unread);
}
