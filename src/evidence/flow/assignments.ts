import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { declaredShape } from "../../checker/declared-types.js";
import { alternativesOf, type Alternative } from "../../places/alternatives.js";
import { valuesWritten } from "../../places/constants.js";
import { writesIn } from "../../places/outline.js";
import type { Place } from "../../places/place.js";
import { cached } from "../../resources/caching.js";
import { elementKey, valueKey } from "../../shapes/keys.js";
import { isList, isUntrusted } from "../../shapes/shape-queries.js";
import * as V from "../../shapes/values.js";
import { VISITING_METHODS } from "../../syntax/bindings.js";
import { calleeName, callTaking, receiverOf } from "../../syntax/calls.js";
import { encloses, isFunctionNode, isLoop, type Node } from "../../syntax/nodes.js";
import { unwrap } from "../../syntax/wrappers.js";
import { assignmentTo, changesEntries, targetsOf } from "../../syntax/writes.js";
import { all, any, assignedWithin, forEach, is, TRUE, type Fact } from "../facts/fact.js";
import { extend, join, UNREACHABLE, type Trail } from "../facts/trail.js";
import { read } from "../tests/conditions.js";
import type { Walk } from "../walk.js";
import { hasClaimedType, isClaim } from "./claimed-types.js";
import { evaluate } from "./expressions.js";

/** What is known of a place that has just been given the value of `node`. */
function factOfValue(walk: Walk, place: Place, expression: Node): Fact {
  const node = unwrap(expression);
  const { constant } = walk.resolve(node);
  if (constant) return assignedWithin(place, V.ofConstants([constant.value]));
  if (node.type === T.ArrayExpression && node.elements.length === 0)
    return assignedWithin(place, V.ARRAYS);
  if (node.type === T.ObjectExpression && node.properties.length === 0) {
    const item = place.child(valueKey());
    // A variable that starts empty is there to be filled, and mostly out of sight.
    const isEmpty = place.parent ? forEach(item, assignedWithin(item, V.ABSENT)) : TRUE;
    return all([assignedWithin(place, V.ofKinds(V.Kind.Object)), isEmpty]);
  }
  // The type of `(saved as Mode) ?? "light"` is as much a claim as that of its left side.
  const alternatives = alternativesOf(node);
  const factOf = (one: Alternative): Fact =>
    all([assignedWithin(place, one.values), factOfValue(walk, place, one.node)]);
  if (alternatives.length > 1 && isClaim(walk.file, node)) return any(alternatives.map(factOf));
  const shape = walk.file.typing.shapeAt(node);
  return shape.kind === "unknown" || hasClaimedType(walk.file, node)
    ? TRUE
    : is(place, shape, "declaration");
}

function store(walk: Walk, place: Place, value: Node, before: Trail): Trail {
  if (place.root === walk.subject) {
    return extend(
      walk.forget(evaluate(walk, value, before), place),
      factOfValue(walk, place, value),
    );
  }
  // A flag is as true as the condition that it is given.
  const known = valuesWritten(walk.resolve(value).constant, value);
  if (known)
    return extend(walk.forget(evaluate(walk, value, before), place), assignedWithin(place, known));
  const { yes, no } = read(walk, value, V.TRUTHY, before);
  return join([
    extend(walk.forget(yes, place), assignedWithin(place, V.TRUTHY)),
    extend(walk.forget(no, place), assignedWithin(place, V.FALSY)),
  ]);
}

export function declare(walk: Walk, node: TSESTree.VariableDeclarator, trail: Trail): Trail {
  const { id, init } = node;
  if (!init || walk.skips(node)) return trail;
  if (id.type !== T.Identifier) return evaluate(walk, id, evaluate(walk, init, trail));
  const own = walk.resolver.targetOf(id);
  // An alias has no facts of its own: they are those of what it stands for.
  if (own && walk.tracks(own) && walk.resolver.placeOf(init, walk.env)?.root !== own) {
    const isWidened = id.typeAnnotation !== undefined;
    if (isWidened || !walk.file.scopes.constantOf(id)) return store(walk, own, init, trail);
  }
  const after = evaluate(walk, init, trail);
  const length = own && own.root !== walk.subject ? own.child("length") : undefined;
  return length && walk.tracks(length)
    ? extend(after, assignedWithin(length, V.ofConstants([0])))
    : after;
}

