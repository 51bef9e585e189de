import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { helpersSpecifier } from "../../checker/helpers-module.js";
import { isRuntimeValue } from "../../checker/names-in-scope.js";
import type { Reachable } from "../../checker/project-checks.js";
import { SCHEMA_WORDS } from "../../libraries/schema-calls.js";
import type { SourceFile } from "../../places/source-file.js";
import { cached, once } from "../../resources/caching.js";
import { insertAt } from "../text/edit.js";
import { startsLine } from "../text/layout.js";
import { belowImports } from "../text/lines.js";
import type { Script } from "../text/scripts.js";
import { indentAt, styleOf } from "../text/style.js";
import { isCallableAt } from "./existing.js";
import { freshName, isTaken } from "./fresh-names.js";
import { placedHelper, use, type Callee, type Draft, type Placement } from "./helpers.js";
import { scopesAround, variableAt } from "./homes.js";
import { constantText } from "./spelling.js";

const plannedIn = once(() => new Map<string, Callee>());

function imported(
  file: SourceFile,
  key: string,
  wanted: string,
  place: (name: string, script: Script) => Placement,
): Callee {
  return cached(plannedIn(file), key, () => {
    const name = freshName(file, wanted);
    return placedHelper(file, name, (script) => place(name, script));
  });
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
  const wanted = isTaken(file, exported) ? exported + suffix : exported;
  if (from === "helpers") return importedFromHelpers(file, exported, wanted);
  if (from?.type !== T.ImportDeclaration) return undefined;
  const source = sourceCode.getText(from.source);
  return imported(file, source + exported, wanted, (name, script) => {
    const isHere = script.statements.includes(from);
    const first = from.specifiers.find(({ type }) => type === T.ImportSpecifier);
    const specifier = renamed(exported, name);
    if (!isHere || !first || from.importKind === "type")
      return { source, specifier, below: isHere ? from : undefined };
    const gap = startsLine(file, first) ? styleOf(file).newline + indentAt(file, first) : " ";
    return insertAt(first.range[0], `${specifier},${gap}`);
  });
}

const helpersSourceOf = once((file: SourceFile): string | undefined => {
  const specifier = helpersSpecifier(file.typing, file.sourceCode.ast);
  return specifier && constantText(file, specifier);
});

function importedFromHelpers(
  file: SourceFile,
  exported: string,
  wanted: string,
): Callee | undefined {
  const source = helpersSourceOf(file);
  if (source === undefined) return undefined;
  return imported(file, source + exported, wanted, (name) => ({
    source,
    specifier: renamed(exported, name),
  }));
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
