import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import type { Signature } from "../syntax/calls.js";
import type { SourceFile } from "./source-file.js";

/** The overloads of a function or method, and last its implementation. */
export function familyOf({ scopes }: SourceFile, signature: Signature): Signature[] {
  if (signature.type === T.TSDeclareFunction || signature.type === T.FunctionDeclaration) {
    const variable = signature.id ? scopes.variableOf(signature.id) : undefined;
    if (!variable) return [signature];
    return variable.defs.flatMap(({ node }) =>
      node.type === T.TSDeclareFunction || node.type === T.FunctionDeclaration ? [node] : [],
    );
  }
  const method = signature.parent;
  if (method.type !== T.MethodDefinition) return [signature];
  const nameOf = ({ key }: TSESTree.MethodDefinition): unknown =>
    "name" in key ? key.name : "value" in key ? key.value : key;
  return method.parent.body.flatMap((member) =>
    member.type === T.MethodDefinition &&
    member.static === method.static &&
    nameOf(member) === nameOf(method)
      ? [member.value]
      : [],
  );
}
