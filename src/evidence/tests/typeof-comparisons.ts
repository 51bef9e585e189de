/** How a test of `typeof` is written, for messages and fixes. `typeTestOf` tells what it shows. */

import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { constantOf } from "../../places/references.js";
import type { SourceFile } from "../../places/source-file.js";
import * as V from "../../shapes/values.js";
import { isEquality, operandsOf, typeofOperand } from "../../syntax/conditions.js";
import type { Node } from "../../syntax/nodes.js";
import { outermost } from "../../syntax/wrappers.js";

/** `typeof x === "string"`, either way round, or its negation, or a case of `switch (typeof x)`. */
export interface TypeofComparison {
  readonly node: TSESTree.BinaryExpression | TSESTree.SwitchCase;
  /** `typeof x`, or the constant that holds it. */
  readonly answer: Node;
  readonly operand: Node;
  /** What names the kind: a literal, a constant or an enum member. */
  readonly label: Node;
  readonly kind: string;
  readonly negated: boolean;
}

/** The `x` behind `typeof x`, or behind a constant that holds `typeof x`. */
export function typeofOperandBehind({ scopes }: SourceFile, node: Node): Node | undefined {
  return typeofOperand(scopes.definitionOf(node));
}

function compared(
  file: SourceFile,
  node: TypeofComparison["node"],
  answer: Node,
  label: Node | null,
): TypeofComparison | undefined {
  const operand = typeofOperandBehind(file, answer);
  if (!operand || !label) return undefined;
  const kind = constantOf(file, label)?.value;
  if (typeof kind !== "string" || !V.TYPEOF.has(kind)) return undefined;
  const negated = node.type === T.BinaryExpression && node.operator.startsWith("!");
  return { node, answer, operand, label, kind, negated };
}

export function typeofComparison(file: SourceFile, node: Node): TypeofComparison | undefined {
  if (node.type === T.SwitchCase) return compared(file, node, node.parent.discriminant, node.test);
  if (!isEquality(node)) return undefined;
  return compared(file, node, node.left, node.right) ?? compared(file, node, node.right, node.left);
}

/** The comparisons of a test that a switch could spell as stacked cases, or undefined. */
export function typeofAlternatives(file: SourceFile, test: Node): TypeofComparison[] | undefined {
  const comparisons: TypeofComparison[] = [];
  for (const operand of operandsOf(test, "||")) {
    const comparison = typeofComparison(file, operand);
    if (!comparison || comparison.negated) return undefined;
    comparisons.push(comparison);
  }
  return comparisons;
}

/** Every comparison of the answer of one `typeof`, directly or under the name of a constant. */
export function comparisonsOfTypeof(file: SourceFile, answer: Node): TypeofComparison[] {
  const { parent } = outermost(answer);
  if (parent?.type === T.VariableDeclarator) {
    const reads = file.scopes.constantOf(parent.id) ? file.scopes.readsOf(parent.id) : [];
    return reads.flatMap((read) => comparisonsOfTypeof(file, read));
  }
  const nodes = parent?.type === T.SwitchStatement ? parent.cases : [parent ?? answer];
  return nodes.flatMap((node) => typeofComparison(file, node) ?? []);
}

/** The text of a bare literal. The compiler narrows by `typeof` against nothing else. */
export function literalText(node: Node): string | undefined {
  if (node.type === T.Literal) return typeof node.value === "string" ? node.value : undefined;
  if (node.type !== T.TemplateLiteral || node.expressions.length > 0) return undefined;
  return node.quasis[0]?.value.cooked ?? undefined;
}
