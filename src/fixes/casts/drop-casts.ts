import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import type { TypedCast } from "../../claims/casts/typed-casts.js";
import type { Unchecked } from "../../claims/casts/unchecked-claim.js";
import type { SourceFile } from "../../places/source-file.js";
import { isCast, unwrapToCast, type Cast } from "../../syntax/wrappers.js";
import type { Edit } from "../text/edit.js";
import { holdsLastUse } from "./needed-casts.js";
import { uncast } from "./rewrap.js";

/** Removes the tokens of one cast, and leaves its operand and any comment among them. */
function erase({ sourceCode }: SourceFile, cast: Cast): Edit[] {
  const { typeAnnotation: type } = cast;
  const isPrefix = cast.type === T.TSTypeAssertion;
  const isMark = ({ value }: { value: string }): boolean => value !== "(" && value !== ")";
  const first = sourceCode.getTokenBefore(type, isMark);
  const last = isPrefix ? sourceCode.getTokenAfter(type, isMark) : sourceCode.getLastToken(cast);
  if (!first || !last) return [];
  return [first, ...sourceCode.getTokensBetween(first, last), last].map(({ range, loc }) => {
    const before = sourceCode.lines[loc.start.line - 1]?.slice(0, loc.start.column) ?? "";
    const space = isPrefix ? 0 : before.length - before.trimEnd().length;
    return { range: [range[0] - space, range[1]], text: "" };
  });
}

/** `value as unknown as T` becomes `value as T`, which the compiler can check. */
export function dropDetour(file: SourceFile, { detour, operand }: TypedCast): Edit[] | null {
  const edits: Edit[] = [];
  for (let cast = detour; cast;) {
    // An `as` that is left at the start of a line does not parse.
    const breaks = cast.typeAnnotation.loc.end.line > cast.expression.loc.end.line;
    const opens = file.sourceCode.getTokenBefore(cast.typeAnnotation)?.loc.end.line;
    if (breaks && opens !== cast.typeAnnotation.loc.end.line) return null;
    edits.push(...erase(file, cast));
    const inner = unwrapToCast(cast.expression);
    cast = cast.expression !== operand && isCast(inner) ? inner : undefined;
  }
  return edits;
}

/** Removes casts that do nothing, unless a type that one names would then be unused. */
export function dropCasts(file: SourceFile, claims: readonly Unchecked[]): Edit[] | null {
  const mayGo = ({ node }: Unchecked): boolean =>
    isCast(node) && !holdsLastUse(file, node.typeAnnotation);
  return claims.every(mayGo) ? claims.flatMap((claim) => uncast(file, claim)) : null;
}
