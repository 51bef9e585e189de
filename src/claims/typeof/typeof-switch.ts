import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { predicateOfCall } from "../../checker/functions/signatures.js";
import { typeTestOf } from "../../evidence/tests/type-tests.js";
import {
  literalText,
  typeofAlternatives,
  typeofComparison,
  typeofOperandBehind,
} from "../../evidence/tests/typeof-comparisons.js";
import { constantOf, referenceOf } from "../../places/references.js";
import type { SourceFile } from "../../places/source-file.js";
import { descendsFrom, membersOf } from "../../shapes/shape-queries.js";
import {
  isOpenEnded,
  typeofAnswers,
  typeofValues,
  valuesAnswering,
} from "../../shapes/typeof-values.js";
import * as V from "../../shapes/values.js";
import { operandsOf, typeofOperand } from "../../syntax/conditions.js";
import type { Node } from "../../syntax/nodes.js";
import { rootOf } from "../../syntax/wrappers.js";
import { completionOf } from "./completion.js";
import { isSameValue } from "./path-effects.js";

export interface TypeofSwitch {
  readonly node: TSESTree.SwitchStatement;
  /** `switch (typeof x)`, `switch (kind)` or `switch (true)`. */
  readonly form: "direct" | "alias" | "conditions";
  readonly operand: Node;
}

export interface Coverage {
  /** `open` is for an operand whose type lists no kinds, or for cases that cannot be read. */
  readonly verdict: "covered" | "missing" | "open";
  /** The answers of `typeof` that reach no case. Empty where they cannot be told. */
  readonly unhandled: readonly string[];
  /** Whether the operand is `never` to the compiler once these kinds have cases too. */
  readonly narrows: boolean;
}

const UNREADABLE: Coverage = { verdict: "open", unhandled: [], narrows: false };

export function readTypeofSwitch(
  file: SourceFile,
  node: TSESTree.SwitchStatement,
): TypeofSwitch | undefined {
  const { discriminant } = node;
  if (discriminant.type === T.Literal) {
    const operand = discriminant.value === true ? operandOfConditions(file, node) : undefined;
    return operand && { node, form: "conditions", operand };
  }
  const operand = typeofOperandBehind(file, discriminant);
  return operand && { node, form: typeofOperand(discriminant) ? "direct" : "alias", operand };
}

function testsOf(node: TSESTree.SwitchStatement): Node[] {
  return node.cases.flatMap(({ test }) => test ?? []);
}

function partsOf(test: Node): Node[] {
  return operandsOf(test, "||").flatMap((alternative) => operandsOf(alternative, "&&"));
}

/** One `typeof` among conditions of other sorts does not make a switch on `typeof`. */
function operandOfConditions(file: SourceFile, node: TSESTree.SwitchStatement): Node | undefined {
  const cases = testsOf(node).map(partsOf);
  const comparisons = cases.flatMap(
    (parts) => parts.map((part) => typeofComparison(file, part)).find(Boolean) ?? [],
  );
  const [first] = comparisons;
  if (!first || comparisons.length * 2 > cases.length) return first?.operand;
  const testsType = (part: Node): boolean => {
    const test = typeTestOf(file, part);
    if (test?.isTypeTest && (!test.criterion || test.criterion.by === "instanceof")) return true;
    return part.type === T.CallExpression && !!predicateOfCall(file.typing, part);
  };
  return cases.every((parts) => parts.some(testsType)) ? first.operand : undefined;
}

export function coverageOf(file: SourceFile, found: TypeofSwitch): Coverage {
  const { typing } = file;
  const all = typeofValues(typing.shapeAt(found.operand));
  const left = found.form === "conditions" ? leftByTests(file, found) : leftByKinds(file, found);
  if (!left) return UNREADABLE;
  const unhandled = typeofAnswers(V.intersect(left, all));
  // `typeof window` is asked because the declared type may not hold.
  if (isAmbient(file, found.operand)) return UNREADABLE;
  const isOpen = isOpenEnded(all);
  if (isOpen && unhandled.length > 0) return { verdict: "open", unhandled, narrows: false };
  const narrows = !isOpen && casesNarrow(file, found);
  return { verdict: unhandled.length > 0 ? "missing" : "covered", unhandled, narrows };
}

function leftByKinds(file: SourceFile, { node }: TypeofSwitch): V.Values | undefined {
  const { typing } = file;
  // Earlier tests may have narrowed a constant that holds the kind.
  const { bounds } = typing.shapeAt(node.discriminant);
  let left = V.constantsOf(bounds) ? bounds : V.STRINGS;
  for (const test of testsOf(node)) {
    const known = constantOf(file, test) ?? V.onlyConstantOf(typing.shapeAt(test).bounds);
    if (!known) return undefined;
    left = V.subtract(left, V.ofConstants([known.value]));
  }
  return valuesAnswering(left);
}

