import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { nodesWithin } from "../../places/outline.js";
import type { SourceFile } from "../../places/source-file.js";
import { ancestor, encloses, isFunctionNode, type Node } from "../../syntax/nodes.js";
import { isCast } from "../../syntax/wrappers.js";

/** Whether `outer` states the type of what is inside it: `function f(): T {…}` or `const x: T = …`. */
function statesTypeAround(outer: Node, cast: Node): boolean {
  if (isFunctionNode(outer)) return !!outer.returnType && encloses(outer.body, cast);
  return outer.type === T.VariableDeclarator && !!outer.id.typeAnnotation;
}

/** Under `isolatedDeclarations`, `export const user = value as User` needs its cast to state its type. */
export function statesExportedType({ typing }: SourceFile, cast: Node): boolean {
  if (!typing.hasFlag("isolatedDeclarations")) return false;
  return !ancestor(cast, (outer) => statesTypeAround(outer, cast));
}

/** Whether a name is in a type that a fix may remove: that of a cast, or of a variable. */
function isInRemovableType(name: Node): boolean {
  const cast = ancestor(name, isCast);
  if (cast && encloses(cast.typeAnnotation, name)) return true;
  const declarator = ancestor(name, (node) => node.type === T.VariableDeclarator);
  return !!declarator && encloses(declarator.id, name);
}

/** Whether a name in the type would be left unused, where that is an error, if all casts went. */
export function holdsLastUse(file: SourceFile, written: Node | undefined): boolean {
  if (!written || !file.typing.hasFlag("noUnusedLocals")) return false;
  return nodesWithin(file, written).some((node) => {
    const variable = file.scopes.variableOf(node);
    const definition = variable?.defs[0];
    if (!variable || !definition) return false;
    // `export interface User {}` counts as used.
    if (definition.node.parent.type === T.ExportNamedDeclaration) return false;
    return variable.references.every(({ identifier }) => isInRemovableType(identifier));
  });
}
