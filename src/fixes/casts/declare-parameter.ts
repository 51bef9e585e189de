import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import type { Unchecked } from "../../claims/casts/unchecked-claim.js";
import { isCaught } from "../../claims/caught-values.js";
import { alwaysRuns } from "../../claims/null/certain-crash.js";
import { mentionsOf } from "../../places/callers.js";
import { familyOf } from "../../places/overloads.js";
import type { SourceFile } from "../../places/source-file.js";
import type { Shape } from "../../shapes/shape.js";
import { callOf, callTaking, parametersOf } from "../../syntax/calls.js";
import {
  isFunctionNode,
  statementAround,
  type FunctionNode,
  type Node,
} from "../../syntax/nodes.js";
import { isCast } from "../../syntax/wrappers.js";
import { replace, type Edit } from "../text/edit.js";
import { meansTheSameAt } from "../writer/spelling.js";
import { otherUses, sameCastsOf } from "./narrowed-uses.js";
import { uncast } from "./rewrap.js";
import { servesGuard } from "./surroundings.js";

/** Whether a function gets to the node in its first statement, with no test on the way. */
function isReachedAtOnce(file: SourceFile, { body }: FunctionNode, node: Node): boolean {
  const isFirst = body.type !== T.BlockStatement || statementAround(node) === body.body[0];
  return isFirst && alwaysRuns(file, body, node);
}

/** `function f() {}`, `const f = () => {}` or a method: no type around it dictates its parameters. */
function ownsItsSignature(fn: FunctionNode): boolean {
  const { parent } = fn;
  if (fn.type === T.FunctionDeclaration || parent.type === T.MethodDefinition) return true;
  return parent.type === T.VariableDeclarator && !parent.id.typeAnnotation;
}

/** Whether nothing in the file relies on the function taking any value. */
function mayNarrowParameter(
  file: SourceFile,
  fn: FunctionNode,
  index: number,
  shape: Shape,
): boolean {
  if (!ownsItsSignature(fn)) return false;
  const hasOverloads = familyOf(file, fn).length > 1;
  if (hasOverloads) return false;
  return mentionsOf(file, fn).every((name) => {
    const call = callOf(name);
    // `items.map(f)` hands it values that are not in sight.
    if (!call) return !callTaking(name);
    const argument = call.arguments[index];
    if (!argument) return false;
    // `f<T>(value: T)` infers `T` from any argument.
    const isInferred = shape.kind === "parameter" && !shape.constraint && !call.typeArguments;
    return isInferred || file.typing.shapeAt(argument).fits(shape);
  });
}

/** The `unknown` of a required parameter such as `value: unknown`. */
function unknownAnnotationOf(parameter: Node): Node | undefined {
  if (parameter.type !== T.Identifier || parameter.optional) return undefined;
  const type = parameter.typeAnnotation?.typeAnnotation;
  return type?.type === T.TSUnknownKeyword ? type : undefined;
}

/** For a function that casts its `unknown` parameter at once: the callers can vouch for the type. */
export function declareParameter(file: SourceFile, claim: Unchecked): Edit[] | undefined {
  const { node, operand, shape } = claim;
  const definition = file.scopes.variableOf(operand)?.defs[0];
  if (!definition || !isCast(node) || !isFunctionNode(definition.node)) return undefined;
  const fn = definition.node;
  const parameter: Node = definition.name;
  const annotation = unknownAnnotationOf(parameter);
  const index = parametersOf(fn).findIndex((one) => one === parameter);
  if (!annotation || index < 0) return undefined;
  if (!isReachedAtOnce(file, fn, node)) return undefined;
  if (servesGuard(file, node) || isCaught(file, operand)) return undefined;
  const written = node.typeAnnotation;
  if (!meansTheSameAt(file, written, parameter)) return undefined;

  const uses = otherUses(file, operand);
  const casts = uses && sameCastsOf(file, uses, written);
  if (!casts || !mayNarrowParameter(file, fn, index, shape)) return undefined;
  return [
    replace(annotation, file.sourceCode.getText(written)),
    ...uncast(file, claim),
    ...casts.flatMap((cast) => uncast(file, { node: cast, operand: cast.expression })),
  ];
}
