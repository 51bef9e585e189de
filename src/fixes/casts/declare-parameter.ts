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
import { isIndifferent, otherUses, sameCastOf } from "./narrowed-uses.js";
import { uncast } from "./rewrap.js";
import { servesGuard } from "./surroundings.js";

/** Whether a function gets to the node in its first statement, with no test on the way. */
function isStraightAway(file: SourceFile, { body }: FunctionNode, node: Node): boolean {
  const isFirst = body.type !== T.BlockStatement || statementAround(node) === body.body[0];
  return isFirst && alwaysRuns(file, body, node);
}

/** Whether nothing in the file relies on the function taking any value. */
function mayAskForMore(file: SourceFile, fn: FunctionNode, index: number, shape: Shape): boolean {
  const { parent } = fn;
  const isVariable = parent.type === T.VariableDeclarator && !parent.id.typeAnnotation;
  const isFree =
    fn.type === T.FunctionDeclaration || isVariable || parent.type === T.MethodDefinition;
  if (!isFree || familyOf(file, fn).length > 1) return false;
  return mentionsOf(file, fn).every((name) => {
    const call = callOf(name);
    if (!call) return !callTaking(name);
    const argument = call.arguments[index];
    const isInferred = shape.kind === "parameter" && !shape.constraint && !call.typeArguments;
    return !!argument && (isInferred || file.typing.shapeAt(argument).fits(shape));
  });
}

/** For a function that casts its `unknown` parameter at once: the callers can vouch for the type. */
export function declareParameter(file: SourceFile, claim: Unchecked): Edit[] | undefined {
  const { node, operand, shape } = claim;
  const definition = file.scopes.variableOf(operand)?.defs[0];
  if (!definition || !isCast(node) || !isFunctionNode(definition.node)) return;
  const fn = definition.node;
  const parameters = parametersOf(fn);
  const parameter: Node = definition.name;
  const type = parameter.type === T.Identifier && !parameter.optional && parameter.typeAnnotation;
  if (!type || type.typeAnnotation.type !== T.TSUnknownKeyword) return;
  if (!parameters.includes(parameter) || !isStraightAway(file, fn, node) || servesGuard(file, node))
    return;
  const written = node.typeAnnotation;
  if (isCaught(file, operand) || !meansTheSameAt(file, written, parameter)) return;

  const uses = otherUses(file, operand)?.filter((use) => !isIndifferent(use));
  const casts = uses?.map((use) => sameCastOf(file, use, written));
  if (!casts?.every((cast) => cast !== undefined)) return;
  if (!mayAskForMore(file, fn, parameters.indexOf(parameter), shape)) return;
  return [
    replace(type.typeAnnotation, file.sourceCode.getText(written)),
    ...uncast(file, claim),
    ...casts.flatMap((cast) => uncast(file, { node: cast, operand: cast.expression })),
  ];
}
