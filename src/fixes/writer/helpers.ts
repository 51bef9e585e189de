import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import type { SourceFile } from "../../places/source-file.js";
import { cached, groupedBy, lazy, once } from "../../resources/caching.js";
import type { FunctionNode, Node } from "../../syntax/nodes.js";
import type { Edit } from "../text/edit.js";
import { belowImports, indented, insertBelow, joined, type Lines } from "../text/lines.js";
import type { Script } from "../text/scripts.js";
import { styleOf, type Style } from "../text/style.js";
import { freshName } from "./fresh-names.js";
import { builtInAt, type Home } from "./homes.js";

/** Something that a fix declares or imports. Its text is written once, when a fix first needs it. */
export interface Helper {
  readonly name: string;
  readonly home: Home;
  /** Set for what is the same in every file. */
  readonly isShared?: boolean | undefined;
  /** Undefined where it turns out that it cannot be written. */
  readonly written: () => { readonly text: string; readonly needs: readonly Helper[] } | undefined;
  /** Set for what is not hoisted, and so has a place of its own. */
  readonly place?: (script: Script) => Placement;
}

/** A name to import by a new statement, which it shares with others from the same module. */
interface NewImport {
  readonly source: string;
  readonly specifier: string;
  readonly below?: Node | undefined;
}

export type Placement = Edit | NewImport;

/** A function to call: one that the file has, or a helper that it will have. */
export interface Callee {
  readonly name: string;
  readonly helper?: Helper;
}

export interface Guard extends Callee {
  /** Whether it has a predicate. The guard of a type that cannot be named gives a plain boolean. */
  readonly narrows: boolean;
  /** Set for a guard that the project has already. */
  readonly isTheirs?: boolean;
  /** Set for a guard with further parameters, which `every` would fill. */
  readonly takesMore?: boolean;
}

/** Code that is being written: where it will stand, and the helpers that it has called so far. */
export interface Draft {
  readonly file: SourceFile;
  readonly style: Style;
  readonly at: Node;
  readonly needs: Set<Helper>;
  /** The author's guard that the code is added to. A value there may be `any`, whose members no test narrows. */
  readonly completes?: FunctionNode;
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
  readonly parameters: readonly string[];
  readonly returns: string;
  readonly home: Home;
  readonly isShared?: boolean;
  readonly body: (draft: Draft) => Lines | undefined;
}

export function headOf(name: string, { parameters, returns }: Declaration): string {
  return `function ${name}(${parameters.join(", ")}): ${returns}`;
}

export function declareHelper(file: SourceFile, declaration: Declaration): Required<Callee> {
  const { home, isShared, body } = declaration;
  const name = freshName(file, declaration.name);
  const written = lazy(() => {
    const draft = draftAt(file, home);
    const { style } = draft;
    const lines = body(draft);
    if (!lines) return undefined;
    const head = `${headOf(name, declaration)} {`;
    const text = joined(style, ["", "", head, ...indented(style, lines), "}"], "");
    return { text, needs: [...draft.needs] };
  });
  return { name, helper: { name, home, isShared, written } };
}

/** An import or a constant, which is not hoisted and so has a place of its own. */
export function placedHelper(
  file: SourceFile,
  name: string,
  place: (script: Script) => Placement,
  needs: readonly Helper[] = [],
): Callee {
  const written: Helper["written"] = () => ({ text: "", needs });
  return { name, helper: { name, home: file.sourceCode.ast, isShared: true, written, place } };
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

const DECLARES_TYPE: ReadonlySet<T> = new Set([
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
  const rank = ({ isShared }: Helper): number => Number(!!isShared);
  for (const { home, written, place } of helpers.toSorted((a, b) => rank(a) - rank(b))) {
    if (!place) cached(texts, home, () => []).push(written()?.text ?? "");
  }
  const functions = [...texts].map(([home, text]) =>
    insertBelow(file, anchorOf(home, script), text.join("").split(styleOf(file).newline).slice(1)),
  );
  // What a constant needs is listed after it, and must stand before it.
  const placements = helpers.toReversed().flatMap(({ place }) => place?.(script) ?? []);
  const imports = placements.filter((one) => "source" in one);
  const edits = placements.filter((one) => "range" in one);
  return [...importStatements(file, imports, script), ...edits, ...functions];
}

function importStatements(file: SourceFile, imports: readonly NewImport[], script: Script): Edit[] {
  return [...groupedBy(imports, ({ source }) => source)].map(([source, names]) => {
    const specifiers = names.map(({ specifier }) => specifier).sort();
    const line = `import { ${specifiers.join(", ")} } from ${source}${styleOf(file).semicolon}`;
    return belowImports(file, script, [line], names[0]?.below);
  });
}
