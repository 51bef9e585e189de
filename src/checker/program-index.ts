// What the project's other files do with a name. It is gathered once a program, on first use.

import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { cached, groupedBy, once, oncePer } from "../resources/caching.js";
import { ts } from "./compiler.js";
import { packageOf, resolveAlias } from "./declarations.js";
import { syntaxOf } from "./other-files.js";
import { projectFilesOf } from "./program-imports.js";
import { declaredType } from "./reference-types.js";
import { Typing } from "./typing.js";

/** What is kept of one file. It holds no symbol, and so stays true for as long as the file is not edited. */
interface FileIndex {
  /** The names and members that are used in some other way than to be called or to call a method on. */
  readonly mentions: ReadonlyMap<string, readonly ts.Node[]>;
  /** The calls of a name or a method. */
  readonly calls: ReadonlyMap<string, readonly ts.CallExpression[]>;
  /** For an exported name, the others that imports and re-exports give it. */
  readonly renames: readonly (readonly [from: string, to: string])[];
}

function calledBy(node: ts.Node): ts.CallExpression | undefined {
  const { parent } = node;
  return ts.isCallExpression(parent) && parent.expression === node ? parent : undefined;
}

/** `client` in `client.get(url)`. In `handler.bind(this)` the function itself goes on. */
function isReceiver(node: ts.Node): boolean {
  const { parent } = node;
  return ts.isPropertyAccessExpression(parent) && !!calledBy(parent) && parent.name.text !== "bind";
}

function renamesIn(node: ts.ImportDeclaration | ts.ExportDeclaration): [string, string][] {
  const clause = ts.isImportDeclaration(node) ? node.importClause : undefined;
  const bindings = ts.isImportDeclaration(node) ? clause?.namedBindings : node.exportClause;
  const elements = bindings && "elements" in bindings ? [...bindings.elements] : [];
  const renames = elements.flatMap(({ propertyName, name }): [string, string][] =>
    propertyName ? [[propertyName.text, name.text]] : [],
  );
  return clause?.name ? [...renames, ["default", clause.name.text]] : renames;
}

const indexOfFile = once((file: ts.SourceFile): FileIndex => {
  const mentions = new Map<string, ts.Node[]>();
  const calls = new Map<string, ts.CallExpression[]>();
  const renames: [string, string][] = [];
  const note = (name: string, node: ts.Node): void => {
    const call = calledBy(node);
    if (call) cached(calls, name, () => []).push(call);
    else if (!isReceiver(node)) cached(mentions, name, () => []).push(node);
  };

  const stack: ts.Node[] = [file];
  for (let node = stack.pop(); node; node = stack.pop()) {
    if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) {
      renames.push(...renamesIn(node));
    } else if (ts.isPropertyAccessExpression(node)) {
      note(node.name.text, node);
      stack.push(node.expression);
    } else if (ts.isShorthandPropertyAssignment(node)) {
      note(node.name.text, node);
    } else if (ts.isIdentifier(node)) {
      if (!isDeclarationName(node)) note(node.text, node);
    } else if (!ts.isTypeNode(node) && !ts.isInterfaceDeclaration(node)) {
      node.forEachChild((child) => void stack.push(child));
    }
  }
  return { mentions, calls, renames };
});

function isDeclarationName(name: ts.Identifier): boolean {
  return "name" in name.parent && name.parent.name === name;
}

interface ProgramIndex {
  readonly files: readonly FileIndex[];
  readonly renames: ReadonlyMap<string, readonly (readonly [from: string, to: string])[]>;
}

const indexOf = once((program: ts.Program): ProgramIndex => {
  const files = projectFilesOf(program).map(indexOfFile);
  return {
    files,
    renames: groupedBy(
      files.flatMap(({ renames }) => renames),
      ([from]) => from,
    ),
  };
});

/** The mentions of a name, by what each stands for. */
const mentionsByTarget = oncePer((program: ts.Program, name: string) => {
  const checker = program.getTypeChecker();
  const nodes = indexOf(program).files.flatMap(({ mentions }) => mentions.get(name) ?? []);
  return groupedBy(nodes, (node) => {
    const symbol = ts.isShorthandPropertyAssignment(node)
      ? checker.getShorthandAssignmentValueSymbol(node)
      : checker.getSymbolAtLocation(node);
    return symbol && declarationOf(checker, symbol);
  });
});

/** What a symbol stands for in the end: `list` for both `routes.list` and `{ list }`. */
function declarationOf(checker: ts.TypeChecker, symbol: ts.Symbol): ts.Node | undefined {
  const declaration = resolveAlias(checker, symbol).valueDeclaration;
  if (!declaration || !ts.isShorthandPropertyAssignment(declaration)) return declaration;
  const held = checker.getShorthandAssignmentValueSymbol(declaration);
  return held && resolveAlias(checker, held).valueDeclaration;
}

/** The default export of the file that a node is in. */
function defaultExportOf(checker: ts.TypeChecker, node: ts.Node): ts.Symbol | undefined {
  const module = checker.getSymbolAtLocation(node.getSourceFile());
  return module && checker.tryGetMemberInModuleExports("default", module);
}

