// What a request delivers, as its options and those of its client decide.

import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { mentionsInProgram } from "../checker/program-index.js";
import {
  declaredFunction,
  declaredMember,
  packageOfClass,
  positionsNamed,
} from "../checker/where-declared.js";
import type { Client, Format, SourceRow } from "../libraries/source-row.js";
import { literalOf } from "../places/constants.js";
import type { Flow } from "../places/forward/flow.js";
import { functionOf, resultsOf } from "../places/functions.js";
import { isNothing } from "../places/references.js";
import type { SourceFile } from "../places/source-file.js";
import { BUDGETS } from "../resources/budgets.js";
import { cached, once } from "../resources/caching.js";
import { isName, type Key } from "../shapes/keys.js";
import { membersOf } from "../shapes/shape-queries.js";
import * as V from "../shapes/values.js";
import { calleeName, callOf, parametersOf } from "../syntax/calls.js";
import { ancestor, isFunctionNode, memberOff, writtenName, type Node } from "../syntax/nodes.js";
import { unwrap, withoutAwait } from "../syntax/wrappers.js";
import { reachOf, type Change } from "./changes.js";
import { OptionReader, type Holder } from "./options.js";
import type { Calls } from "./origin.js";

/** The options of a request and of the clients that it comes from, the nearest first. */
function configsOf(
  file: SourceFile,
  reader: OptionReader,
  call: Node,
  row: SourceRow,
  client: Client,
  depth: number,
): Node[] {
  const { typing } = file;
  // `new Redis(options)`
  if (call.type === T.NewExpression)
    return isClassOf(file, call.callee, row) ? call.arguments : reader.giveUp();
  const isCall = call.type === T.CallExpression;
  const callee = unwrap(isCall ? call.callee : call);
  const isKnown = isOfLibrary(file, callee, row) || (!isCall && isClassOf(file, callee, row));
  if (!isKnown || depth === 0) return reader.giveUp();
  // What is left is a name that nothing in the project defines. It must be the library's own client.
  if (!isCall) return isDeclaredBy(file, callee, row) ? [] : reader.giveUp();
  const takesOptions = positionsNamed(typing, callee, client.configs);
  const own = call.arguments.flatMap((argument, index) => {
    if (argument.type === T.SpreadElement) return reader.giveUp();
    return takesOptions(index) && !isAddress(file, argument) ? [argument] : [];
  });
  const isMethod = callee.type === T.MemberExpression && isDeclaredBy(file, callee, row) !== false;
  const makers = reader.definitionsOf(isMethod ? callee.object : callee);
  return [
    ...own.toReversed(),
    ...makers.flatMap((maker) => configsOf(file, reader, maker, row, client, depth - 1)),
  ];
}

/** Whether one of the row's packages declares a function. */
function isOfLibrary({ typing }: SourceFile, callee: Node | undefined, row: SourceRow): boolean {
  return !!callee && row.packages.includes(declaredFunction(typing, callee)?.module ?? "");
}

function isClassOf({ typing }: SourceFile, name: Node, row: SourceRow): boolean {
  return row.packages.includes(packageOfClass(typing, name)?.[0] ?? "");
}

/** The same for a name or a member. Undefined where it has no declaration, as in a mapped type. */
function isDeclaredBy({ typing }: SourceFile, use: Node, row: SourceRow): boolean | undefined {
  const name = use.type === T.MemberExpression ? writtenName(use) : undefined;
  const declared = declaredMember(typing, use, name ?? "");
  if (declared.length === 0) return undefined;
  return declared.some(({ module }) => row.packages.includes(module));
}

/** `axios(url)` and `axios(config)` take either at the same position. */
function isAddress({ typing }: SourceFile, argument: Node): boolean {
  if (argument.type === T.ObjectExpression) return false;
  return membersOf(typing.shapeAt(argument)).every((shape) =>
    shape.kind === "object"
      ? shape.isStandard && shape.isClass
      : !V.overlaps(shape.bounds, V.OBJECTS),
  );
}

/** Whether an interceptor hands on what it is given, with the part at `part` as it came. */
function changesNothing(
  file: SourceFile,
  interceptor: Node | undefined,
  part: readonly Key[],
): boolean {
  if (!interceptor || isNothing(file, interceptor)) return true;
  const fn = functionOf(file, interceptor);
  const given = fn && parametersOf(fn)[0];
  if (!given) return false;
  const { scopes } = file;
  const variable = scopes.constantOf(given);
  const isGiven = (value: Node): boolean =>
    scopes.variableOf(scopes.definitionOf(value)) === variable;
  return (
    !!variable &&
    resultsOf(file, fn).every(isGiven) &&
    reachOf(file, given, part).changes.every(({ kind }) => kind === "returned")
  );
}

