import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { knownJsonAt } from "../../outside/certainty.js";
import { copiedBy } from "../../outside/copies.js";
import { trackerOf } from "../../outside/flow.js";
import type { LintedFile } from "../../outside/linted-file.js";
import type { DataFlow } from "../../outside/origin.js";
import { flowsTo } from "../../places/forward/flow.js";
import { resolverOf } from "../../places/resolver.js";
import { gapsOf } from "../../proof/verdict.js";
import { cached } from "../../resources/caching.js";
import { JSON_VALUE } from "../../shapes/plain-shapes.js";
import { complement, NULL } from "../../shapes/values.js";
import { ancestor, isFunctionNode, type Node } from "../../syntax/nodes.js";
import { outermost, unwrap } from "../../syntax/wrappers.js";
import { judgeValues } from "../reliance/route-evidence.js";
import { isTrustedData } from "../trust.js";
import { catchingTry } from "./certain-crash.js";
import { hidesNull, throwsOnNull } from "./null-crashes.js";

/** `JSON.parse("null")` does not throw, so the `catch` around a parse does not stop that null. */
export interface ParsedNull {
  readonly kind: "parsed";
  /** The name that holds the JSON, at the first read that throws. */
  readonly node: Node;
  /** The same at every such read. */
  readonly reads: Node[];
}

function isReadAfterCaughtParse({ node, origin }: DataFlow): boolean {
  const statement = catchingTry(origin.node);
  if (!statement || node.range[0] < statement.range[1] || catchingTry(node)) return false;
  return ancestor(node, isFunctionNode) === ancestor(statement, isFunctionNode);
}

/** Whether null gets all the way here, past no test, no fallback and no claim that is reported. */
function carriesNull(file: LintedFile, flow: DataFlow, claimed: ReadonlySet<Node>): boolean {
  return flowsTo(flow).every((step) => {
    const { node } = step;
    if (claimed.has(unwrap(node)) || node.type === T.LogicalExpression) return false;
    const place = node.type === T.Identifier && resolverOf(file).placeOf(node);
    if (!place || trackerOf(file).names.includes(step)) return true;
    const [gap] = gapsOf(judgeValues(file, place, node, complement(NULL), JSON_VALUE));
    // After `typeof x === "object"`, that test is the fault.
    return !!gap && !gap.objectTest;
  });
}

/** `claimed` has the expressions whose claim is reported as unchecked, which covers their null. */
export function parsedNulls(file: LintedFile, claimed: ReadonlySet<Node>): ParsedNull[] {
  const found = new Map<Node, ParsedNull>();
  const caught = new Set<Node>();
  for (const flow of trackerOf(file).flows) {
    const { node, origin, place, layers, spread } = flow;
    const isWhole = origin.kind === "json" && place.depth === 0 && layers.length === 0 && !spread;
    if (!isWhole || !catchingTry(origin.node)) continue;
    const read = outermost(node);
    if (!throwsOnNull(file, read) || copiedBy(file, origin.node)) continue;
    if (isTrustedData(file, flow)) continue;
    // A read inside the `try` sends null to the `catch`.
    if (catchingTry(read) === catchingTry(origin.node)) caught.add(origin.node);
    if (node.type !== T.Identifier || !isReadAfterCaughtParse(flow)) continue;
    if (!knownJsonAt(file, node) || !hidesNull(file, read)) continue;
    if (!carriesNull(file, flow, claimed)) continue;
    cached(found, origin.node, (): ParsedNull => ({ kind: "parsed", node, reads: [] })).reads.push(
      read,
    );
  }
  return [...found].flatMap(([parse, use]) => (caught.has(parse) ? [] : use));
}
