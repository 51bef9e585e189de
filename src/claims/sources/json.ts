import type { Cast, Node } from "../../evidence/syntax.js";
import { impossibleCast } from "../impossible-claims.js";
import type { LintedFile } from "../linted-file.js";
import { isIntact, knownJsonAt, mayBeInherited } from "./certainty.js";

/** Whether the value of an expression is known to be parsed JSON, or a part of it, all through. */
export function isParsedJson(file: LintedFile, expression: Node): boolean {
  const flow = knownJsonAt(file, expression);
  return !!flow && !flow.spread && mayBeInherited(flow) !== "by name" && isIntact(flow, [], true);
}

/** Whether `no-impossible-json-type` reports this cast, which is then its alone. */
export function isImpossibleCast(file: LintedFile, cast: Cast): boolean {
  return impossibleCast(file, cast) !== undefined;
}
