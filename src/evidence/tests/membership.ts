import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { constantsIn, entriesOf } from "../../places/constant-lists.js";
import { UNRESOLVED } from "../../shapes/plain-shapes.js";
import { contentsOf, holdsOpaque } from "../../shapes/shape-queries.js";
import * as V from "../../shapes/values.js";
import { iterationOver } from "../../syntax/bindings.js";
import type { Node } from "../../syntax/nodes.js";
import { unwrap } from "../../syntax/wrappers.js";
import { resultKeyTest } from "../calls/result-tests.js";
import { all, among, any, FALSE, is, note, within, type Outcomes } from "../facts/fact.js";
import type { Walk } from "../walk.js";
import { ask } from "./conditions.js";
import { refinement } from "./inspections.js";
import { typeofOperandBehind } from "./typeof-comparisons.js";

const INHERITED = V.ofConstants(Object.getOwnPropertyNames(Object.prototype));

/** Whether the test looks at the prototype too, and the table has one. */
function findsInherited(walk: Walk, table: Node, test: Node): boolean {
  const { scopes } = walk.file;
  const isOwnTest =
    test.type === T.CallExpression && scopes.globalName(test.callee) !== "Reflect.has";
  if (isOwnTest) return false;
  const isBare = entriesOf(walk.file, table, walk.env)?.some(
    ([name, { constant }]) => name === "__proto__" && constant?.value === null,
  );
  return !isBare;
}

/** `key in holder` and `Object.hasOwn(holder, key)`. */
export function presence(walk: Walk, holder: Node, key: Node, test: Node): Outcomes {
  const value = walk.resolve(holder);
  const place = walk.tested(value);
  const name = place && walk.resolver.computedKey(key, value, walk.env);
  if (place && name !== undefined) return among(place.child(name), V.PRESENT);
  const told = resultKeyTest(walk, holder, key);
  if (told) return told;
  const looked = refinement(walk, test);
  const tested = walk.partAt(key);
  const names = tested && entriesOf(walk.file, holder, walk.env)?.map(([text]) => text);
  if (!names) return looked;
  // The key is coerced, so this speaks only of a value that is a string or a number.
  const numbers = names.map(Number).filter((number, index) => String(number) === names[index]);
  const listed = V.ofConstants([...names, ...numbers]);
  const coerced = V.complement(V.unite([V.STRINGS, V.NUMBERS]));
  const inherited = findsInherited(walk, holder, test)
    ? all([within(tested, V.subtract(INHERITED, listed)), note(tested, "inherited")])
    : FALSE;
  return {
    yes: any([within(tested, V.unite([listed, coerced])), inherited]),
    no: within(tested, V.complement(listed)),
  };
}

/** `list.includes(item)`, `set.has(item)` and `list.indexOf(item)`. */
export function membership(walk: Walk, list: Node, item: Node, test: Node): Outcomes {
  const listed = constantsIn(walk.file, iterationOver(walk.file.scopes, list), walk.env);
  if (listed) return ask(walk, item, listed);
  const looked = refinement(walk, test);
  const place = walk.partAt(item);
  const kindOf = walk.partAt(typeofOperandBehind(walk.file, item));
  // Looking up `typeof x` is a test of its type, even where the list is out of sight.
  if (kindOf) return { ...looked, yes: note(kindOf, "unread") };
  if (!place) return looked;
  // Whatever the list holds today, its type says what it can hold.
  const { origin = unwrap(list) } = walk.resolve(list);
  const shape = walk.file.typing.shapeAt(origin);
  if (shape === UNRESOLVED) return { ...looked, yes: note(place, "unread") };
  const isCollection = shape.kind === "array" || (shape.kind === "object" && shape.isStandard);
  const [element] = isCollection ? contentsOf(shape) : [];
  return element && !holdsOpaque(element)
    ? { ...looked, yes: all([looked.yes, is(place, element, "declaration")]) }
    : looked;
}
