import type { TSESTree } from "@typescript-eslint/utils";
import { ts, tsutils } from "../compiler.js";
import type { Typing } from "../typing.js";
import { signaturesOf } from "./signatures.js";

/** What the compiler says to a path that reaches the end of a function's body. */
export type BodyEnd = "allowed" | "needs-return" | "forbidden";

export function bodyEndOf(typing: Typing, fn: TSESTree.Node): BodyEnd {
  const node = typing.tsNode(fn);
  if (!node || !ts.isFunctionLike(node) || ts.isConstructorDeclaration(node)) return "allowed";
  const type = returnedType(typing.checker, node);
  if (!type || type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Undefined)) return "allowed";
  const members = tsutils.unionConstituents(type);
  if (members.some(({ flags }) => flags & ts.TypeFlags.Void)) return "allowed";
  const takesUndefined = typing.strictNullChecks
    ? members.some(({ flags }) => flags & (ts.TypeFlags.Undefined | ts.TypeFlags.Unknown))
    : !(type.flags & ts.TypeFlags.Never);
  if (!takesUndefined) return "forbidden";
  return typing.hasFlag("noImplicitReturns") ? "needs-return" : "allowed";
}

/** The type that a `return` in the function must have, whether declared or inferred. */
function returnedType(checker: ts.TypeChecker, node: ts.SignatureDeclaration): ts.Type | undefined {
  const type = checker.getSignatureFromDeclaration(node)?.getReturnType();
  if (!type) return undefined;
  if ("asteriskToken" in node && node.asteriskToken) {
    return tsutils.isTypeReference(type) ? checker.getTypeArguments(type)[1] : undefined;
  }
  const isAsync = ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Async;
  return isAsync ? checker.getAwaitedType(type) : type;
}

/**
 * Whether the compiler ends the path at a call. It asks more than that the call never returns:
 * `never` must be written, and every name on the way to the function must have a written type.
 */
export function compilerStopsAt(typing: Typing, call: TSESTree.CallExpression): boolean {
  const callee = typing.tsNode(call.callee);
  const signatures = signaturesOf(typing, call.callee);
  const saysNever = ({ declaration }: ts.Signature): boolean =>
    declaration?.type?.kind === ts.SyntaxKind.NeverKeyword;
  if (!callee || signatures.length === 0 || !signatures.every(saysNever)) return false;
  return isExplicitName(typing, callee);
}

const EXPLICIT =
  ts.SymbolFlags.Function |
  ts.SymbolFlags.Method |
  ts.SymbolFlags.Class |
  ts.SymbolFlags.ValueModule;

function isExplicitName(typing: Typing, node: ts.Node): boolean {
  if (node.kind === ts.SyntaxKind.ThisKeyword || node.kind === ts.SyntaxKind.SuperKeyword) {
    return true;
  }
  const isMember = ts.isPropertyAccessExpression(node);
  if (isMember ? !isExplicitName(typing, node.expression) : !ts.isIdentifier(node)) return false;
  const symbol = typing.targetAt(node);
  if (!symbol) return false;
  const declaration = symbol.valueDeclaration;
  if (symbol.flags & EXPLICIT) return true;
  return !!declaration && "type" in declaration && !!declaration.type;
}
