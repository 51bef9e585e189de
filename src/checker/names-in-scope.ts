import type { TSESTree } from "@typescript-eslint/utils";
import { oncePer } from "../resources/caching.js";
import { isNullish, membersOf, withoutNullish } from "../shapes/shape-queries.js";
import type { Shape, TypeName } from "../shapes/shape.js";
import { ts } from "./compiler.js";
import { namesDeclaredBy, resolveAlias } from "./declarations.js";
import type { Typing } from "./typing.js";

const MEANINGS = {
  type: ts.SymbolFlags.Type,
  value: ts.SymbolFlags.Value,
  namespace: ts.SymbolFlags.Namespace,
} as const;

type Meaning = keyof typeof MEANINGS;

interface Imports {
  readonly names: ReadonlyMap<ts.Symbol, string>;
  readonly modules: readonly ts.Symbol[];
}

/** How code at `at` refers to a declaration, as a type or as a value. Undefined where it cannot. */
export function nameAt(
  typing: Typing,
  name: TypeName,
  at: TSESTree.Node,
  meaning: "type" | "value",
): string | undefined {
  const symbol = typing.shapes.symbolOf(name.identity);
  const location = typing.tsNode(at);
  return symbol && location && pathTo(typing, symbol, name.text, location, meaning);
}

export function pathTo(
  typing: Typing,
  symbol: ts.Symbol,
  text: string,
  location: ts.Node,
  meaning: Meaning,
): string | undefined {
  const { checker } = typing;
  const leadsTo = (found: ts.Symbol | undefined, wanted: ts.Symbol): boolean =>
    !!found &&
    targetOf(checker, found) === targetOf(checker, wanted) &&
    (meaning !== "value" || !isTypeOnly(checker, found));
  const isVisible = (name: string, wanted: ts.Symbol, as: Meaning): boolean =>
    leadsTo(checker.resolveName(name, location, MEANINGS[as], false), wanted);
  if (isVisible(text, symbol, meaning)) return text;

  const { names, modules } = importsOf(typing, location.getSourceFile());
  const renamed = names.get(symbol);
  if (renamed !== undefined && isVisible(renamed, symbol, meaning)) return renamed;

  const outer = meaning === "value" ? meaning : "namespace";
  for (const holder of [...namespaceOf(checker, symbol), ...modules]) {
    const member = checker.tryGetMemberInModuleExports(text, resolveAlias(checker, holder));
    if (!leadsTo(member, symbol)) continue;
    const path = modules.includes(holder)
      ? isVisible(holder.name, holder, outer) && holder.name
      : pathTo(typing, holder, holder.name, location, outer);
    if (path) return `${path}.${text}`;
  }
  return undefined;
}

function targetOf(checker: ts.TypeChecker, symbol: ts.Symbol): ts.Symbol {
  return checker.getExportSymbolOfSymbol(resolveAlias(checker, symbol));
}

/** Whether `import type` or `export type` stands anywhere between a name and its declaration. */
export function isTypeOnly(checker: ts.TypeChecker, symbol: ts.Symbol): boolean {
  const chain = new Set([symbol]);
  for (const link of chain) {
    if (!(link.flags & ts.SymbolFlags.Alias)) break;
    if (link.declarations?.some(ts.isTypeOnlyImportOrExportDeclaration)) return true;
    const next = checker.getImmediateAliasedSymbol(link);
    if (next) chain.add(next);
  }
  return false;
}

function namespaceOf(checker: ts.TypeChecker, symbol: ts.Symbol): ts.Symbol[] {
  const parent = symbol.declarations?.[0]?.parent;
  const owner = parent && ts.isModuleBlock(parent) ? parent.parent : parent;
  if (!owner || !ts.isModuleDeclaration(owner) || !ts.isIdentifier(owner.name)) return [];
  const namespace = checker.getSymbolAtLocation(owner.name);
  return namespace && namespace !== symbol ? [namespace] : [];
}

const importsOf = oncePer(({ checker }: Typing, file: ts.SourceFile): Imports => {
  const names = new Map<ts.Symbol, string>();
  const modules: ts.Symbol[] = [];
  for (const name of file.statements.filter(ts.isImportDeclaration).flatMap(namesDeclaredBy)) {
    const alias = name && checker.getSymbolAtLocation(name);
    if (!alias) continue;
    const target = targetOf(checker, alias);
    names.set(target, alias.name);
    if (target.flags & ts.SymbolFlags.Module) modules.push(alias);
  }
  return { names, modules };
});

/** Whether a name stands for something that exists when the code runs. */
export function isRuntimeValue(typing: Typing, name: TSESTree.Identifier): boolean {
  const node = typing.tsNode(name);
  const symbol = node && typing.checker.getSymbolAtLocation(node);
  return !!symbol && !isTypeOnly(typing.checker, symbol);
}

/** An enum that is only declared may have no object behind it. */
export function isAmbient(typing: Typing, name: TypeName): boolean {
  const node = typing.shapes.symbolOf(name.identity)?.valueDeclaration;
  if (!node || node.getSourceFile().isDeclarationFile) return true;
  return (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Ambient) !== 0;
}

/** A union less null and undefined. The compiler remembers that `Role | undefined` held `Role`. */
export function nonNullable({ shapes }: Typing, shape: Shape): Shape {
  const only = withoutNullish(shape);
  if (only !== shape || isNullish(shape) || !membersOf(shape).some(isNullish)) return only;
  const type = shapes.typeOf(shape);
  return type ? shapes.resolve(() => type.getNonNullableType()) : shape;
}

/** Whether the file is a script, and another has declared this name. */
export function isTakenByScript(typing: Typing, program: TSESTree.Program, name: string): boolean {
  const file = typing.tsNode(program);
  if (!file || !ts.isSourceFile(file) || ts.isExternalModule(file)) return false;
  return !!typing.checker.resolveName(name, file, ts.SymbolFlags.Value, false);
}
