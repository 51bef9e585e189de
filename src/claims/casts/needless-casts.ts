import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { declaredShape, hasEvolvingType } from "../../checker/declared-types.js";
import { parametersAt } from "../../checker/functions/parameters.js";
import { predicateOfCall } from "../../checker/functions/signatures.js";
import type { SourceFile } from "../../places/source-file.js";
import { elementKey, type Key } from "../../shapes/keys.js";
import { awaited, isOpaque, partAt } from "../../shapes/shape-queries.js";
import type { Shape } from "../../shapes/shape.js";
import { argumentIndexOf, receiverOf } from "../../syntax/calls.js";
import { ancestor, isFunctionNode, writtenName, type Node } from "../../syntax/nodes.js";
import { outermost, unwrap } from "../../syntax/wrappers.js";

/** Each type that the surroundings declare for a value: one for each overload that may take it. */
function slotsOf(file: SourceFile, expression: Node): readonly (Shape | undefined)[] {
  const { typing, scopes } = file;
  const node = outermost(expression, false);
  const { parent } = node;
  const written = (annotation: TSESTree.TSTypeAnnotation | undefined): Shape[] =>
    annotation ? [typing.shapeOfType(annotation.typeAnnotation)] : [];
  const partsOf = (holder: Node, key: Key | undefined): (Shape | undefined)[] =>
    slotsOf(file, holder).map((slot) =>
      slot && key !== undefined ? partAt(slot, [key]) : undefined,
    );
  switch (parent?.type) {
    case T.CallExpression:
    case T.NewExpression: {
      const index = argumentIndexOf(node);
      const isShifted = parent.arguments
        .slice(0, index)
        .some(({ type }) => type === T.SpreadElement);
      // A predicate narrows a bare name, and not a cast of it.
      const narrows = parent.type === T.CallExpression && !!predicateOfCall(typing, parent);
      if (index < 0 || isShifted || narrows) return [];
      // After `const all = []`, the list takes its type from what is put in it, and so from the cast.
      const receiver = parent.type === T.CallExpression ? receiverOf(parent) : undefined;
      if (receiver && hasEvolvingType(typing, unwrap(receiver))) return [];
      return parametersAt(typing, parent, index).map(({ shape }) => shape);
    }
    case T.VariableDeclarator:
      return parent.id.type === T.Identifier ? written(parent.id.typeAnnotation) : [];
    case T.AssignmentExpression: {
      const { left, right, operator } = parent;
      if (right !== node || operator !== "=" || parent.parent.type !== T.ExpressionStatement)
        return [];
      // A variable with no annotation takes its type from what it is given.
      if (left.type === T.Identifier) return written(scopes.declarationOf(left)?.typeAnnotation);
      if (left.type !== T.MemberExpression || hasEvolvingType(typing, unwrap(left.object)))
        return [];
      return [declaredShape(typing, left)];
    }
    case T.ReturnStatement:
    case T.ArrowFunctionExpression: {
      const fn = ancestor(node, isFunctionNode);
      return written(fn?.returnType).map((shape) => (fn?.async ? awaited(shape) : shape));
    }
    case T.Property:
      return parent.value === node ? partsOf(parent.parent, writtenName(parent)) : [];
    case T.ArrayExpression:
      return partsOf(parent, elementKey());
    default:
      return [];
  }
}

/** Whether a cast goes straight into a slot that takes any value, and so does nothing. */
export function isNeedless(file: SourceFile, cast: Node): boolean {
  const slots = slotsOf(file, cast);
  return slots.length > 0 && slots.every((slot) => slot?.kind === "unknown" && isOpaque(slot));
}
