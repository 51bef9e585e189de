// What a fix checks a value for: the type as it is claimed.

import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { nonNullable } from "../../checker/names-in-scope.js";
import type { Unchecked } from "../../claims/casts/unchecked-claim.js";
import { nameOf } from "../../places/callers.js";
import type { SourceFile } from "../../places/source-file.js";
import * as V from "../../shapes/values.js";
import { returnerOf, writtenName } from "../../syntax/nodes.js";
import { outermost, unwrap } from "../../syntax/wrappers.js";
import { isSimple, type Target } from "../writer/expect.js";
import { isAlias } from "../writer/guards.js";
import { spellingOf } from "../writer/spelling.js";
import { pascalCase } from "../writer/stems.js";

/** What the value is called where it goes or where it comes from, for a type that has no name. */
function hintFor({ node, operand }: Unchecked): string | undefined {
  const { parent } = outermost(node);
  const place =
    parent?.type === T.VariableDeclarator
      ? parent.id
      : parent?.type === T.AssignmentExpression
        ? parent.left
        : parent;
  const names = [place, unwrap(operand)].map((one) =>
    one?.type === T.Identifier
      ? one.name
      : one?.type === T.Property || (one?.type === T.MemberExpression && one !== parent)
        ? writtenName(one)
        : undefined,
  );
  // A letter or two says nothing.
  const isTelling = (name: string): boolean => name.length > 2 && name !== "Value";
  const own = names.map((name) => pascalCase(name ?? "")).find(isTelling);
  const fn = returnerOf(outermost(node));
  const owner = fn && nameOf(fn);
  return own ?? (owner && isTelling(owner) ? `${pascalCase(owner)}Result` : undefined);
}

/** The claimed type, with any null and undefined in it set apart where that saves a function. */
export function claimedTarget(
  file: SourceFile,
  claim: Unchecked,
  shape = claim.shape,
  words: TSESTree.TypeNode | undefined = claim.annotation,
): Target {
  const { typing } = file;
  const written = words && typing.shapeOfType(words) === shape ? words : undefined;
  // With no words to go by, nothing tells that the compiler has not dropped a `| null`.
  const nullish = written ? typing.writtenNullish(written) : !typing.strictNullChecks;
  const whole = { shape, written, nullish, hint: hintFor(claim) };
  const core = nonNullable(typing, shape);
  const missing = V.intersect(shape.admits, V.NULLISH);
  if (core === shape || isSimple(whole) || isAlias(written)) return whole;
  const coreWords =
    written?.type === T.TSUnionType
      ? written.types.find((type) => typing.shapeOfType(type) === core)
      : undefined;
  if (!spellingOf(file, core, claim.node, coreWords)) return whole;
  return { ...whole, shape: core, written: coreWords, missing };
}
