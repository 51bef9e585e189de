import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import * as V from "../../shapes/values.js";
import { calleeName, receiverOf, type Call } from "../../syntax/calls.js";
import { writtenName, type Node } from "../../syntax/nodes.js";
import { unwrap } from "../../syntax/wrappers.js";
import { all, any, byAnswer, note, within, type Fact, type Outcomes } from "../facts/fact.js";
import type { Walk } from "../walk.js";
import { isCollectionMethod } from "./collection-methods.js";
import { typeofOperandBehind } from "./typeof-comparisons.js";

/** `Object.prototype.method.call(…)`, however the method was reached. */
export function borrows({ file }: Walk, call: Call, method: string): boolean {
  const receiver = calleeName(call) === "call" ? receiverOf(call) : undefined;
  const node = receiver && file.scopes.definitionOf(receiver);
  if (node?.type === T.Identifier) return node.name === method;
  return node?.type === T.MemberExpression && writtenName(node) === method;
}

const PATTERN_METHODS: ReadonlySet<string> = new Set(["test", "exec"]);
const TEXT_METHODS: ReadonlySet<string> = new Set(["match", "startsWith", "endsWith", "includes"]);

/** The `text` of `pattern.test(text)` or of `text.match(pattern)`. */
function textTestedBy(call: Call): Node | undefined {
  const name = calleeName(call) ?? "";
  if (PATTERN_METHODS.has(name)) return call.arguments[0];
  return TEXT_METHODS.has(name) ? receiverOf(call) : undefined;
}

export function patternTest(walk: Walk, call: Call): Outcomes | undefined {
  const text = textTestedBy(call);
  const kindOf = walk.partAt(text && typeofOperandBehind(walk.file, text));
  if (kindOf) return { yes: note(kindOf, "unread"), no: note(kindOf, "refined") };
  const place = walk.partAt(text);
  const name = calleeName(call);
  const receiver = receiverOf(call);
  const [first] = call.arguments;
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
  const isBorrowed = inner.type === T.CallExpression && borrows(walk, inner, "toString");
  const place = isBorrowed && walk.partAt(inner.arguments[0]);
  if (!place) return undefined;
  const tagged = (answer: V.Constant): Fact => {
    const tag = String(answer).replace(/^\[object (.*)\]$/, "$1");
    const kinds = TAGGED_KINDS.get(tag.toLowerCase());
    return kinds ? within(place, kinds) : all([within(place, V.OBJECTS), note(place, "tag", tag)]);
  };
  return byAnswer(values, (kept) =>
    any(V.constantsOf(kept)?.map(tagged) ?? [note(place, "refined")]),
  );
}
