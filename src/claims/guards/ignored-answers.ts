import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { packageOfCallee, tellsOtherwise } from "../../checker/functions/callees.js";
import {
  isStandardFunction,
  predicateOfCall,
  predicateOfFunction,
} from "../../checker/functions/signatures.js";
import { schemaAt } from "../../checker/schema-types.js";
import { usesPackage } from "../../checker/sources.js";
import { mayBeTest } from "../../evidence/calls/commands.js";
import type { SourceFile } from "../../places/source-file.js";
import type { Shape } from "../../shapes/shape.js";
import {
  ancestor,
  calleeName,
  callTaking,
  isFunctionNode,
  unwrap,
  writtenName,
  type Node,
} from "../../syntax/nodes.js";

/** A check whose only product is its answer, in a place that drops the answer. */
export interface IgnoredAnswer {
  /** The call, or the guard itself where it is handed to `forEach`. */
  readonly node: Node;
  readonly callee: Node;
  /** `result` is an object with `success`; `errors` is what calling an arktype schema gives. */
  readonly answer: "boolean" | "result" | "promised result" | "errors";
  /** The type that a guard tests for. */
  readonly shape?: Shape | undefined;
}

const SAFE_CALL = /^(?:safe(?:Parse|Decode|Encode)(?:Async)?|spa)$/;
const GUARD_NAME = /^(?:is|has|allows$|every$)/;
const EXPECTS_NO_THROW = /^(?:expect|throws|doesNotThrow|rejects|doesNotReject)$/;

export function answersIgnoredBy(
  file: SourceFile,
  statement: TSESTree.ExpressionStatement,
): IgnoredAnswer[] {
  const ignored: IgnoredAnswer[] = [];
  const dropped: Node[] = [statement.expression];
  for (const expression of dropped) {
    const node = unwrap(expression);
    dropped.push(...droppedWith(node));
    if (node.type !== T.CallExpression) continue;
    const [callback] = calleeName(node) === "forEach" ? node.arguments : [];
    if (callback?.type === T.ArrowFunctionExpression && callback.body.type !== T.BlockStatement) {
      const body = unwrap(callback.body);
      const isCommand = body.type === T.CallExpression && !mayBeTest(file.scopes, body);
      if (!isCommand && isStandardFunction(file.typing, node.callee)) dropped.push(body);
      continue;
    }
    const found = callback ? guardHandedTo(file, node, callback) : answerOf(file, node);
    if (found) ignored.push(found);
  }
  return ignored.length > 0 && isTriedForThrowing(statement) ? [] : ignored;
}

/** The operands whose value goes nowhere once that of the whole does. `void` drops on purpose. */
function droppedWith(node: Node): readonly Node[] {
  switch (node.type) {
    case T.AwaitExpression:
      return [node.argument];
    case T.UnaryExpression:
      return node.operator === "!" ? [node.argument] : [];
    case T.LogicalExpression:
      return [node.right];
    case T.ConditionalExpression:
      return [node.consequent, node.alternate];
    case T.SequenceExpression:
      return node.expressions;
    case T.MemberExpression:
      return writtenName(node) === "success" ? [node.object] : [];
    default:
      return [];
  }
}

/** A guard is called on a value. Most statements pass only text or callbacks, and need no type. */
function mayBeTested(argument: Node): boolean {
  return (
    argument.type !== T.Literal && argument.type !== T.TemplateLiteral && !isFunctionNode(argument)
  );
}

function answerOf(file: SourceFile, node: TSESTree.CallExpression): IgnoredAnswer | undefined {
  const { scopes, typing } = file;
  const { callee } = node;
  if (callee.type === T.Super) return undefined;
  const imported = scopes.importOf(callee)?.[1];
  const name = (imported === "default" ? undefined : imported) ?? calleeName(node) ?? "";
  if (SAFE_CALL.test(name) && /^(?:zod|valibot)$/.test(packageOfCallee(typing, callee) ?? "")) {
    return { node, callee, answer: /Async$|^spa$/.test(name) ? "promised result" : "result" };
  }
  if (name === "assert" || !mayBeTest(scopes, node)) return undefined;
  if (!node.arguments.some(mayBeTested) && !GUARD_NAME.test(name)) return undefined;
  const predicate = predicateOfCall(typing, node);
  if (predicate) {
    const isDropped = !predicate.asserts && !tellsOtherwise(typing, callee);
    return isDropped ? { node, callee, answer: "boolean", shape: predicate.shape } : undefined;
  }
  const mayBeArktype = node.arguments.length === 1 && usesPackage(typing, "arktype");
  const isArktype = mayBeArktype && schemaAt(typing, callee)?.library === "arktype";
  return isArktype ? { node, callee, answer: "errors" } : undefined;
}

function guardHandedTo(
  { typing }: SourceFile,
  call: TSESTree.CallExpression,
  callback: Node,
): IgnoredAnswer | undefined {
  const predicate = isFunctionNode(callback) ? undefined : predicateOfFunction(typing, callback);
  if (!predicate || predicate.asserts || tellsOtherwise(typing, callback)) return undefined;
  if (!isStandardFunction(typing, call.callee)) return undefined;
  return { node: callback, callee: callback, answer: "boolean" };
}

/** `expect(() => { schema.safeParse(input); }).not.toThrow()` has no use for the answer. */
function isTriedForThrowing(statement: Node): boolean {
  const fn = ancestor(statement, isFunctionNode);
  const call = fn && callTaking(fn);
  return !!call && EXPECTS_NO_THROW.test(calleeName(call) ?? "");
}
