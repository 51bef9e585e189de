import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import type { Shape } from "../../shapes/shape.js";
import { ts } from "../compiler.js";
import type { Typing } from "../typing.js";
import { constructorsOf, returnShapeOf, signaturesOf } from "./signatures.js";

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
  const constructs = call.type === T.NewExpression || call.callee.type === T.Super;
  const signatures = (constructs ? constructorsOf : signaturesOf)(typing, call.callee);
  return signatures
    .filter((signature) => signatures.length === 1 || takes(signature, call.arguments.length))
    .map((signature) => ({
      shape: shapes.resolve(() => signature.getTypeParameterAtPosition(index)),
      isGeneric: !!signature.typeParameters,
    }));
}

/** What a function may return, as it is declared. */
export function returnShapes(typing: Typing, callee: TSESTree.Node): Shape[] {
  return signaturesOf(typing, callee).map((signature) => returnShapeOf(typing, signature));
}
