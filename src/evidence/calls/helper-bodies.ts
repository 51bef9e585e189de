import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import type { Env, Value } from "../../places/resolver.js";
import * as V from "../../shapes/values.js";
import type { FunctionNode } from "../../syntax/nodes.js";
import { NO_NEWS, overBudget, TRUE, type Outcomes } from "../facts/fact.js";
import { fork, gained, join, outcomesOf, START, UNREACHABLE, type Fork } from "../facts/trail.js";
import { runBody } from "../flow/statements.js";
import { asTruthiness, read } from "../tests/conditions.js";
import type { Exit, Walk } from "../walk.js";
import { unreadCall, type Invocation } from "./invocations.js";
import { isWorker } from "./workers.js";

function bind(env: Env, fn: FunctionNode, args: readonly Value[], padded: boolean): Env {
  const bound = new Map(env);
  const parameters = fn.params.filter(
    (parameter) => parameter.type !== T.Identifier || parameter.name !== "this",
  );
  parameters.forEach((parameter, index) => {
    const value = parameter.type === T.RestElement ? { items: args.slice(index) } : args[index];
    if (value ?? padded) bound.set(parameter, value ?? { constant: { value: undefined } });
  });
  return bound;
}

/** The ways out of a function that is given these arguments, each split on its result. */
export function exitsOf(
  walk: Walk,
  fn: FunctionNode,
  args: readonly Value[],
  values: V.Values,
  padded = true,
): (Exit & Fork)[] {
  const inner = walk.with({
    env: bind(walk.env, fn, args, padded),
    slice: undefined,
    records: undefined,
    following: [...walk.following, fn],
    exits: [],
    targets: [],
  });
  runBody(inner, fn, START);
  const given = V.contains(values, undefined);
  return inner.exits.map((exit) => {
    const { trail, value, env } = exit;
    if (exit.isUnread) return { ...exit, yes: trail, no: trail };
    if (value) return { ...exit, ...read(inner.with({ env }), value, values, trail) };
    return { ...exit, yes: given ? trail : UNREACHABLE, no: given ? UNREACHABLE : trail };
  });
}

/** Reads the body of a helper, and asks whether its result is one of `values`. */
export function follow(
  walk: Walk,
  fn: FunctionNode,
  invocation: Invocation,
  values: V.Values,
): Outcomes {
  const onlyReturns = values === V.ANYTHING;
  const { args, call } = invocation;
  if (
    walk.following.includes(fn) ||
    call?.arguments.some((argument) => argument.type === T.SpreadElement)
  ) {
    return onlyReturns
      ? NO_NEWS
      : outcomesOf(asTruthiness(fork(START, unreadCall(walk, invocation)), values));
  }
  if (call && isWorker(walk, fn, call)) return NO_NEWS;
  // A promise that nobody awaits is truthy, whatever the function goes on to find.
  if (fn.async && (!call || call.parent.type !== T.AwaitExpression)) return NO_NEWS;
  if (!walk.spend()) {
    const spent = overBudget(walk.subject, "calls");
    return { yes: spent, no: spent };
  }
  const exits = exitsOf(walk, fn, args, values, call !== undefined);
  if (onlyReturns)
    return { yes: gained(join(exits.flatMap(({ yes, no }) => [yes, no]))), no: TRUE };
  return outcomesOf({
    yes: join(exits.map(({ yes }) => yes)),
    no: join(exits.map(({ no }) => no)),
  });
}
