import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import * as V from "../../shapes/values.js";
import { TRUTHY } from "../../shapes/values.js";
import { calleeName, receiverOf, unwrap, writtenName, type Node } from "../../syntax/nodes.js";
import { note, TRUE, type Fact, type Outcomes } from "../facts/fact.js";
import { gained, outcomesOf, START } from "../facts/trail.js";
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

export function nodeAssertion(walk: Walk, call: Call): Fact | undefined {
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
