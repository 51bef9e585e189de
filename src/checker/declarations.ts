import { once } from "../resources/caching.js";
import { ts } from "./compiler.js";

/** The npm package that a file belongs to, with `@types/x` counted as `x`. */
export const packageOf = once((file: ts.SourceFile): string | undefined => {
  const match = /.*\/node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(file.fileName)?.[1];
  if (!match?.startsWith("@types/")) return match;
  const name = match.slice("@types/".length);
  return name.includes("__") ? `@${name.replace("__", "/")}` : name;
});

/** Whether the language, the DOM or Node declares this. */
export function isStandard(program: ts.Program, declaration: ts.Node): boolean {
  const file = declaration.getSourceFile();
  if (!file.isDeclarationFile) return false;
  if (program.isSourceFileDefaultLibrary(file)) return true;
  const name = packageOf(file);
  return name === "node" || name === "undici-types" || name === "typescript";
}

export function resolveAlias(checker: ts.TypeChecker, symbol: ts.Symbol): ts.Symbol {
  return symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

/** Whether a type, as written, names `null` or `undefined` anywhere short of an object's members. */
export function mentionsNullish(checker: ts.TypeChecker, node: ts.Node, depth = 8): boolean {
  if (node.kind === ts.SyntaxKind.NullKeyword || node.kind === ts.SyntaxKind.UndefinedKeyword) {
    return true;
  }
  if (depth === 0 || ts.isTypeLiteralNode(node)) return false;
  if (ts.isTypeReferenceNode(node)) {
    const symbol = checker.getSymbolAtLocation(node.typeName);
    const alias = symbol && resolveAlias(checker, symbol).declarations?.[0];
    if (alias && ts.isTypeAliasDeclaration(alias) && !ts.isConditionalTypeNode(alias.type)) {
      if (mentionsNullish(checker, alias.type, depth - 1)) return true;
    }
  }
  return node.forEachChild((child) => mentionsNullish(checker, child, depth - 1)) ?? false;
}

/** A type less null and undefined. An object type has neither, which spares a question. */
export function presentType(type: ts.Type): ts.Type {
  return type.flags & ts.TypeFlags.Object ? type : type.getNonNullableType();
}

export function ambientModuleOf(declaration: ts.Node): string | undefined {
  const module = ts.findAncestor(
    declaration,
    (node) => ts.isModuleDeclaration(node) && ts.isStringLiteral(node.name),
  );
  return module && ts.isModuleDeclaration(module) ? module.name.text : undefined;
}

export function namesDeclaredBy(statement: ts.Statement): readonly (ts.Node | undefined)[] {
  if (ts.isVariableStatement(statement))
    return statement.declarationList.declarations.map(({ name }) => name);
  if (ts.isImportDeclaration(statement)) {
    const { name, namedBindings: bindings } = statement.importClause ?? {};
    const named = bindings && (ts.isNamedImports(bindings) ? bindings.elements : [bindings]);
    return [name, ...(named ?? []).map((one) => one.name)];
  }
  const isNamed =
    ts.isFunctionDeclaration(statement) ||
    ts.isTypeAliasDeclaration(statement) ||
    ts.isInterfaceDeclaration(statement);
  return isNamed ? [statement.name] : [];
}
