// What the registration of a handler says of the request or the event that it is given.

import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import type { Route, SourceRow } from "../libraries/source-row.js";
import { mentionsOf } from "../places/callers.js";
import type { SourceFile } from "../places/source-file.js";
import { standardNameOf, withoutNullish } from "../shapes/shape-queries.js";
import { callTaking, parametersOf } from "../syntax/calls.js";
import { isFunctionNode, type FunctionNode, type Node } from "../syntax/nodes.js";
import { OptionReader } from "./options.js";
import type { Origin } from "./origin.js";

/** The function that is given the holder of a member as its first argument. */
function handlerOf({ scopes }: SourceFile, use: Node): FunctionNode | undefined {
  let holder = use.type === T.MemberExpression ? scopes.definitionOf(use.object) : use.parent;
  if (holder?.parent?.type === T.VariableDeclarator && holder.parent.init)
    holder = scopes.definitionOf(holder.parent.init);
  const pattern = scopes.declarationOf(holder) ?? holder;
  const fn = pattern?.parent;
  return fn && isFunctionNode(fn) && parametersOf(fn)[0] === pattern ? fn : undefined;
}

/** Whether a route validates a part of the request. Undefined where the handler is not given to a route here. */
function isValidatedBy(
  file: SourceFile,
  handler: Node,
  { option, parts }: Route,
): boolean | undefined {
  const { parent } = handler;
  const call = callTaking(handler);
  if (!call && parent?.type !== T.Property) return undefined;
  const options = call
    ? call.arguments.slice(1).filter((one) => one !== handler)
    : [parent?.parent ?? handler];
  const reader = new OptionReader(file);
  const schemas = options.flatMap((one) => reader.valuesOf(one, option));
  return (
    schemas.some((schema) => parts.some((part) => reader.valuesOf(schema, part).length > 0)) ||
    reader.isUnreadable
  );
}

/** The `:name` segments that a request must fill to reach a handler. */
function namesInPath(file: SourceFile, handler: Node, option: string): string[] {
  const { parent } = handler;
  const [path] =
    parent?.type === T.Property
      ? new OptionReader(file).valuesOf(parent.parent, option)
      : (callTaking(handler)?.arguments ?? []);
  const node = path && file.scopes.definitionOf(path);
  const texts =
    node?.type === T.TemplateLiteral
      ? node.quasis.map(({ value, tail }) => value.raw + (tail ? "" : "?"))
      : [node?.type === T.Literal ? String(node.value) : ""];
  return texts.flatMap((text) => text.match(/(?<=(?<!:):)\w+(?=$|[-./(])/g) ?? []);
}

/** The members that the routes of its handler fill with a string. Undefined where they do not say. */
export function filledByRoute(file: SourceFile, { node, row, kind }: Origin): string[] | undefined {
  const option = kind === row?.format ? row.route?.namedIn : undefined;
  if (option === undefined) return undefined;
  const handler = handlerOf(file, node.parent?.type === T.Property ? node.parent : node);
  if (!handler) return undefined;
  const [first = [], ...others] = mentionsOf(file, handler).map((mention) =>
    namesInPath(file, mention, option),
  );
  return first.filter((name) => others.every((names) => names.includes(name)));
}

/** The class of what a listener is added to, by `addEventListener` or by `onmessage =`. */
function emitterOf({ typing }: SourceFile, listener: Node): string {
  const { parent } = listener;
  const member =
    parent?.type === T.AssignmentExpression ? parent.left : callTaking(listener)?.callee;
  if (member?.type !== T.MemberExpression) return "";
  return standardNameOf(withoutNullish(typing.shapeAt(member.object)));
}

/** What a member of a request or an event holds, given where its handler is registered. */
export function formatInHandler(
  file: SourceFile,
  use: Node,
  { format, route, emitters }: SourceRow,
): Origin["kind"] {
  if (!route && !emitters) return format;
  const handler = handlerOf(file, use);
  const mentions = handler ? mentionsOf(file, handler) : [];
  if (route) {
    const answers = mentions.flatMap((mention) => isValidatedBy(file, mention, route) ?? []);
    // A route that is out of sight may convert the part, so nothing is known of its format.
    if (answers.length === 0) return "unknown";
    return answers.every(Boolean) ? "validated" : format;
  }
  const [only, ...others] = new Set(
    mentions.map((mention) => emitters?.[emitterOf(file, mention)]),
  );
  return (others.length === 0 && only) || format;
}
