// `JSON.parse(JSON.stringify(user))` is the program's own `user`, and no outside data.

import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { JSON_PARSE } from "../libraries/sources.js";
import { keysTo } from "../places/forward/flow.js";
import type { SourceFile } from "../places/source-file.js";
import { shapeInside } from "../shapes/layers.js";
import type { Shape } from "../shapes/shape.js";
import { passedFor } from "../syntax/calls.js";
import type { Node } from "../syntax/nodes.js";
import { isIntact } from "./certainty.js";
import { trackerOf } from "./flow.js";
import type { LintedFile } from "./linted-file.js";
import { callsBehind, type DataFlow } from "./origin.js";

/** The `user` of `JSON.parse(JSON.stringify(user))`. */
export function copiedBy({ scopes }: SourceFile, parse: Node): Node | undefined {
  const [text] = parse.type === T.CallExpression ? parse.arguments : [];
  const call = text && scopes.definitionOf(text);
  const isCopy =
    call?.type === T.CallExpression && scopes.globalName(call.callee) === "JSON.stringify";
  return isCopy ? call.arguments[0] : undefined;
}

/** The value that the data is a JSON copy of. For a parameter, that is the argument of the call that the copy left by. */
function originalOf(file: LintedFile, flow: DataFlow): Node | undefined {
  const { node, row } = flow.origin;
  const original = row === JSON_PARSE ? copiedBy(file, node) : undefined;
  const name = file.scopes.declarationOf(original);
  return (name && passedFor(name, callsBehind(flow).get(name.parent))?.[0]) ?? original;
}

/** The type that the data had before it was copied. Undefined where it is no copy, or one of outside data. */
export function copiedShape(file: LintedFile, flow: DataFlow): Shape | undefined {
  const original = originalOf(file, flow);
  if (!original) return undefined;
  const isOutside = ({ origin }: DataFlow): boolean => origin.isConfirmed() && !origin.isTyped;
  if (trackerOf(file).flowsAt(original).some(isOutside)) return undefined;
  return shapeInside(file.typing.shapeAt(original), keysTo(flow));
}

/** Whether a type that the data had before it was copied still speaks for it. */
export function copyFits(file: LintedFile, flow: DataFlow, wanted: Shape): boolean {
  const before = copiedShape(file, flow);
  if (!before || before.kind === "unknown") return false;
  // A copy that is changed afterwards is being made into something else, by the program itself.
  return before.fits(wanted) || !isIntact(file, flow, [], true);
}
