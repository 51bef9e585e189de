import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { predicateOfFunction } from "../../checker/functions/signatures.js";
import { isListMethod } from "../../places/forward/calls.js";
import { comesFrom, startAt, type Flow } from "../../places/forward/flow.js";
import { Tracker, type Handover } from "../../places/forward/tracker.js";
import { keeperOf } from "../../places/reactive-values.js";
import type { SourceFile } from "../../places/source-file.js";
import { mayOverlap, type Key } from "../../shapes/keys.js";
import { recordValuesOf, withoutNullish } from "../../shapes/shape-queries.js";
import { SELECTING_METHODS } from "../../syntax/bindings.js";
import { calleeName, callOf, callTaking, isCall } from "../../syntax/calls.js";
import { eachBlockOf } from "../../syntax/markup.js";
import { memberOff, type Node } from "../../syntax/nodes.js";
import { erasesType, isCast, outermost } from "../../syntax/wrappers.js";
import { assignmentTo, storesAsIs, writerOf } from "../../syntax/writes.js";
import {
  asksForNoType,
  goesAnywhere,
  isOnlyQuoted,
  isOnlyTested,
  isOnlyValidated,
} from "./probes.js";
import { routeOf, type Route } from "./routes.js";

/** One thing that is done with a claimed value, or with the part of it at `path`. */
export interface Use extends Route {
  /**
   * - `relies`: the code counts on the type, or hands the value to what does;
   * - `converts`: a built-in such as `new Date` takes it, whatever it is;
   * - `lists`: its keys or values are listed, as by `Object.entries`;
   * - `shows`: it goes where any value will do, as into a log;
   * - `unread`: it is given a name that nothing reads, but to show it.
   */
  readonly kind: "relies" | "converts" | "lists" | "shows" | "tests" | "writes" | "unread";
  /** The expression or the name at which it happens. */
  readonly node: Node;
  readonly flow: Flow;
  /** Whether the whole part is returned, stored or passed on, and so is out of sight from here on. */
  readonly escapes: boolean;
  /** Set where a list hands it to a function that is not written in place: `users.forEach(greet)`. */
  readonly to?: Handover | undefined;
}

/** What is done at one expression: to the part there, or to its member `key`. */
interface Action {
  readonly kind: Use["kind"];
  readonly key?: Key;
  readonly escapes?: boolean;
  /** Whether the value also travels on from here. */
  readonly goesOn?: boolean;
}

const ESCAPES: Action = { kind: "relies", escapes: true };
const TESTS: Action = { kind: "tests" };
/** A walk relies on the list being one, and on each item as far as its body does. */
const WALKS: Action = { kind: "relies", key: "length", goesOn: true };

/** Follows a claimed value to all that is done with it. `layers` lead from the expression in to it. */
export function usesOf(file: SourceFile, expression: Node, layers: readonly Key[] = []): Use[] {
  const uses: Use[] = [];
  const used = new Set<Flow>();
  const add = (flow: Flow, { kind, key, escapes = false }: Action, to?: Handover): void => {
    const readsMember = !escapes && (kind === "writes" || key !== undefined);
    const route = routeOf(flow, readsMember);
    const path = key === undefined ? route.path : [...route.path, key];
    uses.push({ ...route, path, kind, node: flow.node, flow, escapes, to });
    // A name that is only logged still counts as unread.
    if (kind === "shows") return;
    for (let at: Flow | undefined = flow; at && !used.has(at); at = at.from) used.add(at);
  };
  const visit = (flow: Flow): boolean => {
    const action = actionAt(tracker, flow);
    if (!action) return true;
    // A method of what holds the data, such as `then`, says nothing of the data.
    const reachesData = flow.layers.length === 0 || !!action.escapes || action.kind === "shows";
    if (reachesData) add(flow, action);
    return action.goesOn === true;
  };
  const tracker = new Tracker<unknown>(file, { goesOn: visit });
  tracker.follow(startAt({ node: expression }, layers));

  for (const { kind, flow, to } of tracker.effects) {
    if (kind === "stored") add(flow, ESCAPES);
    else if (to?.callee === flow.node) add(flow, actionOfCallback(file, to), to);
  }
  for (const flow of tracker.names.toReversed()) {
    if (isReadElsewhere(file, flow.node)) add(flow, ESCAPES);
    else if (!used.has(flow) && !tracker.isCut) uses.push(unreadUse(flow, uses));
  }
  return uses.sort((a, b) => a.node.range[0] - b.node.range[0]);
}

