import type { TSESTree } from "@typescript-eslint/utils";
import ts from "typescript";
import { isStandard } from "./declarations.js";
import { unlessTooDeep } from "./lazy.js";
import { UNRESOLVED } from "./plain-shapes.js";
import type { Shape } from "./shape.js";
import type { Typing } from "./typing.js";

/**
 * What each overload that fits the count of arguments takes at one position, or undefined for a
 * function with one signature. An `any` argument picks the first overload, which says nothing.
 */
export function overloadedParameters(
  typing: Typing,
  call: TSESTree.CallExpression | TSESTree.NewExpression,
  index: number,
): Shape[] | undefined {
  const { checker, shapes } = typing;
  const type = shapes.typeOf(typing.shapeAt(call.callee))?.getNonNullableType();
  const node = typing.tsNode(call);
  const signatures =
    node && ts.isNewExpression(node) ? type?.getConstructSignatures() : type?.getCallSignatures();
  if (!signatures || signatures.length < 2) return undefined;
  const count = call.arguments.length;
  const fitting = signatures.filter(({ parameters }) => {
    const declared = parameters.flatMap(({ valueDeclaration: one }) =>
      one && ts.isParameter(one) ? one : [],
    );
    const required = declared.filter(
      (one) => !one.dotDotDotToken && !checker.isOptionalParameter(one),
    );
    return (
      required.length <= count && (count <= parameters.length || !!declared.at(-1)?.dotDotDotToken)
    );
  });
  const taken = new Set(
    fitting.map((one) =>
      one.typeParameters ? UNRESOLVED : shapes.resolve(() => one.getTypeParameterAtPosition(index)),
    ),
  );
  return taken.size > 1 ? [...taken] : undefined;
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
