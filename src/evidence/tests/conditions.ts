import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { constantByType, valuesByForm, valuesWritten } from "../../places/constants.js";
import type { Value } from "../../places/resolver.js";
import { valuesAnswering } from "../../shapes/typeof-values.js";
import * as V from "../../shapes/values.js";
import { operandsOf } from "../../syntax/conditions.js";
import type { Node } from "../../syntax/nodes.js";
import { unwrap } from "../../syntax/wrappers.js";
import { readResult } from "../calls/result-members.js";
import { eitherWay, FALSE, negated, NO_NEWS, TRUE, within, type Outcomes } from "../facts/fact.js";
import { rewriter } from "../facts/rewrite.js";
import {
  fork,
  join,
  joinForks,
  outcomesOf,
  START,
  UNREACHABLE,
  type Fork,
  type Trail,
} from "../facts/trail.js";
import { endsPath, evaluate } from "../flow/expressions.js";
import type { Walk } from "../walk.js";
import { readBinary } from "./comparisons.js";
import { refinement } from "./inspections.js";
import { readCall } from "./standard-calls.js";

/**
 * Runs an expression and asks whether its value is one of `values`. A condition asks for the truthy
 * ones; `typeof x === "string"` asks the same of `x` for the strings.
 */
export function read(
  walk: Walk,
  expression: Node,
  values: V.Values,
  trail: Trail,
  objectTest?: Node,
): Fork {
  const node = unwrap(expression);
  if (walk.skips(node) && node.type !== T.Literal) return { yes: trail, no: trail };
  return walk.nested<Fork>(trail, () => readNode(walk, node, values, trail, objectTest), eitherWay);
}

function readNode(walk: Walk, node: Node, values: V.Values, trail: Trail, objectTest?: Node): Fork {
  switch (node.type) {
    case T.LogicalExpression:
      return readLogical(walk, node, values, trail);
    case T.ConditionalExpression:
      return readChoice(walk, node, trail, (arm, on) => readBranch(walk, arm, values, on));
    case T.UnaryExpression:
      if (node.operator === "!")
        return asBoolean(negated(read(walk, node.argument, V.TRUTHY, trail)), values);
      // `~list.indexOf(x)` is falsy for -1 alone.
      if (
        node.operator === "~" &&
        values === V.TRUTHY &&
        unwrap(node.argument).type === T.CallExpression
      )
        return negated(read(walk, node.argument, V.MINUS_ONE, trail));
      if (node.operator === "typeof") {
        const test = values.flips.has("object") ? (objectTest ?? node) : undefined;
        return read(walk, node.argument, valuesAnswering(values), trail, test);
      }
      break;
    case T.BinaryExpression: {
      const comparison = readBinary(walk, node, trail);
      if (comparison) return asBoolean(comparison, values);
      break;
    }
    case T.CallExpression:
      // `Reflect.get(x, "id")` and `map.get("id")` name a place.
      if (walk.resolve(node).place) break;
      return readCall(walk, node, values, trail);
    case T.AwaitExpression:
      return read(walk, node.argument, values, trail);
    case T.SequenceExpression: {
      const before = node.expressions
        .slice(0, -1)
        .reduce((so, part) => evaluate(walk, part, so), trail);
      return read(walk, node.expressions.at(-1) ?? node, values, before);
    }
    case T.AssignmentExpression:
      return fork(
        evaluate(walk, node, trail),
        readValue(walk, walk.resolve(node.left), values, node),
      );
    default:
      break;
  }
  const value = walk.resolve(node);
  // A helper that sorts values may answer with the member of an enum.
  const isAnswer =
    node.type === T.MemberExpression && walk.following.length > 0 && !walk.tested(value);
  const member = isAnswer ? constantByType(walk.file, node) : undefined;
  if (member && typeof member.value !== "boolean")
    return fork(trail, readKnown(V.ofConstants([member.value]), values));
  const isPlain = value.source?.node === node && value.source.path.length === 0;
  const after = evaluate(walk, node, trail);
  if (!isPlain) return fork(after, readValue(walk, value, values, node, objectTest));
  const form = valuesByForm(node);
  return fork(after, form ? readKnown(form, values) : refinement(walk, node));
}

/** Reads each arm of `?:` on the trail that leads to it. */
export function readChoice(
  walk: Walk,
  node: TSESTree.ConditionalExpression,
  trail: Trail,
  readArm: (arm: Node, on: Trail) => Fork,
): Fork {
  const { yes, no } = read(walk, node.test, V.TRUTHY, trail);
  return joinForks([readArm(node.consequent, yes), readArm(node.alternate, no)]);
}

function readBranch(walk: Walk, node: Node, values: V.Values, trail: Trail): Fork {
  const result = read(walk, node, values, trail);
  return endsPath(walk, node) ? { yes: UNREACHABLE, no: UNREACHABLE } : result;
}