/** A name that nothing reads. Where it is logged, the tests before that count. */
function unreadUse(flow: Flow, others: readonly Use[]): Use {
  const route = routeOf(flow);
  const shown = others.findLast(
    (use) => use.kind === "shows" && use.flow.place === flow.place && comesFrom(use.flow, flow),
  );
  const name = shown?.name ?? route.name;
  return { ...route, name, kind: "unread", node: flow.node, flow, escapes: false };
}

/** `users.every(isUser)` tests the items, `ids.map(String)` converts them, and `users.forEach(greet)` hands them on. */
function actionOfCallback(file: SourceFile, to: Handover): Action {
  const { callee } = to;
  const name = file.scopes.globalName(callee) ?? "";
  if (name === "Boolean" || predicateOfFunction(file.typing, callee)?.subject === 0) return TESTS;
  const call = callTaking(callee);
  const isAsked = !!call && ASKING_METHODS.has(calleeName(call) ?? "");
  if (isAsked && asksForNoType(file, to)) return TESTS;
  return CONSTRUCTORS.has(name) ? { kind: "converts" } : ESCAPES;
}

/** Whether a name is exported or global. */
function isReadElsewhere({ scopes }: SourceFile, name: Node): boolean {
  const definition = scopes.variableOf(name)?.defs[0];
  return !definition || definition.node.parent.parent?.type === T.ExportNamedDeclaration;
}

/** Undefined where the value only travels on. */
function actionAt(tracker: Tracker<unknown>, flow: Flow): Action | undefined {
  const { file } = tracker;
  const { node, layers } = flow;
  const { parent } = node;
  if (!parent) return ESCAPES;
  if (isCast(parent)) return erasesType(parent) && flow.place.depth === 0 ? TESTS : undefined;
  if (outermost(node) !== node) return undefined;
  const member = memberOff(node);
  if (member) return actionOnMember(tracker, flow, member);
  if (isOnlyTested(file, node)) return TESTS;
  if (eachBlockOf(parent)?.list === node) return WALKS;
  if (keeperOf(file.scopes, node)) return ESCAPES;
  switch (parent.type) {
    case T.AwaitExpression:
    case T.LogicalExpression:
    case T.ConditionalExpression:
      return undefined;
    case T.VariableDeclarator:
      return parent.id.type === T.ArrayPattern ? WALKS : undefined;
    case T.AssignmentExpression:
      if (parent.right !== node || !storesAsIs(parent)) return { kind: "relies" };
      return parent.parent.type === T.ExpressionStatement || isOnlyTested(file, parent)
        ? undefined
        : ESCAPES;
    case T.ThrowStatement:
    case T.ExpressionStatement:
      // Neither `throw error` nor `kind satisfies never` leans on the type.
      return routeOf(flow).name || layers.length > 0 ? TESTS : { kind: "relies" };
    case T.ForOfStatement:
      return WALKS;
    case T.SpreadElement:
      if (parent.parent.type === T.ObjectExpression) return undefined;
      return parent.parent.type === T.ArrayExpression ? WALKS : ESCAPES;
    default:
      return actionOfTaker(file, flow, parent);
  }
}

/** The methods of a list that use only the truthiness of what their callback returns. */
const ASKING_METHODS: ReadonlySet<string> = new Set([...SELECTING_METHODS, "every", "some"]);

