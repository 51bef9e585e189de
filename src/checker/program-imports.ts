// The project's own files, and what they import. None of this walks a file beyond its statements.

import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { once } from "../resources/caching.js";
import { ts } from "./compiler.js";
import { packageOf } from "./declarations.js";
import { syntaxOf } from "./other-files.js";
import { Typing } from "./typing.js";

export const projectFilesOf = once((program: ts.Program): readonly ts.SourceFile[] =>
  program
    .getSourceFiles()
    .filter((file) => !file.isDeclarationFile && packageOf(file) === undefined),
);

export function projectPathsOf({ program }: Typing): string[] {
  return projectFilesOf(program).map(({ fileName }) => fileName);
}

/** `@nestjs/common` in `@nestjs/common/pipes`. */
function packageNamedBy(statement: ts.Statement): string[] {
  const isImport = ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement);
  const source = isImport ? statement.moduleSpecifier : undefined;
  if (!source || !ts.isStringLiteral(source)) return [];
  const length = source.text.startsWith("@") ? 2 : 1;
  return [source.text.split("/", length).join("/")];
}

const packagesOfFile = once(({ statements }: ts.SourceFile) => statements.flatMap(packageNamedBy));

const packagesOfProgram = once(
  (program: ts.Program) => new Set(projectFilesOf(program).flatMap(packagesOfFile)),
);

/** Whether some file of the project imports a package, or a module of it. */
export function isImportedByProgram({ program }: Typing, name: string): boolean {
  return packagesOfProgram(program).has(name);
}

function specifiersIn(
  statement: ts.Statement,
  packages: readonly string[],
): readonly ts.ImportSpecifier[] {
  if (!ts.isImportDeclaration(statement)) return [];
  const { moduleSpecifier: source, importClause } = statement;
  const bindings = importClause?.namedBindings;
  const isTheirs = ts.isStringLiteral(source) && packages.includes(source.text);
  return isTheirs && bindings && ts.isNamedImports(bindings) ? bindings.elements : [];
}

/** The names under which files import an export of one of these packages. Only those files are converted. */
export function importsInProgram(
  typing: Typing,
  name: string,
  packages: readonly string[],
): TSESTree.Identifier[] {
  return projectFilesOf(typing.program)
    .flatMap(({ statements }) => statements.flatMap((one) => specifiersIn(one, packages)))
    .filter((specifier) => (specifier.propertyName ?? specifier.name).text === name)
    .flatMap((specifier) => {
      const found = syntaxOf(typing, specifier);
      return found?.type === T.ImportSpecifier ? found.local : [];
    });
}
