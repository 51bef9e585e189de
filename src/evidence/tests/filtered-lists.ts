import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { itemKeyOf, type Place } from "../../places/place.js";
import { resolverOf } from "../../places/resolver.js";
import type { SourceFile } from "../../places/source-file.js";
import { withinBudget } from "../../resources/budgets.js";
import { TRUTHY, UNDEFINED } from "../../shapes/values.js";
import { SELECTING_METHODS } from "../../syntax/bindings.js";
import { calleeName, receiverOf } from "../../syntax/calls.js";
import type { Node } from "../../syntax/nodes.js";
import { invoke } from "../calls/invocations.js";
import { any, forEach, TRUE, within, type Fact } from "../facts/fact.js";
import { Walk } from "../walk.js";

/** What is known of an item that a callback has accepted. */
export function acceptedBy(file: SourceFile, callback: Node, item: Place): Fact {
  const walk = new Walk(file, item.root, callback.parent ?? callback);
  const invocation = { callee: callback, args: [{ place: item }] };
  return withinBudget(() => invoke(walk, invocation, TRUTHY).yes, TRUE);
}

/** What the callback of `filter` or `find` has shown of the result, which is at `place`. */
export function selectedBy(file: SourceFile, expression: Node, place: Place): Fact {
  const call = file.scopes.definitionOf(expression);
  if (call.type !== T.CallExpression || resolverOf(file).isChangedInside(place)) return TRUE;
  const name = calleeName(call) ?? "";
  const receiver = receiverOf(call);
  const [callee] = call.arguments;
  if (!SELECTING_METHODS.has(name) || !receiver || !callee) return TRUE;
  if (file.typing.shapeAt(receiver).kind === "object") return TRUE;

  const item = name === "filter" ? place.child(itemKeyOf(call)) : place;
  const fact = acceptedBy(file, callee, item);
  return item === place ? any([within(place, UNDEFINED), fact]) : forEach(item, fact);
}
