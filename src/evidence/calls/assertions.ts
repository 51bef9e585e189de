import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { isStandardFunction } from "../../checker/functions/signatures.js";
import { ANYTHING, TRUTHY } from "../../shapes/values.js";
import { calleeName, outermost, receiverOf, unwrap } from "../../syntax/nodes.js";
import { all, note, TRUE, type Fact } from "../facts/fact.js";
import { extend, gained, START, type Trail } from "../facts/trail.js";
import { compare } from "../tests/comparisons.js";
import { read, readValue } from "../tests/conditions.js";
import { quantified } from "../tests/standard-calls.js";
import type { Walk } from "../walk.js";
import {
  argumentsOf,
  bearsOnSubject,
  invoke,
  predicateOf,
  unreadCall,
  type Invocation,
} from "./invocations.js";
import { afterMatcher } from "./matchers.js";
import { isSchemaCall, schemaCheck } from "./schema-checks.js";

type Call = TSESTree.CallExpression;

/** Whether a name promises to throw on a bad value. */
export function isValidatorName(name: string | undefined): boolean {
  return /^[_#]*(?:assert|validate|ensure)/.test(name ?? "");
}

/** What is known once a call has returned at all. */
export function afterCall(walk: Walk, call: Call, trail: Trail): Trail {
  // Nothing after `return work(x)` or `throw` can use what the call has shown.
  const { type } = outermost(call).parent ?? call;
  const isLast = walk.records && (type === T.ReturnStatement || type === T.ThrowStatement);
  if (isLast || walk.isPastEnd(call.range[1])) return trail;
  const callee = unwrap(call.callee);
  // `a?.check(x)` may not have run.
  if (
    call.optional ||
    (callee.type === T.MemberExpression && callee.optional && calleeName(call) !== "forEach")
  )
    return trail;
  if (calleeName(call) === "forEach") return extend(trail, quantified(walk, call, "returns").yes);
  const matched = afterMatcher(walk, call);
  if (matched) return extend(trail, matched);
  const invocation = { callee: call.callee, args: argumentsOf(walk, call), call };
  if (!bearsOnSubject(walk, invocation)) return trail;
  if (isSchemaCall(walk, call))
    return extend(trail, schemaCheck(walk, call, "throws")?.yes ?? TRUE);
  return extend(
    trail,
    nodeAssertion(walk, call) ??
      all([invoke(walk, invocation, ANYTHING).yes, namedValidator(walk, invocation, call)]),
  );
}

function namedValidator(walk: Walk, invocation: Invocation, call: Call): Fact {
  const { scopes, typing } = walk.file;
  const name =
    calleeName(call) ??
    (call.callee.type === T.MemberExpression && call.callee.property.type === T.PrivateIdentifier
      ? call.callee.property.name
      : undefined);
  if (!isValidatorName(name) || scopes.functionOf(call.callee) || predicateOf(walk, invocation))
    return TRUE;
  const [first] = invocation.args;
  const isCondition = first && !walk.tested(first) && !isStandardFunction(typing, call.callee);
  // `ensure(typeof x === "string")`, from a module whose types do not say that it asserts.
  return all([
    isCondition ? readValue(walk, first, TRUTHY, call).yes : TRUE,
    unreadCall(walk, invocation).yes,
  ]);
}

/** The function of `node:assert` that is called, under whatever name it was imported. */
function assertExport({ file }: Walk, call: Call): string | undefined {
  let receiver = receiverOf(call);
  if (receiver?.type === T.MemberExpression) receiver = receiver.object;
  const [module = "", name] = file.scopes.importOf(receiver ?? call.callee) ?? [];
  if (!/^(?:node:)?assert(?:\/strict)?$/.test(module)) return undefined;
  const called = receiver ? calleeName(call) : name;
  const isStrict = module.endsWith("strict") || name === "strict" || receiver !== receiverOf(call);
  if (isStrict && called === "equal") return "strictEqual";
  return isStrict && called === "notEqual" ? "notStrictEqual" : called;
}

function nodeAssertion(walk: Walk, call: Call): Fact | undefined {
  const name = assertExport(walk, call);
  const [left, right] = call.arguments;
  if (name === undefined || !left) return undefined;
  const aside = walk.aside(walk.env);
  if (["default", "strict", "ok"].includes(name))
    return gained(read(aside, left, TRUTHY, START).yes);
  const place = walk.tested(walk.resolve(left));
  if (name === "match" && place) return note(place, "pattern");
  if (!right || !/^(?:not|deep)?(?:strict)?equal$/i.test(name)) return TRUE;
  const { yes, no } = compare(
    aside,
    { left, right, loose: !/strict/i.test(name), node: call },
    START,
  );
  return gained(name.startsWith("not") ? no : yes);
}
