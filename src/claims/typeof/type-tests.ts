import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import type { SourceFile } from "../../places/source-file.js";
import { subjectOf, type Subject } from "../../places/subjects.js";
import { BUDGETS } from "../../resources/budgets.js";
import * as V from "../../shapes/values.js";
import { isEquality, operandsOf, typeofOperand, unwrap, type Node } from "../../syntax/nodes.js";

/** The text of a string literal, or of a template with nothing to fill in. */
export function stringOf(expression: Node): string | undefined {
  const node = unwrap(expression);
  if (node.type === T.Literal) return typeof node.value === "string" ? node.value : undefined;
  if (node.type !== T.TemplateLiteral || node.expressions.length > 0) return undefined;
  return node.quasis[0]?.value.cooked ?? undefined;
}

/** The `x` behind `typeof x`, or behind a constant that holds `typeof x`. */
export function typeofOperandBehind({ scopes }: SourceFile, node: Node): Node | undefined {
  return typeofOperand(scopes.definitionOf(node));
}

/** `typeof x === "string"`, either way round, or its negation. */
export interface TypeofComparison {
  /** `typeof x`, or the constant that holds it. */
  readonly answer: Node;
  readonly operand: Node;
  readonly literal: Node;
  readonly kind: string;
  readonly negated: boolean;
}

export function typeofComparison(file: SourceFile, node: Node): TypeofComparison | undefined {
  if (!isEquality(node)) return undefined;
  const isReversed = stringOf(node.left) !== undefined;
  const [answer, literal] = isReversed ? [node.right, node.left] : [node.left, node.right];
  const kind = stringOf(literal);
  if (kind === undefined || !V.TYPEOF.has(kind)) return undefined;
  const operand = typeofOperandBehind(file, answer);
  return operand && { answer, operand, literal, kind, negated: node.operator.startsWith("!") };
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

/** A condition that sorts one value by its run-time kind. The masks are made of `Kind` bits. */
export interface KindTest {
  readonly subject: Subject;
  /** Every value of these kinds passes. */
  readonly sure: number;
  /** No value of another kind passes. */
  readonly possible: number;
  /** False for mere truthiness, which sorts kinds but is not a type test. */
  readonly testsType: boolean;
}

const ALL = V.ANYTHING.kinds;
const ALWAYS_TRUTHY = V.OBJECTS.kinds | V.Kind.Symbol | V.Kind.True;

export function kindTest(file: SourceFile, condition: Node, depth = 0): KindTest | undefined {
  const node = unwrap(condition);
  if (depth > BUDGETS.nesting) return undefined;
  switch (node.type) {
    case T.UnaryExpression:
      return node.operator === "!" ? negate(kindTest(file, node.argument, depth + 1)) : undefined;
    case T.LogicalExpression:
      return node.operator === "??" ? undefined : joined(file, node, node.operator, depth + 1);
    case T.BinaryExpression:
      return comparisonTest(file, node);
    case T.CallExpression: {
      const [argument] = node.arguments;
      const isArray = argument && file.scopes.globalName(node.callee) === "Array.isArray";
      return isArray ? exactly(subjectOf(file, argument), V.ARRAYS) : undefined;
    }
    default: {
      const subject = subjectOf(file, node);
      const possible = ALL & ~V.FALSY.kinds;
      return subject && { subject, sure: ALWAYS_TRUTHY, possible, testsType: false };
    }
  }
}

function exactly(subject: Subject | undefined, { kinds }: V.Values): KindTest | undefined {
  return subject && { subject, sure: kinds, possible: kinds, testsType: true };
}

function negate(test: KindTest | undefined): KindTest | undefined {
  return test && { ...test, sure: ALL & ~test.possible, possible: ALL & ~test.sure };
}

function joined(
  file: SourceFile,
  node: Node,
  operator: "&&" | "||",
  depth: number,
): KindTest | undefined {
  const join = (a: number, b: number): number => (operator === "&&" ? a & b : a | b);
  let whole: KindTest | undefined;
  for (const operand of operandsOf(node, operator)) {
    const part = kindTest(file, operand, depth);
    if (!part || (whole && whole.subject.key !== part.subject.key)) return undefined;
    whole = {
      subject: part.subject,
      sure: join(part.sure, whole?.sure ?? part.sure),
      possible: join(part.possible, whole?.possible ?? part.possible),
      testsType: part.testsType || !!whole?.testsType,
    };
  }
  return whole;
}

function comparisonTest(file: SourceFile, node: Node): KindTest | undefined {
  if (!isEquality(node)) return undefined;
  const comparison = typeofComparison(file, node);
  const test = comparison
    ? exactly(currentSubject(file, comparison), V.TYPEOF.get(comparison.kind) ?? V.NOTHING)
    : (nullishTest(file, node.left, node.right, node.operator) ??
      nullishTest(file, node.right, node.left, node.operator));
  return node.operator.startsWith("!") ? negate(test) : test;
}

/** A constant keeps the kind that its operand had, so it speaks only of one that cannot change. */
function currentSubject(file: SourceFile, comparison: TypeofComparison): Subject | undefined {
  const subject = subjectOf(file, comparison.operand);
  if (!subject || typeofOperand(unwrap(comparison.answer))) return subject;
  const changes = subject.shared || subject.variables.some((v) => file.scopes.isReassigned(v));
  return changes ? undefined : subject;
}

function nullishTest(
  file: SourceFile,
  value: Node,
  other: Node,
  operator: string,
): KindTest | undefined {
  const isNull = other.type === T.Literal && other.raw === "null";
  const isUndefined =
    other.type === T.Identifier && other.name === "undefined" && !!file.scopes.globalName(other);
  if (!isNull && !isUndefined) return undefined;
  const strictly = isNull ? V.NULL : V.UNDEFINED;
  return exactly(subjectOf(file, value), operator.length === 3 ? strictly : V.NULLISH);
}
