// Where a function or a property is declared, found without analysing the flow that leads to it.

import type { TSESTree } from "@typescript-eslint/utils";
import { BUDGETS } from "../resources/budgets.js";
import { lazy } from "../resources/caching.js";
import { unlessTooDeep } from "../resources/overflow.js";
import { isList } from "../shapes/shape-queries.js";
import type { Shape } from "../shapes/shape.js";
import { ts, tsutils } from "./compiler.js";
import { ambientModuleOf, isStandard, packageOf, resolveAlias } from "./declarations.js";
import { signaturesOf } from "./functions/signatures.js";
import { syntaxOf } from "./other-files.js";
import { declaredType } from "./reference-types.js";
import type { Typing } from "./typing.js";

export interface Declared {
  /** Its own name and those of what holds it, innermost first. A call signature has none of its own. */
  readonly names: readonly string[];
  /** Its npm package, or its module of Node, as in `node:assert`. Empty for the project's own code. */
  readonly module: string;
  readonly isStandard: boolean;
  /** The type that declares it (empty for none), the type that it is read from, and the bases of that. */
  readonly holders: () => readonly string[];
}

function lineageOf(type: ts.Type, depth: number = BUDGETS.depth): string[] {
  const target = tsutils.isTypeReference(type) ? type.target : type;
  const parts = type.isUnionOrIntersection() ? type.types : (target.getBaseTypes() ?? []);
  const name = type.getSymbol()?.name;
  const inherited = depth > 0 ? parts.flatMap((part) => lineageOf(part, depth - 1)) : [];
  return name === undefined ? inherited : [name, ...inherited];
}

/** The names of a declaration and of what is around it, innermost first, as far out as `isEnd`. */
function namesAround(node: ts.Node, isEnd: (outer: ts.Node) => boolean): string[] {
  if (ts.isSourceFile(node) || isEnd(node)) return [];
  const isNamed =
    ts.isTypeElement(node) ||
    ts.isClassElement(node) ||
    ts.isVariableDeclaration(node) ||
    ts.isDeclarationStatement(node);
  const outer = namesAround(node.parent, isEnd);
  return isNamed && node.name && ts.isIdentifier(node.name) ? [node.name.text, ...outer] : outer;
}

function describe(
  { program }: Typing,
  declaration: ts.Node,
  receiver: () => ts.Type | undefined,
): Declared {
  const holders = lazy(() => {
    const [name = "", holder] = namesAround(declaration, ts.isModuleBlock);
    const type = receiver();
    const own = holder ?? (ts.isCallSignatureDeclaration(declaration) ? name : "");
    return [own, ...(type ? lineageOf(type) : [])];
  });
  const owner = packageOf(declaration.getSourceFile()) ?? "";
  const ambient = owner === "node" && ambientModuleOf(declaration);
  const module = ambient ? `node:${ambient.replace(/^node:/, "")}` : owner;
  return {
    names: namesAround(declaration, ts.isSourceFile),
    module,
    isStandard: isStandard(program, declaration),
    holders,
  };
}

export function declaredFunction(typing: Typing, callee: TSESTree.Node): Declared | undefined {
  const node = typing.tsNode(callee);
  return node && declaredFunctionAt(typing, node);
}

export function declaredFunctionAt(typing: Typing, callee: ts.Node): Declared | undefined {
  const declaration = declaredType(typing, callee).getCallSignatures()[0]?.declaration;
  const receiver = (): ts.Type | undefined =>
    ts.isPropertyAccessExpression(callee) ? declaredType(typing, callee.expression) : undefined;
  return declaration && describe(typing, declaration, receiver);
}

type Lookup = readonly [declarations: readonly ts.Declaration[], holder?: ts.Type];

/** The declarations of a name, a member, or a property that a pattern takes apart, and the type that has it. */
export function lookUp(typing: Typing, use: TSESTree.Node, name: string): Lookup {
  const node = typing.tsNode(use);
  return node ? lookUpAt(typing, node, name) : [[]];
}

function lookUpAt(typing: Typing, at: ts.Node, name: string): Lookup {
  const find = (): Lookup => {
    const isMember = ts.isPropertyAccessExpression(at) || ts.isElementAccessExpression(at);
    if (!isMember && !ts.isBindingElement(at)) return [typing.targetAt(at)?.declarations ?? []];
    const owner = isMember ? at.expression : at.parent;
    const declared = declaredType(typing, owner);
    // An `Event` has `data` only after `event instanceof MessageEvent`.
    const holder = declared.getProperty(name) ? declared : typing.checker.getTypeAtLocation(owner);
    const symbol = holder.getProperty(name);
    return [(symbol && resolveAlias(typing.checker, symbol).declarations) ?? [], holder];
  };
  return unlessTooDeep(find, [[]]);
}

export function declaredMember(typing: Typing, use: TSESTree.Node, name: string): Declared[] {
  const node = typing.tsNode(use);
  return node ? declaredMemberAt(typing, node, name) : [];
}

export function declaredMemberAt(typing: Typing, use: ts.Node, name: string): Declared[] {
  const [declarations, holder] = lookUpAt(typing, use, name);
  return declarations.map((declaration) => describe(typing, declaration, () => holder));
}

/** The field of one of the project's classes that a member access reads. */
export function fieldBehind(
  typing: Typing,
  use: TSESTree.MemberExpression,
): TSESTree.Node | undefined {
  const name = typing.tsNode(use.property);
  const [field] = name && ts.isMemberName(name) ? lookUp(typing, use, name.text)[0] : [];
  const found = field ?? (name && typing.checker.getSymbolAtLocation(name)?.valueDeclaration);
  return found && ts.isPropertyDeclaration(found) ? syntaxOf(typing, found) : undefined;
}

/** The positions at which some signature of a function has a parameter with one of these names. */
export function positionsNamed(
  typing: Typing,
  callee: TSESTree.Node,
  names: readonly string[],
): (index: number) => boolean {
  const signatures = signaturesOf(typing, callee);
  return (index) =>
    signatures.some(({ parameters }) => {
      const last = parameters.at(-1);
      const isRest =
        last?.valueDeclaration &&
        ts.isParameter(last.valueDeclaration) &&
        last.valueDeclaration.dotDotDotToken;
      return names.includes((parameters[index] ?? (isRest ? last : undefined))?.name ?? "");
    });
}

/** The package that declares the class that an expression names. */
export function packageOfClass(
  typing: Typing,
  node: TSESTree.Node,
): readonly [module: string, name: string] | undefined {
  const symbol = typing.shapes.typeOf(typing.shapeAt(node))?.getSymbol();
  const declaration = symbol?.declarations?.[0];
  return declaration && [packageOf(declaration.getSourceFile()) ?? "", symbol.name];
}

/** The packages that declare a type or its members. The language, the DOM and Node are none. */
export function packagesDeclaring({ shapes, program }: Typing, shape: Shape): string[] {
  const type = shapes.typeOf(shape);
  if (!type || isList(shape)) return [];
  // A mapped type such as `z.infer<…>` is declared by its package, and has the project's members.
  const isMadeOfMembers = shape.kind === "object" && !shape.isClass;
  const symbols = isMadeOfMembers ? type.getProperties() : [type.aliasSymbol ?? type.getSymbol()];
  return symbols.flatMap((symbol) => {
    const declaration = symbol?.declarations?.[0];
    if (!declaration || isStandard(program, declaration)) return [];
    return packageOf(declaration.getSourceFile()) ?? [];
  });
}
