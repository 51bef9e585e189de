import type { TSESTree } from "@typescript-eslint/utils";
import { unlessTooDeep } from "../../resources/caching.js";
import type { Shape } from "../../shapes/shape.js";
import { ts } from "../compiler.js";
import { isStandard } from "../declarations.js";
import type { Typing } from "../typing.js";
import { calleeTypeOf, signaturesOf } from "./signatures.js";

type Call = TSESTree.CallExpression | TSESTree.NewExpression;

function takes({ parameters }: ts.Signature, count: number): boolean {
  const declared = parameters.flatMap(({ valueDeclaration: one }) =>
    one && ts.isParameter(one) ? one : [],
  );
  const required =
    declared.findLastIndex((one) => !one.questionToken && !one.initializer && !one.dotDotDotToken) +
    1;
  return required <= count && (count <= parameters.length || !!declared.at(-1)?.dotDotDotToken);
}

/** What one signature declares for an argument. */
export interface Parameter {
  readonly shape: Shape;
  /** Whether the shape may change once the call is resolved. */
  readonly isGeneric: boolean;
}

/**
 * What each signature that fits the count of arguments takes at one position. Resolving the call
 * would check every argument, and for an `any` would only pick the first overload.
 */
export function parametersAt(typing: Typing, call: Call, index: number): Parameter[] {
  const { shapes } = typing;
  const type = calleeTypeOf(typing, call.callee);
  const node = typing.tsNode(call);
  const constructs =
    !!node &&
    (ts.isNewExpression(node) ||
      (ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.SuperKeyword));
  const signatures =
    (constructs ? type?.getConstructSignatures() : type?.getCallSignatures()) ?? [];
  return signatures
    .filter((signature) => signatures.length === 1 || takes(signature, call.arguments.length))
    .map((signature) => ({
      shape: shapes.resolve(() => signature.getTypeParameterAtPosition(index)),
      isGeneric: !!signature.typeParameters,
    }));
}

/** What a function may return, as it is declared. */
export function returnShapes(typing: Typing, callee: TSESTree.Node): Shape[] {
  return signaturesOf(typing, callee).map((signature) =>
    typing.shapes.resolve(() => signature.getReturnType()),
  );
}

/** Whether `instanceof` with this right side looks at the prototype chain, and at nothing else. */
export function isPlainClass(typing: Typing, constructor: TSESTree.Node): boolean {
  const type = typing.shapes.typeOf(typing.shapeAt(constructor));
  const symbol = type?.getSymbol();
  if (!type || !symbol) return false;
  const isBuiltIn = symbol.declarations?.some((node) => isStandard(typing.program, node)) ?? false;
  if (!(symbol.flags & ts.SymbolFlags.Class) && !(isBuiltIn && type.getProperty("prototype")))
    return false;
  const members = unlessTooDeep(() => type.getProperties(), []);
  return (
    symbol.name !== "Function" && !members.some(({ name }) => name.startsWith("__@hasInstance"))
  );
}
