import { AST_NODE_TYPES as T, AST_TOKEN_TYPES } from "@typescript-eslint/utils";
import { isTakenByScript } from "../../checker/names-in-scope.js";
import { perFile, type SourceFile } from "../../places/source-file.js";
import { cached, lazy, unlessTooDeep } from "../../resources/caching.js";
import type { Node } from "../../syntax/nodes.js";
import { insertAt, type Edit } from "../text/edit.js";
import { lastOnLine } from "../text/layout.js";
import { indentAt, styleOf } from "../text/style.js";
import type { Home } from "./homes.js";
import { indented, joined, LINE_WIDTH, type Lines } from "./print.js";

/** A function that a fix declares. Its text is written once, when a fix first needs it. */
export interface Helper {
  readonly name: string;
  readonly home: Home;
  /** Undefined where it turns out that the function cannot be written. */
  readonly written: () => { readonly text: string; readonly needs: readonly Helper[] } | undefined;
}

/** A function to call: one that the file has, or a helper that it will have. */
export interface Callee {
  readonly name: string;
  readonly helper?: Helper;
}

/** Code that is being written: where it will stand, and the helpers that it has called so far. */
export interface Draft {
  readonly file: SourceFile;
  readonly at: Node;
  readonly needs: Set<Helper>;
  /** Set in the author's own function, where a value may be `any`, whose members no test narrows. */
  readonly mayBeAny?: boolean;
}

export function draftAt(file: SourceFile, at: Node): Draft {
  return { file, at, needs: new Set() };
}

/** The name by which a draft calls a function. */
export function use({ needs }: Draft, { name, helper }: Callee): string {
  if (helper) needs.add(helper);
  return name;
}

const namesOf = perFile(({ sourceCode }: SourceFile) => {
  const names = new Set<string>();
  for (const { type, value } of sourceCode.ast.tokens) {
    if (type === AST_TOKEN_TYPES.Identifier) names.add(value);
  }
  return names;
});

const givenIn = perFile(() => ({ given: new Set<string>(), counts: new Map<string, number>() }));

/** So many searches of the text cost less than one pass over the tokens. */
const MOST_SEARCHES = 20;

function isTaken(file: SourceFile, name: string): boolean {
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

/** A name that the file uses nowhere, so that no scope can hide it. */
function freshName(file: SourceFile, wanted: string): string {
  const { given, counts } = givenIn(file);
  let count = counts.get(wanted) ?? 1;
  let name = wanted;
  while (isTaken(file, name)) name = `${wanted}${/\d$/.test(wanted) ? "_" : ""}${String(++count)}`;
  counts.set(wanted, count);
  given.add(name);
  return name;
}

export interface Declaration {
  readonly name: string;
  readonly parameter: string;
  readonly returns: string;
  readonly home: Home;
  /** `room` is the width that is left for a line of the body. */
  readonly body: (draft: Draft, room: number) => Lines | undefined;
}

export function declareHelper(file: SourceFile, declaration: Declaration): Required<Callee> {
  const { parameter, returns, home, body } = declaration;
  const name = freshName(file, declaration.name);
  const written = lazy(() => {
    const style = styleOf(file);
    const { margin } = anchorOf(file, home);
    const draft = draftAt(file, home);
    const room = LINE_WIDTH - margin.length - style.indent.length;
    const lines = unlessTooDeep(() => body(draft, room), undefined);
    if (!lines) return undefined;
    const whole = [`function ${name}(${parameter}): ${returns} {`, ...indented(style, lines), "}"];
    return { text: joined(style, ["", "", ...whole], margin), needs: [...draft.needs] };
  });
  return { name, helper: { name, home, written } };
}

const closures = new WeakMap<Helper, readonly Helper[] | null>();

/** These helpers and all that they call, unless they are too many or one cannot be written. */
export function closureOf(roots: readonly Helper[], limit: number): Helper[] | undefined {
  const lists = roots.map((root) => cached(closures, root, () => reachedFrom(root, limit)));
  return lists.every((list) => list !== null) ? [...new Set(lists.flat())] : undefined;
}

function reachedFrom(root: Helper, limit: number): Helper[] | null {
  const reached = new Set([root]);
  for (const helper of reached) {
    const written = reached.size <= limit ? helper.written() : undefined;
    if (!written) return null;
    for (const next of written.needs) reached.add(next);
  }
  return [...reached];
}

interface Anchor {
  readonly offset: number;
  readonly margin: string;
}

const anchors = new WeakMap<Home, Anchor>();

const DECLARES_TYPE = new Set([
  T.TSInterfaceDeclaration,
  T.TSTypeAliasDeclaration,
  T.TSEnumDeclaration,
  T.ClassDeclaration,
]);

/** Functions are hoisted, so they go at the end of a file, and after the types of a block. */
function anchorOf(file: SourceFile, home: Home): Anchor {
  return cached(anchors, home, () => {
    const statements: readonly Node[] = home.body;
    const isLocal = home.type !== T.Program;
    const last =
      statements.findLast(({ type }) => isLocal && DECLARES_TYPE.has(type)) ??
      statements.at(-1) ??
      home;
    return { offset: lastOnLine(file, last).range[1], margin: indentAt(file, last) };
  });
}

/** The edits that declare the helpers: one for each home. */
export function declarationsOf(file: SourceFile, helpers: Iterable<Helper>): Edit[] {
  const texts = new Map<Home, string>();
  for (const { home, written } of helpers) {
    texts.set(home, (texts.get(home) ?? "") + (written()?.text ?? ""));
  }
  return [...texts].map(([home, text]) => insertAt(anchorOf(file, home).offset, text));
}
