import { AST_NODE_TYPES as T, TSESLint, type TSESTree } from "@typescript-eslint/utils";
import { groupedBy, once, oncePer } from "../resources/caching.js";
import { calleeName, callOf, type Call } from "../syntax/calls.js";
import { isForeign } from "../syntax/modules.js";
import { writtenName, type FunctionNode, type Node } from "../syntax/nodes.js";
import { outermost } from "../syntax/wrappers.js";
import { inside, outlineOf } from "./outline.js";
import type { SourceFile } from "./source-file.js";

const callsByName = once((file: SourceFile) => groupedBy(outlineOf(file).calls, calleeName));

const callsByFunction = oncePer((file: SourceFile, name: string) =>
  groupedBy(callsByName(file).get(name) ?? [], ({ callee }) => file.scopes.functionOf(callee)),
);

/** What a function is called by: its own name, or that of the variable or member that holds it. */
export function nameNodeOf(fn: FunctionNode): Node | null {
  const { parent } = outermost(fn);
  if (parent?.type === T.VariableDeclarator) return parent.id;
  return parent && "key" in parent ? parent.key : fn.id;
}

export function nameOf(fn: FunctionNode): string | undefined {
  const name = nameNodeOf(fn);
  return name?.type === T.Identifier ? name.name : undefined;
}

/** The expressions that give a function to other code: the reads of its name, or else itself. */
export function mentionsOf({ scopes }: SourceFile, fn: FunctionNode): Node[] {
  const name = nameNodeOf(fn);
  const isDeclared =
    name?.parent?.type === T.VariableDeclarator || fn.type === T.FunctionDeclaration;
  const reads = scopes.readsOf(name).filter(({ parent }) => parent?.type !== T.TSTypeQuery);
  return (isDeclared ? reads : [fn, ...reads]).map((node) => outermost(node));
}

/** The calls of a function in its own file. */
export function callsOf(file: SourceFile, fn: FunctionNode): readonly TSESTree.CallExpression[] {
  const immediate = callOf(outermost(fn));
  if (immediate) return [immediate];
  const name = nameOf(fn);
  return (name !== undefined && callsByFunction(file, name).get(fn)) || [];
}

/** The calls of a function that nothing else can call. Undefined where it may leave its file. */
export function allCallsOf(file: SourceFile, fn: FunctionNode): readonly Call[] | undefined {
  if (isForeign(fn)) return undefined;
  const mentions = staysInFile(file, fn) ? mentionsOf(file, fn) : mentionsOfMethod(file, fn);
  const calls = mentions?.map((mention) => callOf(outermost(mention)));
  return calls?.every((call) => call !== undefined) ? calls : undefined;
}

function staysInFile({ scopes }: SourceFile, fn: FunctionNode): boolean {
  const { parent } = fn;
  const isConstant = parent.type === T.VariableDeclarator && !fn.id;
  const variable =
    (isConstant || fn.type === T.FunctionDeclaration) && scopes.constantOf(nameNodeOf(fn));
  if (!variable || (isConstant ? parent.parent.parent : parent).type.startsWith("Export"))
    return false;
  // Any file can call the functions of a script, and a component's markup its own.
  return variable.scope.type !== TSESLint.Scope.ScopeType.global && !variable.eslintUsed;
}

function mentionsOfMethod(file: SourceFile, { parent }: FunctionNode): Node[] | undefined {
  if (
    parent.type !== T.MethodDefinition ||
    parent.kind !== "method" ||
    parent.computed ||
    parent.decorators.length > 0
  )
    return undefined;
  const name = writtenName(parent, true);
  if (parent.accessibility !== "private" && !name?.startsWith("#")) return undefined;
  const { members, entries } = outlineOf(file);
  const uses = [...inside(members, parent.parent), ...inside(entries, parent.parent)];
  return uses.filter((use) => writtenName(use, true) === name);
}
