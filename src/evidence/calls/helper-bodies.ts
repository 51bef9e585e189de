import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import type { Place } from "../../places/place.js";
import type { Env, Value } from "../../places/resolver.js";
import type { Key } from "../../shapes/keys.js";
import * as V from "../../shapes/values.js";
import { parametersOf } from "../../syntax/calls.js";
import { isForeign } from "../../syntax/modules.js";
import { encloses, type FunctionNode } from "../../syntax/nodes.js";
import { eitherWay, NO_NEWS, TRUE, type Fact, type Outcomes } from "../facts/fact.js";
import { relocated, rewrittenThroughout } from "../facts/rewrite.js";
import { gained, join, START, UNREACHABLE, type Fork } from "../facts/trail.js";
import { endsPath, evaluate } from "../flow/expressions.js";
import { runBody } from "../flow/statements.js";
import type { Exit, Walk } from "../walk.js";
import type { Invocation } from "./invocations.js";
import { isWaitedFor } from "./pending-promises.js";
import { readMember } from "./result-members.js";
import { fromSummary } from "./summaries.js";

function bind(env: Env, fn: FunctionNode, args: readonly Value[], padded: boolean): Env {
  const bound = new Map(env);
  parametersOf(fn).forEach((parameter, index) => {
    const value = parameter.type === T.RestElement ? { items: args.slice(index) } : args[index];
    if (value ?? padded) bound.set(parameter, value ?? { constant: { value: undefined } });
  });
  return bound;
}

/** What is asked of a function: whether the member at `path` of its result is one of `values`. */
export interface Question {
  /** `ANYTHING` asks only what holds once it has returned. */
  readonly values: V.Values;
  readonly path: readonly Key[];
  /** Whether the arguments are all there are, so that the other parameters are undefined. */
  readonly isComplete?: boolean;
  readonly isAwaited?: boolean;
}

/** The ways out of a function that is given these arguments, each split on its result. */
export function exitsOf(
  walk: Walk,
  fn: FunctionNode,
  args: readonly Value[],
  question: Question,
  start = START,
): (Exit & Fork)[] {
  const { values, path, isComplete = false, isAwaited = false } = question;
  const inner = walk.with({
    env: bind(walk.env, fn, args, isComplete),
    slice: undefined,
    records: undefined,
    following: [...walk.following, fn],
    isAwaited,
    exits: [],
    targets: [],
  });
  runBody(inner, fn, start);
  const given = V.contains(values, undefined);
  return inner.exits.map((exit) => {
    const { trail, value, env } = exit;
    if (exit.isUnread) return { ...exit, yes: trail, no: trail };
    if (!value)
      return { ...exit, yes: given ? trail : UNREACHABLE, no: given ? UNREACHABLE : trail };
    if (values !== V.ANYTHING)
      return { ...exit, ...readMember(inner.with({ env }), value, path, values, trail) };
    const end = evaluate(inner.with({ env }), value, trail);
    return { ...exit, yes: endsPath(walk, value) ? UNREACHABLE : end, no: UNREACHABLE };
  });
}

/** Reads the body of a helper, and asks whether its result, or the member at `path` of it, is one of `values`. */
export function follow(
  walk: Walk,
  fn: FunctionNode,
  invocation: Invocation,
  values: V.Values,
  path: readonly Key[] = [],
): Outcomes | undefined {
  const { args, call, callee } = invocation;
  if (walk.following.includes(fn)) {
    if (walk.following.at(-1) !== fn) walk.effort.cuts++;
    return undefined;
  }
  if (fn.generator || call?.arguments.some(({ type }) => type === T.SpreadElement))
    return undefined;
  const isAwaited = !!call && isWaitedFor(walk, call);
  // A promise that nobody awaits is truthy, whatever the function goes on to find.
  if (fn.async && !isAwaited) return NO_NEWS;
  const spent = walk.overspent();
  if (spent) return eitherWay(spent);

  const question = { values, path, isComplete: call !== undefined, isAwaited };
  const read = (reader: Walk, given: readonly Value[]): Outcomes => {
    const exits = exitsOf(reader, fn, given, question);
    const yes = gained(join(exits.map((exit) => exit.yes)));
    return { yes, no: values === V.ANYTHING ? TRUE : gained(join(exits.map((exit) => exit.no))) };
  };
  const outcomes =
    fromSummary(walk, fn, args, question, read) ?? withOwnFlags(walk, fn, read(walk, args));
  if (!isForeign(fn) || isForeign(callee)) return outcomes;
  // A report cannot point into another file, so the call stands for the tests in it.
  const atCall = (fact: Fact): Fact =>
    rewrittenThroughout(fact, (atom) =>
      atom.kind === "within" && atom.objectTest ? { ...atom, objectTest: call ?? callee } : atom,
    );
  return { yes: atCall(outcomes.yes), no: atCall(outcomes.no) };
}

/** Each call of a helper has its own variables, so two calls must not speak of the same flag. */
function withOwnFlags(
  { resolver, subject }: Walk,
  fn: FunctionNode,
  { yes, no }: Outcomes,
): Outcomes {
  const keep = (place: Place): Place | undefined => {
    const owner = place.root === subject ? undefined : resolver.variableAt(place);
    return owner && encloses(fn, owner.scope.block) ? undefined : place;
  };
  return { yes: relocated(yes, keep), no: relocated(no, keep) };
}
