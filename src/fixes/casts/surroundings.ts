import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { inside, outlineOf } from "../../places/outline.js";
import type { SourceFile } from "../../places/source-file.js";
import { once } from "../../resources/caching.js";
import { standardNameOf, withoutNullish } from "../../shapes/shape-queries.js";
import { calleeName, callOf, callTaking, receiverOf } from "../../syntax/calls.js";
import { ancestor, isFunctionNode, type Node } from "../../syntax/nodes.js";
import { outermost, unwrap } from "../../syntax/wrappers.js";
import { writerOf } from "../../syntax/writes.js";

/** Whether `??` or `||` stands ready for the value to be missing. */
export function hasFallback(node: Node): boolean {
  const { parent } = node;
  return parent?.type === T.LogicalExpression && parent.operator !== "&&" && parent.left === node;
}

/** Whether a call can stand where the expression does, and mean the same. */
export function isPlainRead(node: Node, operand: Node = node): boolean {
  const whole = outermost(node);
  const { parent } = whole;
  // `(x as T) = y` and `export { x }`
  if (writerOf(node) || parent?.type === T.ExportSpecifier) return false;
  // A method that is passed through a function loses its `this`.
  const isCalled = !!callOf(whole) || parent?.type === T.TaggedTemplateExpression;
  return !isCalled || unwrap(operand).type !== T.MemberExpression;
}

/** In `map.get(key as Key)` a key of another type only misses, and the code is ready for that. */
export function isLookupKey({ typing }: SourceFile, node: Node): boolean {
  const call = callTaking(node);
  const receiver = call && calleeName(call) === "get" ? receiverOf(call) : undefined;
  if (!receiver) return false;
  const collection = withoutNullish(typing.shapeAt(receiver));
  return standardNameOf(collection).endsWith("Map");
}

/** The guards of a file, and the functions of the file to which they hand a value. */
const guardingFunctions = once((file: SourceFile): ReadonlySet<Node> => {
  const { predicates, calls } = outlineOf(file);
  const functions = new Set<Node>();
  for (const signature of predicates) {
    // An overload signature has no body: its name leads to the one that has.
    const fn = isFunctionNode(signature)
      ? signature
      : signature.id && file.scopes.functionOf(signature.id);
    if (fn) functions.add(fn);
  }
  // The loop also visits the functions that it adds.
  for (const fn of functions) {
    for (const call of inside(calls, fn)) {
      if (call.arguments.length === 0) continue;
      // `hasName(value)`, and `value.every(hasName)`
      for (const part of [call.callee, ...call.arguments]) {
        const callee = file.scopes.functionOf(part);
        if (callee) functions.add(callee);
      }
    }
  }
  return functions;
});

/** A guard must answer and not throw, and a check inside it could call that very guard for ever. */
export function servesGuard(file: SourceFile, node: Node): boolean {
  return !!ancestor(node, (outer) => guardingFunctions(file).has(outer));
}
