import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import {
  isStandardFunction,
  predicateOfCall,
  predicateOfFunction,
  type Predicate,
} from "../../checker/functions/signatures.js";
import type { Value } from "../../places/resolver.js";
import * as V from "../../shapes/values.js";
import { encloses, receiverOf, unwrap, type Node } from "../../syntax/nodes.js";
import {
  all,
  any,
  is,
  NO_NEWS,
  note,
  TRUE,
  within,
  type Fact,
  type Outcomes,
} from "../facts/fact.js";
import { fork, outcomesOf, START } from "../facts/trail.js";
import { asBoolean, asTruthiness, readValue } from "../tests/conditions.js";
import { refinement } from "../tests/inspections.js";
import type { Walk } from "../walk.js";
import { mayBeTest } from "./commands.js";
import { follow } from "./helper-bodies.js";
import { isLibraryCheck } from "./library-checks.js";

/** A function being given values: by a call, or as the callback of `every`. */
export interface Invocation {
  readonly callee: Node;
  readonly args: readonly Value[];
  readonly call?: TSESTree.CallExpression;
}

export function argumentsOf(walk: Walk, call: TSESTree.CallExpression): Value[] {
  return call.arguments.map((argument) => {
    const value = walk.resolve(argument);
    if (value.origin) return value;
    const { place, constant, source, since, items, unless, keyOf } = value;
    return { place, constant, source, since, items, unless, keyOf, origin: unwrap(argument) };
  });
}

/** Whether an argument is the subject, a part of it, or a test on it. */
function concerns(walk: Walk, value: Value): boolean {
  if (walk.tested(value) || value.keyOf?.root === walk.subject) return true;
  if (value.items) return value.items.some((item) => concerns(walk, item));
  const { source } = value;
  return (
    !!source &&
    source.path.length === 0 &&
    refinement(walk.aside(source.env), source.node).yes !== TRUE
  );
}

/** Whether the invocation can say anything of the subject. If not, the checker is left alone. */
export function bearsOnSubject(walk: Walk, { callee, args, call }: Invocation): boolean {
  if (args.some((value) => concerns(walk, value))) return true;
  const receiver = call && receiverOf(call);
  if (receiver && walk.tested(walk.resolve(receiver))) return true;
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
  const answered = (test: Outcomes): Outcomes => outcomesOf(asBoolean(fork(START, test), values));

  const builtIn = BUILT_IN_TESTS.get(scopes.globalName(scopes.definitionOf(callee)) ?? "");
  if (builtIn && args[0]) {
    const test = readValue(walk, args[0], builtIn.values, callee);
    const place = walk.tested(args[0]);
    if (builtIn.whole) return answered(test);
    const looked = place ? note(place, "refined") : refinement(walk, invocation.call ?? callee).no;
    return answered({ yes: place ? test.yes : all([test.yes, looked]), no: looked });
  }

  const fn = scopes.functionOf(callee);
  const declares =
    fn?.returnType?.typeAnnotation.type === T.TSTypePredicate ||
    (fn?.type === T.FunctionDeclaration && hasOverloads(walk, fn));
  const direct = callee === invocation.callee ? invocation : { callee, args };
  const { call } = invocation;
  const isWork = !fn && values === V.ANYTHING && call && !mayBeTest(scopes, call);
  const predicate = !isWork && (!fn || declares) ? predicateOf(walk, direct) : undefined;
  if (!predicate) {
    if (fn && !fn.generator) return follow(walk, fn, direct, values);
    return values === V.ANYTHING
      ? NO_NEWS
      : outcomesOf(asTruthiness(fork(START, unreadCall(walk, direct)), values));
  }

  if (values === V.ANYTHING && !predicate.asserts) return NO_NEWS;
  const claimed = predicateTest(walk, direct, predicate);
  const trusted = predicate.asserts ? { yes: claimed.yes, no: claimed.yes } : answered(claimed);
  // With more arguments, as in `has(x, "id", "string")`, the body may show more than its type can say.
  if (!fn || !invocation.call || args.length < 2 || walk.following.includes(fn)) return trusted;
  const shown = follow(walk, fn, direct, values);
  return { yes: all([trusted.yes, shown.yes]), no: trusted.no };
}

function hasOverloads({ file }: Walk, fn: TSESTree.FunctionDeclaration): boolean {
  return !!fn.id && (file.scopes.variableOf(fn.id)?.defs.length ?? 0) > 1;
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
  const proved =
    shape.kind === "unknown" && shape.declared === "unresolved"
      ? note(place, "unread")
      : is(place, shape, "predicate");
  const defaulted = within(place, value.unless ?? V.NOTHING);
  return { yes: any([defaulted, proved]), no: any([defaulted, { kind: "isNot", place, shape }]) };
}

/** A call that cannot be read leaves undecided what it was given, unless it is the standard library's. */
export function unreadCall(walk: Walk, { callee, args, call }: Invocation): Outcomes {
  const places = args
    .flatMap((value) => value.items ?? [value])
    .flatMap((value) => walk.tested(value) ?? []);
  const looked = call
    ? refinement(walk, call).yes
    : all(places.map((place) => note(place, "refined")));
  if (places.length === 0 || isStandardFunction(walk.file.typing, callee))
    return { yes: looked, no: looked };
  const noted = (what: "unread" | "refused"): Fact =>
    all([looked, ...places.map((place) => note(place, what))]);
  return { yes: noted("unread"), no: noted("refused") };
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
  const invocation = { callee: call.callee, args: argumentsOf(walk, call), call };
  // A helper that shows nothing itself may hand the value on to what does.
  const isRead = walk.file.scopes.functionOf(call.callee)
    ? invoke(walk, invocation, V.ANYTHING).yes !== TRUE
    : (predicateOf(walk, invocation) ?? isLibraryCheck(walk.file, call));
  return isRead ? TRUE : unreadCall(walk, invocation).yes;
}
