import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { isEmptyLiteral, literalOf } from "../../places/constants.js";
import { valuesReturnedBy } from "../../places/forward/returns.js";
import { inside, outlineOf } from "../../places/outline.js";
import { perFile, type SourceFile } from "../../places/source-file.js";
import { conforms } from "../../proof/conformance.js";
import { awaited, withoutNullish } from "../../shapes/shape-queries.js";
import type { Shape } from "../../shapes/shape.js";
import { overlaps, UNDEFINED } from "../../shapes/values.js";
import {
  ancestor,
  calleeName,
  callTaking,
  isFunctionNode,
  outermost,
  receiverOf,
  unwrap,
  type Node,
} from "../../syntax/nodes.js";

/** Whether `??` or `||` stands ready for the value to be missing. */
export function hasFallback(node: Node): boolean {
  const { parent } = node;
  return parent?.type === T.LogicalExpression && parent.operator !== "&&" && parent.left === node;
}

/** The whole of the optional chain that starts with `node?.`. */
function chainAfter(node: Node): Node | undefined {
  const { parent } = node;
  const isAsked =
    (parent?.type === T.MemberExpression && parent.object === node) ||
    (parent?.type === T.CallExpression && parent.callee === node);
  if (!isAsked || !parent.optional) return undefined;
  return ancestor(parent, (outer) => outer.type === T.ChainExpression);
}

function isCondition(node: Node): boolean {
  const { parent } = node;
  if (parent?.type === T.LogicalExpression) return isCondition(parent);
  if (parent?.type === T.BinaryExpression) return /^[!=]==?$/.test(parent.operator);
  if (parent?.type === T.UnaryExpression) return parent.operator === "!";
  if (parent?.type === T.ExpressionStatement || parent?.type === T.TemplateLiteral) return true;
  return !!parent && "test" in parent && parent.test === node;
}

/**
 * Whether the code is ready for null or undefined though the type says there is none. `unspoken`:
 * it is, but would not compile if the type owned up to that.
 */
export function readinessFor({ typing }: SourceFile, node: Node): "ready" | "unspoken" | undefined {
  if (hasFallback(node)) return "ready";
  const chain = chainAfter(node);
  if (!chain) return undefined;
  if (!typing.strictNullChecks || hasFallback(chain) || isCondition(chain)) return "ready";
  // With nothing expected of it, the chain's type flows on to wherever it is inferred.
  const expected = typing.expectedShape(chain);
  const isStated = expected && (expected.kind !== "unknown" || expected.declared === "unknown");
  return isStated && overlaps(expected.admits, UNDEFINED) ? "ready" : "unspoken";
}

/** Whether a check would throw on what `.catch(() => null)` is there to give in place of a throw. */
export function refusesFallback(file: SourceFile, operand: Node, shape: Shape): boolean {
  const outer = unwrap(operand);
  const call = outer.type === T.AwaitExpression ? unwrap(outer.argument) : outer;
  const [handler] =
    call.type === T.CallExpression && calleeName(call) === "catch" ? call.arguments : [];
  if (!handler || !isFunctionNode(handler)) return false;
  const { body } = handler;
  const results = body.type === T.BlockStatement ? valuesReturnedBy(file, handler) : [body];
  return results.some((result) => {
    const empty = isEmptyLiteral(result) && {
      value: unwrap(result).type === T.ArrayExpression ? [] : {},
    };
    const known = empty || literalOf(file, unwrap(result), () => undefined);
    return (
      !!known && conforms(known.value, awaited(shape), !file.typing.strictNullChecks) === false
    );
  });
}

/** Whether a call can stand where the expression does, and mean the same. */
export function isPlainRead(node: Node, operand: Node): boolean {
  const whole = outermost(node);
  const { parent } = whole;
  switch (parent?.type) {
    case T.CallExpression:
    case T.TaggedTemplateExpression: {
      // A method that is passed through a function loses its `this`.
      const callee = parent.type === T.CallExpression ? parent.callee : parent.tag;
      return callee !== whole || unwrap(operand).type !== T.MemberExpression;
    }
    case T.AssignmentExpression:
    case T.AssignmentPattern:
    case T.ForInStatement:
    case T.ForOfStatement:
      return parent.left !== whole;
    case T.VariableDeclarator:
      return parent.id !== whole;
    case T.UnaryExpression:
      return parent.operator !== "delete";
    case T.Property:
      return parent.parent.type !== T.ObjectPattern;
    case T.UpdateExpression:
    case T.ArrayPattern:
    case T.RestElement:
    case T.ExportSpecifier:
      return false;
    default:
      return !parent || !isFunctionNode(parent) || parent.body === whole;
  }
}

/** In `map.get(key as Key)` a key of another type only misses, and the code is ready for that. */
export function isLookupKey({ typing }: SourceFile, node: Node): boolean {
  const call = callTaking(node);
  const receiver = call && calleeName(call) === "get" ? receiverOf(call) : undefined;
  const shape = receiver && withoutNullish(typing.shapeAt(receiver));
  return shape?.kind === "object" && shape.isStandard && !!shape.declaration?.text.endsWith("Map");
}

/** The guards of a file, and the functions of the file to which they hand a value. */
const guardingFunctions = perFile((file: SourceFile): ReadonlySet<Node> => {
  const { predicates, calls } = outlineOf(file);
  const functions = new Set<Node>();
  for (const signature of predicates) {
    const fn = isFunctionNode(signature)
      ? signature
      : signature.id && file.scopes.functionOf(signature.id);
    if (fn) functions.add(fn);
  }
  for (const fn of functions) {
    for (const call of inside(calls, fn, (node) => node)) {
      for (const part of call.arguments.length > 0 ? [call.callee, ...call.arguments] : []) {
        const callee = file.scopes.functionOf(part);
        if (callee) functions.add(callee);
      }
    }
  }
  return functions;
});

/** A guard must answer and not throw, and a check inside it could call that very guard for ever. */
export function servesGuard(file: SourceFile, node: Node): boolean {
  const functions = guardingFunctions(file);
  for (let { parent } = node; parent; { parent } = parent) if (functions.has(parent)) return true;
  return false;
}
