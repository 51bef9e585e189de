import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import type { SourceFile } from "../../places/source-file.js";
import { subjectOf } from "../../places/subjects.js";
import { isNullish, membersOf } from "../../shapes/shape-queries.js";
import { isOpenEnded, typeofAnswers, typeofValues } from "../../shapes/typeof-values.js";
import {
  callTaking,
  isCast,
  isEquality,
  typeofOperand,
  unwrap,
  type Node,
} from "../../syntax/nodes.js";
import { typeofAlternatives, type TypeofComparison } from "./type-tests.js";
import { isAmbient, isNarrowable } from "./typeof-switch.js";

interface Branch {
  readonly node: TSESTree.IfStatement;
  readonly comparisons: readonly TypeofComparison[];
}

/** Neighbouring branches of an if/else chain that each compare the `typeof` of one value. */
export interface TypeofChain {
  readonly head: TSESTree.IfStatement;
  /** What a switch would be on: `typeof x`, or the constant that holds it. */
  readonly answer: Node;
  readonly operand: Node;
  readonly branches: Branch[];
}

const ENOUGH_BRANCHES = 3;

export function typeofChainsFrom(file: SourceFile, top: TSESTree.IfStatement): TypeofChain[] {
  const chains: TypeofChain[] = [];
  let previous: string | undefined;
  for (let node: Node | null = top; node?.type === T.IfStatement; node = node.alternate) {
    const comparisons = typeofAlternatives(file, node.test) ?? [];
    const [key, ...others] = comparisons.map(({ answer }) => keyOf(file, answer));
    const [first] = comparisons;
    if (!first || key === undefined || others.some((other) => other !== key)) {
      previous = undefined;
      continue;
    }
    const { answer, operand } = first;
    if (key !== previous) chains.push({ head: node, answer, operand, branches: [] });
    chains.at(-1)?.branches.push({ node, comparisons });
    previous = key;
  }
  return chains.filter(({ branches }) => branches.length >= ENOUGH_BRANCHES);
}

/** Undefined for an operand such as `next()`, which is another value each time. */
function keyOf(file: SourceFile, answer: Node): string | undefined {
  const operand = typeofOperand(unwrap(answer));
  const subject = subjectOf(file, operand ?? answer);
  return subject && (operand ? `typeof ${subject.key}` : subject.key);
}

function kindsOf({ branches }: TypeofChain): string[] {
  return branches.flatMap(({ comparisons }) => comparisons.map(({ kind }) => kind));
}

/** Whether the operand would be `never` in the default of the switch. */
export function leavesNever(file: SourceFile, chain: TypeofChain): boolean {
  const { answer, operand } = chain;
  if (!typeofOperand(answer) || !isNarrowable(file, operand) || isAmbient(file, operand)) {
    return false;
  }
  const values = typeofValues(file.typing.shapeAt(operand));
  const kinds = kindsOf(chain);
  return !isOpenEnded(values) && typeofAnswers(values).every((kind) => kinds.includes(kind));
}

/** Whether every branch would get the same types from a switch as it gets from the chain. */
export function narrowsAlike(file: SourceFile, chain: TypeofChain): boolean {
  const { sourceCode, typing } = file;
  const kinds = kindsOf(chain);
  if (new Set(kinds).size < kinds.length) return false;
  // A cast on one of the operands, or on a literal, changes what is narrowed.
  const spelling = ({ answer }: { answer: Node }): string =>
    sourceCode.getText(typeofOperand(answer) ?? answer);
  const comparisons = chain.branches.flatMap((branch) => branch.comparisons);
  const isPlain = (comparison: TypeofComparison): boolean =>
    spelling(comparison) === spelling(chain) && unwrap(comparison.literal) === comparison.literal;
  if (!comparisons.every(isPlain)) return false;

  const operand = unwrap(chain.operand);
  if (operand.type === T.MemberExpression) {
    // Only a condition narrows a union by the `typeof` of its tag.
    const owners = membersOf(typing.shapeAt(operand.object)).filter((owner) => !isNullish(owner));
    if (owners.length > 1) return false;
  }
  if (!kinds.includes("undefined")) return true;
  return chain.operand.type !== T.ChainExpression && !needsUndefinedGone(file, chain);
}

/** After `typeof x === "undefined"` an `unknown` is `{} | null`. In a default it is `unknown`. */
function needsUndefinedGone(file: SourceFile, { operand, branches }: TypeofChain): boolean {
  const { typing } = file;
  const declared = typing.shapeAt(operand);
  const isGeneric = membersOf(declared).some(({ kind }) => kind === "parameter");
  if (!isGeneric && (declared.kind !== "unknown" || declared.declared !== "unknown")) return false;
  const subject = subjectOf(file, operand);
  const after = branches.at(-1)?.node.consequent.range[1] ?? 0;
  return (subject?.variables[0]?.references ?? []).some(({ identifier }) => {
    const use = identifier.range[0] < after ? undefined : readOf(file, identifier, subject?.key);
    return !!use && typing.shapeAt(use) !== declared && !takesUnknown(file, use);
  });
}

/** The expression that starts at a name and reads the subject, if there is one. */
function readOf(file: SourceFile, node: Node, key: string | undefined): Node | undefined {
  if (subjectOf(file, node)?.key === key) return node;
  return node.parent?.type === T.MemberExpression ? readOf(file, node.parent, key) : undefined;
}

function takesUnknown({ typing }: SourceFile, use: Node): boolean {
  const { parent } = use;
  if (!parent || parent.type === T.TemplateLiteral || typeofOperand(parent)) return true;
  if (isCast(parent) || isEquality(parent)) return true;
  const isHandedOn = !!callTaking(use) || parent.type === T.ReturnStatement;
  return isHandedOn && typing.expectedShape(use)?.kind === "unknown";
}
