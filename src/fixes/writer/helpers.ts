import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import type { SourceFile } from "../../places/source-file.js";
import { cached, lazy, once, unlessTooDeep } from "../../resources/caching.js";
import type { Node } from "../../syntax/nodes.js";
import type { Edit } from "../text/edit.js";
import { scriptAt, type Script } from "../text/scripts.js";
import { styleOf, type Style } from "../text/style.js";
import { freshName } from "./fresh-names.js";
import { builtInAt, type Home } from "./homes.js";
import { indented, insertBelow, joined, listLines, roomAt, type Lines } from "./print.js";

/** Something that a fix declares or imports. Its text is written once, when a fix first needs it. */
export interface Helper {
  readonly name: string;
  readonly home: Home;
  /** `shared`: the same in every file. `nameless`: nothing gave it a name that says what it is for. */
  readonly kind?: "shared" | "nameless" | undefined;
  /** Undefined where it turns out that it cannot be written. */
  readonly written: () => { readonly text: string; readonly needs: readonly Helper[] } | undefined;
  /** Set for what is not hoisted, and so has a place of its own. */
  readonly place?: (script: Script) => Edit;
}

/** A function to call: one that the file has, or a helper that it will have. */
export interface Callee {
  readonly name: string;
  readonly helper?: Helper;
}

/** Code that is being written: where it will stand, and the helpers that it has called so far. */
export interface Draft {
  readonly file: SourceFile;
  readonly style: Style;
  readonly at: Node;
  readonly needs: Set<Helper>;
  /** Set in the author's own function, where a value may be `any`, whose members no test narrows. */
  readonly mayBeAny?: boolean;
}

export function draftAt(file: SourceFile, at: Node): Draft {
  return { file, style: styleOf(file), at, needs: new Set() };
}

/** A built-in, by a name that means it where the draft will stand. */
export function builtIn({ file, at }: Draft, name: string): string {
  return builtInAt(file, at, name);
}

/** The name by which a draft calls a function. */
export function use({ needs }: Draft, { name, helper }: Callee): string {
  if (helper) needs.add(helper);
  return name;
}

export interface Declaration {
  readonly name: string;
  readonly typeParameter?: string;
  readonly parameters: readonly string[];
  readonly returns: string;
  readonly home: Home;
  readonly kind?: Helper["kind"];
  /** `room` is the width that is left for a line of the body. */
  readonly body: (draft: Draft, room: number) => Lines | undefined;
}

export function opening(name: string, { typeParameter }: Declaration): string {
  return `function ${name}${typeParameter === undefined ? "" : `<${typeParameter}>`}(`;
}

export function declareHelper(file: SourceFile, declaration: Declaration): Required<Callee> {
  const { parameters, returns, home, kind, body } = declaration;
  const name = freshName(file, declaration.name);
  const written = lazy(() => {
    const draft = draftAt(file, home);
    const { style } = draft;
    const room = roomAt(file, anchorOf(home, scriptAt(file, home.range[0])));
    const lines = unlessTooDeep(() => body(draft, room - style.indent.length), undefined);
    if (!lines) return undefined;
    const head = listLines(
      style,
      [opening(name, declaration), `): ${returns} {`],
      parameters,
      room,
    );
    const text = joined(style, ["", "", ...head, ...indented(style, lines), "}"], "");
    return { text, needs: [...draft.needs] };
  });
  return { name, helper: { name, home, kind, written } };
}

/** An import or a constant, which is not hoisted and so has a place of its own. */
export function placedHelper(
  file: SourceFile,
  name: string,
  place: (script: Script) => Edit,
  needs: readonly Helper[] = [],
): Callee {
  const written: Helper["written"] = () => ({ text: "", needs });
  return { name, helper: { name, home: file.sourceCode.ast, kind: "shared", written, place } };
}

/** So many functions nobody reviews, and each lint would pay to write them. It only withholds a fix. */
const MOST_HELPERS = 50;

/** These helpers and all that they call, unless they are too many or one cannot be written. */
export function closureOf(roots: readonly Helper[]): Helper[] | undefined {
  const lists = roots.map(reachedFrom);
  return lists.every((list) => list !== null) ? [...new Set(lists.flat())] : undefined;
}

const reachedFrom = once((root: Helper): Helper[] | null => {
  const reached = new Set([root]);
  for (const helper of reached) {
    const written = reached.size <= MOST_HELPERS ? helper.written() : undefined;
    if (!written) return null;
    for (const next of written.needs) reached.add(next);
  }
  return [...reached];
});

const DECLARES_TYPE = new Set([
  T.TSInterfaceDeclaration,
  T.TSTypeAliasDeclaration,
  T.TSEnumDeclaration,
  T.ClassDeclaration,
]);

const lastTypeIn = once(({ body }: Home) => body.findLast(({ type }) => DECLARES_TYPE.has(type)));

/** Functions are hoisted, so they go at the end of a script, and after the types of a block. */
function anchorOf(home: Home, script: Script | undefined): Node {
  return (
    (home.type === T.Program
      ? script?.statements.at(-1)
      : (lastTypeIn(home) ?? home.body.at(-1))) ?? home
  );
}

/** The edits that declare the helpers in a script. The shared ones come last. */
export function declarationsOf(
  file: SourceFile,
  helpers: readonly Helper[],
  script: Script,
): Edit[] {
  const texts = new Map<Home, string[]>();
  const rank = ({ kind }: Helper): number => Number(kind === "shared");
  for (const { home, written, place } of helpers.toSorted((a, b) => rank(a) - rank(b))) {
    if (!place) cached(texts, home, () => []).push(written()?.text ?? "");
  }
  const functions = [...texts].map(([home, text]) =>
    insertBelow(file, anchorOf(home, script), text.join("").split(styleOf(file).newline).slice(1)),
  );
  // What a constant needs is listed after it, and must stand before it.
  return [...helpers.toReversed().flatMap(({ place }) => place?.(script) ?? []), ...functions];
}
