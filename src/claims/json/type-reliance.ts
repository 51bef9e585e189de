import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import type { LintedFile } from "../../outside/linted-file.js";
import type { DataFlow } from "../../outside/origin.js";
import { callsOf } from "../../places/callers.js";
import { keysTo } from "../../places/forward/flow.js";
import { resultsOf } from "../../places/functions.js";
import { once } from "../../resources/caching.js";
import { mayOverlap } from "../../shapes/keys.js";
import { OBJECTS, overlaps } from "../../shapes/values.js";
import { ancestor, isFunctionNode, type FunctionNode, type Node } from "../../syntax/nodes.js";
import { outermost } from "../../syntax/wrappers.js";
import { slotsIn } from "../slots/slots.js";
import type { ImpossibleClaim } from "./impossible-claims.js";
import { faultsOf } from "./json-faults.js";

const demanding = once((file: LintedFile) => {
  const slots = slotsIn(file).filter(({ dataShape }) => faultsOf(dataShape).length > 0);
  return new Set(slots.map(({ flow }) => flow));
});

/** Where a value only changes hands, so that any type will do. */
const PASSES_ON = new Set([
  T.ArrowFunctionExpression,
  T.AwaitExpression,
  T.ExpressionStatement,
  T.Property,
  T.ReturnStatement,
  T.TemplateLiteral,
  T.VariableDeclarator,
]);

function isPassedOn({ typing }: LintedFile, node: Node): boolean {
  const { parent } = outermost(node, false);
  if (parent?.type !== T.CallExpression) return !!parent && PASSES_ON.has(parent.type);
  return parent.callee !== node && typing.expectedShape(node)?.kind === "unknown";
}

function isUsedAsTyped(file: LintedFile, { faults }: ImpossibleClaim, start: DataFlow): boolean {
  const flows = [...start.next];
  const depth = keysTo(start).length;
  for (const flow of flows) {
    const path = keysTo(flow).slice(depth);
    const inside = faults.filter((fault) => mayOverlap(path, fault.path));
    if (inside.length === 0) continue;
    const isFaulty =
      flow.layers.length === 0 && inside.some((one) => one.path.length <= path.length);
    // A variable that is given other values needs a type that they fit too.
    const variable = file.scopes.variableOf(flow.node);
    if (demanding(file).has(flow) || file.scopes.isReassigned(variable)) return true;
    if (isFaulty && !isPassedOn(file, flow.node)) return true;
    for (const next of flow.next) flows.push(next);
  }
  return false;
}

function hasOtherUses(file: LintedFile, fn: FunctionNode): boolean {
  return callsOf(file, fn).length > 0 || resultsOf(file, fn).length > 1;
}

/** Whether code in the file needs a faulty part to keep its type, and would not compile otherwise. */
export function isTypeReliedOn(file: LintedFile, claim: ImpossibleClaim): boolean {
  const { node, flow, annotation } = claim;
  // Where such a value goes is not followed.
  if (!flow) return true;
  if (flow.leaves) {
    // Another argument may have the type too.
    const mayHoldType = (argument: Node): boolean =>
      overlaps(file.typing.shapeAt(argument).bounds, OBJECTS);
    if (flow.node.type !== T.CallExpression || flow.node.arguments.some(mayHoldType)) return true;
  }
  const typed =
    annotation && ancestor(annotation, (one) => one.type === T.TSTypeAnnotation)?.parent;
  if (typed) {
    // An annotation may be there for other values too: the other side of a `?:`, say.
    if (!node.parent || !PASSES_ON.has(node.parent.type)) return true;
    if (isFunctionNode(typed)) return hasOtherUses(file, typed);
  }
  return isUsedAsTyped(file, claim, flow);
}
