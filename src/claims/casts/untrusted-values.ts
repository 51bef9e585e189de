import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { declaredShape } from "../../checker/declared-types.js";
import { returnShapes } from "../../checker/functions/parameters.js";
import { isEmptyLiteral, valuesByForm } from "../../places/constants.js";
import type { SourceFile } from "../../places/source-file.js";
import { BUDGETS } from "../../resources/budgets.js";
import { admitsAllJson, isJsonType } from "../../shapes/json-types.js";
import type { Key } from "../../shapes/keys.js";
import { NEVER, unionShape, UNKNOWN } from "../../shapes/plain-shapes.js";
import {
  anyMembersOf,
  contentsOf,
  holds,
  isNullish,
  isOpaque,
  isUninformative,
  isUntrusted,
  membersOf,
  withoutNullish,
} from "../../shapes/shape-queries.js";
import type { Property, Shape } from "../../shapes/shape.js";
import { OBJECTS, overlaps } from "../../shapes/values.js";
import { iterationFeeding } from "../../syntax/bindings.js";
import { calleeName, receiverOf } from "../../syntax/calls.js";
import type { Node } from "../../syntax/nodes.js";
import { erasesType, isCast, outermost, unwrapToCast } from "../../syntax/wrappers.js";

function isCastAndRead(name: Node): boolean {
  const cast = outermost(name);
  return cast !== name && cast.parent?.type !== T.MemberExpression;
}

/** Whether the program makes the value on the spot: a literal, `new` or `Object.create`. */
export function isMadeHere(
  file: SourceFile,
  expression: Node,
  hops: number = BUDGETS.nesting,
): boolean {
  const node = unwrapToCast(expression);
  if (node.type === T.Literal || valuesByForm(node)) return true;
  if (hops === 0) return false;
  if (node.type === T.CallExpression) {
    const name = file.scopes.globalName(node.callee);
    if (name === "Object.create" || name === "Array") return true;
    if (name === "Object.assign") {
      const [target] = node.arguments;
      return target?.type === T.CallExpression && isMadeHere(file, target, hops - 1);
    }
    const filled = calleeName(node) === "fill" ? receiverOf(node) : undefined;
    return !!filled && isMadeHere(file, filled, hops - 1);
  }
  // A name for `new Map()` is as trusted as `new Map()`, unless it is declared to be less.
  const init = file.scopes.initOf(node);
  if (init?.parent.type !== T.VariableDeclarator || init.parent.id.typeAnnotation) return false;
  // `const empty = {} as any` is still that literal, for as long as it is only ever cast.
  if (isCast(init) && erasesType(init)) {
    return (
      file.scopes.readsOf(node).every(isCastAndRead) && isMadeHere(file, init.expression, hops - 1)
    );
  }
  // `const all = []` takes in whatever is pushed.
  return !isEmptyLiteral(init) && isMadeHere(file, init, hops - 1);
}

/** Whether a value is typed by where it comes from: a typed list, or a call whatever its arguments. */
export function isPlainlyTyped({ scopes, typing }: SourceFile, expression: Node): boolean {
  const name = scopes.declarationOf(expression);
  const list = name && !name.typeAnnotation && iterationFeeding(scopes, name);
  // `Array.isArray` turns the items of a readonly list into `any`, but they are what they were.
  if (list && list.over === "elements" && list.subject.type === T.Identifier) {
    const members = membersOf(declaredShape(typing, list.subject));
    if (
      members.length > 1 &&
      members.some(({ kind }) => kind === "array") &&
      !members.some(isUntrusted)
    )
      return true;
  }
  const init = scopes.initOf(expression);
  const isInferred = init?.parent.type === T.VariableDeclarator && !init.parent.id.typeAnnotation;
  const node = isInferred ? init : expression;
  if (node.type !== T.CallExpression) return false;
  // The compiler gives `any` for the values of an interface, though each has a type.
  const called = scopes.globalName(node.callee);
  const [listed] = called === "Object.values" || called === "Object.entries" ? node.arguments : [];
  if (listed) return !isUntrusted(typing.shapeAt(listed));
  const mayBeLoose = (part: Shape): boolean =>
    isUninformative(part) ||
    part.kind === "parameter" ||
    part.kind === "intersection" ||
    (part.kind === "object" && !part.isStandard && !part.isClass);
  const returned = returnShapes(typing, node.callee);
  return returned.length > 0 && !returned.some((shape) => holds(shape, mayBeLoose));
}

/** `Record<string, unknown>` is a container. A type with members of its own that allows more is not. */
function isLoose(shape: Shape): boolean {
  if (shape.kind !== "object" || shape.isStandard) return isUntrusted(shape);
  return isUntrusted(shape) && shape.properties.size === 0;
}

/** `{ id: unknown }` is a container too, where the cast gives `id` a type. */
function hasLoosePart(declared: Shape, target: () => Shape): boolean {
  if (declared.kind !== "object" || declared.isStandard || declared.isClass) return false;
  const isLooseIn = (wanted: Property): boolean => {
    const property = declared.properties.get(wanted.key);
    if (!property || property.isMethod) return false;
    const isLoosePart =
      property.shape === UNKNOWN || (isJsonType(property.shape) && !isJsonType(wanted.shape));
    return isLoosePart && wanted.shape.kind !== "unknown";
  };
  return anyMembersOf(target()).some(
    (wanted) => wanted.kind === "object" && [...wanted.properties.values()].some(isLooseIn),
  );
}

function isBuiltInHolder(shape: Shape): boolean {
  const holder = withoutNullish(shape);
  return holder.kind === "object" && holder.isStandard && !!holder.declaration?.args.length;
}

/** The members of `declared` of which a cast to `target` says something that no type backs. */
export function untrustedSide(declared: Shape, target: () => Shape): Shape | undefined {
  if (isJsonType(declared)) return declared;
  const members = anyMembersOf(declared);
  // From one container to another that holds `unknown`, nothing is said of what is inside.
  if (isBuiltInHolder(declared) && isBuiltInHolder(target())) {
    if (contentsOf(withoutNullish(target())).every((part) => part === UNKNOWN)) return undefined;
  }
  const loose = members.filter((member) => isLoose(member) || hasLoosePart(member, target));
  if (loose.length === members.length) return declared;
  if (loose.length === 0) return undefined;
  // Picking a typed member out of `string | object` is a downcast.
  const picksTyped = (member: Shape): boolean =>
    !loose.includes(member) && !isNullish(member) && target().fits(member);
  if (!overlaps(target().bounds, OBJECTS) || members.some(picksTyped)) return undefined;
  return loose.length === 1
    ? loose[0]
    : unionShape(membersOf(declared).filter((member) => loose.includes(member)));
}

/** Whether the part of a declared type at a path has no type to go by. */
export function isUntrustedAt(declared: Shape, path: readonly Key[], isWhole = true): boolean {
  if (admitsAllJson(declared)) return true;
  const [key, ...rest] = path;
  return membersOf(declared).some((shape) => {
    if (isOpaque(shape)) return true;
    const isOwn = shape.kind === "object" && !shape.isStandard;
    const property = isOwn && key !== undefined ? shape.properties.get(key) : undefined;
    if (property) return isUntrustedAt(property.shape, rest, false);
    if (shape.kind === "tuple" && key !== undefined) {
      const item = key === "length" ? NEVER : shape.leading[Number(key)]?.shape;
      if (item) return isUntrustedAt(item, rest, false);
    }
    if (!isLoose(shape)) return false;
    if (key === undefined) return isWhole && contentsOf(shape).some(isUninformative);
    return contentsOf(shape).some((part) => isUntrustedAt(part, rest, false));
  });
}
