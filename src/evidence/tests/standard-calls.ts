import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { itemsOf } from "../../places/constant-lists.js";
import { functionOf } from "../../places/functions.js";
import type { Place } from "../../places/place.js";
import { itemValue, type Value } from "../../places/resolver.js";
import * as V from "../../shapes/values.js";
import { iterationOver } from "../../syntax/bindings.js";
import { calleeName, receiverOf, type Call } from "../../syntax/calls.js";
import { operandsOf } from "../../syntax/conditions.js";
import { isFunctionNode, type Node } from "../../syntax/nodes.js";
import { bearsOnSubject, invocationOf, invoke, type Invocation } from "../calls/invocations.js";
import { keptAnswer } from "../calls/kept-answers.js";
import { libraryCheck } from "../calls/library-checks.js";
import {
  all,
  any,
  byAnswer,
  eitherWay,
  FALSE,
  negated,
  NO_NEWS,
  note,
  TRUE,
  within,
  type Outcomes,
} from "../facts/fact.js";
import { extend, fork, join, type Fork, type Trail } from "../facts/trail.js";
import { evaluateParts } from "../flow/expressions.js";
import { forEvery } from "../flow/loops.js";
import type { Walk } from "../walk.js";
import { isCollectionMethod } from "./collection-methods.js";
import { answered, asBoolean, ask, asTruthiness, read } from "./conditions.js";
import { refinement } from "./inspections.js";
import { membership, presence } from "./membership.js";
import { borrows, patternTest, tagTest } from "./text-tests.js";

/** Runs a call and asks whether its result is one of `values`. */
export function readCall(walk: Walk, call: Call, values: V.Values, before: Trail): Fork {
  const [first] = call.arguments;
  if (first && walk.file.scopes.globalName(call.callee) === "Boolean") {
    return asBoolean(read(walk, first, V.TRUTHY, before), values);
  }
  const trail = evaluateParts(walk, call, before);
  const optional = optionalHolder(walk, call);
  if (!optional) return fork(trail, readAnswer(walk, call, values));

  // `list?.every(…)` gives undefined where there is no list.
  const { yes, no } = fork(
    extend(trail, within(optional, V.NON_NULLISH)),
    readAnswer(walk, call, values),
  );
  const skipped = extend(trail, within(optional, V.NULLISH));
  return V.contains(values, undefined)
    ? { yes: join([skipped, yes]), no }
    : { yes, no: join([skipped, no]) };
}

/** The part of the subject before the last `?.` on the way to a call. */
function optionalHolder(walk: Walk, call: Call): Place | undefined {
  let node: Node = call;
  while (node.type === T.MemberExpression || node.type === T.CallExpression) {
    const inner: Node = node.type === T.MemberExpression ? node.object : node.callee;
    const place = node.optional && node.type === T.MemberExpression && walk.partAt(inner);
    if (place) return place;
    node = inner;
  }
  return undefined;
}

function isOwnMethod(walk: Walk, invocation: Invocation): boolean {
  const { callee } = invocation;
  if (callee.type !== T.MemberExpression || !bearsOnSubject(walk, invocation)) return false;
  return !!functionOf(walk.file, callee);
}

function readAnswer(walk: Walk, call: Call, values: V.Values): Outcomes {
  const known = keptAnswer(walk, call, [], values) ?? libraryCheck(walk, call, [], values);
  if (known) return known;
  // An `indexOf` or an `every` of the project's own is read like any other helper.
  const invocation = invocationOf(walk, call);
  if (isOwnMethod(walk, invocation)) return invoke(walk, invocation, values);
  const test = booleanTest(walk, call);
  if (test) return answered(test, values);
  const search = searchTest(walk, call);
  if (search) {
    const found = V.subtract(V.NUMBERS, V.MINUS_ONE);
    return byAnswer(values, (kept) =>
      any([
        V.overlaps(kept, V.MINUS_ONE) ? search.no : FALSE,
        V.overlaps(kept, found) ? search.yes : FALSE,
      ]),
    );
  }
  const pattern = findTest(walk, call) ?? patternTest(walk, call);
  if (pattern) return answered(pattern, values, asTruthiness);
  return tagTest(walk, call, values) ?? invoke(walk, invocationOf(walk, call), values);
}

