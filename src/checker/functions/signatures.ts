import type { TSESTree } from "@typescript-eslint/utils";
import { unlessTooDeep } from "../../resources/overflow.js";
import type { Shape } from "../../shapes/shape.js";
import { ts } from "../compiler.js";
import { isStandard } from "../declarations.js";
import { declaredType } from "../reference-types.js";
import type { Typing } from "../typing.js";
import { returnsIn } from "../written-values.js";

export interface Predicate {
  /** The argument that it speaks of. */
  readonly subject: number | "this";
  /** Undefined for `asserts condition`. */
  readonly shape: Shape | undefined;
  readonly asserts: boolean;
  /** Whether the compiler derived it from the body. */
  readonly isInferred: boolean;
}

export function signaturesOf(typing: Typing, callee: TSESTree.Node): readonly ts.Signature[] {
  return calleeTypeOf(typing, callee)?.getCallSignatures() ?? [];
}

function calleeTypeOf(typing: Typing, callee: TSESTree.Node): ts.Type | undefined {
  const node = typing.tsNode(callee);
  return node && unlessTooDeep(() => declaredType(typing, node), undefined);
}

export function constructorsOf(typing: Typing, callee: TSESTree.Node): readonly ts.Signature[] {
  return calleeTypeOf(typing, callee)?.getConstructSignatures() ?? [];
}

export function returnShapeOf({ shapes }: Pick<Typing, "shapes">, signature: ts.Signature): Shape {
  return shapes.resolve(() => signature.getReturnType());
}

export function resolvedSignature(typing: Typing, call: TSESTree.Node): ts.Signature | undefined {
  const node = typing.tsNode(call);
  if (!node || !ts.isCallLikeExpression(node)) return undefined;
  return typing.checker.getResolvedSignature(node);
}

function predicateIn(typing: Typing, signature: ts.Signature | undefined): Predicate | undefined {
  const { checker, shapes } = typing;
  const predicate = signature && checker.getTypePredicateOfSignature(signature);
  if (!predicate) return undefined;
  const { AssertsIdentifier, AssertsThis } = ts.TypePredicateKind;
  return {
    subject: predicate.parameterIndex ?? "this",
    shape: predicate.type && shapes.of(predicate.type),
    isInferred: !signature.declaration?.type,
    asserts: predicate.kind === AssertsIdentifier || predicate.kind === AssertsThis,
  };
}

/** What a call proves, by a declared or an inferred predicate. */
export function predicateOfCall(
  typing: Typing,
  call: TSESTree.CallExpression,
): Predicate | undefined {
  const signatures = signaturesOf(typing, call.callee);
  const declared = signatures.map((signature) => predicateIn(typing, signature)).find(Boolean);
  // Resolving a call checks all its arguments, so it is kept for overloads and generics.
  if (!declared) return undefined;
  if (signatures.length === 1 && (!signatures[0]?.typeParameters || !declared.shape))
    return declared;
  return predicateIn(typing, resolvedSignature(typing, call));
}

/** What a function that is passed by name, as in `items.every(isUser)`, proves. */
export function predicateOfFunction(typing: Typing, node: TSESTree.Node): Predicate | undefined {
  const [signature] = signaturesOf(typing, node);
  return predicateIn(typing, signature);
}

/** The type of one parameter of the function that `node` evaluates to. */
export function parameterShape(
  typing: Typing,
  node: TSESTree.Node,
  index: number,
): Shape | undefined {
  const [signature, ...overloads] = signaturesOf(typing, node);
  if (!signature || overloads.length > 0) return undefined;
  return typing.shapes.resolve(() => signature.getTypeParameterAtPosition(index));
}

/** Whether a call ends the path. Judged from declarations, so that no function body is checked. */
export function neverReturns(typing: Typing, call: TSESTree.CallExpression): boolean {
  const signatures = signaturesOf(typing, call.callee);
  return signatures.length > 0 && signatures.every(({ declaration }) => alwaysThrows(declaration));
}

function alwaysThrows(node: ts.Signature["declaration"]): boolean {
  if (!node) return false;
  if (node.type) return node.type.kind === ts.SyntaxKind.NeverKeyword;
  const body = "body" in node ? node.body : undefined;
  if (!body || !ts.isBlock(body) || ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Async) {
    return false;
  }
  const last = body.statements.at(-1);
  return !!last && ts.isThrowStatement(last) && returnsIn(node).length === 0;
}

/** Whether the language, the DOM or Node declares the function. */
export function isStandardFunction(typing: Typing, callee: TSESTree.Node): boolean {
  const declaration = signaturesOf(typing, callee)[0]?.declaration;
  return !!declaration && isStandard(typing.program, declaration);
}
