import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import * as V from "../../shapes/values.js";
import { calleeName, receiverOf, unwrap, writtenName, type Node } from "../../syntax/nodes.js";
import { TRUE, type Fact, type Outcomes } from "../facts/fact.js";
import { outcomesOf, START } from "../facts/trail.js";
import { compare, instanceTest } from "../tests/comparisons.js";
import { read } from "../tests/conditions.js";
import { presence } from "../tests/membership.js";
import type { Walk } from "../walk.js";

type Call = TSESTree.CallExpression;

const VALUES_BY_MATCHER: ReadonlyMap<string, V.Values> = new Map([
  ["toBeTruthy", V.TRUTHY],
  ["toBeFalsy", V.FALSY],
  ["toBeNull", V.NULL],
  ["toBeUndefined", V.UNDEFINED],
  ["toBeDefined", V.complement(V.UNDEFINED)],
]);

/** What holds after `expect(x).toBe(…)` and its kin in Jest and Vitest, which throw otherwise. */
export function afterMatcher(walk: Walk, call: Call): Fact | undefined {
  const receiver = calleeName(call)?.startsWith("to") ? receiverOf(call) : undefined;
  const isNegated = receiver?.type === T.MemberExpression && writtenName(receiver) === "not";
  const start = receiver && unwrap(isNegated ? receiver.object : receiver);
  if (start?.type !== T.CallExpression || start.callee.type !== T.Identifier) return undefined;
  const [actual] = start.arguments;
  if (start.callee.name !== "expect" || !actual) return undefined;
  const outcomes = readMatcher(walk.aside(walk.env), call, actual);
  return (isNegated ? outcomes?.no : outcomes?.yes) ?? TRUE;
}

function readMatcher(walk: Walk, call: Call, actual: Node): Outcomes | undefined {
  const name = calleeName(call) ?? "";
  const [expected, ...others] = call.arguments;
  const constant = expected && walk.resolve(expected).constant;
  const values =
    name === "toBeTypeOf" ? V.TYPEOF.get(String(constant?.value)) : VALUES_BY_MATCHER.get(name);
  if (values) return outcomesOf(read(walk, actual, values, START));
  if (!expected || others.length > 0) return undefined;
  // Deep equality is identity only for a primitive.
  if (name === "toBe" || (constant && /^to(?:Strict)?Equal$/.test(name))) {
    const comparison = { left: actual, right: expected, loose: false, node: call };
    return outcomesOf(compare(walk, comparison, START));
  }
  // A name with a dot or a bracket in it is a path.
  if (name === "toHaveProperty" && /^[^.[]+$/.test(String(constant?.value ?? ""))) {
    return presence(walk, actual, expected, call);
  }
  const place = name === "toBeInstanceOf" ? walk.tested(walk.resolve(actual)) : undefined;
  return place && instanceTest(walk, place, expected);
}
