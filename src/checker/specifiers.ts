import { resolve } from "node:path";
import { ts } from "./compiler.js";
import { packageOf } from "./declarations.js";

/** A function or property, by its name and where it is declared. */
export type Specifier = { readonly names: readonly string[] } & (
  | { readonly from: "any" | "lib" }
  | { readonly from: "file"; readonly path: string | undefined }
  | { readonly from: "package"; readonly owner: string }
);

function ambientModuleOf(declaration: ts.Node): string | undefined {
  const module = ts.findAncestor(
    declaration,
    (node) => ts.isModuleDeclaration(node) && ts.isStringLiteral(node.name),
  );
  return module && ts.isModuleDeclaration(module) ? module.name.text : undefined;
}

export function isDeclaredAs(
  program: ts.Program,
  declaration: ts.Node,
  specifier: Specifier,
): boolean {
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
