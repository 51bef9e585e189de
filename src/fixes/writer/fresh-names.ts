import { AST_TOKEN_TYPES } from "@typescript-eslint/utils";
import { isTakenByScript } from "../../checker/names-in-scope.js";
import type { SourceFile } from "../../places/source-file.js";
import { once } from "../../resources/caching.js";

const namesOf = once(({ sourceCode }: SourceFile) => {
  const names = new Set<string>();
  for (const { type, value } of sourceCode.ast.tokens) {
    if (type === AST_TOKEN_TYPES.Identifier) names.add(value);
  }
  return names;
});

const givenIn = once(() => ({ given: new Set<string>(), counts: new Map<string, number>() }));

/** So many searches of the text cost less than one pass over the tokens, which finds the same. */
const MOST_SEARCHES = 20;

export function isTaken(file: SourceFile, name: string): boolean {
  const { given } = givenIn(file);
  const { ast, text } = file.sourceCode;
  const mayBeUsed = given.size > MOST_SEARCHES || text.includes(name);
  // The functions of a script are global, and would clash with those of another script.
  return (
    given.has(name) ||
    (mayBeUsed && namesOf(file).has(name)) ||
    isTakenByScript(file.typing, ast, name)
  );
}

export function numbered(name: string, count: number): string {
  return count === 1 ? name : `${name}${/\d$/.test(name) ? "_" : ""}${String(count)}`;
}

/** A name that the file uses nowhere, so that no scope can hide it. */
export function freshName(file: SourceFile, wanted: string): string {
  const { given, counts } = givenIn(file);
  let count = counts.get(wanted) ?? 1;
  while (isTaken(file, numbered(wanted, count))) count++;
  counts.set(wanted, count);
  given.add(numbered(wanted, count));
  return numbered(wanted, count);
}
