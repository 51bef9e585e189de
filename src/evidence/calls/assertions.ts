import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { functionOf } from "../../places/functions.js";
import { ANYTHING } from "../../shapes/values.js";
import { calleeName, type Call } from "../../syntax/calls.js";
import { outermost, unwrap } from "../../syntax/wrappers.js";
import { all } from "../facts/fact.js";
import { extend, type Trail } from "../facts/trail.js";
import { quantified } from "../tests/standard-calls.js";
import type { Walk } from "../walk.js";
import { bearsOnSubject, invocationOf, invoke } from "./invocations.js";
import { libraryCheck } from "./library-checks.js";
import { namedValidator } from "./unread-calls.js";

/** What is known once a call has returned at all. */
export function afterCall(walk: Walk, call: Call, trail: Trail): Trail {
  // Nothing after `return work(x)` or `throw` can use what the call has shown.
  const { type } = outermost(call).parent ?? call;
  const isLast = walk.records && (type === T.ReturnStatement || type === T.ThrowStatement);
  if (isLast || walk.isPastEnd(call.range[1])) return trail;
  const callee = unwrap(call.callee);
  const visitsItems = calleeName(call) === "forEach" && !functionOf(walk.file, call.callee);
  // `a?.check(x)` may not have run.
  if (call.optional || (callee.type === T.MemberExpression && callee.optional && !visitsItems))
    return trail;
  if (visitsItems) return extend(trail, quantified(walk, call, "returns").yes);
  const known = libraryCheck(walk, call, [], ANYTHING);
  if (known) return extend(trail, known.yes);
  const invocation = invocationOf(walk, call);
  if (!bearsOnSubject(walk, invocation)) return trail;
  const returned = invoke(walk, invocation, ANYTHING).yes;
  return extend(trail, all([returned, namedValidator(walk, invocation, call)]));
}
