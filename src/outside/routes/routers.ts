// What a route gets from the application or the router that it is added to, and from those above that.

import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { identityOf, methodCallsOn } from "../../checker/program-index.js";
import type { Server } from "../../libraries/servers.js";
import { literalOf } from "../../places/constants.js";
import type { SourceFile } from "../../places/source-file.js";
import { BUDGETS } from "../../resources/budgets.js";
import { cachedInCycle, oncePer } from "../../resources/caching.js";
import { propertyOf } from "../../shapes/shape-queries.js";
import * as V from "../../shapes/values.js";
import { receiverOf, type Call } from "../../syntax/calls.js";
import { isFunctionNode, type Node } from "../../syntax/nodes.js";
import { unwrap } from "../../syntax/wrappers.js";
import { OptionReader } from "../options.js";
import { registrationsOf, type Registration, type Registrations } from "./handlers.js";
import { scrutinyOf, strictestOf, type RequestRow, type Scrutiny } from "./middleware.js";
import { namesOfRouter } from "./router-names.js";

/** `app` in `app.use(a).route("/x").post(handler)`. */
export function routerOf(call: Call): Node | undefined {
  const receiver = receiverOf(call);
  const node = receiver && unwrap(receiver);
  return node?.type === T.CallExpression && receiverOf(node) ? routerOf(node) : node;
}

/** The calls that mount a router, or that register the function which has it for a parameter. */
function mountsOf(file: SourceFile, router: Node, server: Server): Registrations {
  const owner = file.scopes.declarationOf(router)?.parent;
  const isParameter = !!owner && isFunctionNode(owner);
  const mounts = registrationsOf(file, isParameter ? owner : router, server, server.mountMethods);
  // Somebody passes the parameter in.
  return isParameter && mounts.found.length === 0 ? { found: [], escapes: true } : mounts;
}

/** Whether an argument is a router, and so no middleware. */
function isRouter({ typing }: SourceFile, argument: Node, { routeMethods }: Server): boolean {
  const shape = typing.shapeAt(argument);
  return routeMethods.every((method) => propertyOf(shape, method));
}

function isText({ typing }: SourceFile, argument: Node): boolean {
  if (argument.type === T.Literal || argument.type === T.TemplateLiteral) return true;
  if (argument.type === T.ArrayExpression || isFunctionNode(argument)) return false;
  return V.isSubset(typing.shapeAt(argument).bounds, V.STRINGS);
}

/** What some arguments of a call do to the request. Paths and routers among them do nothing. */
export function scrutinyOfArguments(
  file: SourceFile,
  args: readonly Node[],
  row: RequestRow,
): Scrutiny {
  const middleware = args.filter((one) => !isText(file, one));
  return strictestOf(middleware.map((one) => scrutinyOf(file, one, row)));
}

export function argumentsBefore({ call, argument }: Registration): Node[] {
  return call.arguments.filter(({ range }) => range[0] < argument.range[0]);
}

/** Kept for the program, since all the routes of an application ask about the same few routers. */
const knownIn = oncePer<object, RequestRow, Map<object, Scrutiny>>(() => new Map());

/** What runs before every route of a router. */
export function scrutinyOfRouter(
  file: SourceFile,
  router: Node | undefined,
  row: RequestRow,
): Scrutiny {
  const identity = router && identityOf(file.typing, router);
  if (!identity) return "none";
  const known = knownIn(file.typing.version, row);
  // Two routers may mount each other.
  return cachedInCycle(known, identity, "none", () => {
    const names = namesOfRouter(file, router);
    const scrutiny = strictestOf(
      [...names.values()].flatMap((name) => [
        ...ofHooks(file, name, row),
        ...ofMounts(file, name, row),
      ]),
    );
    for (const other of names.keys()) known.set(other, scrutiny);
    return scrutiny;
  });
}

function ofHooks(file: SourceFile, router: Node, row: RequestRow): Scrutiny[] {
  const { server } = row.request;
  const calls = server.hookMethods.flatMap((method) => methodCallsOn(file.typing, router, method));
  return calls.flatMap(({ arguments: args }) => {
    // `app.use("/admin", check, admin)` checks the routes of `admin` alone.
    if (args.some((one) => isRouter(file, one, server))) return [];
    // `addHook("onResponse", log)` runs after the handler.
    const [first] = args;
    const hook = first && server.options ? literalOf(file, first)?.value : undefined;
    if (typeof hook === "string" && !server.options?.hooks.includes(hook)) return [];
    return scrutinyOfArguments(file, args, row);
  });
}

function ofMounts(file: SourceFile, router: Node, row: RequestRow): Scrutiny[] {
  return mountsOf(file, router, row.request.server).found.flatMap((mount) => [
    scrutinyOfArguments(file, argumentsBefore(mount), row),
    scrutinyOfRouter(file, routerOf(mount.call), row),
  ]);
}

/** The names that a path fills, whatever comes of the expressions in it: `id` and `*` in `/:id/*`. */
export function namesInPath({ scopes }: SourceFile, path: Node | undefined): string[] {
  const node = path && scopes.definitionOf(path);
  // What follows a piece of a template may make its last name longer, or optional.
  const texts =
    node?.type === T.TemplateLiteral
      ? node.quasis.map(({ value, tail }) => value.raw + (tail ? "" : "?"))
      : [node?.type === T.Literal ? String(node.value) : ""];
  return texts.flatMap((text) => text.match(/(?<=(?<!:):)\w+(?=$|[-./(])|\*$/g) ?? []);
}

export function commonTo(lists: readonly (readonly string[])[]): string[] {
  const [first = [], ...others] = lists;
  return first.filter((name) => others.every((names) => names.includes(name)));
}

/** The names that the prefixes above a router fill. Undefined where one is out of sight. */
export function namesInPrefixes(
  file: SourceFile,
  router: Node | undefined,
  server: Server,
  depth: number = BUDGETS.depth,
): string[] | undefined {
  if (!router || !server.options) return [];
  const { prefix } = server.options;
  const { found, escapes } = mountsOf(file, router, server);
  if (depth === 0 || (escapes && found.length === 0)) return undefined;
  const lists = found.map(({ call }) => {
    const reader = new OptionReader(file);
    const paths = call.arguments.slice(1).flatMap((options) => reader.valuesOf(options, prefix));
    const outer = namesInPrefixes(file, routerOf(call), server, depth - 1);
    if (!outer || reader.isUnreadable) return undefined;
    return [...outer, ...commonTo(paths.map((path) => namesInPath(file, path)))];
  });
  return lists.every((names) => names !== undefined) ? commonTo(lists) : undefined;
}
