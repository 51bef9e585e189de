// A method that is called on an `any` claims that the value has it.

import type { TSESTree } from "@typescript-eslint/utils";
import { scalarShape, unionShape } from "../../shapes/plain-shapes.js";
import type { Shape } from "../../shapes/shape.js";
import * as V from "../../shapes/values.js";
import { callOf } from "../../syntax/calls.js";
import { memberOff, writtenName, type Node } from "../../syntax/nodes.js";

const STRING = scalarShape("string", V.STRINGS);
const OWNERS: readonly (readonly [object, Shape])[] = [
  [String.prototype, STRING],
  [Array.prototype, scalarShape("unknown[]", V.ARRAYS)],
  [Number.prototype, scalarShape("number", V.NUMBERS)],
];
const NOTHING_THERE = scalarShape("null | undefined", V.NULLISH);

/** The call of a method on this expression. */
export function methodCalledOn(node: Node): TSESTree.MemberExpression | undefined {
  const member = memberOff(node);
  return callOf(member)?.optional === false ? member : undefined;
}

/** The kinds of data that have a method. Undefined where all of them do, or none. */
export function shapeWithMethod(member: TSESTree.MemberExpression): Shape | undefined {
  const name = writtenName(member);
  if (name === undefined || name in Object.prototype) return undefined;
  const owners = OWNERS.flatMap(([prototype, shape]) => (name in prototype ? shape : []));
  if (owners.length === 0) return undefined;
  const shapes = member.optional ? [...owners, NOTHING_THERE] : owners;
  return shapes.length === 1 ? shapes[0] : unionShape(shapes);
}
