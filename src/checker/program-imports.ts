// Which of the project's files import one export of a package.

import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { ts } from "./compiler.js";
import { syntaxOf } from "./other-files.js";
import { Typing } from "./typing.js";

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
  return typing.program
    .getSourceFiles()
    .filter((file) => !file.isDeclarationFile)
    .flatMap(({ statements }) => statements.flatMap((one) => specifiersIn(one, packages)))
    .filter((specifier) => (specifier.propertyName ?? specifier.name).text === name)
    .flatMap((specifier) => {
      const found = syntaxOf(typing, specifier);
      return found?.type === T.ImportSpecifier ? found.local : [];
    });
}
