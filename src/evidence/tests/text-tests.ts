import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import * as V from "../../shapes/values.js";
import {
  calleeName,
  receiverOf,
  typeofOperand,
  unwrap,
  writtenName,
  type Call,
} from "../../syntax/nodes.js";
import { all, any, note, within, type Fact, type Outcomes } from "../facts/fact.js";
import type { Walk } from "../walk.js";
import { isCollectionMethod } from "./standard-calls.js";

/** `Object.prototype.method.call(…)`, however the method was reached. */
export function borrows({ file }: Walk, call: Call, method: string): boolean {
  const receiver = calleeName(call) === "call" ? receiverOf(call) : undefined;
  const node = receiver && file.scopes.definitionOf(receiver);
  if (node?.type === T.Identifier) return node.name === method;
  return node?.type === T.MemberExpression && writtenName(node) === method;
}

export function patternTest(walk: Walk, call: Call): Outcomes | undefined {
  const [name = "", receiver, [first]] = [calleeName(call), receiverOf(call), call.arguments];
  const text = /^(?:test|exec)$/.test(name)
    ? first
    : /^(?:match|startsWith|endsWith|includes)$/.test(name)
      ? receiver
      : undefined;
  const asked = text && typeofOperand(walk.file.scopes.definitionOf(text));
  const kindOf = asked && walk.tested(walk.resolve(asked));
  if (kindOf) return { yes: note(kindOf, "unread"), no: note(kindOf, "refined") };
  const place = text && walk.tested(walk.resolve(text));
  if (!place || !first || !receiver || (text === first && !isCollectionMethod(walk, call)))
    return undefined;
  const part = call.arguments.length === 1 ? walk.resolve(first).constant?.value : undefined;
  const end = name === "startsWith" ? "prefix" : name === "endsWith" ? "suffix" : undefined;
  const yes = end && typeof part === "string" ? note(place, end, part) : note(place, "pattern");
  return { yes, no: note(place, "refined") };
}

const TAGGED_KINDS: ReadonlyMap<string, V.Values> = new Map([
  ...[...V.TYPEOF].map(([name, values]) => [name, values] as const),
  ["object", V.ofKinds(V.Kind.Object)],
  ["array", V.ARRAYS],
  ["null", V.NULL],
  ["asyncfunction", V.FUNCTIONS],
]);

/** `Object.prototype.toString.call(x)`, whole or with its brackets sliced off. */
export function tagTest(walk: Walk, call: Call, values: V.Values): Outcomes | undefined {
  const sliced = calleeName(call) === "slice" ? receiverOf(call) : undefined;
  const inner = sliced ? unwrap(sliced) : call;
  const given =
    inner.type === T.CallExpression && borrows(walk, inner, "toString")
      ? inner.arguments[0]
      : undefined;
  const place = given && walk.tested(walk.resolve(given));
  if (!place) return undefined;
  const side = (kept: V.Values): Fact => {
    const tags = V.constantsOf(kept)?.map((tag) => String(tag).replace(/^\[object (.*)\]$/, "$1"));
    if (!tags) return note(place, "refined");
    return any(
      tags.map((tag) => {
        const kinds = TAGGED_KINDS.get(tag.toLowerCase());
        return kinds
          ? within(place, kinds)
          : all([within(place, V.OBJECTS), note(place, "tag", tag)]);
      }),
    );
  };
  return { yes: side(values), no: side(V.complement(values)) };
}
