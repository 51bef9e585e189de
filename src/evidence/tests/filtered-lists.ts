import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { itemKeyOf, type Place } from "../../places/place.js";
import { resolverOf } from "../../places/resolver.js";
import type { SourceFile } from "../../places/source-file.js";
import { withinBudget } from "../../resources/budgets.js";
import { TRUTHY, UNDEFINED } from "../../shapes/values.js";
import { iterationFeeding, SELECTING_METHODS } from "../../syntax/bindings.js";
import { calleeName, receiverOf } from "../../syntax/calls.js";
import type { Node } from "../../syntax/nodes.js";
import { unwrap } from "../../syntax/wrappers.js";
import { invoke } from "../calls/invocations.js";
import { all, any, forEach, TRUE, within, type Fact } from "../facts/fact.js";
import { Walk } from "../walk.js";

/** What is known of an item that a callback has accepted. */
export function acceptedBy(file: SourceFile, callback: Node, item: Place): Fact {
  const walk = new Walk(file, item.root, callback.parent ?? callback);
  const invocation = { callee: callback, args: [{ place: item }] };
  return withinBudget(() => invoke(walk, invocation, TRUTHY).yes, TRUE);
}

/** The methods of a list that give some of its items, in any order. */
const KEEPS_ITEMS: ReadonlySet<string> = new Set([
  "reverse",
  "slice",
  "sort",
  "toReversed",
  "toSorted",
]);

/** What the callbacks in a chain such as `list.filter(a).sort().find(b)` have shown of an item that is left. */
function acceptedByChain(file: SourceFile, chain: Node, item: Place): Fact {
  const facts: Fact[] = [];
  let call = unwrap(chain);
  while (call.type === T.CallExpression) {
    const name = calleeName(call) ?? "";
    const receiver = receiverOf(call);
    const [callback] = call.arguments;
    // Only the last call may give one item: an earlier `find` gives a list that is itself an item.
    const picks = name === "filter" || (SELECTING_METHODS.has(name) && call === unwrap(chain));
    if (!receiver || !(picks || KEEPS_ITEMS.has(name))) break;
    if (picks && file.typing.shapeAt(receiver).kind === "object") break;
    if (picks && callback) facts.push(acceptedBy(file, callback, item));
    call = unwrap(receiver);
  }
  return all(facts);
}

function givesOneItem(call: Node): boolean {
  const name = (call.type === T.CallExpression && calleeName(call)) || "";
  return name !== "filter" && SELECTING_METHODS.has(name);
}

/** What the callbacks of `filter` and `find` have shown of their result, which is at `place`. */
export function selectedBy(file: SourceFile, expression: Node, place: Place): Fact {
  const call = file.scopes.definitionOf(expression);
  if (call.type !== T.CallExpression || resolverOf(file).isChangedInside(place)) return TRUE;
  if (givesOneItem(call))
    return any([within(place, UNDEFINED), acceptedByChain(file, call, place)]);
  const item = place.child(itemKeyOf(call));
  return forEach(item, acceptedByChain(file, call, item));
}

/** What is known from the start of a name or a pattern that is given such a result, or each of its items. */
export function selectedInto(file: SourceFile, pattern: Node, place: Place): Fact {
  const iteration = iterationFeeding(file.scopes, pattern);
  // `const kept = list.filter(test)`
  if (!iteration) return selectedBy(file, pattern, place);
  // `list.filter(test).map((item) => …)`
  const { subject, over } = iteration;
  if (over !== "elements" || givesOneItem(unwrap(subject))) return TRUE;
  return resolverOf(file).isChangedInside(place) ? TRUE : acceptedByChain(file, subject, place);
}
