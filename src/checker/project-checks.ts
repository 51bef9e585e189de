// Finds the guards and the schemas that the project already has for a type.

import type { TSESTree } from "@typescript-eslint/utils";
import { groupedBy, once, oncePer } from "../resources/caching.js";
import type { Shape } from "../shapes/shape.js";
import * as V from "../shapes/values.js";
import { ts } from "./compiler.js";
import { namesDeclaredBy, packageOf, resolveAlias } from "./declarations.js";
import { isTypeOnly, pathTo } from "./names-in-scope.js";
import { syntaxOf } from "./other-files.js";
import { shapeAtPath } from "./schema-types.js";
import type { Typing } from "./typing.js";

/** A value that the linted file has in scope, or can import: from a module that it already imports, or from the helpers module. */
export interface Reachable {
  /** The name that it is declared or exported by. */
  readonly name: string;
  /** How code at the place in question refers to it, where it can without a new import. */
  readonly local: string | undefined;
  readonly from: TSESTree.Node | "helpers" | undefined;
  /** Its name in its declaration, where the project's source has that. */
  readonly declared: TSESTree.Node | undefined;
}

export interface FoundCheck extends Reachable {
  readonly asserts: boolean;
  readonly takesMore: boolean;
}

export interface FoundSchema extends Reachable {
  readonly library: string;
  /** Whether what it gives may differ from what it accepts. */
  readonly converts: boolean;
  /** Whether its type says that it must be awaited. */
  readonly isAsync: boolean;
}

/** Each symbol, past its aliases, with the import through whose module it can be had. */
type Symbols = ReadonlyMap<ts.Symbol, { readonly name: string; readonly from?: ts.Node }>;

type Sought = Shape | ((subject: Shape) => boolean);

const symbolsIn = oncePer(({ checker }: Typing, block: ts.BlockLike): Symbols => {
  const symbols = new Map<ts.Symbol, { name: string; from?: ts.Node }>();
  for (const name of block.statements.flatMap(namesDeclaredBy)) {
    const symbol = name && checker.getSymbolAtLocation(name);
    if (symbol) symbols.set(resolveAlias(checker, symbol), { name: symbol.name });
  }
  for (const from of block.statements.filter(ts.isImportDeclaration)) {
    const module = checker.getSymbolAtLocation(from.moduleSpecifier);
    const source = module?.valueDeclaration?.getSourceFile();
    // A package may be installed for its types alone.
    if (!module || !source || packageOf(source) !== undefined) continue;
    for (const exported of checker.getExportsOfModule(module)) {
      if (exported.name === "default" || isTypeOnly(checker, exported)) continue;
      symbols.set(resolveAlias(checker, exported), { name: exported.name, from });
    }
  }
  return symbols;
});

const helperSymbols = once(({ checker, helpers }: Typing): Symbols => {
  const module = helpers && checker.getSymbolAtLocation(helpers);
  const exported = module ? checker.getExportsOfModule(module) : [];
  const values = exported.filter((one) => one.name !== "default" && !isTypeOnly(checker, one));
  return new Map(values.map((one) => [resolveAlias(checker, one), { name: one.name }]));
});

function symbolsAround(typing: Typing, node: ts.Node): Symbols[] {
  if (ts.isSourceFile(node)) return [symbolsIn(typing, node), helperSymbols(typing)];
  const outer = symbolsAround(typing, node.parent);
  return ts.isBlock(node) || ts.isModuleBlock(node) ? [symbolsIn(typing, node), ...outer] : outer;
}

function reach(typing: Typing, symbol: ts.Symbol, location: ts.Node): Reachable | undefined {
  const symbols = symbolsAround(typing, location).find((some) => some.has(symbol));
  const entry = symbols?.get(symbol);
  if (!entry) return undefined;
  const local = pathTo(typing, symbol, entry.name, location, "value");
  const imported = entry.from && syntaxOf(typing, entry.from);
  const from = imported ?? (symbols === helperSymbols(typing) ? "helpers" : undefined);
  const name = ts.getNameOfDeclaration(symbol.valueDeclaration);
  if (local === undefined && !from) return undefined;
  return { name: entry.name, local, from, declared: name && syntaxOf(typing, name) };
}

/** The exports of the helpers module that take any one value, and give one of the sought type. */
export function helpersGiving(
  typing: Typing,
  isSought: (result: Shape) => boolean,
  at: TSESTree.Node,
): Reachable[] {
  const { checker, shapes } = typing;
  const location = typing.tsNode(at);
  if (!location) return [];
  return [...helperSymbols(typing).keys()].flatMap((symbol) => {
    const [signature, ...overloads] = checker.getTypeOfSymbol(symbol).getCallSignatures();
    const [first, ...others] = signature?.parameters ?? [];
    if (!signature || !first || overloads.length > 0 || !others.every(isOptional)) return [];
    const takesAnything = shapes.of(checker.getTypeOfSymbol(first)).kind === "unknown";
    if (!takesAnything || !isSought(shapes.of(signature.getReturnType()))) return [];
    return reach(typing, symbol, location) ?? [];
  });
}