/** Every name that a declaration may go by, given the one that it has here. */
function namesFor(
  { checker, program }: Typing,
  declaration: ts.Node,
  symbol: ts.Symbol,
): Set<string> {
  const names = new Set([symbol.name, resolveAlias(checker, symbol).name]);
  const fallback = defaultExportOf(checker, declaration);
  if (fallback && declarationOf(checker, fallback) === declaration) names.add("default");
  for (const name of names) {
    for (const [, other] of indexOf(program).renames.get(name) ?? []) names.add(other);
  }
  return names;
}

/** The declaration behind a name, and every name that it may go by. */
function soughtBy(
  typing: Typing,
  name: TSESTree.Node,
): { declaration: ts.Node; names: string[] } | undefined {
  const { checker } = typing;
  const node = typing.tsNode(name);
  const isDefaultExport = name.type === T.ExportDefaultDeclaration;
  const symbol =
    node && (isDefaultExport ? defaultExportOf(checker, node) : checker.getSymbolAtLocation(node));
  const declaration = symbol && declarationOf(checker, symbol);
  return declaration && { declaration, names: [...namesFor(typing, declaration, symbol)] };
}

/**
 * Where the project uses a variable, a function or a member in some other way than to call it or one of
 * its methods. Only the files that do are converted.
 */
export function mentionsInProgram(typing: Typing, name: TSESTree.Node): TSESTree.Node[] {
  const sought = soughtBy(typing, name);
  if (!sought) return [];
  return sought.names
    .flatMap((one) => mentionsByTarget(typing.program, one).get(sought.declaration) ?? [])
    .flatMap((mention) => {
      const found = syntaxOf(typing, mention);
      return found?.type === T.Property ? found.value : (found ?? []);
    });
}

/** The calls of a name, by the function that each calls. */
const callsByTarget = oncePer((program: ts.Program, name: string) => {
  const checker = program.getTypeChecker();
  const calls = indexOf(program).files.flatMap((file) => file.calls.get(name) ?? []);
  return groupedBy(calls, ({ expression }) => {
    const symbol = checker.getSymbolAtLocation(expression);
    return symbol && declarationOf(checker, symbol);
  });
});

/** The calls of one of the project's functions, in any of its files. */
export function callersInProgram(typing: Typing, name: TSESTree.Node): TSESTree.CallExpression[] {
  const sought = soughtBy(typing, name);
  if (!sought) return [];
  return sought.names
    .flatMap((one) => callsByTarget(typing.program, one).get(sought.declaration) ?? [])
    .flatMap((call) => callSyntaxOf(typing, call) ?? []);
}

/** The calls, in any file of the project, of a function or method that one of these packages declares under a name. */
export function callsInProgram(
  typing: Typing,
  name: string,
  packages: readonly string[],
): TSESTree.CallExpression[] {
  const isTheirs = ({ expression }: ts.CallExpression): boolean => {
    const [signature] = declaredType(typing, expression).getCallSignatures();
    const file = signature?.declaration?.getSourceFile();
    return !!file && packages.includes(packageOf(file) ?? "");
  };
  return indexOf(typing.program)
    .files.flatMap(({ calls }) => calls.get(name) ?? [])
    .filter(isTheirs)
    .flatMap((call) => callSyntaxOf(typing, call) ?? []);
}

/** What a chain of calls such as `app.use(a).use(b)` starts with. */
function declarationAtHead(checker: ts.TypeChecker, expression: ts.Node): ts.Node | undefined {
  let node = expression;
  while (ts.isCallExpression(node) && ts.isPropertyAccessExpression(node.expression))
    node = node.expression.expression;
  const symbol = checker.getSymbolAtLocation(node);
  return symbol && declarationOf(checker, symbol);
}

const callsByReceiver = oncePer((program: ts.Program, method: string) => {
  const calls = indexOf(program).files.flatMap((file) => file.calls.get(method) ?? []);
  return groupedBy(calls, (call) => declarationAtHead(program.getTypeChecker(), call));
});

/** Stands for the variable, parameter or field that an expression names, from whichever file it is seen. */
export function identityOf(typing: Typing, name: TSESTree.Node): object | undefined {
  const node = typing.tsNode(name);
  return node && declarationAtHead(typing.checker, node);
}

/** The calls of a method on a variable, a parameter or a field, in any file of the project. */
export function methodCallsOn(
  typing: Typing,
  name: TSESTree.Node,
  method: string,
): TSESTree.CallExpression[] {
  const node = typing.tsNode(name);
  const declaration = node && declarationAtHead(typing.checker, node);
  const calls = declaration && callsByReceiver(typing.program, method).get(declaration);
  return (calls ?? []).flatMap((call) => callSyntaxOf(typing, call) ?? []);
}

function callSyntaxOf(typing: Typing, call: ts.Node): TSESTree.CallExpression | undefined {
  const found = syntaxOf(typing, call);
  const bare = found?.type === T.ChainExpression ? found.expression : found;
  return bare?.type === T.CallExpression ? bare : undefined;
}
