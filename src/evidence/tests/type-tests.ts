import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { Place } from "../../places/place.js";
import { isNothing, referenceOf } from "../../places/references.js";
import type { SourceFile } from "../../places/source-file.js";
import { BUDGETS, withinBudget } from "../../resources/budgets.js";
import { cached, lazy, once } from "../../resources/caching.js";
import * as V from "../../shapes/values.js";
import { isEquality, operandsOf } from "../../syntax/conditions.js";
import { encloses, type Node } from "../../syntax/nodes.js";
import { outermost, unwrap } from "../../syntax/wrappers.js";
import { NO_NEWS, type Fact } from "../facts/fact.js";
import { Walk } from "../walk.js";
import { ask } from "./conditions.js";
import { typeofComparison } from "./typeof-comparisons.js";

/** A value as one test reads it. */
export interface TestedValue {
  readonly operand: Node;
  /** The operand as it is written, if it is a name or a path. */
  readonly reference: Place | undefined;
  /** The declaration of the constant that keeps the answer, as in `const kind = typeof x`. */
  readonly keptIn?: Node | undefined;
}

/** What a value is held against where no set of kinds says it: a class, a key or a guard. */
export interface Criterion {
  readonly by: "instanceof" | "in" | "call";
  readonly node: Node;
  /** The test without any `!` before it. */
  readonly test: Node;
  readonly negated: boolean;
}

/** What a test shows, as masks of `Kind` bits. */
interface Sorting {
  /** Every value of these kinds passes. */
  readonly sure: number;
  /** No value of another kind passes. */
  readonly possible: number;
}

/** A condition that is about one value alone. */
export interface TypeTest extends TestedValue {
  /** False for mere truthiness, which sorts kinds but is not a test of type. */
  readonly isTypeTest: boolean;
  readonly criterion: Criterion | undefined;
  /** Undefined with a criterion. Most tests are never asked, so this is read on demand. */
  readonly sorting: () => Sorting | undefined;
}

/** The operands of a condition, all of them one reference. */
interface Operands {
  readonly nodes: readonly Node[];
  readonly isTruthiness?: boolean;
  readonly keptIn?: Node | undefined;
  readonly criterion?: Criterion | undefined;
}

export const KINDS = Object.values(V.Kind);

const operandsByCondition = once(() => new Map<Node, Operands | null>());

export function typeTestOf(file: SourceFile, condition: Node): TypeTest | undefined {
  const { nodes = [], isTruthiness, keptIn, criterion } = operandsIn(file, condition, 0) ?? {};
  const [operand] = nodes;
  if (!operand) return undefined;
  const sorting = lazy(() => (criterion ? undefined : sortingOf(file, condition, nodes)));
  const reference = referenceOf(file, operand);
  return { operand, reference, isTypeTest: !isTruthiness, keptIn, criterion, sorting };
}

/** Cached, since constants that are made of each other are met twice as often at each step. */
function operandsIn(file: SourceFile, condition: Node, depth: number): Operands | undefined {
  if (depth > BUDGETS.nesting) return undefined;
  const find = (): Operands | null => findOperands(file, condition, depth) ?? null;
  return cached(operandsByCondition(file), condition, find) ?? undefined;
}

const BUILT_IN_TYPE_TESTS: ReadonlySet<string> = new Set([
  "Array.isArray",
  "Number.isFinite",
  "Number.isInteger",
  "Number.isNaN",
  "Number.isSafeInteger",
]);

const OPERATIONS: ReadonlySet<T> = new Set([
  T.BinaryExpression,
  T.LogicalExpression,
  T.UnaryExpression,
]);

