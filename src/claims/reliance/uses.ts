import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { predicateOfFunction } from "../../checker/functions/signatures.js";
import { NO_ENV, resolverOf } from "../../places/resolver.js";
import type { SourceFile } from "../../places/source-file.js";
import { elementKey, type Key } from "../../shapes/keys.js";
import { complement, NON_NULLISH, TRUTHY, UNDEFINED, type Values } from "../../shapes/values.js";
import { iterationFeeding } from "../../syntax/bindings.js";
import {
  callTaking,
  erasesType,
  isCast,
  isFunctionNode,
  outermost,
  type Node,
} from "../../syntax/nodes.js";
import { isOnlyQuoted, isOnlyTested, takesAnything } from "./probes.js";

/** A member being read off the part that `depth` keys lead to. It throws on null and undefined. */
export interface Access {
  readonly node: TSESTree.MemberExpression | TSESTree.ObjectPattern;
  readonly depth: number;
  readonly name: Named | undefined;
}

/** A variable that holds the part of the value that `depth` keys lead to. */
export interface Named {
  readonly node: TSESTree.Identifier;
  readonly depth: number;
}

interface Route {
  readonly path: readonly Key[];
  /** The last name on the way, at which the evidence is taken. */
  readonly name: Named | undefined;
  /** What the parts on the way are wherever the use is reached at all, as after `?.` and `??`. */
  readonly reached: readonly { readonly depth: number; readonly values: Values }[];
  readonly accesses: readonly Access[];
}

/** One thing that is done with a claimed value, or with the part of it at `path`. */
export interface Use extends Route {
  readonly kind: "relies" | "tests" | "writes";
}

/** Names and conditions that a value is followed through. */
const MAX_HOPS = 12;
const VISITS_ONLY = /^(?:every|some|forEach|map|flatMap|findIndex|findLastIndex)$/;

/** Follows a claimed value through members and variables to all that is done with it. */
export function usesOf(file: SourceFile, expression: Node): Use[] {
  return follow(file, expression, { path: [], name: undefined, reached: [], accesses: [] }, 0);
}

function assuming(route: Route, values: Values): Route {
  return { ...route, reached: [...route.reached, { depth: route.path.length, values }] };
}

function accessing(route: Route, node: Access["node"]): Route {
  if (node.type === T.MemberExpression && node.optional) return assuming(route, NON_NULLISH);
  const access = { node, depth: route.path.length, name: route.name };
  return { ...route, accesses: [...route.accesses, access] };
}

function into(route: Route, key: Key): Route {
  return { ...route, path: [...route.path, key] };
}

function follow(file: SourceFile, expression: Node, route: Route, hops: number): Use[] {
  const node = outermost(expression, false);
  const { parent } = node;
  const relies: Use[] = [{ ...route, kind: "relies" }];
  if (!parent || hops > MAX_HOPS || route.path.length > MAX_HOPS) return relies;
  if (isCast(parent)) {
    if (erasesType(parent) && route.path.length === 0) return [{ ...route, kind: "tests" }];
    return follow(file, parent, route, hops + 1);
  }
  if (parent.type === T.MemberExpression && parent.object === node) {
    return followMember(file, parent, accessing(route, parent), hops);
  }
  if (isOnlyTested(file, node)) return [{ ...route, kind: "tests" }];
  switch (parent.type) {
    case T.LogicalExpression: {
      const kept = parent.operator === "??" ? NON_NULLISH : TRUTHY;
      return follow(file, parent, parent.left === node ? assuming(route, kept) : route, hops + 1);
    }
    case T.ConditionalExpression:
      return follow(file, parent, route, hops + 1);
    case T.VariableDeclarator:
      return followPattern(file, parent.id, route, hops + 1);
    case T.AssignmentExpression: {
      const isKept = parent.operator === "=" && parent.parent.type === T.ExpressionStatement;
      return isKept && parent.right === node
        ? followPattern(file, parent.left, route, hops + 1)
        : relies;
    }
    case T.ThrowStatement:
    case T.ExpressionStatement:
      // Neither `throw error` nor `kind satisfies never` leans on the type.
      return route.name ? [{ ...route, kind: "tests" }] : relies;
    case T.ForOfStatement: {
      const { left } = parent;
      const pattern = left.type === T.VariableDeclaration ? left.declarations[0].id : undefined;
      return (pattern && followItems(file, pattern, route, hops)) ?? relies;
    }
    default: {
      const call = callTaking(node);
      const isShown = !!call && route.path.length === 0 && takesAnything(file, call, node);
      return route.name && (isShown || isOnlyQuoted(file, node)) ? [] : relies;
    }
  }
}