/** Whether a handler of errors only ever rejects again, and so never makes up a reply. */
function staysRejected(file: SourceFile, handler: Node | undefined): boolean {
  if (!handler || isNothing(file, handler)) return true;
  const fn = functionOf(file, handler);
  const isRejection = (result: Node): boolean => {
    const call = withoutAwait(result);
    return (
      call.type === T.CallExpression && file.scopes.globalName(call.callee) === "Promise.reject"
    );
  };
  return !!fn && resultsOf(file, fn).every(isRejection);
}

/** `client.interceptors.response.use(revive)` */
function intercepts(file: SourceFile, { node, place }: Flow, { interceptors }: Client): boolean {
  const holder = interceptors?.holders.find(({ path }) => path.join() === place.path.join());
  const call = callOf(memberOff(node));
  if (!holder || !call || calleeName(call) !== interceptors?.method) return false;
  const [onSuccess, onError] = call.arguments;
  return !changesNothing(file, onSuccess, holder.part) || !staysRejected(file, onError);
}

/** The uses of a variable or a field, in every file that can reach it. */
function usesOfHolder(file: SourceFile, { name, reads }: Holder): Set<Node> {
  const isLocal = !!ancestor(name, isFunctionNode);
  return new Set([...reads, ...(isLocal ? [] : mentionsInProgram(file.typing, name))]);
}

const patches = once(() => new Map<object, boolean>());

/** Whether code changes, through this mention of a client or of its options, how replies are parsed. */
function isPatchedAt(file: SourceFile, mention: Node, row: SourceRow, client: Client): boolean {
  const { changes, flows } = reachOf(file, mention, []);
  const options = [...client.parsers, client.responseType?.option, client.defaults];
  const isPatch = ({ kind, path, to }: Change): boolean => {
    // `install(client)`
    if (kind === "handed") return path.length === 0 && !isOfLibrary(file, to?.callee, row);
    if (kind !== "replaced" && kind !== "assigned") return false;
    const last = path.at(-1);
    // `Object.assign(config, more)`
    if (last === undefined) return true;
    // `config[key] = value`
    if (path.length === 1 && !isName(last)) return true;
    // `client.defaults.responseType = "text"` and `config.transformResponse.push(revive)`
    return options.includes(last) || path.some((key) => client.parsers.includes(key));
  };
  return changes.some(isPatch) || flows.some((flow) => intercepts(file, flow, client));
}

/** The formats that the nearest config with a `responseType` asks for. Undefined where none has one. */
function formatsAsked(
  reader: OptionReader,
  configs: readonly Node[],
  { responseType }: Client,
): Set<Format | undefined> | undefined {
  if (!responseType) return undefined;
  const asked = configs.map((config) => reader.valuesOf(config, responseType.option));
  const nearest = asked.find((values) => values.length > 0);
  const formatOf = (value: Node): Format | undefined =>
    value.type === T.Literal ? responseType.formats[String(value.value)] : undefined;
  return nearest && new Set(nearest.flatMap((value) => reader.definitionsOf(value)).map(formatOf));
}

export function formatOfRequest(
  file: SourceFile,
  call: TSESTree.CallExpression,
  row: SourceRow,
  client: Client,
  calls: Calls,
): Format {
  const reader = new OptionReader(file, calls);
  const configs = configsOf(file, reader, call, row, client, BUDGETS.depth);
  // `{ transformResponse: [revive] }`
  const hasParser = (config: Node): boolean =>
    client.parsers.some((parser) => reader.valuesOf(config, parser).length > 0);
  if (configs.some(hasParser)) return "unknown";

  const formats = formatsAsked(reader, configs, client);
  if (reader.isUnreadable || (formats && formats.size > 1)) return "unknown";

  const isPatched = ([key, holder]: readonly [object, Holder]): boolean =>
    cached(patches(file), key, () =>
      [...usesOfHolder(file, holder)].some((use) => isPatchedAt(file, use, row, client)),
    );
  if ([...reader.holders].some(isPatched)) return "unknown";
  if (!formats) return row.format;
  const [only = "unknown"] = formats;
  return only;
}

/** `useSWR(key, null)` and `useSWR(key, { fallbackData })` fetch nothing, and hold the program's own state. */
export function holdsLocalState(
  file: SourceFile,
  call: TSESTree.CallExpression,
  client: Client,
): boolean {
  const { fetcher = -1, localState } = client;
  const argument = call.arguments[fetcher];
  if (!argument) return false;
  const node = file.scopes.definitionOf(argument);
  if (node.type !== T.ObjectExpression) return literalOf(file, node)?.value === null;
  const [only, ...others] = node.properties;
  return only?.type === T.Property && others.length === 0 && writtenName(only) === localState;
}
