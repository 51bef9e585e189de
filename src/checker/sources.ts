// Where a function or a property is declared, found without analysing the flow that leads to it.

import type { TSESTree } from "@typescript-eslint/utils";
import { BUDGETS } from "../resources/budgets.js";
import { lazy, unlessTooDeep } from "../resources/caching.js";
import { ts, tsutils } from "./compiler.js";
import { isStandard, packageOf, presentType, resolveAlias } from "./declarations.js";
import { nameOf } from "./functions/callees.js";
import { syntaxOf } from "./other-files.js";
import type { Typing } from "./typing.js";

export interface Declared {
  /** Its own name. A call signature goes by the name of its type. */
  readonly name: string;
  /** Its npm package. Undefined for the project's own code. */
  readonly owner: string | undefined;
  readonly isStandard: boolean;
  /** The type that declares it (empty for none), the type that it is read from, and the bases of that. */
  readonly holders: () => readonly string[];
}

type Member = TSESTree.MemberExpression | TSESTree.Property | TSESTree.Identifier;

/** The type that a name or a path is declared to have. The checker is asked only where that says too little. */
function declaredType(typing: Typing, node: ts.Node): ts.Type {
  const { checker } = typing;
  const symbol = ts.isIdentifier(node)
    ? typing.symbolAt(node)
    : ts.isPropertyAccessExpression(node)
      ? declaredType(typing, node.expression).getProperty(node.name.text)
      : undefined;
  const type = symbol && presentType(checker.getTypeOfSymbol(resolveAlias(checker, symbol)));
  const isTelling =
    type && type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection) && !isEmptyObject(type);
  return isTelling ? type : presentType(checker.getTypeAtLocation(node));
}

/** What is left of `unknown` without null. */
function isEmptyObject(type: ts.Type): boolean {
  return (
    !type.getSymbol()?.declarations &&
    type.getProperties().length + type.getCallSignatures().length === 0
  );
}

function lineageOf(type: ts.Type, depth: number = BUDGETS.depth): string[] {
  const target = tsutils.isTypeReference(type) ? type.target : type;
  const parts = type.isUnionOrIntersection() ? type.types : (target.getBaseTypes() ?? []);
  const name = type.getSymbol()?.name;
  const inherited = depth > 0 ? parts.flatMap((part) => lineageOf(part, depth - 1)) : [];
  return name === undefined ? inherited : [name, ...inherited];
}

/** The names of a declaration and of the types around it, innermost first. */
function namesAround(declaration: ts.Node): string[] {
  const names: string[] = [];
  for (
    let node = declaration;
    !ts.isSourceFile(node) && !ts.isModuleBlock(node);
    node = node.parent
  ) {
    const name = nameOf(node);
    if (name && ts.isIdentifier(name)) names.push(name.text);
  }
  return names;
}

function describe(
  { program }: Typing,
  declaration: ts.Node,
  receiver: () => ts.Type | undefined,
): Declared {
  const [name = "", holder] = namesAround(declaration);
  const holders = lazy(() => {
    const type = unlessTooDeep(receiver, undefined);
    const own = holder ?? (ts.isCallSignatureDeclaration(declaration) ? name : "");
    return [own, ...(type ? lineageOf(type) : [])];
  });
  const owner = packageOf(declaration.getSourceFile());
  return { name, owner, isStandard: isStandard(program, declaration), holders };
}

/** The signatures of a function as it is declared, which is quicker to tell than as it is narrowed. */
export function declaredSignatures(typing: Typing, callee: TSESTree.Node): readonly ts.Signature[] {
  const node = typing.tsNode(callee);
  return node ? unlessTooDeep(() => declaredType(typing, node).getCallSignatures(), []) : [];
}

export function declaredFunction(typing: Typing, callee: TSESTree.Node): Declared | undefined {
  const declaration = declaredSignatures(typing, callee)[0]?.declaration;
  const node = typing.tsNode(callee);
  const receiver = (): ts.Type | undefined =>
    node && ts.isPropertyAccessExpression(node) ? declaredType(typing, node.expression) : undefined;
  return declaration && describe(typing, declaration, receiver);
}

function symbolOf(
  typing: Typing,
  node: ts.Node,
  name: string,
): readonly [ts.Symbol | undefined, ts.Type?] {
  const { checker } = typing;
  if (ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node)) {
    const holder = declaredType(typing, node.expression);
    return [holder.getProperty(name), holder];
  }
  if (!ts.isBindingElement(node)) return [checker.getSymbolAtLocation(node)];
  const holder = checker.getTypeAtLocation(node.parent).getNonNullableType();
  return [holder.getProperty(name), holder];
}

/** The declarations of a name, a member, or a property that a pattern takes apart. */
export function declarationsOf(
  typing: Typing,
  use: TSESTree.Node,
  name: string,
): readonly ts.Declaration[] {
  return lookUp(typing, use, name).declarations;
}

function lookUp(
  typing: Typing,
  use: TSESTree.Node,
  name: string,
): { declarations: readonly ts.Declaration[]; holder?: ts.Type | undefined } {
  const node = typing.tsNode(use);
  const [symbol, holder] =
    (node && unlessTooDeep(() => symbolOf(typing, node, name), undefined)) ?? [];
  return {
    declarations: (symbol && resolveAlias(typing.checker, symbol).declarations) ?? [],
    holder,
  };
}

export function declaredMember(typing: Typing, use: Member, name: string): Declared[] {
  const { declarations, holder } = lookUp(typing, use, name);
  return declarations.map((declaration) => describe(typing, declaration, () => holder));
}

/** The field of one of the project's classes that a member access reads. */
export function fieldBehind(
  typing: Typing,
  use: TSESTree.MemberExpression,
): TSESTree.Node | undefined {
  const name = typing.tsNode(use.property);
  const [field] = name && ts.isMemberName(name) ? declarationsOf(typing, use, name.text) : [];
  const found = field ?? (name && typing.checker.getSymbolAtLocation(name)?.valueDeclaration);
  return found && ts.isPropertyDeclaration(found) ? syntaxOf(typing, found) : undefined;
}

/** The positions at which some signature of a function has a parameter with one of these names. */
export function positionsNamed(
  typing: Typing,
  callee: TSESTree.Node,
  names: readonly string[],
): (index: number) => boolean {
  const signatures = declaredSignatures(typing, callee);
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