function followMember(
  file: SourceFile,
  member: TSESTree.MemberExpression,
  route: Route,
  hops: number,
): Use[] {
  const whole = outermost(member);
  const { parent } = whole;
  const isAssigned =
    parent?.type === T.AssignmentExpression && parent.operator === "=" && parent.left === whole;
  if (isAssigned || (parent?.type === T.UnaryExpression && parent.operator === "delete")) {
    return [{ ...route, kind: "writes" }];
  }
  const resolver = resolverOf(file);
  const key = resolver.keyOf(member, resolver.resolve(member.object), NO_ENV);
  if (key === undefined)
    return [{ ...route, kind: isOnlyTested(file, whole) ? "tests" : "relies" }];
  if (parent?.type !== T.CallExpression || parent.callee !== whole) {
    return follow(file, member, into(route, key), hops);
  }
  // `close?.()` asks whether there is such a method.
  if (key === "hasOwnProperty" || parent.optional) return [{ ...route, kind: "tests" }];
  const [callback] = parent.arguments;
  const visits = callback && VISITS_ONLY.test(key) && followCallback(file, callback, route, hops);
  return visits || [{ ...into(route, key), kind: "relies" }];
}

function followCallback(file: SourceFile, fn: Node, route: Route, hops: number): Use[] | undefined {
  if (isFunctionNode(fn)) return fn.params[0] && followItems(file, fn.params[0], route, hops);
  const isTest = predicateOfFunction(file.typing, fn)?.subject === 0;
  return isTest ? [{ ...into(route, "length"), kind: "relies" }] : undefined;
}

/** A loop relies on the list being one, and on each item as far as its body does. */
function followItems(file: SourceFile, item: Node, route: Route, hops: number): Use[] | undefined {
  const iteration = iterationFeeding(file.scopes, item);
  if (!iteration) return undefined;
  const items = into(route, elementKey(iteration.by.range.join()));
  return [
    { ...into(route, "length"), kind: "relies" },
    ...followPattern(file, item, items, hops + 1),
  ];
}

function followPattern(file: SourceFile, pattern: Node, route: Route, hops: number): Use[] {
  const relies: Use[] = [{ ...route, kind: "relies" }];
  switch (pattern.type) {
    case T.Identifier: {
      const uses = readsOf(file, pattern).flatMap((node) =>
        follow(file, node, { ...route, name: { node, depth: route.path.length } }, hops),
      );
      return uses.length > 0 ? uses : relies;
    }
    case T.AssignmentPattern:
      return followPattern(file, pattern.left, assuming(route, complement(UNDEFINED)), hops);
    case T.ObjectPattern: {
      const opened = accessing(route, pattern);
      return pattern.properties.flatMap((part) => {
        const key = part.type === T.Property ? resolverOf(file).keyOf(part, {}, NO_ENV) : undefined;
        if (part.type !== T.Property || key === undefined) return relies;
        return followPattern(file, part.value, into(opened, key), hops);
      });
    }
    case T.ArrayPattern:
      return pattern.elements.flatMap((part, index) => {
        if (!part || part.type === T.RestElement) return part ? relies : [];
        const item = followPattern(file, part, into(route, String(index)), hops);
        return [{ ...into(route, "length"), kind: "relies" }, ...item];
      });
    default:
      return relies;
  }
}

/** The reads of a variable that this file alone can read. */
function readsOf({ scopes }: SourceFile, name: TSESTree.Identifier): TSESTree.Identifier[] {
  const variable = scopes.variableOf(name);
  const declaration = variable?.defs[0]?.node.parent;
  if (!variable || declaration?.parent?.type === T.ExportNamedDeclaration) return [];
  return variable.references.flatMap((reference) => {
    const { identifier } = reference;
    const isValue = reference.isRead() && identifier.parent.type !== T.TSTypeQuery;
    return isValue && identifier.type === T.Identifier ? [identifier] : [];
  });
}
