import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import {
  predicateOfCall,
  predicateOfFunction,
  type Predicate,
} from "../../checker/functions/signatures.js";
import { functionOf } from "../../places/functions.js";
import { familyOf } from "../../places/overloads.js";
import type { Value } from "../../places/resolver.js";
import { UNRESOLVED } from "../../shapes/plain-shapes.js";
import * as V from "../../shapes/values.js";
import { receiverOf, type Call } from "../../syntax/calls.js";
import { declaresPredicate, encloses, type FunctionNode, type Node } from "../../syntax/nodes.js";
import { unwrap } from "../../syntax/wrappers.js";
import {
  all,
  any,
  eitherWay,
  is,
  NO_NEWS,
  note,
  TRUE,
  within,
  type Outcomes,
} from "../facts/fact.js";
import { answered, asTruthiness, readValue } from "../tests/conditions.js";
import { refinement } from "../tests/inspections.js";
import type { Walk } from "../walk.js";
import { follow } from "./helper-bodies.js";
import { unreadAnswer } from "./unread-calls.js";

/** A function being given values: by a call, or as the callback of `every`. */
export interface Invocation {
  readonly callee: Node;
  readonly args: readonly Value[];
  readonly call?: TSESTree.CallExpression;
}

export function invocationOf(walk: Walk, call: Call): Invocation {
  const args = call.arguments.map((argument) => {
    const value = walk.resolve(argument);
    if (value.origin) return value;
    const { place, constant, source, since, items, unless, keyOf } = value;
    return { place, constant, source, since, items, unless, keyOf, origin: unwrap(argument) };
  });
  return { callee: call.callee, args, call };
}

/** Whether an argument is the subject, a part of it, or a test on it. */
export function concerns(walk: Walk, value: Value): boolean {
  if (walk.tested(value) || value.keyOf?.root === walk.subject) return true;
  if (value.items) return value.items.some((item) => concerns(walk, item));
  const { source } = value;
  // Text that is made of the subject, as a message is, tests nothing.
  const isText =
    source?.node.type === T.TemplateLiteral ||
    (source?.node.type === T.BinaryExpression && source.node.operator === "+");
  return !!source && !isText && refinement(walk.aside(source.env), source.node).yes !== TRUE;
}

/** Whether the invocation can say anything of the subject. If not, the checker is left alone. */
export function bearsOnSubject(walk: Walk, { callee, args, call }: Invocation): boolean {
  if (args.some((value) => concerns(walk, value))) return true;
  if (walk.partAt(call && receiverOf(call))) return true;
  // A closure may test the subject without being handed it.
  const fn = walk.file.scopes.functionOf(callee);
  const home = walk.following.at(-1) ?? walk.home;
  return !!fn && fn !== home && encloses(home, fn) && (home.type !== T.Program || !walk.skips(fn));
}

/** `whole`: every one of the values passes, so a failed test rules them out. */
const BUILT_IN_TESTS = new Map<string, { readonly values: V.Values; readonly whole: boolean }>([
  ["Array.isArray", { values: V.ARRAYS, whole: true }],
  ["Boolean", { values: V.TRUTHY, whole: true }],
  ...["isInteger", "isSafeInteger", "isFinite", "isNaN"].map(
    (name) => [`Number.${name}`, { values: V.NUMBERS, whole: false }] as const,
  ),
]);

/** Asks whether the result of an invocation is one of `values`. */
export function invoke(walk: Walk, invocation: Invocation, values: V.Values): Outcomes {
  if (!bearsOnSubject(walk, invocation)) return NO_NEWS;
  const { scopes } = walk.file;
  const { args } = invocation;
  const callee = walk.resolve(invocation.callee).origin ?? invocation.callee;
  const name = scopes.globalName(scopes.definitionOf(callee)) ?? "";
  const builtIn = BUILT_IN_TESTS.get(name);
  if (builtIn && args[0]) {
    const isInteger = name.endsWith("Integer");
    const test = readValue(walk, args[0], builtIn.values, callee);
    const place = walk.tested(args[0]);
    if (builtIn.whole) return answered(test, values);
    const looked = place ? note(place, "refined") : refinement(walk, invocation.call ?? callee).no;
    return answered(
      {
        yes: all([test.yes, !place ? looked : isInteger ? note(place, "integer", name) : TRUE]),
        no: looked,
      },
      values,
    );
  }

  const direct = callee === invocation.callee ? invocation : { callee, args };
  const predicate = trustedPredicate(walk, direct);
  const followed = (): Outcomes | undefined => {
    const fn = functionOf(walk.file, callee);
    return fn && follow(walk, fn, direct, values);
  };
  if (!predicate) {
    if (values === V.ANYTHING) return followed() ?? NO_NEWS;
    return followed() ?? answered(unreadAnswer(walk, direct), values, asTruthiness);
  }
  if (values === V.ANYTHING && !predicate.asserts) return NO_NEWS;
  const claimed = predicateTest(walk, direct, predicate);
  const trusted = predicate.asserts ? eitherWay(claimed.yes) : answered(claimed, values);
  // With more arguments, as in `has(x, "id", "string")`, the body may show more than its type can say.
  const shown = invocation.call && args.length > 1 ? followed() : undefined;
  return shown ? { yes: all([trusted.yes, shown.yes]), no: trusted.no } : trusted;
}

/** The predicate to go by. One that the compiler infers says no more than the body, which is read instead. */
function trustedPredicate(walk: Walk, invocation: Invocation): Predicate | undefined {
  const { file } = walk;
  const declares = (fn: FunctionNode): boolean =>
    familyOf(file, fn).some(declaresPredicate) || isTypedByHolder(fn);
  const own = file.scopes.functionOf(invocation.callee);
  if (own && !declares(own)) return undefined;
  const predicate = predicateOf(walk, invocation);
  return predicate?.isInferred && functionOf(file, invocation.callee) ? undefined : predicate;
}

/** `const assertUser: Assertion<User> = (value) => …` */
function isTypedByHolder({ parent }: FunctionNode): boolean {
  return parent.type === T.VariableDeclarator && !!parent.id.typeAnnotation;
}

export function predicateOf(
  { file }: Walk,
  { callee, call }: Omit<Invocation, "args">,
): Predicate | undefined {
  return call ? predicateOfCall(file.typing, call) : predicateOfFunction(file.typing, callee);
}

/** A predicate is trusted where it is called, and judged where it is defined. */
function predicateTest(
  walk: Walk,
  { callee, args, call }: Invocation,
  { subject, shape }: Predicate,
): Outcomes {
  const receiver = call && receiverOf(call);
  const value = subject === "this" ? receiver && walk.resolve(receiver) : args[subject];
  if (!value) return NO_NEWS;
  if (!shape) return readValue(walk, value, V.TRUTHY, callee);
  const place = walk.tested(value);
  if (!place) return call ? refinement(walk, call) : NO_NEWS;
  const proved = shape === UNRESOLVED ? note(place, "unread") : is(place, shape, "predicate");
  const defaulted = within(place, value.unless ?? V.NOTHING);
  return { yes: any([defaulted, proved]), no: any([defaulted, { kind: "isNot", place, shape }]) };
}
