// How the code at one use copes with a part of the value that is missing.

import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { goesAnywhere, isOnlyTested } from "../../claims/reliance/probes.js";
import { judgeValues } from "../../claims/reliance/route-evidence.js";
import { routeOf } from "../../claims/reliance/routes.js";
import { usesOf, type Use } from "../../claims/reliance/uses.js";
import { literalOf } from "../../places/constants.js";
import { flowsTo } from "../../places/forward/flow.js";
import { resolverOf } from "../../places/resolver.js";
import type { SourceFile } from "../../places/source-file.js";
import type { Key } from "../../shapes/keys.js";
import { isAny } from "../../shapes/shape-queries.js";
import type { Shape } from "../../shapes/shape.js";
import * as V from "../../shapes/values.js";
import { calleeName, callOf, callTaking } from "../../syntax/calls.js";
import { isEquality, isTruthOnly } from "../../syntax/conditions.js";
import {
  ancestor,
  encloses,
  isFunctionNode,
  memberOff,
  returnerOf,
  type Node,
} from "../../syntax/nodes.js";
import { unwrap } from "../../syntax/wrappers.js";
import { assignmentTo, storesAsIs } from "../../syntax/writes.js";
import { chainAfter, hasFallback, isLookupKey } from "./surroundings.js";

const READS_TEXT =
  /^(?:(?:Number\.)?parse(?:Int|Float)|JSON\.parse|(?:en|de)codeURI(?:Component)?)$/;
const PICKS = /^(?:filter|some|every|find(?:Last)?(?:Index)?)$/;

export interface Coping {
  /** `fallback` is `??` or `||`, `chain` is `?.`, and `default` is one in a pattern. */
  readonly by: "fallback" | "chain" | "default" | "test";
  /** The expression that may be missing. */
  readonly node: Node;
  /** What the code is ready for. */
  readonly values: V.Values;
}

/** The expressions and patterns on the way to a use that hold the part `depth` keys in. */
export function holdersAt(use: Use, depth: number): Node[] {
  return flowsTo(use.flow)
    .filter((flow) => flow.layers.length === 0 && routeOf(flow).path.length === depth)
    .map(({ node }) => node);
}

/** What a test for presence tells from all other values. Undefined for any other test. */
export function absenceTestedAt(file: SourceFile, node: Node): V.Values | undefined {
  const { parent } = node;
  if (isTruthOnly(node)) return V.FALSY;
  if (!parent || !isEquality(parent)) return undefined;
  const other = literalOf(file, unwrap(parent.left === node ? parent.right : parent.left));
  if (!other || !V.contains(V.NULLISH, other.value)) return undefined;
  return parent.operator.length === 2 ? V.NULLISH : V.ofConstants([other.value]);
}

export function copingAt(file: SourceFile, use: Use, depth: number): Coping | undefined {
  for (const node of holdersAt(use, depth)) {
    const { parent } = node;
    if (node.type === T.AssignmentPattern) return { by: "default", node, values: V.UNDEFINED };
    if (chainAfter(node)) return { by: "chain", node, values: V.NULLISH };
    const tested = use.kind === "tests" && node === use.node && absenceTestedAt(file, node);
    if (tested) return { by: "test", node, values: tested };
    if (parent?.type === T.LogicalExpression && hasFallback(node)) {
      return { by: "fallback", node, values: parent.operator === "??" ? V.NULLISH : V.FALSY };
    }
  }
  return undefined;
}

/** Which of null and undefined the type that is expected of an expression takes. */
function expectedMissing({ typing }: SourceFile, node: Node): V.Values {
  // With nothing expected of it, its type flows on to wherever it is inferred.
  const expected = typing.expectedShape(node);
  return expected && !isAny(expected) ? V.intersect(expected.admits, V.NULLISH) : V.NOTHING;
}

/** Whether the code still compiles once a chain that starts at the node can give undefined. */
function chainMayBreak(file: SourceFile, node: Node): boolean {
  const chain = chainAfter(node);
  if (!chain || !file.typing.strictNullChecks || hasFallback(chain) || isOnlyTested(file, chain))
    return true;
  if (chain.parent?.type === T.ExpressionStatement || chain.parent?.type === T.TemplateLiteral)
    return true;
  return [file.typing.shapeAt(chain).admits, expectedMissing(file, chain)].some((values) =>
    V.overlaps(values, V.UNDEFINED),
  );
}

/** Whether the tests on the way keep these values from a constant, where the compiler sees that too. */
export function isKeptFrom(file: SourceFile, name: Node, values: V.Values): boolean {
  const declared = file.scopes.constantOf(name)?.identifiers[0];
  const place = resolverOf(file).placeOf(name);
  if (!declared || !place) return false;
  // A function declaration is hoisted above any test.
  const hoisted = ancestor(name, (node) => node.type === T.FunctionDeclaration);
  if (hoisted && !encloses(hoisted, declared)) return false;
  return judgeValues(file, place, name, V.complement(values)).kind === "proved";
}

