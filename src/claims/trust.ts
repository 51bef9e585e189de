// The one place that decides a value's kind, and so whether `settings.narrowing.trust` spares it a check.

import { evidenceAt } from "../evidence/evidence.js";
import { START } from "../evidence/facts/trail.js";
import type { Sender } from "../libraries/source-row.js";
import type { LintedFile } from "../outside/linted-file.js";
import { isWidened, type DataFlow } from "../outside/origin.js";
import { senderOf, sendersAt } from "../outside/senders.js";
import type { Trustable } from "../outside/settings.js";
import { inside, outlineOf } from "../places/outline.js";
import { resolverOf } from "../places/resolver.js";
import { ancestor, isFunctionNode, type Node } from "../syntax/nodes.js";
import { unwrap } from "../syntax/wrappers.js";
import { validatorArgumentsOf } from "./casts/validated-values.js";
import { isCaught } from "./caught-values.js";

type Kind = Trustable | Sender;

function kindsOf(file: LintedFile, expression: Node): Kind[] {
  if (isCaught(file, expression)) return ["caught"];
  // What comes out of a validator is as much outside data as what went in.
  const carriers = [unwrap(expression), ...validatorArgumentsOf(file, expression)];
  const senders = carriers.flatMap((node) => sendersAt(file, node));
  return senders.length > 0 ? senders : ["internal"];
}

function trustsAll({ settings }: LintedFile, kinds: readonly Kind[]): boolean {
  return kinds.every((kind) => kind !== "anyone" && kind !== "stored" && settings.trust.has(kind));
}

export function trustsKind({ settings }: LintedFile, kind: Trustable): boolean {
  return settings.trust.has(kind);
}

export function isTrusted(file: LintedFile, expression: Node): boolean {
  return file.settings.trust.size > 0 && trustsAll(file, kindsOf(file, expression));
}

export function isTrustedData(file: LintedFile, flow: DataFlow): boolean {
  if (file.settings.trust.size === 0) return false;
  if (isWidened(flow.origin)) return isTrusted(file, flow.origin.node);
  return trustsAll(file, [senderOf(file, flow) ?? "internal"]);
}

/** Null that gets through `typeof` is a fault whoever sent it, so a trusted value is judged where that may happen. */
export function mayMeetTypeof(file: LintedFile, expression: Node): boolean {
  const fn = ancestor(expression, isFunctionNode) ?? file.sourceCode.ast;
  if (inside(outlineOf(file).typeofs, fn).length > 0) return true;
  // The test may be in a helper.
  const place = resolverOf(file).placeOf(expression);
  return !!place && evidenceAt(file, place, expression) !== START;
}
