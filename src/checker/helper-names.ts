import { cached, unlessTooDeep } from "../resources/caching.js";
import { ts } from "./compiler.js";
import {
  calledName,
  callsReturnedBy,
  isImplementation,
  receiverOf,
  type Implementation,
  type ReturnedCall,
} from "./returned-calls.js";
import { AXIOS_NAMES, usesPackage } from "./sources.js";
import type { Specifier } from "./specifiers.js";
import type { Typing } from "./typing.js";

/** Finds, by syntax alone, the names of the functions that may return parsed JSON as a type parameter. */

/** A function that leaves its return type to the caller, or does not name one. */
interface Candidate {
  readonly names: readonly string[];
  readonly isGeneric: boolean;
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

/** The other names under which a file imports an export. */
function aliasesOf(file: ts.SourceFile, exported: string): string[] {
  return file.statements.flatMap((statement) => {
    const clause = ts.isImportDeclaration(statement) ? statement.importClause : undefined;
    const bindings = clause?.namedBindings;
    const renamed = (bindings && ts.isNamedImports(bindings) ? bindings.elements : [])
      .filter(({ propertyName }) => propertyName?.text === exported)
      .map(({ name }) => name.text);
    return exported === "default" && clause?.name ? [clause.name.text, ...renamed] : renamed;
  });
}

function namesOf(fn: Implementation): string[] {
  const name =
    ts.getNameOfDeclaration(fn) ??
    (ts.isPropertyDeclaration(fn.parent) ? fn.parent.name : undefined);
  const isDefault =
    ts.isExportAssignment(fn.parent) || ts.getCombinedModifierFlags(fn) & ts.ModifierFlags.Default;
  return [...(name && ts.isMemberName(name) ? [name.text] : []), ...(isDefault ? ["default"] : [])];
}

/** Where the text may hold a call by this name. The rest of a file is never read any closer. */
function mentionsOf({ text }: ts.SourceFile, name: string): number[] {
  const offsets: number[] = [];
  for (let at = text.indexOf(name); at >= 0; at = text.indexOf(name, at + 1)) {
    const end = at + name.length;
    const isCall = text[end] === "(" || text[end] === "<" || text.startsWith(" as ", end);
    if (isCall || name === PARSE) offsets.push(at);
  }
  return offsets;
}

/** The functions that hold any of these offsets, which are in order. */
function functionsAround(file: ts.SourceFile, offsets: readonly number[]): Implementation[] {
  const found: Implementation[] = [];
  let next = 0;
  const visit = (node: ts.Node): boolean => {
    if ((offsets[next] ?? Infinity) < node.end) {
      if (isImplementation(node)) found.push(node);
      node.forEachChild(visit);
      while ((offsets[next] ?? Infinity) < node.end) next++;
    }
    return next === offsets.length;
  };
  unlessTooDeep(() => visit(file), true);
  return found;
}

/** The functions of a file that return the result of a call by this name. */
function findCandidates(file: ts.SourceFile, source: string): readonly Candidate[] {
  if (source !== "default" && mentionsOf(file, source).length === 0) return NONE;
  return [source, ...aliasesOf(file, source)].flatMap((called) => {
    const isSource = ({ call }: ReturnedCall): boolean =>
      (parsesJson(call) ? PARSE : calledName(call)) === called;
    return functionsAround(file, mentionsOf(file, called))
      .filter((fn) => namesOf(fn).length > 0 && (isGeneric(fn) || isUntyped(fn)))
      .filter((fn) => unlessTooDeep(() => callsReturnedBy(fn).some(isSource), false))
      .map((fn) => ({ names: namesOf(fn), isGeneric: isGeneric(fn) }));
  });
}

const NONE: readonly Candidate[] = [];

// Keyed by file, which outlives the program for as long as it is not edited.
const candidates = new WeakMap<ts.SourceFile, Map<string, readonly Candidate[]>>();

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
  const known = files.map((file) => ({
    file,
    bySource: cached(candidates, file, () => new Map<string, readonly Candidate[]>()),
  }));
  for (const source of sources) {
    for (const { file, bySource } of known) {
      const found = cached(bySource, source, () => findCandidates(file, source));
      for (const { names, isGeneric } of found) {
        for (const name of names) {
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
