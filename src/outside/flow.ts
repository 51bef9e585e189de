import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { Tracker, type Delivery, type Effect } from "../places/forward/tracker.js";
import type { SourceFile } from "../places/source-file.js";
import { once } from "../resources/caching.js";
import { holds } from "../shapes/shape-queries.js";
import * as V from "../shapes/values.js";
import { freeNamesIn, isInTemplate } from "../syntax/markup.js";
import { isForeign } from "../syntax/modules.js";
import type { Node } from "../syntax/nodes.js";
import { entrancesOf } from "./entrances.js";
import type { LintedFile } from "./linted-file.js";
import { countsAsJson, isText, isWidened, type DataFlow, type Origin } from "./origin.js";
import { widenedIn } from "./widened.js";

/** All the outside data of a file, followed forward from where it enters. */
export interface OutsideData {
  /** Those in the linted file, each after the one that it came from. */
  readonly flows: readonly DataFlow[];
  /** The sources in the linted file that a pattern reads, as in `({ body }) => …`. */
  readonly destructured: readonly DataFlow[];
  readonly deliveries: readonly Delivery<Origin>[];
  /** These also know the project's wrappers in other files. */
  readonly effects: readonly Effect<Origin>[];
  readonly names: readonly DataFlow[];
  readonly flowsAt: (node: Node) => readonly DataFlow[];
}

/** Whether a type is `any` or `unknown`, or a container of such. */
function isUntypedAnnotation({ typing }: SourceFile, type: TSESTree.TypeNode): boolean {
  if (type.type === T.TSAnyKeyword || type.type === T.TSUnknownKeyword) return true;
  return holds(typing.shapeOfType(type), ({ kind }) => kind === "unknown");
}

/** Whether the data is as little known once it has this type. Text is known to be a string already. */
export function claimsNothing(
  file: SourceFile,
  { origin }: DataFlow,
  type: TSESTree.TypeNode,
): boolean {
  if (isUntypedAnnotation(file, type)) return true;
  return (
    isText(origin) &&
    holds(file.typing.shapeOfType(type), ({ admits }) => V.isSubset(V.STRINGS, admits))
  );
}

/** JSON stays JSON whatever it is called. Other data is only of interest while it has no type. */
function staysAsItIs({ kind, formatFor }: Origin): boolean {
  return countsAsJson(kind) || !!formatFor;
}

export const trackerOf = once((file: LintedFile): OutsideData => {
  const { origins, callers } = entrancesOf(file);
  const tracker = new Tracker<Origin>(file, {
    passesType: (flow, type) => staysAsItIs(flow.origin) || claimsNothing(file, flow, type),

    isText: ({ origin }) => isText(origin),
    callersOf: (fn) => callers.get(fn) ?? [],
    reachesCallers: ({ origin }, fn) => {
      if (isWidened(origin) || !callers.has(fn)) return false;
      const type = fn.returnType?.typeAnnotation;
      // A string that a function returns has a type, and a cast of it is a downcast.
      if (!type) return origin.kind !== "text" && origin.kind !== "named text";
      return staysAsItIs(origin) || isUntypedAnnotation(file, type);
    },
  });
  const destructured: DataFlow[] = [];
  // One origin at a time, so that the best known flow through a node comes first.
  for (const start of origins) {
    // `response.data` is a source of its own only where the request is out of sight.
    const isMember = !!start.origin.row?.members;
    if (isMember && tracker.reaches(start.node)) continue;
    tracker.follow(start);
    if (isMember && tracker.flowsAt(start.node).length === 0) destructured.push(start);
  }
  for (const start of widenedIn(file)) tracker.follow(start);
  const hasTemplate = freeNamesIn(file.sourceCode.ast).size > 0;
  const isReportable = (node: Node): boolean =>
    !isForeign(node) && !(hasTemplate && isInTemplate(node));
  return {
    flows: tracker.flows.filter(({ node }) => isReportable(node)),
    destructured: destructured.filter(({ node }) => isReportable(node)),
    deliveries: tracker.deliveries.filter(({ call }) => isReportable(call)),
    effects: tracker.effects,
    names: tracker.names,
    flowsAt: (node) => tracker.flowsAt(node),
  };
});
