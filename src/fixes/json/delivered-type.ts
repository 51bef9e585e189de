import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import type { ImpossibleClaim } from "../../claims/json/impossible-claims.js";
import { methodsOf, type Fault } from "../../claims/json/json-faults.js";
import type { LintedFile } from "../../outside/linted-file.js";
import type { SourceFile } from "../../places/source-file.js";
import { cached } from "../../resources/caching.js";
import { isName, isValueKey, ITEM, PROMISED, type Key } from "../../shapes/keys.js";
import { shapeInside } from "../../shapes/layers.js";
import {
  ARRAY_NAMES,
  contentsOf,
  isFunction,
  isNullish,
  standardNameOf,
  withoutNullish,
} from "../../shapes/shape-queries.js";
import type { Shape } from "../../shapes/shape.js";
import { Kind, NULL, overlaps } from "../../shapes/values.js";
import { writtenName, writtenTypeOf, type Node } from "../../syntax/nodes.js";
import { replace, type Edit } from "../text/edit.js";
import { hasComments } from "../text/layout.js";
import { asOperand, constantText, keyName, memberType } from "../writer/spelling.js";

type TypeNode = TSESTree.TypeNode;

export function isBigInt({ kind, bounds }: Shape): boolean {
  return (bounds.kinds & Kind.BigInt) !== 0 || (kind === "scalar" && bounds.flips.size > 0);
}

const JSON_PRIMITIVES: ReadonlySet<string> = new Set(["string", "number", "boolean"]);
const MAP_NAMES: ReadonlySet<string> = new Set(["Map", "ReadonlyMap"]);
const SET_NAMES: ReadonlySet<string> = new Set(["Set", "ReadonlySet"]);

/** What `JSON.stringify` makes of a value of a type that JSON cannot hold, or what stands for it. */
export function deliveredFor(shape: Shape): string {
  // A number would lose the digits that a `bigint` is there to keep.
  if (isBigInt(shape)) return "string";
  const name = standardNameOf(shape);
  const held = contentsOf(shape).at(-1)?.label ?? "";
  const item = JSON_PRIMITIVES.has(held) ? held : "unknown";
  if (name === "Date" || name === "URL") return "string";
  if (MAP_NAMES.has(name)) return `Record<string, ${item}>`;
  return SET_NAMES.has(name) ? `${item}[]` : "unknown";
}

function byFirstKey(faults: readonly Fault[]): Map<Key, Fault[]> {
  const groups = new Map<Key, Fault[]>();
  for (const { path, shape } of faults) {
    const [key = "", ...rest] = path;
    cached(groups, key, () => []).push({ path: rest, shape });
  }
  return groups;
}

/** Spells a named type without its faults, and leaves its declaration, which others use, alone. */
function derive(
  file: SourceFile,
  name: string,
  whole: Shape,
  faults: readonly Fault[],
): string | undefined {
  const shape = withoutNullish(whole);
  const text = shape === whole ? name : `NonNullable<${name}>`;
  const nullish = shape !== whole && overlaps(whole.bounds, NULL) ? " | null" : "";
  const inner = deriveParts(file, text, shape, faults);
  return inner === undefined || inner === "unknown" ? inner : inner + nullish;
}

function deriveParts(
  file: SourceFile,
  text: string,
  shape: Shape,
  faults: readonly Fault[],
): string | undefined {
  const omit = (keys: readonly Key[]): string =>
    `Omit<${text}, ${keys.map((key) => constantText(file, key)).join(" | ")}>`;
  if (faults.some(({ path }) => path.length === 0)) {
    const methods =
      shape.kind === "object" && !shape.isStandard && !shape.callable ? methodsOf(shape) : [];
    const keys = methods.map(({ key }) => key);
    return keys.length > 0 && keys.length <= 4 && keys.every(isName)
      ? omit(keys)
      : deliveredFor(shape);
  }
  const groups = byFirstKey(faults);
  if (shape.kind === "array") {
    const element = derive(
      file,
      `${asOperand(text)}[number]`,
      shape.element,
      groups.get(ITEM) ?? [],
    );
    return element && `${asOperand(element)}[]`;
  }
  if (shape.kind !== "object") return undefined;
  const entries: string[] = [];
  for (const [key, inner] of groups) {
    if (isValueKey(key) && shape.stringIndex && shape.properties.size === 0) {
      const value = derive(file, `${asOperand(text)}[string]`, shape.stringIndex, inner);
      return value && `Record<string, ${value}>`;
    }
    const property = shape.properties.get(key);
    const type = property && derive(file, memberType(file, text, key), property.shape, inner);
    if (!property || type === undefined || shape.stringIndex) return undefined;
    const name = keyName(file, key);
    if (!isFunction(property.shape))
      entries.push(`${name}${property.optional ? "?" : ""}: ${type}`);
  }
  return entries.length > 0
    ? `${omit([...groups.keys()])} & { ${entries.join("; ")} }`
    : omit([...groups.keys()]);
}

