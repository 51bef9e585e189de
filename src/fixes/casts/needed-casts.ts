import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { nodesWithin } from "../../places/outline.js";
import type { SourceFile } from "../../places/source-file.js";
import { ancestor, encloses, isFunctionNode, type Node } from "../../syntax/nodes.js";
import { isCast } from "../../syntax/wrappers.js";

/** Whether the cast may be all that states the type of an export, where that must be stated. */
export function statesExportedType({ typing }: SourceFile, cast: Node): boolean {
  const isTyped = (outer: Node): boolean =>
    isFunctionNode(outer)
      ? !!outer.returnType && encloses(outer.body, cast)
      : outer.type === T.VariableDeclarator && !!outer.id.typeAnnotation;
  return typing.hasFlag("isolatedDeclarations") && !ancestor(cast, isTyped);
}

/** Whether a name in the type would be left unused, where that is an error, if all casts went. */
export function holdsLastUse(file: SourceFile, written: Node | undefined): boolean {
  if (!written || !file.typing.hasFlag("noUnusedLocals")) return false;
  const isInCast = (use: Node): boolean => {
    const cast = ancestor(use, isCast);
    // A fix may also take the annotation off a variable.
    const id = ancestor(use, (node) => node.type === T.VariableDeclarator)?.id;
    return (!!cast && encloses(cast.typeAnnotation, use)) || (!!id && encloses(id, use));
  };
  return nodesWithin(file, written).some((node) => {
    const variable = file.scopes.variableOf(node);
    const [definition] = variable?.defs ?? [];
    if (!definition || definition.node.parent.type === T.ExportNamedDeclaration) return false;
    return !!variable?.references.every(({ identifier }) => isInCast(identifier));
  });
}
