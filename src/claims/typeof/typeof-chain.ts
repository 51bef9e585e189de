import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { typeTestOf } from "../../evidence/tests/type-tests.js";
import {
  literalText,
  typeofAlternatives,
  type TypeofComparison,
} from "../../evidence/tests/typeof-comparisons.js";
import { spelledAgain } from "../../places/references.js";
import type { SourceFile } from "../../places/source-file.js";
import { isNullish, membersOf } from "../../shapes/shape-queries.js";
import { isOpenEnded, typeofAnswers, typeofValues } from "../../shapes/typeof-values.js";
import { callTaking } from "../../syntax/calls.js";
import { isTestedBy, typeofOperand } from "../../syntax/conditions.js";
import type { Node } from "../../syntax/nodes.js";
import { isCast, unwrap } from "../../syntax/wrappers.js";
import { isSameValue } from "./path-effects.js";
import { isAmbient, isNarrowable } from "./typeof-switch.js";

interface TypeofBranch {
  readonly node: TSESTree.IfStatement;
  readonly comparisons: readonly TypeofComparison[];
}

/** Neighbouring branches of an if/else chain that each compare the `typeof` of one value. */
export interface TypeofChain {
  readonly head: TSESTree.IfStatement;
  /** What a switch would be on: `typeof x`, or the constant that holds it. */
  readonly answer: Node;
  readonly operand: Node;
  readonly branches: TypeofBranch[];
}

const ENOUGH_BRANCHES = 3;

export function typeofChainsFrom(file: SourceFile, top: TSESTree.IfStatement): TypeofChain[] {
  const chains: TypeofChain[] = [];
  let open: TypeofChain | undefined;
  for (let node: Node | null = top; node?.type === T.IfStatement; node = node.alternate) {
    const comparisons = typeofAlternatives(file, node.test) ?? [];
    const [first, ...others] = comparisons;
    if (!first || !others.every((other) => asksTheSame(file, first, other))) {
      open = undefined;
      continue;
    }
    const previous = open?.branches.at(-1)?.comparisons[0];
    if (!open || !previous || !asksTheSame(file, previous, first)) {
      open = { head: node, answer: first.answer, operand: first.operand, branches: [] };
      chains.push(open);
    }
    open.branches.push({ node, comparisons });
  }
  return chains.filter(({ branches }) => branches.length >= ENOUGH_BRANCHES);
}

/** False for an operand such as `next()`, which is another value each time. */
function asksTheSame(file: SourceFile, a: TypeofComparison, b: TypeofComparison): boolean {
  if (a.operand === b.operand) return true;
  const first = typeTestOf(file, a.node);
  const second = typeTestOf(file, b.node);
  return !!first && !!second && isSameValue(file, first, second, b.node);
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
  // An alias, a cast, or a constant in place of a literal changes what is narrowed.
  const spelling = ({ answer }: { answer: Node }): string =>
    sourceCode.getText(typeofOperand(answer) ?? answer);
  const comparisons = chain.branches.flatMap((branch) => branch.comparisons);
  const isPlain = (comparison: TypeofComparison): boolean =>
    spelling(comparison) === spelling(chain) && literalText(comparison.label) !== undefined;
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
  return spelledAgain(file, operand, branches.at(-1)?.node.consequent.range[1] ?? 0).some(
    (use) => typing.shapeAt(use) !== declared && !takesUnknown(file, use),
  );
}

function takesUnknown({ typing }: SourceFile, use: Node): boolean {
  const { parent } = use;
  if (!parent || parent.type === T.TemplateLiteral || isCast(parent)) return true;
  if (isTestedBy(use, "typeof", "equality")) return true;
  const isHandedOn = !!callTaking(use) || parent.type === T.ReturnStatement;
  return isHandedOn && typing.expectedShape(use)?.kind === "unknown";
}