/** Whether the last type argument of a standard type is what it holds at a key: `Promise<T>`, `Record<K, T>`. */
function holdsAt(typeName: string, key: Key): boolean {
  if (key === PROMISED) return typeName === "Promise";
  if (key === ITEM) return ARRAY_NAMES.has(typeName);
  return isValueKey(key) && typeName === "Record";
}

/** The written type of one part of a written type. */
function writtenPart(file: LintedFile, type: TypeNode, key: Key): TypeNode | undefined {
  if (type.type === T.TSTypeOperator && type.operator === "readonly")
    return type.typeAnnotation && writtenPart(file, type.typeAnnotation, key);
  if (type.type === T.TSArrayType) return key === ITEM ? type.elementType : undefined;
  if (type.type === T.TSTupleType) {
    const item = type.elementTypes[Number(key)];
    return item?.type === T.TSNamedTupleMember
      ? item.elementType
      : item?.type === T.TSOptionalType
        ? item.typeAnnotation
        : item;
  }
  if (type.type === T.TSTypeLiteral) {
    const isKeyed = (one: Node): boolean =>
      one.type === T.TSPropertySignature && writtenName(one) === key;
    return writtenTypeOf(type.members.find(isKeyed));
  }
  if (type.type !== T.TSTypeReference || type.typeName.type !== T.Identifier) return undefined;
  if (file.scopes.variableOf(type.typeName)?.defs.length) return undefined;
  return holdsAt(type.typeName.name, key) ? type.typeArguments?.params.at(-1) : undefined;
}

/** Edits the type in place as far down as it is written out. */
function rewrite(file: LintedFile, type: TypeNode, faults: readonly Fault[]): (Edit | undefined)[] {
  const { typing, sourceCode } = file;
  if (type.type === T.TSUnionType) {
    const [only, ...others] = type.types.filter((member) => !isNullish(typing.shapeOfType(member)));
    if (only && others.length === 0) return rewrite(file, only, faults);
  }
  const parts = [...byFirstKey(faults)].map(([key, inner]) => ({
    part: writtenPart(file, type, key),
    inner,
  }));
  if (parts.every(({ part }) => part))
    return parts.flatMap(({ part, inner }) => (part ? rewrite(file, part, inner) : []));
  const shape = typing.shapeOfType(type);
  const text = derive(file, sourceCode.getText(type), shape, faults);
  const isOptional = (shape.bounds.kinds & Kind.Undefined) !== 0;
  if (text === undefined || isOptional || hasComments(file, type)) return [undefined];
  const isBound = type.parent.type === T.TSArrayType || type.parent.type === T.TSOptionalType;
  // Left in their brackets, `(): (unknown) => x` would read as a function type.
  const open = sourceCode.getTokenBefore(type);
  const close = sourceCode.getTokenAfter(type);
  if (type.parent.type === T.TSTypeAnnotation && open?.value === "(" && close) {
    return [replace(open, ""), replace(type, text), replace(close, "")];
  }
  return [replace(type, isBound ? asOperand(text) : text)];
}

/** Changes the written type of a claim to the type that JSON delivers. */
export function deliveredType(
  file: LintedFile,
  { annotation, layers, faults, shape }: Omit<ImpossibleClaim, "node" | "flow">,
): Edit[] | undefined {
  if (!annotation) return undefined;
  // An async function's annotation is given without its promise.
  const written = file.typing.shapeOfType(annotation);
  const outer = shapeInside(written, layers) === written && written === shape ? [] : layers;
  const edits = rewrite(
    file,
    annotation,
    faults.map((fault) => ({ ...fault, path: [...outer, ...fault.path] })),
  );
  return edits.every((edit) => edit !== undefined) ? edits : undefined;
}
