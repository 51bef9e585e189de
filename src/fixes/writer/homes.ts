import { AST_NODE_TYPES as T, type TSESLint, type TSESTree } from "@typescript-eslint/utils";
import { declaredShape } from "../../checker/declared-types.js";
import { valuesByForm } from "../../places/constants.js";
import { outlineOf } from "../../places/outline.js";
import type { SourceFile } from "../../places/source-file.js";
import { once } from "../../resources/caching.js";
import { holds, isAny } from "../../shapes/shape-queries.js";
import { ancestor, isFunctionNode, type Node } from "../../syntax/nodes.js";
import type { Variable } from "../../syntax/scopes.js";
import { unwrap } from "../../syntax/wrappers.js";

/** A list of statements in which a function can be declared. */
export type Home =
  TSESTree.Program | TSESTree.BlockStatement | TSESTree.TSModuleBlock | TSESTree.StaticBlock;

function isHome(node: Node): node is Home {
  return (
    node.type === T.Program ||
    node.type === T.BlockStatement ||
    node.type === T.TSModuleBlock ||
    node.type === T.StaticBlock
  );
}

/** The homes whose functions can be called at a node, outermost first. */
export function homesAround(node: Node): Home[] {
  const homes = isHome(node) ? [node] : [];
  for (let home = ancestor(node, isHome); home; home = ancestor(home, isHome)) homes.push(home);
  return homes.reverse();
}

/** The scopes around a node, innermost first. */
export function scopesAround({ sourceCode }: SourceFile, node: Node): TSESLint.Scope.Scope[] {
  // For the program itself ESLint gives the global scope, and not the module's.
  const inside = node.type === T.Program ? sourceCode.scopeManager?.acquire(node, true) : undefined;
  const scopes = [inside ?? sourceCode.getScope(node)];
  for (const { upper } of scopes) if (upper) scopes.push(upper);
  return scopes;
}

/** What the file has declared under this name, as seen from a node. */
export function variableAt(file: SourceFile, node: Node, name: string): Variable | undefined {
  return scopesAround(file, node)
    .map((scope) => scope.set.get(name))
    .find((variable) => variable?.defs.length);
}

/** A built-in, by a name that the file has not taken for something else. */
export function builtInAt(file: SourceFile, node: Node, name: string): string {
  return variableAt(file, node, name) ? `globalThis.${name}` : name;
}

/** Where the file's own code may first run while the file loads. */
const firstRunOf = once((file: SourceFile): number => {
  const { casts, calls } = outlineOf(file);
  const runsAtOnce = (node: Node): boolean => !ancestor(node, isFunctionNode);
  const call = calls.find(
    (node) =>
      runsAtOnce(node) &&
      ([node.callee, ...node.arguments].some((part) => file.scopes.functionOf(part)) ||
        holds(declaredShape(file.typing, node), isAny)),
  );
  const cast = casts.find((node) => runsAtOnce(node) && !valuesByForm(unwrap(node)));
  return Math.min(call?.range[0] ?? Infinity, cast?.range[0] ?? Infinity);
});

/** Whether a value is sure to be set by the time that a check at `node` reads it. */
export function isInitialised(file: SourceFile, variable: Variable, node: Node): boolean {
  const declaration = variable.defs.find((def) => def.isVariableDefinition)?.node;
  if (!declaration) return false;
  const { type, range } = declaration;
  if (
    type !== T.VariableDeclarator &&
    type !== T.TSEnumDeclaration &&
    type !== T.ClassDeclaration
  ) {
    return true;
  }
  const runsLater = isHome(node) || !!ancestor(node, isFunctionNode);
  if (ancestor(declaration, isFunctionNode)) return range[1] <= node.range[0];
  return range[1] <= (runsLater ? firstRunOf(file) : node.range[0]);
}
