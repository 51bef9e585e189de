import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { declaredFunction } from "../../checker/where-declared.js";
import { ASYMMETRIC_MATCHERS, MATCHERS, rowFor } from "../../libraries/assertions.js";
import type { Place } from "../../places/place.js";
import { elementKey, isName, type Key } from "../../shapes/keys.js";
import { holdsOpaque } from "../../shapes/shape-queries.js";
import * as V from "../../shapes/values.js";
import { calleeName, receiverOf } from "../../syntax/calls.js";
import type { Node } from "../../syntax/nodes.js";
import { unwrap } from "../../syntax/wrappers.js";
import { all, any, forEach, is, note, TRUE, within, type Fact } from "../facts/fact.js";
import { madeBy } from "../tests/comparisons.js";
import type { Walk } from "../walk.js";
import { startsChain } from "./matchers.js";

/** What a value is once it has been found deeply equal to an expected one. */
export function equalTo(walk: Walk, place: Place, expected: Node, isWhole: boolean): Fact {
  const value = walk.resolve(expected);
  if (value.constant) return within(place, V.ofConstants([value.constant.value]));
  if (walk.tested(value)) return TRUE;
  const spent = walk.overspent(place);
  if (spent) return spent;
  const { source } = value;
  const node = source?.path.length === 0 ? source.node : unwrap(expected);
  const aside = walk.aside(source?.env ?? walk.env);
  const written =
    node.type === T.ObjectExpression
      ? equalToObject(aside, place, node, isWhole)
      : node.type === T.ArrayExpression
        ? equalToArray(aside, place, node, isWhole)
        : node.type === T.CallExpression
          ? matchedBy(aside, place, node)
          : undefined;
  if (written) return written;
  const shape = walk.file.typing.shapeAt(node);
  return holdsOpaque(shape) || shape.kind === "unknown"
    ? note(place, "unread")
    : is(place, shape, "declaration");
}

function equalToObject(
  walk: Walk,
  place: Place,
  { properties }: TSESTree.ObjectExpression,
  isWhole: boolean,
): Fact | undefined {
  const members = new Map<Key, Node>();
  for (const property of properties) {
    const key =
      property.type === T.Property ? walk.resolver.keyOf(property, {}, walk.env) : undefined;
    if (property.type !== T.Property || key === undefined || !isName(key)) return undefined;
    members.set(key, property.value);
  }
  return all([
    within(place, isWhole ? V.ofKinds(V.Kind.Object) : V.OBJECTS),
    isWhole ? { ...note(place, "closed"), keys: [...members.keys()] } : TRUE,
    ...[...members].map(([key, member]) => equalTo(walk, place.child(key), member, isWhole)),
  ]);
}

function equalToArray(
  walk: Walk,
  place: Place,
  { elements }: TSESTree.ArrayExpression,
  isWhole: boolean,
): Fact | undefined {
  const items = elements.flatMap((element) =>
    element && element.type !== T.SpreadElement ? [element] : [],
  );
  if (items.length < elements.length) return undefined;
  const item = place.child(elementKey());
  return all([
    within(place, V.ARRAYS),
    within(place.child("length"), V.ofConstants([items.length])),
    forEach(item, any(items.map((node) => equalTo(walk, item, node, isWhole)))),
    ...items.map((node, index) => equalTo(walk, place.child(String(index)), node, isWhole)),
  ]);
}

/** `expect.any(Number)` and its kin. */
function matchedBy(walk: Walk, place: Place, call: TSESTree.CallExpression): Fact | undefined {
  const receiver = receiverOf(call);
  const { module = "" } = declaredFunction(walk.file.typing, call.callee) ?? {};
  if (!receiver || !MATCHERS.some(({ modules }) => modules.includes(module))) return undefined;
  // `expect.not.stringContaining(…)` is no start of a chain.
  const meaning = startsChain(walk.file, receiver)
    ? rowFor(ASYMMETRIC_MATCHERS, calleeName(call))
    : undefined;
  const [argument] = call.arguments;
  if (typeof meaning === "object") return within(place, meaning.passes);
  if (!meaning || !argument) return note(place, "unread");
  return meaning === "includes"
    ? equalTo(walk, place, argument, false)
    : madeBy(walk, place, argument);
}
