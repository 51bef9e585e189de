// Finds the parameters that a framework fills: by the call that takes their function, a decorator or a directive.

import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { isImportedByProgram } from "../checker/program-imports.js";
import { callsInProgram } from "../checker/program-index.js";
import { declaredFunction } from "../checker/where-declared.js";
import {
  PARAMETERS,
  type Directed,
  type Listener,
  type ParameterRow,
} from "../libraries/parameters.js";
import { mentionsOf } from "../places/callers.js";
import { functionOf } from "../places/functions.js";
import { outlineOf } from "../places/outline.js";
import type { SourceFile } from "../places/source-file.js";
import * as V from "../shapes/values.js";
import { calleeName, parametersOf, receiverOf } from "../syntax/calls.js";
import { isForeign } from "../syntax/modules.js";
import { isFunctionNode, type FunctionNode, type Node } from "../syntax/nodes.js";
import { outermost, unwrap } from "../syntax/wrappers.js";
import { fits } from "./origins.js";

export interface PickedParameter {
  /** As it stands in the list, with any default value or `...`. */
  readonly parameter: Node;
  readonly fn: FunctionNode;
  readonly row: ParameterRow;
  /** The call of its decorator. */
  readonly decorator?: TSESTree.CallExpression;
}

function rowOf(file: SourceFile, { callee }: TSESTree.CallExpression): ParameterRow | undefined {
  const declared = declaredFunction(file.typing, unwrap(callee));
  return declared && PARAMETERS.find((row) => fits(row, row.calls, declared));
}

/** The function behind `listener` or `this.listener.bind(this)`. */
function listenerOf(file: SourceFile, argument: Node): FunctionNode | undefined {
  const node = file.scopes.definitionOf(argument);
  const isBound =
    node.type === T.CallExpression && calleeName(node) === "bind" && node.arguments.length === 1;
  return functionOf(file, (isBound ? receiverOf(node) : undefined) ?? node);
}

function isOwnEvent({ typing }: SourceFile, event: Node, { ownEvents }: Listener): boolean {
  const names = ownEvents && V.constantsOf(typing.shapeAt(event).bounds);
  return !!names && names.some((name) => ownEvents.includes(String(name)));
}

function pickedByCall(file: SourceFile, call: TSESTree.CallExpression): PickedParameter[] {
  const [event, listener] = call.arguments;
  const fn = listener && listenerOf(file, listener);
  if (!event || !fn || isForeign(fn) || fn.params.length === 0) return [];
  const row = rowOf(file, call);
  if (row?.picker.by !== "call" || isOwnEvent(file, event, row.picker)) return [];
  return parametersOf(fn)
    .slice(row.picker.first)
    .map((parameter) => ({ parameter, fn, row }));
}

const LISTENERS = PARAMETERS.filter(({ picker }) => picker.by === "call");
const LISTENING = new Set(LISTENERS.flatMap(({ calls = [] }) => calls));

/** The calls that may add a function of this file as a listener: its own, and those that name one elsewhere. */
function listeningCalls(file: SourceFile): TSESTree.CallExpression[] {
  const { typing } = file;
  const own = outlineOf(file).calls.filter((call) => LISTENING.has(calleeName(call) ?? ""));
  const elsewhere = LISTENERS.filter(({ packages }) =>
    packages.some((name) => isImportedByProgram(typing, name)),
  ).flatMap(({ packages, calls = [] }) =>
    calls.flatMap((name) => callsInProgram(typing, name, packages)),
  );
  return [...own, ...elsewhere.filter(isForeign)];
}

function pickedByDecorator(file: SourceFile, fn: FunctionNode): PickedParameter[] {
  // A constructor's parameters are filled with the program's own services.
  if (fn.parent.type !== T.MethodDefinition || fn.parent.kind !== "method") return [];
  return fn.params.flatMap((parameter) =>
    parameter.decorators.flatMap(({ expression: decorator }) => {
      if (decorator.type !== T.CallExpression) return [];
      const row = rowOf(file, decorator);
      return row?.picker.by === "decorator" ? [{ parameter, fn, row, decorator }] : [];
    }),
  );
}

function hasDirective(block: Node, { directive }: Directed): boolean {
  if (block.type !== T.BlockStatement && block.type !== T.Program) return false;
  for (const statement of block.body) {
    if (statement.type !== T.ExpressionStatement || !statement.directive) return false;
    if (statement.directive === directive) return true;
  }
  return false;
}

const EXPORTS = new Set([T.ExportNamedDeclaration, T.ExportDefaultDeclaration, T.ExportSpecifier]);

function isExported(file: SourceFile, fn: FunctionNode): boolean {
  return [outermost(fn), ...mentionsOf(file, fn)].some(({ parent }) => {
    // `export const save = async () => {}`
    const holder = parent?.type === T.VariableDeclarator ? parent.parent.parent : parent;
    return !!holder && EXPORTS.has(holder.type);
  });
}

function pickedByDirective(
  file: SourceFile,
  functions: readonly FunctionNode[],
  row: ParameterRow,
): PickedParameter[] {
  const { picker } = row;
  if (picker.by !== "directive") return [];
  const isInFile = hasDirective(file.sourceCode.ast, picker);
  return functions
    .filter(
      (fn) => fn.async && (hasDirective(fn.body, picker) || (isInFile && isExported(file, fn))),
    )
    .flatMap((fn) => parametersOf(fn).map((parameter) => ({ parameter, fn, row })));
}

/** Each parameter comes once, however many events its function listens to. */
export function pickedParametersIn(file: SourceFile): PickedParameter[] {
  const scopes = file.sourceCode.scopeManager?.scopes ?? [];
  const functions = scopes.map(({ block }): Node => block).filter(isFunctionNode);
  const picked = [
    ...PARAMETERS.flatMap((row) => pickedByDirective(file, functions, row)),
    ...functions.flatMap((fn) => pickedByDecorator(file, fn)),
    ...listeningCalls(file).flatMap((call) => pickedByCall(file, call)),
  ];
  return [...new Map(picked.map((one) => [one.parameter, one])).values()];
}