function leftByTests(file: SourceFile, { node, operand }: TypeofSwitch): V.Values | undefined {
  const { typing } = file;
  const value = { operand, reference: referenceOf(file, operand) };
  let members = membersOf(typing.shapeAt(operand));
  let taken = 0;
  for (const part of testsOf(node).flatMap((test) => operandsOf(test, "||"))) {
    const test = typeTestOf(file, part);
    if (!test || !isSameValue(file, value, test, part)) return undefined;
    const { criterion } = test;
    taken |= test.sorting()?.sure ?? 0;
    if (!criterion) continue;
    if (criterion.by !== "instanceof" || criterion.negated) return undefined;
    const instance = typing.instanceShape(criterion.node);
    members = members.filter((member) => !descendsFrom(member, instance));
  }
  return V.subtract(V.unite(members.map((member) => typeofValues(member))), V.ofKinds(taken));
}

function casesNarrow(file: SourceFile, { node, form, operand }: TypeofSwitch): boolean {
  if (form === "alias" || !isNarrowable(file, operand)) return false;
  if (namesDeclaredIn(file, node).has(rootNameOf(operand))) return false;
  if (form === "direct") return testsOf(node).every((test) => literalText(test) !== undefined);
  // A condition on a member may narrow its owner to `never`, which then has no members.
  if (operand.type !== T.Identifier) return false;
  return testsOf(node).every((test) =>
    typeofAlternatives(file, test)?.every(({ answer, label }) => {
      const asked = typeofOperand(answer);
      const isOperand = asked?.type === T.Identifier && asked.name === operand.name;
      return isOperand && literalText(label) !== undefined;
    }),
  );
}

/** Whether the compiler narrows the expression when its `typeof` is switched on. */
export function isNarrowable(file: SourceFile, node: Node): boolean {
  if (node.type === T.Identifier) return true;
  if (node.type !== T.MemberExpression) return false;
  const { object, property, computed } = node;
  const index = file.scopes.constantOf(property)?.defs[0];
  const { parent } = index ?? {};
  const isConstant =
    parent?.type === T.VariableDeclaration
      ? parent.kind === "const"
      : !!index && parent?.type !== T.ImportDeclaration;
  return (
    (!computed || property.type === T.Literal || isConstant) &&
    (object.type === T.ThisExpression || isNarrowable(file, object))
  );
}

function rootNameOf(expression: Node): string {
  const root = rootOf(expression);
  return root.type === T.Identifier ? root.name : "this";
}

const GLOBAL_OBJECTS: ReadonlySet<string> = new Set(["globalThis", "window", "self"]);

/** A global, or a name that is only declared: it may not exist where the code runs. */
export function isAmbient({ scopes }: SourceFile, operand: Node): boolean {
  const root = rootOf(operand);
  if (root.type !== T.Identifier) return false;
  const definition = scopes.variableOf(root)?.defs[0];
  if (!definition) return root === operand || GLOBAL_OBJECTS.has(root.name);
  const { parent } = definition;
  return root === operand && parent?.type === T.VariableDeclaration && parent.declare;
}

/** The names that the cases declare without a block, which every other case sees too. */
export function namesDeclaredIn({ sourceCode }: SourceFile, node: Node): Set<string> {
  const scope = sourceCode.scopeManager?.acquire(node);
  return new Set(scope?.variables.map(({ name }) => name));
}

const ON_PURPOSE = /falls?[\s-]?thr(?:ough|u)/i;

function hasCode({ consequent }: TSESTree.SwitchCase): boolean {
  return consequent.some((node) =>
    node.type === T.BlockStatement ? node.body.length > 0 : node.type !== T.EmptyStatement,
  );
}

/** The cases that run on into the next with no comment to say that they mean to. */
export function casesRunningOn(
  file: SourceFile,
  { cases }: TSESTree.SwitchStatement,
): TSESTree.SwitchCase[] {
  const { sourceCode } = file;
  return cases.filter((clause, index) => {
    const next = cases[index + 1];
    if (!next || !hasCode(clause)) return false;
    if (!completionOf(file, clause.consequent, "runtime").runsOut) return false;
    const last = clause.consequent.at(-1);
    const brace = last?.type === T.BlockStatement ? sourceCode.getLastToken(last) : null;
    const comments = [brace ?? next, next].flatMap((end) => sourceCode.getCommentsBefore(end));
    return !comments.some(({ value }) => ON_PURPOSE.test(value));
  });
}