/** Which of null and undefined a use can do with at `depth`, both when it runs and when it compiles. */
export function toleratedAt(file: SourceFile, use: Use, depth: number, declared: Shape): V.Values {
  const coping = copingAt(file, use, depth);
  if (coping?.by === "chain") return chainMayBreak(file, coping.node) ? V.NULLISH : V.NOTHING;
  if (coping) return coping.by === "default" ? V.UNDEFINED : V.NULLISH;
  const holders = holdersAt(use, depth);
  const name =
    depth === 0 ? holders.slice(1).findLast(({ type }) => type === T.Identifier) : undefined;
  const kept = name ? [V.NULL, V.UNDEFINED].filter((values) => isKeptFrom(file, name, values)) : [];
  if (use.path.length > depth || use.flow.layers.length > 0) return V.unite(kept);
  if (use.kind === "shows" || use.kind === "unread") return V.NULLISH;
  const isOptional = V.overlaps(declared.admits, V.UNDEFINED);
  if (use.node.parent?.type === T.TemplateLiteral && isOptional) return V.NULLISH;
  return V.unite([...kept, expectedMissing(file, use.node)]);
}

export function isTruthTest(file: SourceFile, { path, node }: Use): boolean {
  return path.length === 0 && absenceTestedAt(file, node) === V.FALSY;
}

/** Whether the value is only ever used once it has been found truthy, so that all falsy ones are alike. */
export function isGated(file: SourceFile, uses: readonly Use[]): boolean {
  const isTest = (one: Use): boolean => isTruthTest(file, one);
  const isBehindTest = (one: Use): boolean =>
    holdersAt(one, 0)
      .slice(1)
      .some((name) => name.type === T.Identifier && isKeptFrom(file, name, V.FALSY));
  return uses.some(isTest) && uses.every((one) => isTest(one) || isBehindTest(one));
}

/** Whether a built-in gets the value, and begins by making a string of it. */
export function isReadAsText(file: SourceFile, node: Node): boolean {
  const call = callTaking(node);
  return call?.arguments[0] === node && READS_TEXT.test(file.scopes.globalName(call.callee) ?? "");
}

/** Whether a built-in or an operator makes a value of its own of whatever it is given here. */
function isCoerced(file: SourceFile, node: Node): boolean {
  const { parent } = node;
  if (isReadAsText(file, node)) return true;
  if (parent?.type === T.UnaryExpression) return parent.operator === "+";
  // `(n * 1) || 0` is ready for NaN.
  if (parent?.type === T.BinaryExpression) return hasFallback(parent);
  if (parent?.type !== T.TemplateLiteral || parent.parent.type === T.TaggedTemplateExpression)
    return false;
  // A text that is only logged or converted can take any value.
  return isCoerced(file, parent) || goesAnywhere(file, parent);
}

/** Whether a key is looked up by code that is ready for it to miss. */
function mayMiss(file: SourceFile, key: Node): boolean {
  const { parent } = key;
  const isIndex = parent?.type === T.MemberExpression && parent.property === key;
  const lookup = isIndex ? parent : isLookupKey(file, key) ? parent : undefined;
  return !!lookup && usesOf(file, lookup).some((use) => copingAt(file, use, 0));
}

/** Whether a use decides which items of a list go on. */
function picksItems(node: Node): boolean {
  const fn = returnerOf(node);
  const call = fn && callTaking(fn);
  if (call) return PICKS.test(calleeName(call) ?? "");
  // The items that `filter(Boolean)` tests are not followed into it.
  const own = callOf(memberOff(node));
  if (!own) return false;
  return PICKS.test(calleeName(own) ?? "") && own.arguments.some((test) => !isFunctionNode(test));
}

/** Whether a value is made into a list whose items are then tested. */
function isSifted(file: SourceFile, node: Node): boolean {
  const call = callTaking(node);
  if (
    !call ||
    !/^(?:Object\.(?:entries|values)|Array\.from)$/.test(file.scopes.globalName(call.callee) ?? "")
  )
    return false;
  return usesOf(file, call).some(
    (use) => picksItems(use.node) || (use.kind === "tests" && use.path[0] !== "length"),
  );
}

/** As `usesOf`, with each use that copes with a bad value called the repair, test or conversion that it is. */
export function handlingOf(file: SourceFile, expression: Node, layers?: readonly Key[]): Use[] {
  return usesOf(file, expression, layers).map((use) => {
    const { node, kind } = use;
    const member = memberOff(node);
    const assignment = member && assignmentTo(member);
    if (assignment && assignment.operator !== "=" && storesAsIs(assignment))
      return { ...use, kind: "writes" };
    if (picksItems(node) || mayMiss(file, node) || isSifted(file, node))
      return { ...use, kind: "tests", escapes: false };
    return kind === "relies" && isCoerced(file, node)
      ? { ...use, kind: "converts", escapes: false }
      : use;
  });
}
