import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { returnShapes } from "../../checker/functions/parameters.js";
import { awaited } from "../../shapes/shape-queries.js";
import * as V from "../../shapes/values.js";
import { calleeName, callTaking, rejectionHandlerOf, type Call } from "../../syntax/calls.js";
import type { Node } from "../../syntax/nodes.js";
import { outermost } from "../../syntax/wrappers.js";
import type { Walk } from "../walk.js";

/** What becomes of a promise. One that is `handed on` may be awaited out of sight. */
export function waitingFor(walk: Walk, promise: Call): "awaited" | "handed on" | "dropped" {
  if (isWaitedFor(walk, promise)) return "awaited";
  const { parent } = outermost(promise);
  switch (parent?.type) {
    case T.MemberExpression: {
      const next = outermost(parent).parent;
      return next?.type === T.CallExpression && passesRejectionOn(walk, next)
        ? waitingFor(walk, next)
        : "dropped";
    }
    case T.ArrayExpression: {
      const call = callTaking(parent);
      return call && walk.file.scopes.globalName(call.callee) === "Promise.all"
        ? waitingFor(walk, call)
        : "dropped";
    }
    case T.VariableDeclarator: {
      const isAwaited = (read: Node): boolean => outermost(read).parent?.type === T.AwaitExpression;
      return walk.file.scopes.readsOf(parent.id).some(isAwaited) ? "handed on" : "dropped";
    }
    default:
      return "dropped";
  }
}

const PROMISE_METHODS: ReadonlySet<string> = new Set(["then", "catch", "finally"]);

/** `promise.then(f)`, `.finally(f)`, and `.catch(f)` where `f` throws again. */
function passesRejectionOn({ file }: Walk, call: Call): boolean {
  const handler = rejectionHandlerOf(call);
  if (!handler) return PROMISE_METHODS.has(calleeName(call) ?? "");
  const results = returnShapes(file.typing, handler);
  return results.length > 0 && results.every((result) => V.isEmpty(awaited(result).bounds));
}

/** Whether the code after a call runs only once its promise is fulfilled. */
export function isWaitedFor(walk: Walk, call: TSESTree.CallExpression): boolean {
  const { type } = outermost(call).parent ?? call;
  return (
    type === T.AwaitExpression ||
    (walk.isAwaited && (type === T.ReturnStatement || type === T.ArrowFunctionExpression))
  );
}
