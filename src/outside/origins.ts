// Holds a call or a member against the catalogue and the settings.

import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { declaredShape } from "../checker/declared-types.js";
import { freeResultOf, leavesTypeOpen } from "../checker/functions/generic-results.js";
import { mayBeWrapper, type Sought } from "../checker/functions/wrappers.js";
import { isSpecified, type Specifier } from "../checker/specifiers.js";
import { declaredFunction, declaredMember, type Declared } from "../checker/where-declared.js";
import { PLATFORM, type Format, type SourceRow } from "../libraries/source-row.js";
import { JSON_PARSE, SOURCES } from "../libraries/sources.js";
import { startAt } from "../places/forward/flow.js";
import { Place } from "../places/place.js";
import { isNothing } from "../places/references.js";
import { resolverOf } from "../places/resolver.js";
import type { SourceFile } from "../places/source-file.js";
import { cached, once } from "../resources/caching.js";
import { PROMISED, type Key } from "../shapes/keys.js";
import { awaited, isFunction, standardNameOf, withoutNullish } from "../shapes/shape-queries.js";
import { calleeName, callOf, receiverOf } from "../syntax/calls.js";
import { isFunctionNode, writtenName, type Node } from "../syntax/nodes.js";
import { unwrap } from "../syntax/wrappers.js";
import { assignmentTo } from "../syntax/writes.js";
import { formatOfRequest, holdsLocalState } from "./clients.js";
import { formatInListener } from "./emitters.js";
import type { LintedFile } from "./linted-file.js";
import type { Calls, DataFlow, Origin } from "./origin.js";
import type { RequestRow } from "./routes/middleware.js";
import { routingOf } from "./routes/routes.js";
import type { Settings } from "./settings.js";

export type Invoked = TSESTree.CallExpression | TSESTree.TaggedTemplateExpression;
export type Member = TSESTree.MemberExpression | TSESTree.Property | TSESTree.Identifier;

const isConfirmed = (): boolean => true;
const MEMBERS = new Set(SOURCES.flatMap(({ members }) => members ?? []));

export function isSourceMember(name: string | undefined): boolean {
  return MEMBERS.has(name ?? "");
}

export function calleeOf(call: Invoked): Node {
  return call.type === T.CallExpression ? call.callee : call.tag;
}

const LANGUAGE_GLOBALS: ReadonlySet<string> = new Set([
  "Array",
  "Boolean",
  "Date",
  "JSON",
  "Math",
  "Number",
  "Object",
  "Promise",
  "Reflect",
  "String",
  "Symbol",
  "console",
]);

/** Whether a function is one of the language's own, about which the checker need not be asked. */
function isBuiltIn({ scopes }: SourceFile, callee: Node): boolean {
  const [owner = ""] = scopes.globalName(callee)?.split(".") ?? [];
  return LANGUAGE_GLOBALS.has(owner);
}

export function fits(
  row: SourceRow,
  names: readonly string[] | undefined,
  declared: Declared,
): boolean {
  return (
    !!names?.includes(declared.names[0] ?? "") &&
    row.packages.includes(declared.isStandard ? PLATFORM : declared.module) &&
    (!row.of || row.of.some((holder) => declared.holders().includes(holder)))
  );
}

/** `JSON.parse(text)`, `text.then(JSON.parse)` and `Object.fromEntries(form)` are sources with no row of their own. */
const LANGUAGE_SOURCES: ReadonlySet<string> = new Set(["parse", "then", "fromEntries"]);

const IN_CATALOGUE: Sought = {
  isCall: (declared) =>
    (declared.isStandard && LANGUAGE_SOURCES.has(declared.names[0] ?? "")) ||
    SOURCES.some((row) => fits(row, row.calls, declared)),
  memberNames: MEMBERS,
  isMember: (declared) => SOURCES.some((row) => fits(row, row.members, declared)),
};

function namesSources({ jsonSources, untrustedSources, validatedSources }: Settings): boolean {
  return jsonSources.length + untrustedSources.length + validatedSources.length > 0;
}