/** The standard library's tests that answer true or false. */
function booleanTest(walk: Walk, call: Call): Outcomes | undefined {
  const [first, second] = call.arguments;
  const name = calleeName(call);
  const receiver = receiverOf(call);
  if (!first) return undefined;
  const builtIn = walk.file.scopes.globalName(call.callee);
  if (
    second &&
    (builtIn === "Object.hasOwn" ||
      builtIn === "Reflect.has" ||
      borrows(walk, call, "hasOwnProperty"))
  ) {
    return presence(walk, first, second, call);
  }
  const constant = second && builtIn === "Object.is" ? walk.resolve(second).constant : undefined;
  if (constant) return ask(walk, first, V.ofConstants([constant.value]));
  if (!receiver) return undefined;
  if (name === "hasOwnProperty") return presence(walk, receiver, first, call);
  if (name === "every") return quantified(walk, mappedFirst(walk, call), true);
  if (name === "reduce" && foldsTests(walk, call))
    return quantified(walk, call, true, [STILL_TRUE]);
  if (name === "some") return negated(quantified(walk, call, false));
  const searches = (name === "includes" || name === "has") && !second && !walk.partAt(receiver);
  return searches && isCollectionMethod(walk, call)
    ? membership(walk, receiver, first, call)
    : undefined;
}

const STILL_TRUE: Value = { constant: { value: true } };

/** `list.reduce((ok, item) => ok && test(item), true)` is `list.every(test)`. */
function foldsTests({ file }: Walk, { arguments: [callback, start] }: Call): boolean {
  if (!callback || !isFunctionNode(callback) || start?.type !== T.Literal || start.value !== true) {
    return false;
  }
  const [first] = callback.body.type === T.BlockStatement ? callback.body.body : [];
  const result = first?.type === T.ReturnStatement ? first.argument : callback.body;
  const flag = file.scopes.constantOf(callback.params[0]);
  if (!result || !flag) return false;
  return operandsOf(result, "&&").some((operand) => file.scopes.variableOf(operand) === flag);
}

/** `indexOf` and `findIndex`, as whether they find something. */
function searchTest(walk: Walk, call: Call): Outcomes | undefined {
  const name = calleeName(call);
  const receiver = receiverOf(call);
  const [first] = call.arguments;
  if (name === "findIndex" && first) return negated(quantified(walk, call, false));
  return name === "indexOf" && receiver && first && call.arguments.length === 1
    ? membership(walk, receiver, first, call)
    : undefined;
}

const FINDING_METHODS: ReadonlySet<string> = new Set(["find", "findLast"]);

/** `list.find(…)`, where it finds something. What it finds may be falsy, so a miss shows nothing. */
function findTest(walk: Walk, call: Call): Outcomes | undefined {
  if (!FINDING_METHODS.has(calleeName(call) ?? "") || !isCollectionMethod(walk, call))
    return undefined;
  return { yes: quantified(walk, call, false).no, no: refinement(walk, call).no };
}

/** `list.map(test).every(Boolean)` is `list.every(test)`. */
function mappedFirst({ file }: Walk, call: Call): Call {
  const receiver = receiverOf(call);
  const [callee] = call.arguments;
  const inner = receiver && file.scopes.definitionOf(receiver);
  const isMapped = inner?.type === T.CallExpression && calleeName(inner) === "map";
  return isMapped && callee && file.scopes.globalName(callee) === "Boolean" ? inner : call;
}

/** Whether the callback answers `expected` for every item, which it takes after `before`. */
export function quantified(
  walk: Walk,
  call: Call,
  expected: boolean | "returns",
  before: readonly Value[] = [],
): Outcomes {
  const receiver = receiverOf(call);
  const [callee] = call.arguments;
  if (!receiver || !callee) return NO_NEWS;
  const iteration = iterationOver(walk.file.scopes, receiver);
  const asked = expected === "returns" ? V.ANYTHING : expected ? V.TRUTHY : V.FALSY;
  const item = walk.resolver.itemOf(iteration, call, walk.env);
  if (item?.root === walk.subject) {
    const { yes, no } = invoke(
      walk,
      { callee, args: [...before, itemValue(iteration, item), { keyOf: item }] },
      asked,
    );
    const looked = note(item.parent ?? item, "refined");
    return { yes: all([looked, forEvery(walk, item, yes, call)]), no: all([looked, no]) };
  }
  const items = itemsOf(walk.file, iteration, walk.env);
  if (!items) return unlistedTest(walk, call, expected);
  const rounds = items.map((value, index) => {
    const spent = walk.overspent();
    const args = [...before, value, { constant: { value: index } }];
    return spent ? eitherWay(spent) : invoke(walk, { callee, args }, asked);
  });
  return { yes: all(rounds.map(({ yes }) => yes)), no: any(rounds.map(({ no }) => no)) };
}

/** `list.some((item) => test(x, item))` on a list of unknown items: what the one that passed showed. */
function unlistedTest(walk: Walk, call: Call, expected: boolean | "returns"): Outcomes {
  const [callee] = call.arguments;
  if (!callee || expected === "returns") return NO_NEWS;
  const { yes, no } = invoke(walk, { callee, args: [] }, expected ? V.TRUTHY : V.FALSY);
  // Keys that cannot be listed may well be all of them.
  return { yes: yes === TRUE || !expected ? TRUE : note(walk.subject, "unread"), no };
}
