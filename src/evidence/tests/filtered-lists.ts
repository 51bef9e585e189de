import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { isMutated } from "../../places/constant-lists.js";
import { itemKeyOf, Place } from "../../places/place.js";
import { resolverOf, type Value } from "../../places/resolver.js";
import type { SourceFile } from "../../places/source-file.js";
import { withinBudget } from "../../resources/budgets.js";
import { isIndex, valueKey, type Key } from "../../shapes/keys.js";
import { TRUTHY, UNDEFINED } from "../../shapes/values.js";
import { iterationFeeding, SELECTING_METHODS } from "../../syntax/bindings.js";
import { calleeName, receiverOf, type Call } from "../../syntax/calls.js";
import type { Node } from "../../syntax/nodes.js";
import { memberReadsIn, rootOf, unwrap } from "../../syntax/wrappers.js";
import { invoke } from "../calls/invocations.js";
import { all, any, forEach, TRUE, within, type Fact } from "../facts/fact.js";
import { saidOf } from "../facts/member-facts.js";
import { Walk } from "../walk.js";

/** What is known of an item that a callback has accepted. */
export function acceptedBy(
  file: SourceFile,
  callback: Node,
  item: Place,
  argument: Value = { place: item },
): Fact {
  const walk = new Walk(file, item.root, callback.parent ?? callback);
  const invocation = { callee: callback, args: [argument] };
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
function acceptedByChain(file: SourceFile, chain: Node, item: Place, argument?: Value): Fact {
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
    if (picks && callback) facts.push(acceptedBy(file, callback, item, argument));
    call = unwrap(receiver);
  }
  return all(facts);
}

function givesOneItem(call: Node): boolean {
  const name = (call.type === T.CallExpression && calleeName(call)) || "";
  return name !== "filter" && SELECTING_METHODS.has(name);
}

/** What the same callbacks have shown of the part of an item at `path`, said of `place`. */
function acceptedPart(file: SourceFile, chain: Node, path: readonly Key[], place: Place): Fact {
  const item = new Place();
  return saidOf(acceptedByChain(file, chain, item), item.at(path), place);
}

/** `list.filter(test)`, `list.find(test)` and `Object.fromEntries(entries.filter(test))` */
function selectedResult(file: SourceFile, call: Call, place: Place): Fact {
  if (givesOneItem(call))
    return any([within(place, UNDEFINED), acceptedByChain(file, call, place)]);
  const [entries] = call.arguments;
  if (entries && file.scopes.globalName(call.callee) === "Object.fromEntries") {
    const value = place.child(valueKey());
    const chain = chainBehind(file, entries);
    return chain ? forEach(value, acceptedPart(file, chain, ["1"], value)) : TRUE;
  }
  const item = place.child(itemKeyOf(call));
  return forEach(item, acceptedByChain(file, call, item));
}

/** The chain that gives the items of a list, unless the list may have changed since. */
function chainBehind(file: SourceFile, list: Node): Node | undefined {
  const resolver = resolverOf(file);
  const place = resolver.placeOf(list);
  if (place && (resolver.isChangedInside(place) || isMutated(file, unwrap(list)))) return undefined;
  const chain = file.scopes.definitionOf(list);
  return givesOneItem(chain) ? undefined : chain;
}

/** `list.find(test)?.id` and `list.filter(test)[0].id` */
function selectedMember(file: SourceFile, member: Node, place: Place): Fact {
  const { source } = resolverOf(file).resolve(member);
  if (source?.node !== rootOf(member)) return TRUE;
  const [first = "", ...rest] = source.path;
  const isItem = givesOneItem(source.node);
  if (!isItem && !isIndex(first)) return TRUE;
  const path = isItem ? source.path : rest;
  const accepted = acceptedPart(file, source.node, path, place);
  // A plain read off an item that was not found throws before it gives anything.
  const mayBeMissing = path.length === 0 || memberReadsIn(member).some(({ optional }) => optional);
  return mayBeMissing ? any([within(place, UNDEFINED), accepted]) : accepted;
}

/** `keys.filter((key) => test(row[key])).map((key) => row[key])` */
function selectedByKey(file: SourceFile, member: TSESTree.MemberExpression): Fact {
  const { scopes } = file;
  const [name] = (member.computed && scopes.constantOf(member.property)?.identifiers) || [];
  const iteration = name && iterationFeeding(scopes, name);
  if (iteration?.over !== "elements") return TRUE;
  const resolver = resolverOf(file);
  const selected = resolver.placeOf(member);
  const chain = chainBehind(file, iteration.subject);
  if (!selected || !chain) return TRUE;
  const isChanged = resolver.isChangedInside(selected) || resolver.writesTo(selected).length > 0;
  return isChanged ? TRUE : acceptedByChain(file, chain, selected, { keyOf: selected });
}

/** What the callbacks of `filter` and `find` have shown of their result or a part of it, which is at `place`. */
export function selectedBy(file: SourceFile, expression: Node, place: Place): Fact {
  const members = memberReadsIn(file.scopes.definitionOf(expression));
  const byKeys = members.map((member) => selectedByKey(file, member));
  const call = rootOf(expression);
  if (call.type !== T.CallExpression || resolverOf(file).isChangedInside(place)) return all(byKeys);
  if (call === unwrap(expression)) return selectedResult(file, call, place);
  return selectedMember(file, expression, place);
}

/** What is known from the start of a name or a pattern that is given such a result, or each of its items. */
export function selectedInto(file: SourceFile, pattern: Node, place: Place): Fact {
  const iteration = iterationFeeding(file.scopes, pattern);
  if (!iteration) {
    // `const kept = list.filter(test)` and `const [first] = list.filter(test)`
    const { parent } = pattern;
    const value = parent?.type === T.VariableDeclarator ? parent.init : undefined;
    const isReassigned = file.scopes.isReassigned(file.scopes.variableOf(pattern));
    return value && !isReassigned ? selectedBy(file, value, place) : TRUE;
  }
  // `list.filter(test).map((item) => …)`
  const { subject, over } = iteration;
  if (over !== "elements" || givesOneItem(unwrap(subject))) return TRUE;
  return resolverOf(file).isChangedInside(place) ? TRUE : acceptedByChain(file, subject, place);
}
