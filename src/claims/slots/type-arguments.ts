// A type argument on a source, as in `c.req.json<User>()`, is a cast by another spelling.

import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { START } from "../../evidence/facts/trail.js";
import { trackerOf } from "../../outside/flow.js";
import type { LintedFile } from "../../outside/linted-file.js";
import { isText, type DataFlow } from "../../outside/origin.js";
import { typedSourcesIn, type TypedSource } from "../../outside/typed-sources.js";
import { Place } from "../../places/place.js";
import { judge } from "../../proof/judge.js";
import { allOf, inHolder, PROVED, type Verdict } from "../../proof/verdict.js";
import { eachClaim } from "../../resources/overflow.js";
import { shapeInside } from "../../shapes/layers.js";
import { UNKNOWN } from "../../shapes/plain-shapes.js";
import { namesSomeType } from "../../shapes/shape-queries.js";
import type { Node } from "../../syntax/nodes.js";
import { isDropped } from "../json/fault-reliance.js";
import { impossibleClaims } from "../json/impossible-claims.js";
import { isConverted } from "../reliance/handovers.js";
import { goesAnywhere } from "../reliance/probes.js";
import { judgeClaim } from "../reliance/relied-verdicts.js";
import { usesOf, type Use } from "../reliance/uses.js";
import { isTrustedData } from "../trust.js";
import { byFormat } from "./formats.js";
import type { ImplicitClaim } from "./implicit-casts.js";

/** The first expressions at which the data stands by itself, or at which what holds it goes out of sight. */
function arrivalsOf(file: LintedFile, start: DataFlow): DataFlow[] {
  const { flowsAt, destructured } = trackerOf(file);
  const arrivals: DataFlow[] = [];
  const flows = [start];
  for (const flow of flows) {
    const isFollowed = flowsAt(flow.node).includes(flow) || destructured.includes(flow);
    if (flow.layers.length === 0 && isFollowed) arrivals.push(flow);
    else flows.push(...flow.next.filter(({ leaves }) => !leaves));
  }
  return arrivals;
}

function hasTypeArguments(node: Node): boolean {
  return "typeArguments" in node && !!node.typeArguments;
}

function judgeArrival(file: LintedFile, { node, place }: DataFlow, source: TypedSource): Verdict {
  const path = place.path;
  const shape = shapeInside(source.shape, path);
  if (!shape || isDropped({ node }) || goesAnywhere(file, node)) return PROVED;
  // A body has its type wherever it is read, so there nobody chose to cast a part that is unused or converted.
  const counts = (use: Use): boolean =>
    hasTypeArguments(source.flow.node) || (use.kind !== "unread" && !isConverted(file, use));
  const claim = { node, operand: node, shape, declared: UNKNOWN, counts, isByUse: true };
  return inHolder(judgeClaim(file, claim), path);
}

function judgeSource(file: LintedFile, source: TypedSource): Verdict {
  const { flow, shape } = source;
  const leavesUnopened = ({ escapes, flow: { layers }, node }: Use): boolean =>
    escapes &&
    (layers.length > 0 || trackerOf(file).deliveries.some((one) => one.flow.node === node));
  const escapes =
    flow.layers.length > 0 && usesOf(file, flow.node, flow.layers).some(leavesUnopened);
  const verdict = escapes
    ? judge(
        { place: new Place(), shape, evidence: START },
        { claim: "cast", strictNullChecks: file.typing.strictNullChecks },
      )
    : allOf(arrivalsOf(file, flow).map((arrival) => judgeArrival(file, arrival, source)));
  return byFormat(file, flow, shape, verdict);
}

/** The type arguments that the checks do not prove. Without `exact`, only those on a call that reads what anyone may send, and on a body that no route validates. */
export function typeArgumentClaims(file: LintedFile, exact: boolean): ImplicitClaim[] {
  const impossible = new Set(impossibleClaims(file).map(({ flow }) => flow?.place.root));
  return eachClaim(typedSourcesIn(file), (source) => {
    const { flow, shape, annotation } = source;
    const { node, origin } = flow;
    const isWritten = hasTypeArguments(node);
    // A wrapper answers for its own type parameter, and the library's own types of text are true.
    const isClaim = !flow.from && (isWritten || (!!origin.row && !isText(origin)));
    const isUnvalidated = !!origin.row?.request?.isBody && origin.routing?.check === "none";
    const isBareBody = isUnvalidated && namesSomeType(shape);
    const isAsked = exact || isBareBody || (isWritten && origin.row?.sender === "anyone");
    if (!isClaim || !isAsked || impossible.has(flow.place.root)) return [];
    if (isTrustedData(file, flow)) return [];
    const verdict = judgeSource(file, source);
    if (verdict.kind === "proved") return [];
    const claim = { node, operand: node, subject: node, shape, annotation, verdict, flow };
    // A pattern, as in `({ body }) => …`, has no room for a call.
    const isCheckable = isBareBody && node.type === T.MemberExpression;
    return [{ ...claim, others: [], by: isBareBody ? "body" : "typeArgument", isCheckable }];
  });
}