const WRAPS_IN_PROMISE: ReadonlySet<string> = new Set(["Promise.all", "Promise.resolve"]);

/** Built-ins that make a value of their own kind from whatever they get. */
const CONSTRUCTORS: ReadonlySet<string> = new Set([
  "BigInt",
  "Date",
  "Date.parse",
  "URL",
  "RegExp",
  "String",
  "Number",
]);

const LISTS_VALUES: ReadonlySet<string> = new Set(["Object.entries", "Object.values"]);

/** Whether all its values have one type, so that what is done with one speaks for each. */
function isRecordAt({ typing }: SourceFile, { node, layers }: Flow): boolean {
  return layers.length === 0 && !!recordValuesOf(withoutNullish(typing.shapeAt(node)));
}

/** Expressions that use an operand up, so that it goes no further. */
const OPERATIONS: ReadonlySet<T> = new Set([
  T.BinaryExpression,
  T.UnaryExpression,
  T.UpdateExpression,
  T.MemberExpression,
  T.CallExpression,
  T.NewExpression,
  T.TemplateLiteral,
]);

const LITERAL_PARTS: ReadonlySet<T> = new Set([T.Property, T.ObjectExpression, T.ArrayExpression]);

/** The value is handed to a call, an operator, a literal or a caller. */
function actionOfTaker(file: SourceFile, flow: Flow, taker: Node): Action {
  const { node } = flow;
  const isArgument = isCall(taker) && taker.callee !== node;
  if (isArgument) {
    const name = file.scopes.globalName(taker.callee) ?? "";
    if (flow.layers.length > 0 && WRAPS_IN_PROMISE.has(name)) return { ...TESTS, goesOn: true };
    if (CONSTRUCTORS.has(name)) return { kind: "converts" };
    if (flow.layers.length === 0 && name === "Object.keys") return { kind: "lists" };
    if (LISTS_VALUES.has(name) && isRecordAt(file, flow)) return { kind: "lists", goesOn: true };
  }
  const literal = literalAround(node);
  if (literal !== node && isOnlyValidated(file, literal)) return TESTS;
  // `log(error)` and `log({ error })`
  if (goesAnywhere(file, literal))
    return node.type === T.ObjectExpression ? TESTS : { kind: "shows" };
  if (routeOf(flow).name && isOnlyQuoted(file, node)) return { kind: "shows" };
  return !isArgument && OPERATIONS.has(taker.type) ? { kind: "relies" } : ESCAPES;
}

/** The outermost literal that a value is an entry of, or else the value. */
function literalAround(entry: Node): Node {
  let literal = entry;
  while (literal.parent && LITERAL_PARTS.has(literal.parent.type)) literal = literal.parent;
  return literal;
}

function actionOnMember(
  tracker: Tracker<unknown>,
  { node, layers }: Flow,
  member: TSESTree.MemberExpression,
): Action | undefined {
  const assignment = assignmentTo(member);
  if (assignment?.operator === "=" || writerOf(member)?.type === T.UnaryExpression)
    return { kind: "writes" };
  const key = tracker.keyOf(member);
  const call = callOf(outermost(member));
  if (!call) return assignment && { kind: "relies", key };
  // `close?.()` asks whether there is such a method.
  if (key === "hasOwnProperty" || call.optional) return { ...TESTS, key: "length" };
  if (layers.length > 0) return undefined;
  const { kind } = withoutNullish(tracker.file.typing.shapeAt(node));
  const isList = kind === "array" || kind === "tuple" || kind === "unknown";
  return isList && isListMethod(key) && call.callee === member ? WALKS : { kind: "relies", key };
}

/** Whether a member is read off the part at `path`. `name.trim()` throws on a wrong value, where `find(name)` may well not. */
export function readsMemberOf(file: SourceFile, expression: Node, path: readonly Key[]): boolean {
  return usesOf(file, expression).some(
    (use) => use.kind === "relies" && use.path.length > path.length && mayOverlap(use.path, path),
  );
}
