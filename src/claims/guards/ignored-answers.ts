import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import {
  isStandardFunction,
  predicateOfCall,
  predicateOfFunction,
} from "../../checker/functions/signatures.js";
import { pathsWith } from "../../evidence/calls/accepted-values.js";
import { readsRefusal } from "../../evidence/calls/left-refusals.js";
import { isAssertionFunction, startsChain, testFunctionOf } from "../../evidence/calls/matchers.js";
import {
  traitsFor,
  validatorCallOf,
  type ValidatorCall,
} from "../../evidence/calls/validator-calls.js";
import { SUCCESS, SUCCESS_KEY } from "../../libraries/validator-row.js";
import { REFUSAL_MEMBERS } from "../../libraries/validators.js";
import { functionOf } from "../../places/functions.js";
import { nodesRunBy, writesIn } from "../../places/outline.js";
import type { SourceFile } from "../../places/source-file.js";
import { withoutNullish } from "../../shapes/shape-queries.js";
import type { Shape } from "../../shapes/shape.js";
import { calleeName, callTaking, receiverOf, type Call } from "../../syntax/calls.js";
import { ancestor, encloses, isFunctionNode, writtenName, type Node } from "../../syntax/nodes.js";
import { rootOf, unwrap } from "../../syntax/wrappers.js";

/** A check whose only product is its answer, in a place that drops the answer. */
export interface IgnoredAnswer {
  /** The call, or the guard itself where it is handed to `forEach`. */
  readonly node: Node;
  readonly callee: Node;
  /** `result` is an object with `success`; `errors` is any answer that is tested in another way. */
  readonly answer: "boolean" | "result" | "promised result" | "errors";
  /** The type that a guard tests for. */
  readonly shape?: Shape | undefined;
}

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
      if (isStandardFunction(file.typing, node.callee)) dropped.push(callback.body);
      continue;
    }
    const found = callback ? guardHandedTo(file, node, callback) : answerOf(file, node);
    if (found) ignored.push(found);
  }
  return ignored.length > 0 && isTriedForThrowing(file, statement) ? [] : ignored;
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
      return writtenName(node) === SUCCESS_KEY ? [node.object] : [];
    default:
      return [];
  }
}

function isWrittenOut(argument: Node): boolean {
  return (
    argument.type === T.Literal || argument.type === T.TemplateLiteral || isFunctionNode(argument)
  );
}

/** Typing what a statement calls is slow, so syntax first rules out what can let no wrong value go on. */
function mayTestValue(file: SourceFile, call: TSESTree.CallExpression): boolean {
  if (call.callee.type === T.Super) return false;
  const receiver = receiverOf(call);
  // What a method is called on goes on only if it has a name. `every` tests the items of any list.
  const testsReceiver =
    receiver && (unwrap(receiver).type !== T.CallExpression || calleeName(call) === "every");
  if (!testsReceiver && call.arguments.every(isWrittenOut)) return false;
  if (file.scopes.functionOf(call.callee)?.returnType?.typeAnnotation.type === T.TSVoidKeyword)
    return false;
  // A matcher throws.
  const start = receiver && rootOf(receiver);
  return (
    start?.type !== T.CallExpression ||
    start.callee.type !== T.Identifier ||
    !startsChain(file, start.callee)
  );
}

function answerOf(file: SourceFile, node: TSESTree.CallExpression): IgnoredAnswer | undefined {
  const { typing } = file;
  const { callee } = node;
  if (!mayTestValue(file, node)) return undefined;
  const found = validatorCallOf(file, node);
  if (found) return answerOfValidator(file, found);
  const predicate = predicateOfCall(typing, node);
  if (!predicate)
    return testFunctionOf(file, node)?.answer === "boolean"
      ? { node, callee, answer: "boolean" }
      : undefined;
  const isDropped = !predicate.asserts && !doesMoreThanAnswer(file, callee);
  return isDropped ? { node, callee, answer: "boolean", shape: predicate.shape } : undefined;
}

function answerOfValidator(file: SourceFile, found: ValidatorCall): IgnoredAnswer | undefined {
  const {
    call: node,
    check: { answer, promised },
  } = found;
  const { callee } = node;
  if (answer === "throws" || readsRefusal(file, found)) return undefined;
  // A check that is set up to change the value is called for that.
  if (found.library.rewritesInPlace && pathsWith(traitsFor(file, found), "rewrites").length > 0)
    return undefined;
  if (answer !== "boolean") {
    if (answer[SUCCESS_KEY] !== SUCCESS) return { node, callee, answer: "errors" };
    return { node, callee, answer: promised ? "promised result" : "result" };
  }
  if (promised && node.parent.type !== T.AwaitExpression) return { node, callee, answer: "errors" };
  const shape = predicateOfCall(file.typing, node)?.shape;
  return { node, callee, answer, shape: shape?.kind === "unknown" ? undefined : shape };
}

function guardHandedTo(file: SourceFile, call: Call, callback: Node): IgnoredAnswer | undefined {
  const { typing } = file;
  const predicate = isFunctionNode(callback) ? undefined : predicateOfFunction(typing, callback);
  if (!predicate || predicate.asserts || doesMoreThanAnswer(file, callback)) return undefined;
  if (!isStandardFunction(typing, call.callee)) return undefined;
  return { node: callback, callee: callback, answer: "boolean" };
}

/** `expect(() => { schema.safeParse(input); }).not.toThrow()` has no use for the answer. */
function isTriedForThrowing(file: SourceFile, statement: Node): boolean {
  const fn = ancestor(statement, isFunctionNode);
  const call = fn && callTaking(fn);
  return !!call && isAssertionFunction(file, call.callee);
}

/** Whether a guard throws, acts, writes outside itself, or leaves its refusal on itself. */
function doesMoreThanAnswer(file: SourceFile, callee: Node): boolean {
  const shape = withoutNullish(file.typing.shapeAt(callee));
  if (shape.kind === "object" && REFUSAL_MEMBERS.some((key) => shape.properties.has(key)))
    return true;
  const fn = functionOf(file, callee);
  if (!fn) return false;
  const acts = (node: Node): boolean => {
    if (node.type !== T.ExpressionStatement) return node.type === T.ThrowStatement;
    const { expression } = node;
    if (expression.type === T.CallExpression)
      return !file.scopes.globalName(expression.callee)?.startsWith("console.");
    const declared = file.scopes.declarationOf(writesIn(file, node)[0]?.target);
    return !declared || !encloses(fn, declared);
  };
  return nodesRunBy(file, fn.body).some(acts);
}
