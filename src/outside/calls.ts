import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { isStandardFunction, predicateOfFunction } from "../checker/functions/signatures.js";
import { inside, outlineOf, writesIn } from "../places/outline.js";
import type { SourceFile } from "../places/source-file.js";
import { lazy } from "../resources/caching.js";
import { isIndex } from "../shapes/keys.js";
import { VISITING_METHODS } from "../syntax/bindings.js";
import { calleeName, isFunctionNode, unwrap, type Node } from "../syntax/nodes.js";
import { advance, ITEM, PROMISED, select, wrap, type Flow } from "./flow.js";
import { isJsonLiteral } from "./forms.js";
import type { Tracker } from "./tracker.js";

type Call = TSESTree.CallExpression | TSESTree.NewExpression;

const GIVES_LIST = /^(?:filter|slice|splice|sort|reverse|toSorted|toReversed|concat|values)$/;
const GIVES_ITEM = /^(?:find|findLast|at|pop|shift)$/;
const ADDS_ITEMS = /^(?:push|unshift|splice|fill)$/;
const CHANGES_FIRST = /^(?:Object|Reflect)\.(?:assign|set|definePropert(?:y|ies)|setPrototypeOf)$/;
const REVIVES =
  /[Rr]eviv|[Hh]ydrat|^(?:deseriali|convert|restore|normali|transform|coerce)|Dates?$/;

/** Whether a function is there to change its argument, by its name or by its body. */
function revives(file: SourceFile, callee: Node): boolean {
  const name = callee.type === T.MemberExpression ? callee.property : callee;
  if (name.type === T.Identifier && REVIVES.test(name.name)) return true;
  const fn = file.scopes.functionOf(callee);
  return (
    !!fn &&
    writesIn(file, fn).some(
      ({ target }) => target.type === T.MemberExpression && target.object.type !== T.ThisExpression,
    )
  );
}

/** Notes that a function gets hold of the data, and so may revive its members. */
function hand({ file }: Tracker, flow: Flow, node: Node, callee: Node): void {
  if (flow.origin.kind !== "json") return;
  const isPossible = lazy(
    () => !isStandardFunction(file.typing, callee) && !predicateOfFunction(file.typing, callee),
  );
  const isDeliberate = node.parent?.type === T.ExpressionStatement && revives(file, callee);
  const isHeld = flow.layers.some((layer) => layer !== PROMISED);
  flow.spot.record(isHeld ? "replaces" : "opens", { node, flow, isDeliberate, isPossible });
}

/** Hands data to one parameter of the first argument of `then`, `map` and their kin. */
function deliver(
  tracker: Tracker,
  call: TSESTree.CallExpression,
  index: number,
  to: (node: Node) => Flow | undefined,
): void {
  const [argument] = call.arguments;
  const callback = argument && unwrap(argument);
  const target = callback && isFunctionNode(callback) ? callback.params[index] : callback;
  const flow = target && to(target);
  if (!flow) return;
  // A callback that tests its parameter is not taking the type on trust.
  if (!/^(?:every|some|filter|find)/.test(calleeName(call) ?? ""))
    tracker.deliveries.push({ flow, index });
  if (target === callback) hand(tracker, flow, call, target);
  else tracker.bind(flow);
}

function mayTestTypes({ file }: Tracker, callback: Node | undefined): boolean {
  if (!callback || !isFunctionNode(callback))
    return file.scopes.globalName(callback ?? file.sourceCode.ast) !== "Boolean";
  const { typeofs, calls } = outlineOf(file);
  return [typeofs, calls].some((nodes) => inside<Node>(nodes, callback, (node) => node).length > 0);
}

/** Follows the data through a method that is called on it. */
export function followMethod(
  tracker: Tracker,
  flow: Flow,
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
  if (layer !== ITEM && !isIndex(layer)) return;
  const item = (node: Node): Flow | undefined => select(flow, node, ITEM);
  if (VISITING_METHODS.has(name)) deliver(tracker, call, 0, item);
  if (name === "reduce" || name === "reduceRight") deliver(tracker, call, 1, item);
  if (ADDS_ITEMS.test(name) && !call.arguments.every((argument) => isJsonLiteral(argument))) {
    item(call)?.spot.record("replaces", {
      node: call,
      flow,
      isDeliberate: true,
      isPossible: () => true,
    });
  }
  const isList = GIVES_LIST.test(name);
  const found =
    isList || GIVES_ITEM.test(name) || name === "entries"
      ? select(flow, call, ITEM, "copy")
      : undefined;
  if (!found) return;
  const picked =
    flow.picked === true || (/^fi/.test(name) && mayTestTypes(tracker, call.arguments[0]));
  const outer = name === "entries" ? [ITEM, "1"] : isList ? [ITEM] : [];
  const rivals = name === "concat" ? "unknown" : undefined;
  tracker.emit(
    advance(found, call, "copy", { layers: [...outer, ...found.layers], picked, rivals }),
  );
}

/** What `catch(() => null)` puts in place of the data. */
function fallbackOf({ arguments: [handler] }: TSESTree.CallExpression): Flow["rivals"] {
  if (!handler || !isFunctionNode(handler)) return "unknown";
  const { body } = handler;
  if (body.type !== T.BlockStatement) return [body];
  return body.body.length === 1 && body.body[0]?.type === T.ThrowStatement ? [] : "unknown";
}

/** Follows the data into a call, and out again where the function is a built-in that returns it. */
export function followArgument(tracker: Tracker, flow: Flow, call: Call): void {
  const name =
    call.arguments[0] === flow.node ? tracker.file.scopes.globalName(call.callee) : undefined;
  const [layer, second, ...deeper] = flow.layers;
  if (name !== undefined && CHANGES_FIRST.test(name)) {
    const effect = name.endsWith("setPrototypeOf") ? "replaces" : "opens";
    flow.spot.record(effect, { node: call, flow, isDeliberate: true, isPossible: () => true });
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
    const item = call.arguments.length === 1 ? select(flow, call, ITEM, "copy") : undefined;
    const outer = name === "Object.entries" ? [ITEM, "1"] : [ITEM];
    tracker.emit(item && advance(item, call, "copy", { layers: [...outer, ...item.layers] }));
  } else hand(tracker, flow, call, call.callee);
}
