// What an event holds, given what its listener is added to.

import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import type { Format, SourceRow } from "../libraries/source-row.js";
import { mentionsOf } from "../places/callers.js";
import type { SourceFile } from "../places/source-file.js";
import { standardNameOf, withoutNullish } from "../shapes/shape-queries.js";
import { callTaking } from "../syntax/calls.js";
import type { Node } from "../syntax/nodes.js";
import { handlerOf } from "./routes/handlers.js";

/** The class of what a listener is added to, by `addEventListener` or by `onmessage =`. */
function emitterOf({ typing }: SourceFile, listener: Node): string {
  const { parent } = listener;
  const member =
    parent?.type === T.AssignmentExpression ? parent.left : callTaking(listener)?.callee;
  if (member?.type !== T.MemberExpression) return "";
  return standardNameOf(withoutNullish(typing.shapeAt(member.object)));
}

export function formatInListener(
  file: SourceFile,
  use: Node,
  { format, emitters }: SourceRow,
): Format {
  const listener = emitters && handlerOf(file, use);
  if (!listener) return format;
  const formats = mentionsOf(file, listener).map((mention) => emitters[emitterOf(file, mention)]);
  const [only, ...others] = new Set(formats);
  return (others.length === 0 && only) || format;
}
