import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { isRuntimeValue } from "../../checker/names-in-scope.js";
import type { Reachable } from "../../checker/project-checks.js";
import { SCHEMA_WORDS } from "../../libraries/schema-calls.js";
import type { SourceFile } from "../../places/source-file.js";
import { cached, once } from "../../resources/caching.js";
import type { Node } from "../../syntax/nodes.js";
import { insertAt, type Edit } from "../text/edit.js";
import { startsLine, type Piece } from "../text/layout.js";
import { lastImportOf, type Script } from "../text/scripts.js";
import { indentAt, styleOf } from "../text/style.js";
import { isCallableAt } from "./existing.js";
import { freshName, isTaken } from "./fresh-names.js";
import { placedHelper, use, type Callee, type Draft } from "./helpers.js";
import { scopesAround, variableAt } from "./homes.js";
import { insertBelow, joined, type Lines } from "./print.js";
import { constantText } from "./spelling.js";

const plannedIn = once(() => new Map<string, Callee>());

function imported(
  file: SourceFile,
  key: string,
  wanted: string,
  place: (name: string, script: Script) => Edit,
): Callee {
  return cached(plannedIn(file), key, () => {
    const name = freshName(file, wanted);
    return placedHelper(file, name, (script) => place(name, script));
  });
}

/** Puts a statement on a line of its own below `above`, or else first in the script. */
export function belowImports(
  file: SourceFile,
  script: Script,
  lines: Lines,
  above: Node | undefined = lastImportOf(script),
): Edit {
  if (above) return insertBelow(file, above, lines);
  const first = script.statements[0] ?? file.sourceCode.ast;
  const [style, margin] = [styleOf(file), indentAt(file, first)];
  // A comment right above the first statement is about it, and one further up is about the file.
  let top: Piece = first;
  for (const comment of file.sourceCode.getCommentsBefore(first).toReversed()) {
    const isAbout =
      comment.loc.end.line >= top.loc.start.line - 1 &&
      /^\/[/*](?!\/)/.test(file.sourceCode.getText(comment));
    if (isAbout) top = comment;
  }
  const text = joined(style, lines.slice(lines[0] === "" ? 1 : 0), margin);
  return insertAt(top.range[0], text + style.newline + style.newline + margin);
}

function renamed(exported: string, name: string): string {
  return name === exported ? name : `${exported} as ${name}`;
}

/** The name of a value of the project, which is imported where the file lacks it, with `suffix` if its name is taken. */
export function reached(
  { file, at }: Draft,
  { name: exported, local, from }: Reachable,
  suffix = "",
): Callee | undefined {
  const { sourceCode } = file;
  if (local !== undefined) {
    const variable = variableAt(file, at, local.split(".")[0] ?? local);
    return !variable || isCallableAt(file, variable, at) ? { name: local } : undefined;
  }
  if (from?.type !== T.ImportDeclaration) return undefined;
  const source = sourceCode.getText(from.source);
  const wanted = isTaken(file, exported) ? exported + suffix : exported;
  return imported(file, source + exported, wanted, (name, script) => {
    const isHere = script.statements.includes(from);
    const first = from.specifiers.find(({ type }) => type === T.ImportSpecifier);
    if (!isHere || !first || from.importKind === "type") {
      const line = `import { ${renamed(exported, name)} } from ${source}${styleOf(file).semicolon}`;
      return belowImports(file, script, [line], isHere ? from : undefined);
    }
    const gap = startsLine(file, first) ? styleOf(file).newline + indentAt(file, first) : " ";
    return insertAt(first.range[0], `${renamed(exported, name)},${gap}`);
  });
}

/** The name that holds a library's functions: `z` or `v`, by the file's own import or a new one. */
export function libraryName(draft: Draft, library: string): string {
  const { file, at } = draft;
  const { name: usual = library, isNamespace } =
    SCHEMA_WORDS.find(({ module }) => module === library) ?? {};
  const own = scopesAround(file, at)
    .flatMap(({ variables }) => variables)
    .find((variable) => {
      const [name] = variable.identifiers;
      const [module, exported] = (name && file.scopes.importOf(name)) ?? [];
      const isWhole = module === library && (exported === "default" || exported === usual);
      return (
        isWhole &&
        !!name &&
        isRuntimeValue(file.typing, name) &&
        variableAt(file, at, name.name) === variable &&
        isCallableAt(file, variable, at)
      );
    });
  if (own) return own.name;
  const callee = imported(file, library, isTaken(file, usual) ? library : usual, (name, script) => {
    const clause = isNamespace ? `* as ${name}` : `{ ${renamed(usual, name)} }`;
    return belowImports(file, script, [
      `import ${clause} from ${constantText(file, library)}${styleOf(file).semicolon}`,
    ]);
  });
  return use(draft, callee);
}
