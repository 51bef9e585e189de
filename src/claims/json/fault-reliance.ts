// Which of the parts that JSON cannot hold the code counts on.

import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { isInheritedName } from "../../outside/certainty.js";
import { keysAfter } from "../../places/forward/flow.js";
import type { SourceFile } from "../../places/source-file.js";
import { BUDGETS } from "../../resources/budgets.js";
import { cached, cachedInCycle } from "../../resources/caching.js";
import { mayOverlap, type Key } from "../../shapes/keys.js";
import { isFunction } from "../../shapes/shape-queries.js";
import { isTestedBy } from "../../syntax/conditions.js";
import type { Node } from "../../syntax/nodes.js";
import { isCast, outermost } from "../../syntax/wrappers.js";
import { parameterTaking } from "../reliance/handovers.js";
import { usesOf, type Use } from "../reliance/uses.js";
import { faultsOf, type Fault } from "./json-faults.js";

/** Whether a use works on the string that arrives as it would on the type that is claimed. */
function takesText({ parent }: Node): boolean {
  return (
    parent?.type === T.TemplateLiteral ||
    (parent?.type === T.UnaryExpression && parent.operator === "+")
  );
}

/** `{ ...post, at: new Date(post.at) }` has another value in the place of the faulty one. */
function isReplaced({ flow: { spread }, path }: Use, fault: Fault): boolean {
  const key = fault.path[path.length];
  return !!spread && key !== undefined && keysAfter(spread).includes(key);
}

/** The functions on the way to a call, and the answer of each for a faulty path. Many calls may lead to one function. */
interface Callees {
  readonly depth: number;
  readonly answers: Map<Node, Map<string, boolean>>;
}

/** In `revive(post)`, whether the function converts the faulty part, and counts on it nowhere. */
function isConvertedByCallee(file: SourceFile, use: Use, whole: Fault, callees: Callees): boolean {
  const { depth, answers } = callees;
  const parameter = depth < BUDGETS.derivations ? parameterTaking(file, use) : undefined;
  if (!parameter) return false;
  const fault = { ...whole, path: whole.path.slice(use.path.length) };
  const converts = (inner: Use): boolean =>
    inner.kind === "converts"
      ? inner.path.length === fault.path.length
      : isConvertedByCallee(file, inner, fault, { depth: depth + 1, answers });

  const byPath = cached(answers, parameter, () => new Map<string, boolean>());
  return cachedInCycle(byPath, fault.path.join(), false, () => {
    const uses = usesOf(file, parameter).filter(({ path }) => mayOverlap(path, fault.path));
    const others = uses.filter((inner) => !converts(inner));
    return others.length < uses.length && !others.some((inner) => bearsOn(inner, fault));
  });
}

function bearsOn(use: Use, fault: Fault): boolean {
  const { kind, path, node } = use;
  const { shape } = fault;
  if (!mayOverlap(path, fault.path)) return false;
  if (path.length < fault.path.length)
    return kind === "relies" && !mayBeLeftOut(fault) && !isReplaced(use, fault);
  const member = path[fault.path.length];
  if (member === undefined) {
    if (isFunction(shape) && isInheritedName(path.at(-1) ?? "")) return false;
    return kind === "relies"
      ? !takesText(node)
      : kind === "tests" && isTestedBy(node, "typeof", "instanceof");
  }
  // The fields of the program's own class arrive, though its methods do not.
  const field = shape.kind === "object" && !shape.isStandard && shape.properties.get(member);
  if (!field) return kind === "relies" || (kind !== "unread" && !isInheritedName(member));
  return faultsOf(field.shape).some((inner) =>
    bearsOn(use, { ...inner, path: [...fault.path, member, ...inner.path] }),
  );
}

/** An optional `Map` or callback is absent from JSON, and then fits. An optional `Date` is sent, as a string. */
export function mayBeLeftOut({ isOptional, shape }: Fault): boolean {
  return !!isOptional && shape.kind === "object" && !shape.properties.has("toJSON");
}

/** The faults that are read, or go out of sight with what holds them. `layers` lead in to the JSON. */
export function reliedFaults(
  file: SourceFile,
  node: Node,
  layers: readonly Key[],
  faults: readonly Fault[],
): readonly Fault[] {
  if (faults.length === 0) return faults;
  // A cast is a claim by itself, but a reply may be dropped.
  const uses = usesOf(file, node, layers).filter((use) => isCast(node) || !isDropped(use));
  return faults.filter((fault) => {
    const callees: Callees = { depth: 0, answers: new Map() };
    return uses.some(
      (use) => bearsOn(use, fault) && !isConvertedByCallee(file, use, fault, callees),
    );
  });
}

export function isDropped({ node }: Pick<Use, "node">): boolean {
  const { parent } = outermost(node);
  return (
    parent?.type === T.ExpressionStatement ||
    (parent?.type === T.UnaryExpression && parent.operator === "void")
  );
}