/** A function that gives its result a type answers for that itself, and one with no source in it brings nothing in. */
export function mayWrapSource(file: LintedFile, callee: Node): boolean {
  if (isBuiltIn(file, callee)) return false;
  // What the settings name can only be told in a converted file.
  const sought = namesSources(file.settings) ? undefined : IN_CATALOGUE;
  return mayBeWrapper(file.typing, unwrap(callee), sought);
}

function isJsonParse({ scopes }: SourceFile, callee: Node | undefined): boolean {
  return !!callee && scopes.globalName(scopes.definitionOf(callee)) === "JSON.parse";
}

function parsesLater(file: SourceFile, call: Invoked): boolean {
  return (
    call.type === T.CallExpression &&
    calleeName(call) === "then" &&
    isJsonParse(file, call.arguments[0])
  );
}

/** `Object.fromEntries(form)` has all that `form.get` gives. */
function rowOfEntries({ typing }: SourceFile, call: Invoked): SourceRow | undefined {
  const [entries] = call.type === T.CallExpression ? call.arguments : [];
  const isListed = entries?.type === T.CallExpression && calleeName(entries) === "entries";
  const holder = isListed ? receiverOf(entries) : entries;
  if (!holder || (holder.type === T.CallExpression && !isListed)) return undefined;
  const name = standardNameOf(declaredShape(typing, holder));
  return SOURCES.find(({ hasEntries, of }) => hasEntries && of?.includes(name));
}

export function rowOfCall(file: LintedFile, call: Invoked): SourceRow | undefined {
  const callee = unwrap(calleeOf(call));
  if (isJsonParse(file, callee) || parsesLater(file, call)) return JSON_PARSE;
  if (file.scopes.globalName(callee) === "Object.fromEntries") return rowOfEntries(file, call);
  const declared = isBuiltIn(file, callee) ? undefined : declaredFunction(file.typing, callee);
  const row = declared && SOURCES.find((one) => fits(one, one.calls, declared));
  if (!row || call.type !== T.CallExpression) return row;
  if (row.takesNoArguments && call.arguments.length > 0) return undefined;
  return row.client && holdsLocalState(file, call, row.client) ? undefined : row;
}

/** The function that a hook is given to fetch with. */
export function fetcherOf(
  { typing }: SourceFile,
  call: Invoked,
  { client }: SourceRow,
): Node | undefined {
  const argument =
    call.type === T.CallExpression ? call.arguments[client?.fetcher ?? -1] : undefined;
  return argument && (isFunctionNode(argument) || isFunction(typing.shapeAt(argument)))
    ? argument
    : undefined;
}

function hasReviver(file: SourceFile, call: Invoked): boolean {
  const [text, reviver] = call.type === T.CallExpression ? call.arguments : [];
  return text?.type === T.SpreadElement || (!!reviver && !isNothing(file, reviver));
}

function isRequestRow(row: SourceRow | undefined): row is RequestRow {
  return row?.request !== undefined;
}

/** What a source delivers where it is read, once the routes of its handler have had their say. */
function arrivalAt(file: SourceFile, use: Node, row: SourceRow): Pick<Origin, "kind" | "routing"> {
  if (!isRequestRow(row)) return { kind: formatInListener(file, use, row) };
  const routing = routingOf(file, use, row);
  if (routing.check === "checked") return { kind: "validated", routing };
  // Where routes have schemas, one that is out of sight may convert the part.
  const mayConvert = routing.check === "unrouted" && !!row.request.server.options;
  return { kind: mayConvert ? "unknown" : row.format, routing };
}

