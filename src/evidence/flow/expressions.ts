import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { neverReturns } from "../../checker/functions/signatures.js";
import { childrenOf } from "../../places/outline.js";
import { NULLISH, TRUTHY } from "../../shapes/values.js";
import { operandsOf } from "../../syntax/conditions.js";
import { conditionsFor } from "../../syntax/markup.js";
import { isFunctionNode, type Node } from "../../syntax/nodes.js";
import { unwrap } from "../../syntax/wrappers.js";
import { afterCall } from "../calls/assertions.js";
import { join, UNREACHABLE, type Trail } from "../facts/trail.js";
import { read } from "../tests/conditions.js";
import type { Walk } from "../walk.js";
import { assign, captured, overwrite, pushOnto } from "./assignments.js";
import { run, runBody } from "./statements.js";

/** Runs an expression whose value is not tested, and gives the trail after it. */
export function evaluate(walk: Walk, node: Node, trail: Trail): Trail {
  if (walk.skips(node)) return trail;
  if (node.type === T.Identifier || node.type === T.ThisExpression) {
    // A second visit only reads the expression again, as for each case of a switch.
    if (walk.records && !walk.records.has(node)) walk.records.set(node, trail);
    return trail;
  }
  if (node.type === T.Literal) return trail;
  return walk.nested(
    trail,
    () => evaluateCompound(walk, node, trail),
    (stopped) => stopped,
  );
}

function evaluateCompound(walk: Walk, node: Node, trail: Trail): Trail {
  if (isFunctionNode(node) || node.type === T.PropertyDefinition) {
    if (walk.records) enterClosure(walk, node, trail);
    return trail;
  }
  switch (node.type) {
    case T.LogicalExpression:
      return shortCircuit(walk, node, trail);
    case T.ConditionalExpression: {
      const { yes, no } = read(walk, node.test, TRUTHY, trail);
      const ends = [branch(walk, node.consequent, yes), branch(walk, node.alternate, no)];
      return ends[0] === yes && ends[1] === no ? trail : join(ends);
    }
    case T.AssignmentExpression:
      return assign(walk, node, trail);
    case T.UpdateExpression:
      return overwrite(walk, node.argument, evaluate(walk, node.argument, trail));
    case T.UnaryExpression: {
      const after = evaluate(walk, node.argument, trail);
      return node.operator === "delete" ? overwrite(walk, node.argument, after) : after;
    }
    case T.CallExpression:
      return afterCall(walk, node, pushOnto(walk, node, evaluateParts(walk, node, trail)));
    case T.AssignmentPattern:
      // A default may not run, so nothing that it shows is kept.
      evaluate(walk, node.right, trail);
      return evaluate(walk, node.left, trail);
    case T.StaticBlock:
      return run(walk, node, trail);
    default:
      return evaluateParts(walk, node, trail);
  }
}

/** Runs the operands of an expression, or the callee and arguments of a call, in order. */
export function evaluateParts(walk: Walk, node: Node, trail: Trail): Trail {
  const parts = walk.slice?.childrenOf(node) ?? childrenOf(walk.file, node);
  return parts.reduce((before, part) => evaluatePart(walk, part, before), trail);
}

/** Markup under `{#if}` or `v-if` sees its tests, and shows nothing to what follows it. */
function evaluatePart(walk: Walk, part: Node, before: Trail): Trail {
  const conditions = conditionsFor(part);
  if (conditions.length === 0) return evaluate(walk, part, before);
  let trail = before;
  for (const [test, holds] of conditions)
    trail = read(walk, test, TRUTHY, trail)[holds ? "yes" : "no"];
  evaluate(walk, part, trail);
  return before;
}

function enterClosure(walk: Walk, node: Node, trail: Trail): void {
  const inner = walk.with({ exits: [], targets: [] });
  const start = captured(walk, trail, node);
  if (isFunctionNode(node)) runBody(inner, node, start);
  else evaluateParts(inner, node, start);
}

/** An operand that runs on some paths only, where `ok || fail()` ends the others. */
function branch(walk: Walk, node: Node, trail: Trail): Trail {
  const after = evaluate(walk, node, trail);
  return endsPath(walk, node) ? UNREACHABLE : after;
}

export function endsPath(walk: Walk, node: Node): boolean {
  const call = unwrap(node);
  if (call.type !== T.CallExpression || call.callee.type === T.Super) return false;
  return neverReturns(walk.file.typing, call);
}

function shortCircuit(walk: Walk, node: TSESTree.LogicalExpression, start: Trail): Trail {
  const operands = operandsOf(node, node.operator);
  const last = operands.pop();
  const ends: Trail[] = [];
  let trail = start;
  for (const operand of operands) {
    const { yes, no } = read(walk, operand, node.operator === "??" ? NULLISH : TRUTHY, trail);
    ends.push(node.operator === "||" ? yes : no);
    trail = node.operator === "||" ? no : yes;
  }
  const end = last ? branch(walk, last, trail) : trail;
  return end === trail ? walk.surviving(start, node) : join([...ends, end]);
}
