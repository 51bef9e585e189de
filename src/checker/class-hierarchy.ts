import type { TSESTree } from "@typescript-eslint/utils";
import { BUDGETS } from "../resources/budgets.js";
import { wellKnownSymbolKey } from "../shapes/keys.js";
import type { Identity } from "../shapes/shape.js";
import { ts } from "./compiler.js";
import { isStandard } from "./declarations.js";
import type { Typing } from "./typing.js";

/**
 * The class that an expression names, then the classes on its prototype chain. It goes by names
 * and not by types: a variable of type `typeof Base` may well hold a subclass. Empty where the
 * expression names no class, or one that answers `instanceof` in its own way.
 */
export function lineageOf(typing: Typing, constructor: TSESTree.Node): Identity[] {
  const node = typing.tsNode(constructor);
  const lineage: ts.Symbol[] = [];
  let symbol = node && classNamedBy(typing, node);
  for (; symbol && lineage.length < BUDGETS.depth; symbol = parentOf(typing, symbol)) {
    lineage.push(symbol);
  }
  return lineage;
}

/** Whether a class replaces the prototype test with a static `Symbol.hasInstance`. */
export function overridesInstanceof(typing: Typing, constructor: TSESTree.Node): boolean {
  const shape = typing.shapeAt(constructor);
  return shape.kind === "object" && shape.properties.has(wellKnownSymbolKey("hasInstance"));
}

/** Whether `instanceof` with this right side looks at the prototype chain, and at nothing else. */
export function isPlainClass(typing: Typing, constructor: TSESTree.Node): boolean {
  const type = typing.shapes.typeOf(typing.shapeAt(constructor));
  const symbol = type?.getSymbol();
  if (!type || !symbol || symbol.name === "Function") return false;
  const isBuiltIn = symbol.declarations?.some((node) => isStandard(typing.program, node));
  const isClass =
    symbol.flags & ts.SymbolFlags.Class || (isBuiltIn && type.getProperty("prototype"));
  return !!isClass && !overridesInstanceof(typing, constructor);
}

function classNamedBy(typing: Typing, node: ts.Node): ts.Symbol | undefined {
  const symbol = typing.targetAt(node);
  return symbol && (classDeclarationOf(symbol) || isBuiltIn(typing, symbol)) ? symbol : undefined;
}

function classDeclarationOf({ valueDeclaration: node }: ts.Symbol): ts.ClassLikeDeclaration | null {
  if (!node) return null;
  if (ts.isClassLike(node)) return node;
  const isConstant = ts.isVariableDeclaration(node) && node.parent.flags & ts.NodeFlags.Const;
  return isConstant && node.initializer && ts.isClassLike(node.initializer)
    ? node.initializer
    : null;
}

/** `TypeError` is an interface and a variable. Only the platform's follow their prototypes. */
function isBuiltIn({ program }: Typing, { flags, valueDeclaration }: ts.Symbol): boolean {
  const isPair = flags & ts.SymbolFlags.Interface && flags & ts.SymbolFlags.Variable;
  return !!isPair && !!valueDeclaration && isStandard(program, valueDeclaration);
}

function parentOf(typing: Typing, symbol: ts.Symbol): ts.Symbol | undefined {
  const declaration = classDeclarationOf(symbol);
  const declarations = declaration
    ? [declaration]
    : (symbol.declarations ?? []).filter(ts.isInterfaceDeclaration);
  return declarations
    .flatMap(({ heritageClauses }) => heritageClauses ?? [])
    .filter(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)
    .flatMap(({ types }) => types.map(({ expression }) => classNamedBy(typing, expression)))
    .find(Boolean);
}
