import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import type { Iteration } from "./bindings.js";
import { writtenName, type Node } from "./nodes.js";
import type { Scopes, Variable } from "./scopes.js";
import { unwrap } from "./wrappers.js";

type Loop = TSESTree.ForStatement | TSESTree.WhileStatement;

/** A loop that takes a counter over every index of a list, from some index on. */
export interface Counting extends Iteration {
  readonly counter: Variable;
}

function numberOf(node: Node | null | undefined): number | undefined {
  return node?.type === T.Literal && typeof node.value === "number" ? node.value : undefined;
}

/** The `list` of `list.length`, also through a constant. */
function measured(scopes: Scopes, expression: Node): Node | undefined {
  const node = scopes.definitionOf(expression);
  const isLength = node.type === T.MemberExpression && writtenName(node) === "length";
  return isLength ? unwrap(node.object) : undefined;
}

/** What `i++`, `i -= 1` and their kin add, and to which name. */
function stepOf(node: Node | null | undefined): readonly [Node, number] | undefined {
  if (node?.type === T.UpdateExpression) return [node.argument, node.operator === "++" ? 1 : -1];
  if (node?.type !== T.AssignmentExpression || numberOf(node.right) !== 1) return undefined;
  if (node.operator === "+=") return [node.left, 1];
  return node.operator === "-=" ? [node.left, -1] : undefined;
}

/** What runs after each round: the third clause of `for`, or the last statement of `while`. */
function updateOf(loop: Loop): Node | null | undefined {
  if (loop.type === T.ForStatement) return loop.update;
  const last = loop.body.type === T.BlockStatement ? loop.body.body.at(-1) : undefined;
  return last?.type === T.ExpressionStatement ? last.expression : undefined;
}

/** The first value of a counter that is declared for this loop and changed in one place. */
function startOf(counter: Variable, loop: Loop): Node | undefined {
  const declarator = counter.defs[0]?.node;
  if (declarator?.type !== T.VariableDeclarator) return undefined;
  const isLocal = declarator.parent.parent === loop || declarator.parent.parent === loop.parent;
  const writes = counter.references.filter((reference) => reference.isWrite());
  return isLocal && writes.length === 2 ? (declarator.init ?? undefined) : undefined;
}

/** Reads `i = 0; i < list.length; i++`, `i = list.length - 1; i >= 0; i--` and `while (i--)`. */
export function countingOf(scopes: Scopes, loop: Node): Counting | undefined {
  if (loop.type !== T.ForStatement && loop.type !== T.WhileStatement) return undefined;
  const { test } = loop;
  const [name, step] = stepOf(test) ?? stepOf(updateOf(loop)) ?? [];
  const counter = scopes.variableOf(name);
  const start = counter && startOf(counter, loop);
  if (!test || !counter || !start) return undefined;
  const over = (subject: Node | undefined, from: number | undefined): Counting | undefined =>
    subject && from !== undefined ? { subject, over: "elements", from, counter } : undefined;

  if (test.type === T.UpdateExpression) {
    return step === -1 && !test.prefix ? over(measured(scopes, start), 0) : undefined;
  }
  if (test.type !== T.BinaryExpression || test.left.type !== T.Identifier) return undefined;
  if (test.left.name !== counter.name) return undefined;
  if (step === 1) {
    const isBelow = test.operator === "<" || test.operator === "!==";
    return isBelow ? over(measured(scopes, test.right), numberOf(start)) : undefined;
  }
  const isLast =
    start.type === T.BinaryExpression && start.operator === "-" && numberOf(start.right) === 1;
  return isLast && test.operator === ">="
    ? over(measured(scopes, start.left), numberOf(test.right))
    : undefined;
}