function isOptional({ valueDeclaration: node }: ts.Symbol): boolean {
  return !!node && ts.isParameter(node) && !!(node.questionToken ?? node.initializer);
}

/** The type that a symbol is a guard for, or that it infers from a value. */
function subjectOf({ checker, shapes }: Typing, symbol: ts.Symbol): Shape | undefined {
  const [node, ...overloads] = symbol.declarations ?? [];
  if (symbol.declarations?.some(queriedName))
    return shapes.resolve(() => checker.getDeclaredTypeOfSymbol(symbol));
  const fn = node && ts.isVariableDeclaration(node) ? (node.type ?? node.initializer) : node;
  if (!fn || overloads.length > 0 || !ts.isFunctionLike(fn) || fn.typeParameters) return undefined;
  const {
    type,
    parameters: [first, ...others],
  } = fn;
  if (!type || !ts.isTypePredicateNode(type) || !first?.type) return undefined;
  // The compiler refuses to call an assertion through a variable that has no annotation.
  if (type.assertsModifier && fn.parent === node && ts.isExpression(fn)) return undefined;
  const takesAnything = shapes.of(checker.getTypeFromTypeNode(first.type)).kind === "unknown";
  const isFirst = type.parameterName.getText() === first.name.getText();
  const needsMore = others.some((one) => !one.questionToken && !one.initializer);
  const { type: target } = type;
  return target && takesAnything && isFirst && !needsMore
    ? shapes.resolve(() => checker.getTypeFromTypeNode(target))
    : undefined;
}

const bySubject = oncePer((typing: Typing, symbols: Symbols) =>
  groupedBy(symbols.keys(), (symbol) => subjectOf(typing, symbol)),
);

function symbolsFor(typing: Typing, shape: Sought, location: ts.Node): ts.Symbol[] {
  const found = symbolsAround(typing, location).flatMap((symbols) => {
    const index = bySubject(typing, symbols);
    if (typeof shape !== "function") return index.get(shape) ?? [];
    return [...index].flatMap(([subject, some]) => (subject && shape(subject) ? some : []));
  });
  return [...new Set(found)];
}

/** The functions that take any value and say, or assert, that it is of just this type. */
export function checksFor(typing: Typing, shape: Sought, at: TSESTree.Node): FoundCheck[] {
  const location = typing.tsNode(at);
  if (!location) return [];
  return symbolsFor(typing, shape, location).flatMap((symbol) => {
    if (symbol.declarations?.some(queriedName)) return [];
    const [signature] = typing.checker.getTypeOfSymbol(symbol).getCallSignatures();
    const found = signature && reach(typing, symbol, location);
    if (!found) return [];
    const result = signature.getDeclaration().type;
    const asserts = !!result && ts.isTypePredicateNode(result) && !!result.assertsModifier;
    return { ...found, asserts, takesMore: signature.parameters.length > 1 };
  });
}

/** `User` in `z.infer<typeof User>` and in `typeof User.infer`, where that is all of a declaration. */
function queriedName(node: ts.Node): ts.Node | undefined {
  const isBare = ts.isInterfaceDeclaration(node) && node.members.length === 0;
  const type = ts.isTypeAliasDeclaration(node)
    ? node.type
    : isBare
      ? node.heritageClauses?.[0]?.types[0]
      : undefined;
  const isApplied =
    !!type && (ts.isTypeReferenceNode(type) || ts.isExpressionWithTypeArguments(type));
  const query = isApplied ? type.typeArguments?.[0] : type;
  if (!query || !ts.isTypeQueryNode(query)) return undefined;
  return !isApplied && ts.isQualifiedName(query.exprName) ? query.exprName.left : query.exprName;
}

/** The schema that a type is inferred from. */
export function schemaFor(
  typing: Typing,
  shape: Shape,
  at: TSESTree.Node,
): FoundSchema | undefined {
  const { checker } = typing;
  const location = typing.tsNode(at);
  const names = (location ? symbolsFor(typing, shape, location) : []).flatMap(
    ({ declarations = [] }) =>
      declarations.flatMap((declaration) => queriedName(declaration) ?? []),
  );
  const symbol = names.length === 1 && names[0] && typing.targetAt(names[0]);
  if (!location || !symbol) return undefined;
  const type = checker.getTypeOfSymbol(symbol);
  const source = type.getProperty("~standard")?.declarations?.[0]?.getSourceFile();
  const [input, output] = ["input", "output"].map((side) =>
    shapeAtPath(typing, type, ["~standard", "types", side]),
  );
  const library = source && packageOf(source);
  const found =
    library && output?.fits(shape) && shape.fits(output) && reach(typing, symbol, location);
  if (!found) return undefined;
  const flag = shapeAtPath(typing, type, ["async"]);
  const isAsync = !!flag && V.onlyConstantOf(flag.bounds)?.value === true;
  return { ...found, library, converts: !input?.fits(shape), isAsync };
}

/** The name of the file that the compiler knows a program by. */
export function fileNameOf(typing: Typing, program: TSESTree.Program): string {
  return typing.tsNode(program)?.getSourceFile().fileName ?? "";
}
