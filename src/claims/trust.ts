import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { valuesByForm } from "../evidence/constants.js";
import type { SourceFile } from "../evidence/source-file.js";
import {
  calleeName,
  callTaking,
  isFunctionNode,
  receiverOf,
  unwrap,
  unwrapToCast,
  type Node,
} from "../evidence/syntax.js";
import { hasBehaviour } from "../proof/recognition.js";
import type { Shape } from "../types/shape.js";
import { isNullish, isUntrusted, membersOf, withoutNullish } from "../types/shape-queries.js";
import { OBJECTS, overlaps } from "../types/values.js";

/** Whether the program makes the value on the spot: a literal, `new` or `Object.create`. */
export function isMadeHere(file: SourceFile, expression: Node, hops = 8): boolean {
  const node = unwrapToCast(expression);
  if (node.type === T.Literal || valuesByForm(node)) return true;
  if (hops === 0) return false;
  if (node.type === T.CallExpression) {
    const name = file.scopes.globalName(node.callee);
    if (name === "Object.create" || name === "Array") return true;
    const source = name === "Object.assign" ? node.arguments[0] : receiverOf(node);
    if (name === "Object.assign") {
      return source?.type === T.CallExpression && isMadeHere(file, source, hops - 1);
    }
    return calleeName(node) === "fill" && !!source && isMadeHere(file, source, hops - 1);
  }
  // A name for `new Map()` is as trusted as `new Map()`, unless it is declared to be less.
  const init = file.scopes.initOf(node);
  if (init?.parent.type !== T.VariableDeclarator || init.parent.id.typeAnnotation) return false;
  const isCall = init.type === T.NewExpression || init.type === T.CallExpression;
  return isCall && isMadeHere(file, init, hops - 1);
}

/** Whether a cast from `declared` to `target` says something of a part that has no type. */
export function leansOnUntrusted(declared: Shape, target: Shape): boolean {
  const members = membersOf(declared).filter((member) => !isNullish(member));
  const loose = members.filter((member) => isUntrusted(member) || hasLoosePart(member, target));
  if (loose.length === 0 || loose.length === members.length) return loose.length > 0;
  // Picking a typed member out of `string | object` is a downcast.
  const picksTyped = (member: Shape): boolean => !loose.includes(member) && target.fits(member);
  return overlaps(target.bounds, OBJECTS) && !members.some(picksTyped);
}

/** `{ id: unknown }` is a container too, where the cast gives `id` a type. */
function hasLoosePart(declared: Shape, target: Shape): boolean {
  const wanted = withoutNullish(target);
  if (declared.kind !== "object" || wanted.kind !== "object" || declared.isClass) return false;
  for (const { key, shape } of declared.properties.values()) {
    if (shape.kind !== "unknown" || shape.declared === "unresolved") continue;
    const claimed = wanted.properties.get(key)?.shape;
    if (claimed && claimed.kind !== "unknown") return !hasBehaviour(declared);
  }
  return false;
}

/** Whether the expression names what a `catch` clause or a rejection handler was given. */
export function isCaughtValue({ scopes }: SourceFile, expression: Node): boolean {
  const node = scopes.definitionOf(expression);
  const definition = node.type === T.Identifier ? scopes.variableOf(node)?.defs[0] : undefined;
  if (!definition) return false;
  const { node: owner, name } = definition;
  if (owner.type === T.CatchClause) return true;
  const call = isFunctionNode(owner) && owner.params[0] === name ? callTaking(owner) : undefined;
  const position = call?.arguments.findIndex((argument) => unwrap(argument) === owner);
  return !!call && calleeName(call) === (position === 0 ? "catch" : "then");
}
