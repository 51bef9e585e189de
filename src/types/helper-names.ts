import { ts } from "./compiler.js";
import { cached, unlessTooDeep } from "./lazy.js";
import {
  calledName,
  callsReturnedBy,
  isImplementation,
  receiverOf,
  type Implementation,
} from "./returned-calls.js";
import { AXIOS_NAMES, usesPackage } from "./sources.js";
import type { Specifier } from "./specifiers.js";
import type { Typing } from "./typing.js";

/** Finds, by syntax alone, the names of the functions that may return parsed JSON as a type parameter. */

/** A function that leaves its return type to the caller, or does not name one. */
interface Candidate {
  readonly names: readonly string[];
  readonly isGeneric: boolean;
  /** The names of the calls whose result it returns. */
  readonly returns: ReadonlySet<string>;
}

const PARSE = "JSON.parse";

/** Whether the overload that is written just before the body has type parameters. */
function hasGenericOverload(fn: Implementation): boolean {
  const { parent } = fn;
  const siblings: readonly ts.Node[] = ts.isClassLike(parent)
    ? parent.members
    : ts.isSourceFile(parent)
      ? parent.statements
      : [];
  const previous = siblings.length > 1 ? siblings[siblings.indexOf(fn) - 1] : undefined;
  return (
    !!previous &&
    ts.isFunctionLike(previous) &&
    !isImplementation(previous) &&
    !!previous.typeParameters
  );
}

export function isGeneric(fn: Implementation): boolean {
  if (hasGenericOverload(fn)) return true;
  return !!ts.findAncestor(
    fn,
    (node) => (ts.isFunctionLike(node) || ts.isClassLike(node)) && !!node.typeParameters,
  );
}

export function isUntyped({ type }: Implementation): boolean {
  return !type || /^(?:Promise<)?(?:any|unknown)\b/.test(type.getText());
}

/** Whether the call is `JSON.parse` with no reviver, or a `then` that is given it. */
export function parsesJson(call: ts.CallExpression): boolean {
  const name = calledName(call);
  if (name === "then") return call.arguments[0]?.getText() === PARSE;
  return name === "parse" && call.arguments.length === 1 && receiverOf(call)?.getText() === "JSON";
}

/** The name that an import has where it is exported. */
function importsOf(file: ts.SourceFile): Map<string, string> {
  const imports = new Map<string, string>();
  for (const statement of file.statements) {
    const clause = ts.isImportDeclaration(statement) ? statement.importClause : undefined;
    if (clause?.name) imports.set(clause.name.text, "default");
    if (!clause?.namedBindings || !ts.isNamedImports(clause.namedBindings)) continue;
    for (const { name, propertyName } of clause.namedBindings.elements) {
      if (propertyName) imports.set(name.text, propertyName.text);
    }
  }
  return imports;
}

function namesOf(fn: Implementation): string[] {
  const name =
    ts.getNameOfDeclaration(fn) ??
    (ts.isPropertyDeclaration(fn.parent) ? fn.parent.name : undefined);
  const isDefault =
    ts.isExportAssignment(fn.parent) || ts.getCombinedModifierFlags(fn) & ts.ModifierFlags.Default;
  return [...(name && ts.isMemberName(name) ? [name.text] : []), ...(isDefault ? ["default"] : [])];
}

const candidates = new WeakMap<ts.SourceFile, readonly Candidate[]>();

function candidatesIn(file: ts.SourceFile): readonly Candidate[] {
  const found: Candidate[] = [];
  const imports = importsOf(file);
  const visit = (node: ts.Node): void => {
    if (ts.isTypeNode(node) || ts.isInterfaceDeclaration(node)) return;
    const names = isImplementation(node) ? namesOf(node) : [];
    if (isImplementation(node) && names.length > 0 && (isGeneric(node) || isUntyped(node))) {
      const called = callsReturnedBy(node).map(({ call }) =>
        parsesJson(call) ? PARSE : calledName(call),
      );
      const returns = new Set(called.flatMap((name) => [name, imports.get(name) ?? name]));
      if (returns.size > 0) found.push({ names, isGeneric: isGeneric(node), returns });
    }
    node.forEachChild(visit);
  };
  unlessTooDeep(() => file.forEachChild(visit), undefined);
  return found;
}

const mentions = new WeakMap<ts.SourceFile, Map<string, boolean>>();

/** Whether the text may hold a call by this name. Most files are never read any closer. */
function mayCall(file: ts.SourceFile, name: string): boolean {
  const known = cached(mentions, file, () => new Map<string, boolean>());
  return cached(known, name, () => {
    const forms = name === PARSE ? [name] : [`${name}(`, `${name}<`, `${name} as `];
    return forms.some((form) => file.text.includes(form));
  });
}

function findNames(typing: Typing, specified: readonly string[]): ReadonlySet<string> {
  const { program } = typing;
  const files = program
    .getSourceFiles()
    .filter((file) => !file.isDeclarationFile && !program.isSourceFileFromExternalLibrary(file));
  const sources = new Set([
    PARSE,
    "json",
    ...specified,
    ...(usesPackage(typing, "axios") ? AXIOS_NAMES : []),
  ]);
  const helpers = new Set<string>();
  for (const source of sources) {
    for (const file of files) {
      if (!mayCall(file, source)) continue;
      for (const { names, isGeneric, returns } of cached(candidates, file, () =>
        candidatesIn(file),
      )) {
        for (const name of returns.has(source) ? names : []) {
          sources.add(name);
          if (isGeneric) helpers.add(name);
        }
      }
    }
  }
  return helpers;
}

const helperNames = new WeakMap<ts.Program, Map<string, ReadonlySet<string>>>();

export function namesOfHelpers(
  typing: Typing,
  specifiers: readonly Specifier[],
): ReadonlySet<string> {
  const specified = specifiers.flatMap(({ names }) => names);
  const bySettings = cached(
    helperNames,
    typing.program,
    () => new Map<string, ReadonlySet<string>>(),
  );
  return cached(bySettings, specified.join(), () => findNames(typing, specified));
}