export function originAtCall(file: LintedFile, node: Invoked, row: SourceRow): DataFlow {
  if (row === JSON_PARSE) {
    const isLater = parsesLater(file, node);
    const kind = !isLater && hasReviver(file, node) ? "unknown" : "json";
    return startAt({ node, kind, isConfirmed, row }, isLater ? [PROMISED] : []);
  }
  const { client } = row;
  const formatFor = (calls: Calls): Format =>
    client && node.type === T.CallExpression
      ? formatOfRequest(file, node, row, client, calls)
      : row.format;
  const arrival = client ? { kind: formatFor(new Map()) } : arrivalAt(file, calleeOf(node), row);
  const isOpen = !!row.isGeneric && leavesTypeOpen(file.typing, node);
  const isTyped = !!row.isGeneric && !isOpen;
  const origin = { ...arrival, node, isConfirmed, row, isOpen, isTyped };
  return startAt<Origin>(
    client && arrival.kind === "unknown" ? { ...origin, formatFor } : origin,
    row.path,
  );
}

/** What the settings say of a function or property. A row lends it the names of all its packages. */
function listedKind(
  { settings, typing }: LintedFile,
  use: Node,
  name: string | undefined,
  row?: SourceRow,
): Origin["kind"] | undefined {
  const isIn = (sources: readonly Specifier[]): boolean =>
    name !== undefined &&
    (isSpecified(typing, use, name, sources) ||
      sources.some(
        (one) =>
          one.from === "package" && one.names.includes(name) && !!row?.packages.includes(one.owner),
      ));
  if (isIn(settings.validatedSources)) return "validated";
  if (isIn(settings.jsonSources)) return "json";
  return isIn(settings.untrustedSources) ? "unknown" : undefined;
}

function promiseAround({ typing }: SourceFile, node: Node): Key[] {
  const shape = withoutNullish(typing.shapeAt(node));
  return awaited(shape) === shape ? [] : [PROMISED];
}

/** A call of a function that the settings name. */
export function listedCall(file: LintedFile, node: Invoked): DataFlow | undefined {
  if (node.type !== T.CallExpression) return undefined;
  const callee = unwrap(node.callee);
  if (!namesSources(file.settings)) return undefined;
  const kind =
    listedKind(file, callee, file.scopes.importOf(callee)?.[1]) ??
    listedKind(file, callee, calleeName(node));
  if (!kind) return undefined;
  const row = rowOfCall(file, node);
  const isOpen = !!freeResultOf(file.typing, node);
  const isTyped = !isOpen && (kind === "json" || !!node.typeArguments);
  return startAt(
    { node, kind, isConfirmed, row, isOpen, isTyped },
    row ? row.path : promiseAround(file, node),
  );
}

export function originAtMember(file: LintedFile, use: Member): DataFlow | undefined {
  const { typing, scopes } = file;
  if (callOf(use)) return undefined;
  const name = use.type === T.Identifier ? scopes.importOf(use)?.[1] : writtenName(use);
  if (name === undefined) return undefined;
  const declared = MEMBERS.has(name) ? declaredMember(typing, use, name) : [];
  const row =
    declared.length > 0
      ? SOURCES.find((one) => declared.some((each) => fits(one, one.members, each)))
      : undefined;
  const listed = listedKind(file, use, name, row);
  const arrival = listed ? { kind: listed } : row && arrivalAt(file, use, row);
  if (!arrival || assignmentTo(use)) return undefined;
  const { kind } = arrival;
  const node = use.type === T.Property ? use.value : use;
  // A function that is only named, as in `const { read } = store`, has brought in nothing yet.
  if (!row && isFunction(typing.shapeAt(node))) return undefined;
  const isTyped = row ? !!row.isGeneric : kind === "json";
  return startAt(
    { ...arrival, node, isConfirmed, row, isTyped },
    row ? row.path : promiseAround(file, node),
    valuePlace(file, node),
  );
}

const valuePlaces = once(() => new Map<Place, Place>());

/** Every read of `req.body` gives the same value, and so starts from the same place. */
export function valuePlace(file: SourceFile, node: Node): Place {
  const place = node.type === T.ObjectPattern ? undefined : resolverOf(file).placeOf(node);
  const isReplaced = place && resolverOf(file).writesTo(place).length > 0;
  return place && !isReplaced ? cached(valuePlaces(file), place, () => new Place()) : new Place();
}
