// A component keeps the answer of a test with `useMemo`, `computed` or `$derived`.

import { keptAt } from "../../places/reactive-values.js";
import type { Key } from "../../shapes/keys.js";
import type { Values } from "../../shapes/values.js";
import type { Call } from "../../syntax/calls.js";
import type { Outcomes } from "../facts/fact.js";
import { ask } from "../tests/conditions.js";
import type { Walk } from "../walk.js";
import { invoke } from "./invocations.js";

/** Asks about the value that such a call keeps at `path`. Undefined for any other call. */
export function keptAnswer(
  walk: Walk,
  call: Call,
  path: readonly Key[],
  values: Values,
): Outcomes | undefined {
  const [first] = call.arguments;
  const kept = first && keptAt(walk.file.scopes, call, path);
  if (!kept) return undefined;
  if (kept === "argument") return ask(walk, first, values);
  return invoke(walk, { callee: first, args: [] }, values);
}