function readKnown(known: V.Values, values: V.Values): Outcomes {
  return {
    yes: V.overlaps(known, values) ? TRUE : FALSE,
    no: V.isSubset(known, values) ? FALSE : TRUE,
  };
}

/** Asks the same of a value that a name, a parameter or an argument stands for. */
export function readValue(
  walk: Walk,
  value: Value,
  values: V.Values,
  use: Node,
  objectTest?: Node,
): Outcomes {
  const { place, constant, source, since, unless = V.NOTHING } = value;
  if (place && walk.tracks(place)) {
    const side = (kept: V.Values): V.Values => (V.isEmpty(unless) ? kept : V.unite([kept, unless]));
    const hasNull = V.contains(values, null);
    return {
      yes: within(place, side(values), hasNull ? objectTest : undefined),
      no: within(place, side(V.complement(values)), hasNull ? undefined : objectTest),
    };
  }
  // `const DEBUG = false` is a switch that someone will flip, so the code under it stays judged.
  if (constant) return since ? NO_NEWS : readKnown(V.ofConstants([constant.value]), values);
  if (!source || source.node.type === T.Identifier) return NO_NEWS;
  const spent = walk.overspent();
  if (spent) return eitherWay(spent);

  const aside = walk.aside(source.env);
  const outcomes =
    source.path.length > 0
      ? readResult(aside, source.node, source.path, values)
      : outcomesOf(read(aside, source.node, values, START, objectTest));
  if (!since) return outcomes;
  const current = rewriter((atom) =>
    walk.resolver.isWrittenBetween(atom.place, since, use) ? TRUE : atom,
  );
  return { yes: current(outcomes.yes), no: current(outcomes.no) };
}

/** From where an expression is true or false, to where it is one of `values`. */
export function asBoolean({ yes, no }: Fork, values: V.Values): Fork {
  const hasTrue = V.contains(values, true);
  const hasFalse = V.contains(values, false);
  if (hasTrue !== hasFalse) return hasTrue ? { yes, no } : { yes: no, no: yes };
  const both = join([yes, no]);
  return hasTrue ? { yes: both, no: UNREACHABLE } : { yes: UNREACHABLE, no: both };
}

/** The same for an expression that is only known to be truthy or falsy. */
export function asTruthiness(test: Fork, values: V.Values): Fork {
  if (values === V.TRUTHY) return test;
  // `check(x) === true` and `found !== null` are written of values that have one way to fail or to pass.
  if (V.isSubset(values, V.TRUTHY))
    return { yes: test.yes, no: V.contains(values, true) ? test.no : join([test.yes, test.no]) };
  if (V.isSubset(values, V.FALSY)) return negated(test);
  const others = V.complement(values);
  if (V.isSubset(others, V.TRUTHY) || V.isSubset(others, V.FALSY))
    return negated(asTruthiness(test, others));
  return eitherWay(join([test.yes, test.no]));
}

/** Either of those, for a test that is read away from any trail. */
export function answered(test: Outcomes, values: V.Values, as = asBoolean): Outcomes {
  return outcomesOf(as(fork(START, test), values));
}

/** Asks about an expression again, away from where it stands. */
export function ask(walk: Walk, expression: Node, values: V.Values): Outcomes {
  return outcomesOf(read(walk.aside(), expression, values, START));
}

function readLogical(
  walk: Walk,
  node: TSESTree.LogicalExpression,
  values: V.Values,
  start: Trail,
): Fork {
  const { operator } = node;
  const { constant, since } = walk.resolve(node.right);
  const fallback = valuesWritten(since ? undefined : constant, node.right);
  if (
    operator !== "&&" &&
    fallback &&
    (V.isSubset(fallback, values) || !V.overlaps(fallback, values))
  ) {
    const replaced = operator === "??" ? V.NULLISH : V.FALSY;
    const asked = V.overlaps(fallback, values)
      ? V.unite([values, replaced])
      : V.subtract(values, replaced);
    return read(walk, node.left, asked, start);
  }
  if (operator === "??") {
    return fork(evaluate(walk, node, start), refinement(walk, node));
  }

  const operands = operandsOf(node, operator);
  const stops: Trail[] = [];
  let trail = start;
  for (const operand of operands) {
    const isLastResort = operator === "||" && operand === operands.at(-1);
    const { yes, no } = (isLastResort ? readBranch : read)(walk, operand, V.TRUTHY, trail);
    stops.push(operator === "&&" ? no : yes);
    trail = operator === "&&" ? yes : no;
  }
  const stopped = join(stops);
  return asTruthiness(
    operator === "&&" ? { yes: trail, no: stopped } : { yes: stopped, no: trail },
    values,
  );
}
