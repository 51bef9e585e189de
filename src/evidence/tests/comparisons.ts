import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { constantByType, symbolKeyOf, type Known } from "../../places/constants.js";
import type { Place } from "../../places/place.js";
import { isOwnKey } from "../../shapes/keys.js";
import { UNRESOLVED } from "../../shapes/plain-shapes.js";
import { holdsOpaque } from "../../shapes/shape-queries.js";
import * as V from "../../shapes/values.js";
import { calleeName, receiverOf } from "../../syntax/calls.js";
import { isEquality, typeofOperand } from "../../syntax/conditions.js";
import { writtenName, type Node } from "../../syntax/nodes.js";
import { unwrap } from "../../syntax/wrappers.js";
import { resultInstanceTest } from "../calls/result-tests.js";
import {
  all,
  among,
  is,
  negated,
  note,
  TRUE,
  within,
  type Fact,
  type Outcomes,
} from "../facts/fact.js";
import { fork, type Fork, type Trail } from "../facts/trail.js";
import { evaluate, evaluateParts } from "../flow/expressions.js";
import type { Walk } from "../walk.js";
import { read } from "./conditions.js";
import { refinement } from "./inspections.js";
import { presence } from "./membership.js";
import { quantified } from "./standard-calls.js";
import { typeofOperandBehind } from "./typeof-comparisons.js";

/** Undefined for an operator that does not give a boolean. */
export function readBinary(
  walk: Walk,
  node: TSESTree.BinaryExpression,
  trail: Trail,
): Fork | undefined {
  const { left, right, operator } = node;
  if (isEquality(node)) {
    const equal = compare(walk, { left, right, loose: operator.length === 2, node }, trail);
    return operator.startsWith("!") ? negated(equal) : equal;
  }
  if (operator === "in")
    return fork(evaluateParts(walk, node, trail), presence(walk, right, left, node));
  if (operator === "instanceof") {
    const place = walk.partAt(left);
    const test = place ? instanceTest(walk, place, right) : resultInstanceTest(walk, left, right);
    return fork(evaluateParts(walk, node, trail), test ?? refinement(walk, node));
  }
  if (!["<", "<=", ">", ">="].includes(operator)) return undefined;
  return (
    readCount(walk, node, trail) ?? fork(evaluateParts(walk, node, trail), readRange(walk, node))
  );
}

/** `n < 4` and `3 >= n` both ask whether `n` is below 4, the first integer that is not. */
function boundOf(
  walk: Walk,
  { left, right, operator }: TSESTree.BinaryExpression,
  isLeft: boolean,
): { readonly asksBelow: boolean; readonly firstAbove: number } | undefined {
  const limit = isLeft ? right : left;
  const bound = (walk.resolve(limit).constant ?? typedConstant(walk, limit))?.value;
  if (typeof bound !== "number") return undefined;
  const asksBelow = operator.startsWith("<") === isLeft;
  const isBelow = operator.endsWith("=") === asksBelow;
  return { asksBelow, firstAbove: isBelow ? Math.floor(bound) + 1 : Math.ceil(bound) };
}

/** `n < 4` proves nothing by itself, but it bounds a value that turns out to be an integer. */
function readRange(walk: Walk, node: TSESTree.BinaryExpression): Outcomes {
  const looked = refinement(walk, node);
  const place = walk.partAt(node.left) ?? walk.partAt(node.right);
  const bound = place && boundOf(walk, node, !!walk.partAt(node.left));
  if (!bound) return looked;
  const yes = all([looked.yes, note(place, "atMost", String(bound.firstAbove - 1))]);
  const no = all([looked.yes, note(place, "atLeast", String(bound.firstAbove))]);
  return bound.asksBelow ? { yes, no } : negated({ yes, no });
}

interface Comparison {
  readonly left: Node;
  readonly right: Node;
  readonly loose: boolean;
  /** The comparison, or the test of a case. */
  readonly node: Node;
}

export function compare(walk: Walk, comparison: Comparison, trail: Trail): Fork {
  const { left, right, loose, node } = comparison;
  if (walk.skips(left) && walk.skips(right)) return { yes: trail, no: trail };
  const sides = [
    [left, right],
    [right, left],
  ] as const;
  // Syntax first, since a constant that only its type shows costs a question to the checker.
  for (const isTyped of [false, true]) {
    for (const [tested, other] of sides) {
      const constant = isTyped ? typedConstant(walk, other) : walk.resolve(other).constant;
      const values = constant && valuesEqualTo(walk, constant, tested, loose);
      if (!values && isWord(constant))
        return looselyEqual(walk, tested, constant.value, evaluate(walk, other, trail));
      if (!values) continue;
      const objectTest = typeofOperandBehind(walk.file, tested) && node;
      return read(walk, tested, values, evaluate(walk, other, trail), objectTest);
    }
  }
  const after = evaluate(walk, right, evaluate(walk, left, trail));
  const looked = all([left, right].map((side) => refinement(walk, side).yes));
  const same = sides.flatMap(([tested, other]) => [
    loose ? TRUE : sameAs(walk, tested, other),
    keptAll(walk, tested, other),
  ]);
  return fork(after, { yes: all([looked, ...same]), no: looked });
}

/** Text that no number, bigint or boolean is loosely equal to. */
function isWord(constant: Known | undefined): constant is { readonly value: string } {
  return typeof constant?.value === "string" && Number.isNaN(Number(constant.value));
}

/** `kind == "text"` also holds for an object that prints so, such as `["text"]`. */
function looselyEqual(walk: Walk, tested: Node, word: string, trail: Trail): Fork {
  const itself = V.ofConstants([word]);
  const { yes } = read(walk, tested, V.unite([itself, V.OBJECTS]), trail);
  const { no } = read(walk, tested, itself, trail);
  return { yes, no };
}