/** Finds what a condition is about. What it shows of that is left to the evidence reader. */
function findOperands(file: SourceFile, condition: Node, depth: number): Operands | undefined {
  const node = unwrap(condition);
  switch (node.type) {
    case T.UnaryExpression: {
      const inner = node.operator === "!" ? operandsIn(file, node.argument, depth + 1) : undefined;
      if (!inner?.criterion) return inner;
      return { ...inner, criterion: { ...inner.criterion, negated: !inner.criterion.negated } };
    }
    case T.LogicalExpression:
      if (node.operator === "??") return undefined;
      return joined(file, operandsOf(node, node.operator), depth + 1);
    case T.BinaryExpression:
      return operandsCompared(file, node);
    case T.CallExpression: {
      const [argument, ...others] = node.arguments;
      if (!argument || others.length > 0) return undefined;
      // The body of a helper is not read: it narrows nothing, so a test after it may be needed.
      const name = file.scopes.globalName(file.scopes.definitionOf(node.callee)) ?? "";
      const isBuiltIn = BUILT_IN_TYPE_TESTS.has(name);
      return isBuiltIn ? { nodes: [argument] } : heldAgainst(argument, "call", node.callee, node);
    }
    default: {
      // Only an operator makes a constant a condition. Any other is a value, tested for truth.
      const init = file.scopes.initOf(node);
      const { type } = file.scopes.definitionOf(node);
      const isCondition = OPERATIONS.has(type);
      const kept = init && isCondition ? operandsIn(file, init, depth + 1) : undefined;
      return kept
        ? { ...kept, keptIn: kept.keptIn ?? init?.parent }
        : { nodes: [node], isTruthiness: true };
    }
  }
}

function heldAgainst(value: Node, by: Criterion["by"], node: Node, test: Node): Operands {
  return { nodes: [value], criterion: { by, node, test, negated: false } };
}

function joined(
  file: SourceFile,
  conditions: readonly Node[],
  depth: number,
): Operands | undefined {
  const nodes = new Set<Node>();
  let isTruthiness = true;
  let first: Place | undefined;
  let keptIn: Node | undefined;
  for (const condition of conditions) {
    const part = operandsIn(file, condition, depth);
    const [operand] = part?.nodes ?? [];
    const reference = operand && referenceOf(file, operand);
    if (!part || !reference || part.criterion) return undefined;
    if (reference !== (first ??= reference)) return undefined;
    if (part.keptIn && (!keptIn || part.keptIn.range[0] < keptIn.range[0])) keptIn = part.keptIn;
    isTruthiness &&= !!part.isTruthiness;
    for (const node of part.nodes) nodes.add(node);
  }
  return { nodes: [...nodes], isTruthiness, keptIn };
}

function operandsCompared(file: SourceFile, node: TSESTree.BinaryExpression): Operands | undefined {
  const { left, right, operator } = node;
  if (operator === "instanceof") return heldAgainst(left, operator, right, node);
  if (operator === "in") return heldAgainst(right, operator, left, node);
  if (!isEquality(node)) return undefined;
  const comparison = typeofComparison(file, node);
  if (comparison) {
    const { operand, answer } = comparison;
    const asked = outermost(file.scopes.definitionOf(answer));
    return { nodes: [operand], keptIn: encloses(node, asked) ? undefined : asked.parent };
  }
  if (isNothing(file, right)) return { nodes: [left] };
  return isNothing(file, left) ? { nodes: [right] } : undefined;
}

function sortingOf(file: SourceFile, condition: Node, nodes: readonly Node[]): Sorting {
  // A place of its own stands for the operand, so that no default or alias blurs the answer.
  const place = new Place();
  const env = new Map(nodes.map((node) => [unwrap(node), { place }]));
  const walk = new Walk(file, place, condition).with({ env });
  const { yes, no } = withinBudget(() => ask(walk, condition, V.TRUTHY), NO_NEWS);
  return {
    sure: V.ANYTHING.kinds & ~kindsIn(valuesLeftBy(no, place)),
    possible: kindsIn(valuesLeftBy(yes, place)),
  };
}

function kindsIn(values: V.Values): number {
  return KINDS.reduce(
    (mask, kind) => (V.overlaps(values, V.ofKinds(kind)) ? mask | kind : mask),
    0,
  );
}

/** The values that a place can have where a fact holds. */
function valuesLeftBy(root: Fact, place: Place): V.Values {
  const known = new Map<Fact, V.Values>();
  const valuesOf = (fact: Fact): V.Values =>
    cached(known, fact, () => {
      if (fact.kind === "all") return fact.facts.map(valuesOf).reduce(V.intersect, V.ANYTHING);
      if (fact.kind === "any") return V.unite(fact.facts.map(valuesOf));
      return fact.kind === "within" && fact.place === place ? fact.values : V.ANYTHING;
    });
  return valuesOf(root);
}
