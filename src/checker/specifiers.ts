import { resolve } from "node:path";
import type { TSESTree } from "@typescript-eslint/utils";
import { ts } from "./compiler.js";
import { ambientModuleOf, packageOf } from "./declarations.js";
import type { Typing } from "./typing.js";
import { lookUp } from "./where-declared.js";

/** A function or property, by its name and where it is declared. */
export type Specifier = { readonly names: readonly string[] } & (
  | { readonly from: "any" | "lib" }
  | { readonly from: "file"; readonly path: string | undefined }
  | { readonly from: "package"; readonly owner: string }
);

function isDeclaredAs(program: ts.Program, declaration: ts.Node, specifier: Specifier): boolean {
  const file = declaration.getSourceFile();
  switch (specifier.from) {
    case "any":
      return true;
    case "lib":
      return program.isSourceFileDefaultLibrary(file);
    case "package":
      return [packageOf(file), ambientModuleOf(declaration)].includes(specifier.owner);
    case "file":
      if (specifier.path === undefined) return packageOf(file) === undefined;
      return resolve(program.getCurrentDirectory(), specifier.path) === resolve(file.fileName);
  }
}

/** Whether one of the specifiers names what the node refers to. */
export function isSpecified(
  typing: Typing,
  use: TSESTree.Node,
  name: string,
  specifiers: readonly Specifier[],
): boolean {
  return specifiers.some(
    (specifier) =>
      specifier.names.includes(name) &&
      (specifier.from === "any" ||
        lookUp(typing, use, name)[0].some((declaration) =>
          isDeclaredAs(typing.program, declaration, specifier),
        )),
  );
}