export function assign(walk: Walk, node: TSESTree.AssignmentExpression, trail: Trail): Trail {
  const { left, right, operator } = node;
  const target = unwrap(left);
  const isPattern = target.type === T.ObjectPattern || target.type === T.ArrayPattern;
  const place = isPattern ? undefined : walk.resolver.targetOf(target, walk.env);
  const before = evaluate(walk, left, trail);
  if (!place || !walk.tracks(place)) return overwrite(walk, left, evaluate(walk, right, before));
  if (operator === "=") return store(walk, place, right, before);
  const replaced = { "&&=": V.TRUTHY, "||=": V.FALSY, "??=": V.NULLISH };
  if (operator !== "&&=" && operator !== "||=" && operator !== "??=")
    return walk.forget(evaluate(walk, right, before), place);
  const { yes, no } = read(walk, left, replaced[operator], before);
  return join([store(walk, place, right, yes), no]);
}

/** Forgets all that a pattern, an update or a deletion writes to. */
export function overwrite(walk: Walk, pattern: Node, trail: Trail): Trail {
  return targetsOf(pattern).reduce((kept, target) => {
    const place = walk.resolver.targetOf(target, walk.env);
    return place && walk.tracks(place) ? walk.forget(kept, place) : kept;
  }, trail);
}

/** The callback of an array's `forEach` and its kin is done before any code after the call runs. */
function runsAtOnce({ file }: Walk, closure: Node): boolean {
  const call = isFunctionNode(closure) && !closure.async ? callTaking(closure) : undefined;
  const list = call && VISITING_METHODS.has(calleeName(call) ?? "") && receiverOf(call);
  return !!list && isList(declaredShape(file.typing, list));
}

/** The trail as a closure made here finds it, whenever that is called. */
export function captured(walk: Walk, trail: Trail, closure: Node): Trail {
  if (trail.length === 0 || trail === UNREACHABLE) return trail;
  let from = closure.range[0];
  for (let node = closure.parent; node && node !== walk.home; node = node.parent) {
    if (isLoop(node)) from = node.range[0];
  }
  const stored = new Map<Place, Fact[]>();
  const writes = writesIn(walk.file, walk.home);
  for (const write of writes.length > 0 && runsAtOnce(walk, closure)
    ? writesIn(walk.file, closure)
    : writes) {
    const { node, target } = write;
    const isLater = node.range[1] > from && (node.range[0] >= from || !encloses(node, closure));
    const place = isLater && walk.trackedTarget(write);
    if (!place) continue;
    const assignment = place.root === walk.subject ? assignmentTo(target) : undefined;
    cached(stored, place, () => []).push(
      assignment?.operator === "=" ? factOfValue(walk, place, assignment.right) : TRUE,
    );
  }
  // The closure sees the value that was tested, or any that is stored later.
  return [...stored].reduce((kept, [place, facts]) => {
    const rest = walk.forget(kept, place);
    const later = any(facts);
    return later === TRUE ? rest : join([kept, extend(rest, later)]);
  }, trail);
}

/** `errors.push(…)` raises a flag; pushing an unknown value spoils a checked list. */
export function pushOnto(walk: Walk, call: TSESTree.CallExpression, trail: Trail): Trail {
  if (changesEntries(call)) return overwrite(walk, call, trail);
  const receiver = ["push", "unshift"].includes(calleeName(call) ?? "")
    ? receiverOf(call)
    : undefined;
  const list = receiver && walk.resolve(receiver).place;
  const length = list?.child("length");
  if (!list || !length || !walk.tracks(length)) return trail;
  const grown = walk.forget(trail, length);
  if (list.root === walk.subject) {
    const spoils = call.arguments.some((item) => isUntrusted(walk.file.typing.shapeAt(item)));
    return spoils ? walk.forget(grown, list.child(elementKey())) : grown;
  }
  const mayAddNothing = call.arguments.every((item) => item.type === T.SpreadElement);
  return mayAddNothing ? grown : extend(grown, assignedWithin(length, V.POSITIVE));
}
