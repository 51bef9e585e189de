// What a function that runs before a handler does to a part of the request.

import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { predicateOfCall } from "../../checker/functions/signatures.js";
import { declaredFunction } from "../../checker/where-declared.js";
import { validatorCallOf } from "../../evidence/calls/validator-calls.js";
import type { RequestPart, SourceRow } from "../../libraries/source-row.js";
import { literalOf } from "../../places/constants.js";
import { functionOf, resultsOf } from "../../places/functions.js";
import type { SourceFile } from "../../places/source-file.js";
import { mayOverlap, type Key } from "../../shapes/keys.js";
import { calleeName, callOf, callTaking, parametersOf, type Call } from "../../syntax/calls.js";
import { testOf } from "../../syntax/conditions.js";
import { isFunctionNode, memberOff, type FunctionNode, type Node } from "../../syntax/nodes.js";
import { reachOf } from "../changes.js";
import { isHandedSchema } from "../handed-schemas.js";
import { OptionReader } from "../options.js";

/** Worst for a report last. `unknown`: it is a package's, or hands the request to one. */
const SCRUTINIES = ["none", "unknown", "checked"] as const;

export type Scrutiny = (typeof SCRUTINIES)[number];

export function strictestOf(all: readonly Scrutiny[]): Scrutiny {
  return SCRUTINIES.findLast((one) => all.includes(one)) ?? "none";
}

/** A row for a part of a request. */
export type RequestRow = SourceRow & { readonly request: RequestPart };

function isChecked(file: SourceFile, node: Node): boolean {
  if (testOf(node)) return true;
  const call = callTaking(node);
  return !!call && (!!predicateOfCall(file.typing, call) || !!validatorCallOf(file, call));
}

/** What is done with the part, from the expression or the pattern that reads it. */
function scrutinyOfRead(file: SourceFile, read: Node, layers: readonly Key[]): Scrutiny {
  const { flows, changes } = reachOf(file, read, layers);
  if (flows.some(({ node }) => isChecked(file, node))) return "checked";
  if (changes.some(({ kind }) => kind === "replaced" || kind === "assigned")) return "checked";
  return changes.some(({ kind }) => kind === "handed") ? "unknown" : "none";
}

/** `isPassedOn` tells the calls that only run the next function. */
function scrutinyOfFunction(
  file: SourceFile,
  fn: FunctionNode,
  row: RequestRow,
  isPassedOn: (callee: Node) => boolean = () => false,
): Scrutiny {
  const { server, holder = [] } = row.request;
  const parameters = parametersOf(fn);
  const [request] = parameters;
  if (!request || parameters.length === server.errorArity) return "none";
  const { flows, changes } = reachOf(file, request, []);
  // `req[source]` may be any part.
  const isInPart = (path: readonly Key[]): boolean =>
    path.length > holder.length &&
    (row.members ?? []).some((member) => mayOverlap(path, [...holder, member]));

  const ofChanges = changes.map(({ kind, path, to }): Scrutiny => {
    const reachesPart = isInPart(path) || holder.join().startsWith(path.join());
    if (!reachesPart || kind === "stored" || kind === "returned") return "none";
    if (kind !== "handed") return "checked";
    return to && isPassedOn(to.callee) ? "none" : "unknown";
  });
  const ofFlows = flows.map(({ node, place }): Scrutiny => {
    if (isInPart(place.path)) return isChecked(file, node) ? "checked" : "none";
    // `c.req.json()`
    const call = place.path.join() === holder.join() ? callOf(memberOff(node)) : undefined;
    const isRead = call && row.calls?.includes(calleeName(call) ?? "");
    return isRead ? scrutinyOfRead(file, call, row.path ?? []) : "none";
  });
  return strictestOf([...ofChanges, ...ofFlows]);
}

/** A middleware whose code is out of sight, by the package of the function that it is or that made it. */
function scrutinyOfPackage(file: SourceFile, node: Node, { request }: RequestRow): Scrutiny {
  const { server, names } = request;
  const call = node.type === T.CallExpression ? node : undefined;
  const { module = "" } = declaredFunction(file.typing, call?.callee ?? node) ?? {};
  if (server.uncheckingPackages.includes(module)) return "none";
  if (server.validatingPackages.includes(module)) {
    if (!server.namesPartFirst) return "checked";
    // `validator("query", …)` leaves the body alone, and so does `cors()`.
    const [first] = call?.arguments ?? [];
    const target = first && literalOf(file, file.scopes.definitionOf(first))?.value;
    return typeof target === "string" && names.includes(target) ? "checked" : "none";
  }
  return call && isHandedSchema(file, call) ? "checked" : "unknown";
}

/** What an argument or an option of a route does: one middleware, a list of them, or a call that makes one. */
export function scrutinyOf(file: SourceFile, expression: Node, row: RequestRow): Scrutiny {
  const reader = new OptionReader(file);
  const seen = new Set<Node>();
  const read = (value: Node): Scrutiny[] => {
    const node = value.type === T.SpreadElement ? value.argument : value;
    if (seen.has(node)) return [];
    seen.add(node);
    const fn = functionOf(file, node);
    if (fn) return [scrutinyOfFunction(file, fn, row)];
    return reader.definitionsOf(node).flatMap((one) => {
      if (isFunctionNode(one)) return scrutinyOfFunction(file, one, row);
      if (one.type === T.ArrayExpression)
        return one.elements.flatMap((item) => (item ? read(item) : []));
      return one.type === T.Literal ? [] : scrutinyOfPackage(file, one, row);
    });
  };
  const found = read(expression);
  return strictestOf(reader.isUnreadable ? [...found, "unknown"] : found);
}

/** What `wrap(handler)` does before it runs the handler. */
export function scrutinyOfWrapper(file: SourceFile, call: Call, row: RequestRow): Scrutiny {
  const wrapper = functionOf(file, call.callee);
  if (!wrapper) return scrutinyOfPackage(file, call, row);
  const isHandler = (callee: Node): boolean =>
    file.scopes.variableOf(callee)?.defs[0]?.node === wrapper;
  const results = resultsOf(file, wrapper).map((result) => functionOf(file, result));
  return strictestOf(
    results.map((fn) => (fn ? scrutinyOfFunction(file, fn, row, isHandler) : "unknown")),
  );
}