/** `list.filter(test).length === list.length` is `list.every(test)`. */
function keptAll(walk: Walk, count: Node, total: Node): Fact {
  const { source } = walk.resolve(count);
  const call = source?.path.join() === "length" ? source.node : undefined;
  if (call?.type !== T.CallExpression || calleeName(call) !== "filter") return TRUE;
  const list = walk.partAt(receiverOf(call) ?? call);
  const isWhole = !!list && walk.resolve(total).place === list.child("length");
  return isWhole ? quantified(walk.aside(), call, true).yes : TRUE;
}

function typedConstant(walk: Walk, node: Node): Known | undefined {
  return walk.partAt(node) ? undefined : constantByType(walk.file, unwrap(node));
}

/** `==` is read only where it cannot coerce: against null, or on what `typeof` and `length` give. */
function valuesEqualTo(
  walk: Walk,
  { value }: Known,
  tested: Node,
  loose: boolean,
): V.Values | undefined {
  if (!loose) return V.ofConstants([value]);
  if (value === null || value === undefined) return V.NULLISH;
  const node = walk.file.scopes.definitionOf(tested);
  return typeofOperand(node) || node.type === T.CallExpression || isCount(walk, node)
    ? V.ofConstants([value])
    : undefined;
}

/** What `tested === other` shows when `other` is no constant. */
function sameAs(walk: Walk, tested: Node, other: Node): Fact {
  const { scopes, typing } = walk.file;
  const node = scopes.definitionOf(tested);
  const model = unwrap(other);
  const place = walk.partAt(tested);
  if (!place) {
    const given = node.type === T.CallExpression && walk.partAt(node.arguments[0]);
    if (!given) return TRUE;
    const name = scopes.globalName(node.callee);
    if (name === "Object" && given === walk.resolve(other).place) return within(given, V.OBJECTS);
    const prototype = scopes.definitionOf(model);
    const isPrototype =
      prototype.type === T.MemberExpression && writtenName(prototype) === "prototype";
    if (name === "Object.getPrototypeOf" && isPrototype)
      return madeBy(walk, given, prototype.object);
    // An answer that cannot be read is compared with another: the test is as unread as the call.
    return name === undefined ? note(given, "unread") : TRUE;
  }
  if (place.key === "constructor" && place.parent) return madeBy(walk, place.parent, model);
  const value = walk.resolve(other);
  if (walk.tested(value)) return TRUE;
  const source = value.origin ?? model;
  if (isOwnKey(symbolKeyOf(walk.file, source) ?? ""))
    return all([within(place, V.SYMBOLS), note(place, "symbol")]);
  const shape = typing.shapeAt(source);
  if (shape === UNRESOLVED) return note(place, "unread");
  return holdsOpaque(shape) ? TRUE : is(place, shape, "declaration");
}

const BUILT_IN_KINDS: ReadonlyMap<string, V.Values> = new Map([
  ["Object", V.OBJECTS],
  ["Array", V.ARRAYS],
  ["Function", V.FUNCTIONS],
]);

const PRIMITIVE_CONSTRUCTORS: ReadonlySet<string> = new Set([
  "String",
  "Number",
  "Boolean",
  "BigInt",
  "Symbol",
]);

export function madeBy(walk: Walk, place: Place, constructor: Node): Fact {
  const name = walk.file.scopes.globalName(constructor) ?? "";
  const primitive = PRIMITIVE_CONSTRUCTORS.has(name) && V.TYPEOF.get(name.toLowerCase());
  return primitive ? within(place, primitive) : instanceTest(walk, place, constructor).yes;
}

export function instanceTest(walk: Walk, place: Place, constructor: Node): Outcomes {
  const kinds = BUILT_IN_KINDS.get(walk.file.scopes.globalName(constructor) ?? "");
  if (kinds) return among(place, kinds);
  const { origin = constructor } = walk.resolve(constructor);
  const shape = walk.file.typing.instanceShape(origin);
  const isObject = within(place, V.OBJECTS);
  if (shape.kind === "unknown")
    return { yes: all([isObject, note(place, "unread")]), no: note(place, "refined") };
  return {
    yes: all([isObject, is(place, shape, "instanceof")]),
    no: { kind: "isNot", place, shape },
  };
}

const GIVES_INDEX: ReadonlySet<string> = new Set(["indexOf", "findIndex"]);

/** A length or an index: a whole number, and never below -1. */
function isCount(walk: Walk, expression: Node): boolean {
  const node = walk.file.scopes.definitionOf(expression);
  if (node.type === T.MemberExpression) return writtenName(node) === "length";
  return node.type === T.CallExpression && GIVES_INDEX.has(calleeName(node) ?? "");
}

/** No tuple is longer, so a larger limit need not be spelled out as a set. */
const MAX_COUNT = 64;

/** `list.length >= 2` and `list.indexOf(x) > -1`. */
function readCount(walk: Walk, node: TSESTree.BinaryExpression, trail: Trail): Fork | undefined {
  const count = [node.left, node.right].find((side) => isCount(walk, side));
  const bound = count && boundOf(walk, node, count === node.left);
  if (!bound || !(bound.firstAbove <= MAX_COUNT + 1)) return undefined;
  const small = V.ofRange(-1, bound.firstAbove - 1);
  // `<` coerces, so neither answer shows that a `length` is a number.
  const notNumbers = V.complement(V.NUMBERS);
  const isCall = walk.file.scopes.definitionOf(count).type === T.CallExpression;
  const { yes } = read(walk, count, isCall ? small : V.unite([small, notNumbers]), trail);
  const { no } = read(walk, count, small, trail);
  return bound.asksBelow ? { yes, no } : negated({ yes, no });
}
