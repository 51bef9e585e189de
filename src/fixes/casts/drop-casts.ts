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
  // `<T>value`
  const isPrefix = cast.type === T.TSTypeAssertion;
  const isNoParenthesis = ({ value }: { value: string }): boolean => value !== "(" && value !== ")";
  const first = sourceCode.getTokenBefore(type, isNoParenthesis);
  const last = isPrefix
    ? sourceCode.getTokenAfter(type, isNoParenthesis)
    : sourceCode.getLastToken(cast);
  if (!first || !last) return [];
  const tokens = [first, ...sourceCode.getTokensBetween(first, last), last];
  return tokens.map(({ range, loc }) => {
    // Each token of `as T` takes the spaces before it along.
    const before = sourceCode.lines[loc.start.line - 1]?.slice(0, loc.start.column) ?? "";
    const space = isPrefix ? 0 : before.length - before.trimEnd().length;
    return { range: [range[0] - space, range[1]], text: "" };
  });
}

/** Whether the type is on a later line than its `as`, and than the operand. */
function breaksLine({ sourceCode }: SourceFile, { expression, typeAnnotation }: Cast): boolean {
  const lastLine = typeAnnotation.loc.end.line;
  const keywordLine = sourceCode.getTokenBefore(typeAnnotation)?.loc.end.line;
  return lastLine > expression.loc.end.line && keywordLine !== lastLine;
}

/** `value as unknown as T` becomes `value as T`, which the compiler can check. */
export function dropDetour(file: SourceFile, { detour, operand }: TypedCast): Edit[] | null {
  const edits: Edit[] = [];
  let cast = detour;
  while (cast) {
    // The `as` that stays would start a line, and not parse.
    if (breaksLine(file, cast)) return null;
    edits.push(...erase(file, cast));
    // `value as any as unknown as T` has more than one cast to drop.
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
