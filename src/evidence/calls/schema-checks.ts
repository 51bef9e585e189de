import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { blindSpotsOf, schemaAt, type Library, type Schema } from "../../checker/schema-types.js";
import type { SourceFile } from "../../places/source-file.js";
import { isName } from "../../shapes/keys.js";
import { calleeName, outermost, receiverOf, unwrap, type Node } from "../../syntax/nodes.js";
import { all, note, TRUE, type Fact, type Outcomes } from "../facts/fact.js";
import type { Walk } from "../walk.js";

/** How a check tells of bad input: by throwing, by a boolean, or in a result object. */
type Manner = "throws" | "answer" | "result";

const MANNERS: Readonly<Record<Library, ReadonlyMap<string, Manner>>> = {
  zod: new Map([
    ["parse", "throws"],
    ["parseAsync", "throws"],
    ["decode", "throws"],
    ["validate", "answer"],
    ["safeParse", "result"],
    ["safeParseAsync", "result"],
    ["spa", "result"],
  ]),
  valibot: new Map([
    ["parse", "throws"],
    ["parseAsync", "throws"],
    ["assert", "throws"],
    ["is", "answer"],
    ["safeParse", "result"],
    ["safeParseAsync", "result"],
  ]),
  arktype: new Map([
    ["assert", "throws"],
    ["allows", "answer"],
  ]),
};

const NAMES = new Set(Object.values(MANNERS).flatMap((manners) => [...manners.keys()]));

export interface SchemaCall {
  readonly schema: Schema;
  readonly node: Node;
  readonly checked: Node;
  readonly manner: Manner;
}

/** Reads `schema.parse(x)` and `parse(schema, x)` alike. */
export function schemaCallOf(
  file: SourceFile,
  call: TSESTree.CallExpression,
): SchemaCall | undefined {
  const name = file.scopes.importOf(call.callee)?.[1] ?? calleeName(call) ?? "";
  if (!NAMES.has(name) || file.scopes.globalName(call.callee) === "JSON.parse") return undefined;
  const [first, second] = call.arguments;
  for (const [node, checked] of [
    [receiverOf(call), first],
    [first, second],
  ]) {
    const schema = node && checked && schemaAt(file.typing, node);
    const manner = schema && MANNERS[schema.library].get(name);
    if (node && checked && schema && manner) return { schema, node, checked, manner };
  }
  return undefined;
}

function accepted(
  walk: Walk,
  { schema, node, checked }: Omit<SchemaCall, "manner">,
): Outcomes | undefined {
  const place = walk.tested(walk.resolve(checked));
  if (!place) return undefined;
  // Under `catch` or `fallback` any input passes, so the input type says nothing there.
  const { forgiven: except, hidden } = blindSpotsOf(walk.file.typing, node);
  const forgivesAll = except.some((path) => path.length === 0);
  const yes: Fact = forgivesAll
    ? TRUE
    : { kind: "is", place, shape: schema.input, by: "predicate", except };
  if (schema.input.kind === "unknown" && schema.input.declared !== "unknown")
    return { yes: note(place, "unread"), no: TRUE };
  const unread = hidden.map((path) => {
    const list = path.findIndex((key) => !isName(key));
    return note(place.at(list < 0 ? path : path.slice(0, list)), "unread");
  });
  return { yes: all([yes, ...unread]), no: { kind: "isNot", place, shape: schema.input } };
}

/** What a schema's check shows of the value that it was given, if it tells in this manner. */
export function schemaCheck(
  walk: Walk,
  call: TSESTree.CallExpression,
  manner: Manner,
): Outcomes | undefined {
  const found = schemaCallOf(walk.file, call);
  const isPending =
    calleeName(call)?.endsWith("Async") === true &&
    outermost(call).parent?.type !== T.AwaitExpression;
  return found?.manner === manner && !isPending ? accepted(walk, found) : undefined;
}

/** arktype's `Schema(x) instanceof type.errors`: where it is false, the value was accepted. */
export function arktypeRejection(walk: Walk, result: Node, errors: Node): Outcomes | undefined {
  const call = walk.file.scopes.definitionOf(result);
  const [checked] = call.type === T.CallExpression ? call.arguments : [];
  if (
    call.type !== T.CallExpression ||
    !checked ||
    !/errors$/i.test(walk.file.sourceCode.getText(unwrap(errors)))
  )
    return undefined;
  const schema = schemaAt(walk.file.typing, call.callee);
  const passed = schema && accepted(walk, { schema, node: call.callee, checked });
  return passed && { yes: passed.no, no: passed.yes };
}
