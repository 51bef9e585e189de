import { AST_NODE_TYPES as T, type TSESLint, type TSESTree } from "@typescript-eslint/utils";
import { predicateOfFunction, takesAnyValue } from "../../checker/functions/signatures.js";
import { isRuntimeValue } from "../../checker/names-in-scope.js";
import type { SourceFile } from "../../places/source-file.js";
import { cached } from "../../resources/caching.js";
import type { Shape } from "../../shapes/shape.js";
import { encloses, type Node } from "../../syntax/nodes.js";
import type { Variable } from "../../syntax/scopes.js";
import { homesAround, isInitialised, scopesAround, variableAt, type Home } from "./homes.js";

type Scope = TSESLint.Scope.Scope;

/** A function for a type is known by the type's shape, or else by the same words in the same home. */
export interface Wanted {
  readonly role: "guard" | "expect" | "caught";
  readonly stem: string;
  readonly shape?: Shape | undefined;
  readonly signature?: { readonly text: string; readonly home: Home } | undefined;
}

/**
 * The name is what tells a guard for a type from one that also asks for more: `isUser` and
 * `isAdult` may both say `value is User`.
 */
const NAMES: readonly (readonly [Wanted["role"], RegExp])[] = [
  ["guard", /^(?:is|looksLike|check|validate|guard)(\P{Ll}.*)$/u],
  ["guard", /^is(?:Valid|An?)(\p{Lu}.*)$/u],
  ["guard", /^(?:is(?=\p{Lu}))?(.+)(?:Guard|Like|Type|Shape|Object)$/u],
  ["expect", /^expect(\P{Ll}.*)$/u],
  ["caught", /^(.+Of|toError)\d*$/u],
];

function bucketOf(role: Wanted["role"], stem: string): string {
  return `${role} ${stem.replace(/[\d_]+$/, "").toLowerCase()}`;
}

const bucketsByScope = new WeakMap<Scope, Map<string, Variable[]>>();
const indexes = new WeakMap<Variable[], Map<Shape | string, Variable>>();

function bucketsOf(scope: Scope): Map<string, Variable[]> {
  return cached(bucketsByScope, scope, () => {
    const buckets = new Map<string, Variable[]>();
    for (const variable of scope.variables) {
      if (variable.defs.length === 0) continue;
      for (const [role, pattern] of NAMES) {
        const stem = pattern.exec(variable.name)?.[1];
        if (stem !== undefined) cached(buckets, bucketOf(role, stem), () => []).push(variable);
      }
    }
    return buckets;
  });
}

/** The name of a function in scope that does what is wanted. */
export function existingFunction(file: SourceFile, at: Node, wanted: Wanted): string | undefined {
  const { role, stem, shape, signature } = wanted;
  for (const scope of scopesAround(file, at)) {
    const bucket = bucketsOf(scope).get(bucketOf(role, stem));
    if (!bucket) continue;
    const index = cached(indexes, bucket, () => indexOf(file, bucket, role));
    const byWords = signature && index.get(signature.text);
    const name = byWords?.identifiers[0];
    const found = name && homesAround(name).at(-1) === signature?.home ? byWords : undefined;
    const variable = found ?? (shape && index.get(shape));
    if (variable && isCallableAt(file, variable, at)) return variable.name;
  }
  return undefined;
}

function isCallableAt(file: SourceFile, variable: Variable, at: Node): boolean {
  if (variableAt(file, at, variable.name) !== variable) return false;
  // A function can always call itself.
  return variable.defs.some(({ node }) => encloses(node, at)) || isInitialised(file, variable, at);
}

export function signatureText(parameter: string, returns: string): string {
  return `${parameter} => ${returns}`;
}

function indexOf(
  file: SourceFile,
  bucket: readonly Variable[],
  role: Wanted["role"],
): Map<Shape | string, Variable> {
  const index = new Map<Shape | string, Variable>();
  for (const variable of bucket) {
    const [name] = variable.identifiers;
    if (!name || file.scopes.isReassigned(variable)) continue;
    const keys = role === "guard" ? guardKeys(file, name) : helperKeys(file, name, role);
    for (const key of keys) if (!index.has(key)) index.set(key, variable);
  }
  return index;
}

function guardKeys(file: SourceFile, name: TSESTree.Identifier): (Shape | string)[] {
  const { typing, scopes, sourceCode } = file;
  const predicate = predicateOfFunction(typing, name);
  if (!predicate?.shape || predicate.asserts || predicate.subject !== 0) return [];
  if (!takesAnyValue(typing, name) || !isRuntimeValue(typing, name)) return [];
  const returns = scopes.functionOf(name)?.returnType?.typeAnnotation;
  const type = returns?.type === T.TSTypePredicate && returns.typeAnnotation?.typeAnnotation;
  return type ? [predicate.shape, sourceCode.getText(type)] : [predicate.shape];
}

/** Only a function with the very form that a fix gives it is taken for the work of an earlier one. */
function helperKeys(
  file: SourceFile,
  { parent }: TSESTree.Identifier,
  role: Wanted["role"],
): (Shape | string)[] {
  if (parent.type !== T.FunctionDeclaration || parent.async || parent.typeParameters) return [];
  const [parameter, ...others] = parent.params;
  const returns = parent.returnType?.typeAnnotation;
  if (parameter?.type !== T.Identifier || others.length > 0 || !returns) return [];
  const accepts = parameter.typeAnnotation?.typeAnnotation;
  const [first, second, ...rest] = parent.body.body;
  if (!accepts || first?.type !== T.IfStatement || second?.type !== T.ReturnStatement) return [];
  const { sourceCode, typing } = file;
  const text = signatureText(sourceCode.getText(accepts), sourceCode.getText(returns));
  if (role === "caught") return rest.length === 0 && parameter.name === "error" ? [text] : [];
  const givesBack = second.argument && sourceCode.getText(second.argument) === parameter.name;
  if (
    rest.length > 0 ||
    !givesBack ||
    !/^(?:\{\s*)?throw /.test(sourceCode.getText(first.consequent))
  ) {
    return [];
  }
  return accepts.type === T.TSUnknownKeyword ? [text, typing.shapeOfType(returns)] : [text];
}
