// What a fix checks a value for: the type as it is claimed.

import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { nonNullable } from "../../checker/names-in-scope.js";
import type { Unchecked } from "../../claims/casts/unchecked-claim.js";
import { nameOf } from "../../places/callers.js";
import type { SourceFile } from "../../places/source-file.js";
import * as V from "../../shapes/values.js";
import { returnerOf, writtenName, type Node } from "../../syntax/nodes.js";
import { outermost, unwrap } from "../../syntax/wrappers.js";
import { isSimple, type Target } from "../writer/expect.js";
import { isAlias } from "../writer/guards.js";
import { spellingOf } from "../writer/spelling.js";
import { pascalCase } from "../writer/stems.js";

/** The name of a variable, or the last key of a path. */
function lastNameOf(node: Node): string | undefined {
  if (node.type === T.Identifier) return node.name;
  return node.type === T.MemberExpression ? writtenName(node) : undefined;
}

/** The `user` of `const user = …`, `this.user = …` or `{ user: … }`. */
function destinationNameOf({ parent }: Node): string | undefined {
  switch (parent?.type) {
    case T.VariableDeclarator:
      return lastNameOf(parent.id);
    case T.AssignmentExpression:
      return lastNameOf(parent.left);
    case T.Property:
      return writtenName(parent);
    default:
      return undefined;
  }
}

/** A letter or two says nothing of a value, and nor does "value". */
function isDescriptive(name: string): boolean {
  return name.length > 2 && name !== "Value";
}

/** What the value is called where it goes or where it comes from, for a type that has no name. */
function hintFor({ node, operand }: Unchecked): string | undefined {
  const whole = outermost(node);
  const names = [destinationNameOf(whole), lastNameOf(unwrap(operand))];
  const own = names.map((name) => pascalCase(name ?? "")).find(isDescriptive);
  if (own) return own;
  // `function load() { return … }` gives `LoadResult`.
  const fn = returnerOf(whole);
  const functionName = fn && nameOf(fn);
  if (!functionName || !isDescriptive(functionName)) return undefined;
  return `${pascalCase(functionName)}Result`;
}

/** The claimed type, with any null and undefined in it set apart where that saves a function. */
export function claimedTarget(
  file: SourceFile,
  claim: Unchecked,
  shape = claim.shape,
  annotation: TSESTree.TypeNode | undefined = claim.annotation,
): Target {
  const { typing } = file;
  const written = annotation && typing.shapeOfType(annotation) === shape ? annotation : undefined;
  // With no written type to go by, nothing tells that the compiler has not dropped a `| null`.
  const nullish = written ? typing.writtenNullish(written) : !typing.strictNullChecks;
  const whole = { shape, written, nullish, hint: hintFor(claim) };
  const core = nonNullable(typing, shape);
  // `string | null` is tested on the spot, and `MaybeUser` has a name for a function of its own.
  if (core === shape || isSimple(whole) || isAlias(written)) return whole;
  // `User | null` shares the function of `User`.
  const writtenCore =
    written?.type === T.TSUnionType
      ? written.types.find((type) => typing.shapeOfType(type) === core)
      : undefined;
  if (!spellingOf(file, core, claim.node, writtenCore)) return whole;
  const missing = V.intersect(shape.admits, V.NULLISH);
  return { ...whole, shape: core, written: writtenCore, missing };
}
