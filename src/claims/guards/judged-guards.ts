import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { declaredShape } from "../../checker/declared-types.js";
import { guardEvidence } from "../../evidence/evidence.js";
import { is, overBudget } from "../../evidence/facts/fact.js";
import { UNREACHABLE, type Fork } from "../../evidence/facts/trail.js";
import type { Exit } from "../../evidence/walk.js";
import type { LintedFile } from "../../outside/linted-file.js";
import { outlineOf } from "../../places/outline.js";
import { familyOf } from "../../places/overloads.js";
import type { Place } from "../../places/place.js";
import type { Value } from "../../places/resolver.js";
import type { SourceFile } from "../../places/source-file.js";
import { judge } from "../../proof/judge.js";
import { allOf, PROVED, UNDECIDED, type Verdict } from "../../proof/verdict.js";
import { withinBudget } from "../../resources/budgets.js";
import { once } from "../../resources/caching.js";
import { eachClaim } from "../../resources/overflow.js";
import { UNKNOWN, UNRESOLVED } from "../../shapes/plain-shapes.js";
import type { Shape } from "../../shapes/shape.js";
import { onlyConstantOf } from "../../shapes/values.js";
import { parametersOf, type Signature } from "../../syntax/calls.js";
import { declaresPredicate, isFunctionNode, type FunctionNode } from "../../syntax/nodes.js";
import { listedItem } from "./listed-items.js";

/** A way out of a guard, and whether the checks before it prove the type. */
export interface JudgedExit extends Exit, Fork {
  readonly verdict: Verdict;
}

export interface JudgedGuard {
  readonly node: TSESTree.TSTypePredicate;
  /** The implementation, also where an overload declares the predicate. */
  readonly fn: FunctionNode;
  /** Undefined for `this is T`. */
  readonly parameter: TSESTree.Identifier | undefined;
  readonly subject: Place | undefined;
  readonly asserts: boolean;
  readonly shape: Shape;
  readonly declared: Shape;
  readonly verdict: Verdict;
  readonly exits: readonly JudgedExit[];
}

/** The parameters, each by its name where it has one. */
function namesOf(signature: Signature): (TSESTree.Identifier | undefined)[] {
  return parametersOf(signature)
    .map((parameter) => (parameter.type === T.AssignmentPattern ? parameter.left : parameter))
    .map((name) => (name.type === T.Identifier ? name : undefined));
}

/** The arguments that pick an overload: its literals, and undefined for what it leaves out. */
function argumentsFor(file: SourceFile, overload: Signature, fn: FunctionNode): Value[] {
  const own = namesOf(overload);
  return parametersOf(fn).map((_, index) => {
    if (index >= own.length) return { constant: { value: undefined } };
    const parameter = own[index];
    return { constant: parameter && onlyConstantOf(declaredShape(file.typing, parameter).bounds) };
  });
}

export function judgeGuard(file: SourceFile, signature: Signature): JudgedGuard[] {
  const node = signature.returnType?.typeAnnotation;
  const family = familyOf(file, signature);
  const fn = family.at(-1);
  if (node?.type !== T.TSTypePredicate || !node.typeAnnotation || !fn) return [];
  // An implementation that declares a predicate answers for its overloads.
  if (!isFunctionNode(fn) || (fn !== signature && declaresPredicate(fn))) return [];

  const { typing } = file;
  const { asserts, parameterName } = node;
  const shape = typing.shapeOfType(node.typeAnnotation.typeAnnotation);
  const name = parameterName.type === T.Identifier ? parameterName.name : "this";
  const index = namesOf(signature).findIndex((candidate) => candidate?.name === name);
  const written = namesOf(signature)[index];
  const parameter = namesOf(fn)[index];
  const unread = { node, fn, asserts, shape, parameter, subject: undefined, exits: [] };
  if (!written || !parameter) {
    return name === "this" ? [{ ...unread, declared: UNKNOWN, verdict: UNDECIDED }] : [];
  }
  const declared = declaredShape(typing, written);
  if (declared === UNRESOLVED) return [];

  const args = fn === signature ? [] : argumentsFor(file, signature, fn);
  const evidence = guardEvidence(file, fn, index, asserts, args);
  const { subject } = evidence;
  const listed = withinBudget(
    () => listedItem(file, parameter, subject),
    overBudget(subject, "calls"),
  );
  const claim = { place: subject, shape, given: [is(subject, declared, "declaration"), listed] };
  const standard = { claim: "guard", strictNullChecks: typing.strictNullChecks } as const;
  const exits = evidence.exits.map((exit) => ({
    ...exit,
    verdict: exit.yes === UNREACHABLE ? PROVED : judge({ ...claim, evidence: exit.yes }, standard),
  }));
  const verdict = allOf(exits.map((exit) => exit.verdict));
  // One body serves several predicates, and an argument that cannot be read picks among them.
  const isShared = family.length > 2 && args.some(({ constant }, at) => at !== index && !constant);
  const isRecognised = ({ yes, verdict: own }: JudgedExit): boolean =>
    own.kind !== "gap" ||
    judge({ ...claim, evidence: yes }, { ...standard, variants: true }).kind !== "gap";
  let settled = verdict;
  if (verdict.kind === "gap")
    settled = isShared ? UNDECIDED : { ...verdict, isOwnData: exits.every(isRecognised) };
  return [{ ...unread, subject, declared, exits, verdict: settled }];
}

/** Every guard and assertion function of a file that has a body, with its verdict. */
export const judgedGuards = once((file: LintedFile): readonly JudgedGuard[] =>
  eachClaim(outlineOf(file).predicates, (signature) => judgeGuard(file, signature)),
);
