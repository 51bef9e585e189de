import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { isIndex, ITEM, PROMISED, valueKey } from "../../shapes/keys.js";
import { SELECTING_METHODS, VISITING_METHODS } from "../../syntax/bindings.js";
import { isFunctionNode, type Node } from "../../syntax/nodes.js";
import { unwrap } from "../../syntax/wrappers.js";
import { firstFrom, inside, outlineOf } from "../outline.js";
import { itemKeyOf } from "../place.js";
import { advance, select, wrap, type Flow, type Rivals } from "./flow.js";
import type { Tracker } from "./tracker.js";

type Call = TSESTree.CallExpression | TSESTree.NewExpression;

const GIVES_LIST: ReadonlySet<string> = new Set([
  "filter",
  "slice",
  "splice",
  "sort",
  "reverse",
  "toSorted",
  "toReversed",
  "concat",
  "values",
]);
const GIVES_ITEM: ReadonlySet<string> = new Set(["find", "findLast", "at", "pop", "shift"]);
const ADDS_ITEMS: ReadonlySet<string> = new Set(["push", "unshift", "splice", "fill"]);
const REDUCES: ReadonlySet<string> = new Set(["reduce", "reduceRight"]);
const TIDIES_TEXT: ReadonlySet<string> = new Set([
  "trim",
  "trimStart",
  "trimEnd",
  "toLowerCase",
  "toUpperCase",
  "toLocaleLowerCase",
  "toLocaleUpperCase",
  "toString",
  "split",
]);
/** Built-ins that change their first argument. */
const CHANGES_FIRST: ReadonlySet<string> = new Set([
  "Object.assign",
  "Object.defineProperty",
  "Object.defineProperties",
  "Object.setPrototypeOf",
  "Reflect.set",
  "Reflect.defineProperty",
  "Reflect.setPrototypeOf",
]);

/** Hands data to the first argument of `then`, `map` and their kin, as the parameter at `index`. */
function deliver<O>(
  tracker: Tracker<O>,
  call: TSESTree.CallExpression,
  index: number,
  to: (node: Node) => Flow<O> | undefined,
): void {
  const [argument] = call.arguments;
  const callback = argument && unwrap(argument);
  const target = callback && isFunctionNode(callback) ? callback.params[index] : callback;
  const flow = target && to(target);
  if (!flow) return;
  tracker.deliveries.push({ flow, index, call });
  if (target !== callback) tracker.bind(flow);
  else
    tracker.effects.push({
      kind: "handed",
      node: call,
      flow,
      place: flow.place,
      to: { callee: target, index },
    });
}

/** Whether `followMethod` knows all that this method of an array does with the items. */
export function isListMethod(name: string): boolean {
  const known = [VISITING_METHODS, REDUCES, GIVES_LIST, GIVES_ITEM, ADDS_ITEMS];
  return name === "entries" || known.some((names) => names.has(name));
}

function mayTestTypes<O>({ file }: Tracker<O>, callback: Node): boolean {
  if (!isFunctionNode(callback)) return file.scopes.globalName(callback) !== "Boolean";
  const { typeofs, calls } = outlineOf(file);
  return [typeofs, calls].some((nodes) => inside<Node>(nodes, callback).length > 0);
}

/** Follows the data through a method that is called on it. */
export function followMethod<O>(
  tracker: Tracker<O>,
  flow: Flow<O>,
  call: TSESTree.CallExpression,
  name: string,
): void {
  const [layer = ITEM, ...layers] = flow.layers;
  if (layer === PROMISED) {
    if (name === "then")
      deliver(tracker, call, 0, (node) => advance(flow, node, "copy", { layers }));
    if (name === "finally") tracker.emit(advance(flow, call, "copy"));
    if (name === "catch") tracker.emit(advance(flow, call, "copy", { rivals: fallbackOf(call) }));
    return;
  }
  if (flow.layers.length === 0 && TIDIES_TEXT.has(name) && tracker.policy.isText?.(flow))
    tracker.emit(advance(flow, call, "copy", { layers: name === "split" ? [ITEM] : [] }));
  if (layer !== ITEM && !isIndex(layer)) return;
  const item = (node: Node): Flow<O> | undefined => select(flow, node, itemKeyOf(call));
  if (VISITING_METHODS.has(name)) deliver(tracker, call, 0, item);
  if (REDUCES.has(name)) deliver(tracker, call, 1, item);
  if (name === "sort" || name === "toSorted") deliver(tracker, call, 0, item);
  const place = ADDS_ITEMS.has(name) && item(call)?.place;
  if (place) tracker.effects.push({ kind: "replaced", node: call, flow, place });
  const isList = GIVES_LIST.has(name);
  const found =
    isList || GIVES_ITEM.has(name) || name === "entries"
      ? select(flow, call, ITEM, "copy")
      : undefined;
  if (!found) return;
  const picker = SELECTING_METHODS.has(name) ? call.arguments[0] : undefined;
  const picked = flow.picked === true || (!!picker && mayTestTypes(tracker, picker));
  const outer = name === "entries" ? [ITEM, "1"] : isList ? [ITEM] : [];
  const rivals = name === "concat" ? "unknown" : undefined;
  tracker.emit(
    advance(found, call, "copy", { layers: [...outer, ...found.layers], picked, picker, rivals }),
  );
}

/** What `catch(() => null)` puts in place of the data. */
function fallbackOf({ arguments: [handler] }: TSESTree.CallExpression): Rivals {
  if (!handler || !isFunctionNode(handler)) return "unknown";
  const { body } = handler;
  if (body.type !== T.BlockStatement) return [body];
  return body.body.length === 1 && body.body[0]?.type === T.ThrowStatement ? [] : "unknown";
}

/** Follows the data into a call, and out again where the function is a built-in that returns it. */
export function followArgument<O>(tracker: Tracker<O>, flow: Flow<O>, call: Call): void {
  const name =
    call.arguments[0] === flow.node ? tracker.file.scopes.globalName(call.callee) : undefined;
  const [layer, second, ...deeper] = flow.layers;
  if (name !== undefined && CHANGES_FIRST.has(name)) {
    const kind = name.endsWith("setPrototypeOf") ? "replaced" : "assigned";
    tracker.effects.push({ kind, node: call, flow, place: flow.place });
  } else if (name === "Promise.resolve") {
    tracker.emit(
      layer === PROMISED ? advance(flow, call, "copy") : wrap(flow, call, "copy", PROMISED),
    );
  } else if (name === "Promise.all" && layer !== undefined) {
    const layers = [PROMISED, ...(second === PROMISED ? [layer, ...deeper] : flow.layers)];
    tracker.emit(advance(flow, call, "copy", { layers }));
  } else if (name === "Object.freeze" || name === "structuredClone") {
    tracker.emit(advance(flow, call, "copy"));
  } else if (name === "Object.values" || name === "Object.entries" || name === "Array.from") {
    const key = name === "Array.from" ? ITEM : valueKey();
    const item = call.arguments.length === 1 ? select(flow, call, key, "copy") : undefined;
    const outer = name === "Object.entries" ? [ITEM, "1"] : [ITEM];
    tracker.emit(item && advance(item, call, "copy", { layers: [...outer, ...item.layers] }));
  } else {
    const to = {
      callee: call.callee,
      index: firstFrom(call.arguments, flow.node.range[0]),
    };
    tracker.effects.push({ kind: "handed", node: call, flow, place: flow.place, to });
  }
}
