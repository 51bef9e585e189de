// A handler is judged with its routes: what they validate, and which parameters their paths fill.

import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { isImportedByProgram } from "../../checker/program-imports.js";
import { callsInProgram } from "../../checker/program-index.js";
import type { RouteOptions, Server } from "../../libraries/servers.js";
import { literalOf } from "../../places/constants.js";
import { functionOf } from "../../places/functions.js";
import type { SourceFile } from "../../places/source-file.js";
import { cached, oncePer } from "../../resources/caching.js";
import { isFunction } from "../../shapes/shape-queries.js";
import type { Call } from "../../syntax/calls.js";
import { encloses, type FunctionNode, type Node } from "../../syntax/nodes.js";
import { unwrap } from "../../syntax/wrappers.js";
import { OptionReader } from "../options.js";
import type { Routing } from "../origin.js";
import { handlerOf, registrationsOf, type Registration } from "./handlers.js";
import {
  scrutinyOf,
  scrutinyOfWrapper,
  strictestOf,
  type RequestRow,
  type Scrutiny,
} from "./middleware.js";
import {
  argumentsBefore,
  commonTo,
  namesInPath,
  namesInPrefixes,
  routerOf,
  scrutinyOfArguments,
  scrutinyOfRouter,
} from "./routers.js";

function isValidatedAsWhole(file: SourceFile, { wholeValidators = [] }: Server): boolean {
  const { typing } = file;
  const isOn = (call: Call, option: string): boolean =>
    call.arguments
      .flatMap((options) => new OptionReader(file).valuesOf(options, option))
      .every((value) => literalOf(file, value)?.value !== false);
  return wholeValidators.some(
    ({ module, name, option }) =>
      isImportedByProgram(typing, module) &&
      callsInProgram(typing, name, [module]).some((call) => isOn(call, option)),
  );
}

/** The objects of options among the arguments of a route, after its path. */
function optionsOf(file: SourceFile, { call, argument, wrappers }: Registration): Node[] {
  const [first, ...others] = call.arguments;
  const isHandler = (one: Node): boolean =>
    one === argument && (wrappers.length > 0 || isFunction(file.typing.shapeAt(one)));
  return first && others.length === 0 ? [first] : others.filter((one) => !isHandler(one));
}

function scrutinyOfOptions(
  file: SourceFile,
  route: Registration,
  handler: FunctionNode,
  row: RequestRow,
  { schema, hooks }: RouteOptions,
): Scrutiny {
  const reader = new OptionReader(file);
  const options = optionsOf(file, route).filter((one) => !functionOf(file, one));
  const valuesOf = (objects: readonly Node[], keys: readonly string[]): Node[] =>
    objects.flatMap((object) => keys.flatMap((key) => reader.valuesOf(object, key)));
  const schemas = valuesOf(valuesOf(options, [schema]), row.request.names);
  const others = valuesOf(options, hooks).filter((hook) => !encloses(hook, handler));
  // Options that are made out of sight are there for their schema.
  if (schemas.length > 0 || reader.isUnreadable) return "checked";
  return strictestOf(others.map((hook) => scrutinyOf(file, hook, row)));
}

function scrutinyOfRoute(
  file: SourceFile,
  route: Registration,
  handler: FunctionNode,
  row: RequestRow,
): Scrutiny {
  const { options } = row.request.server;
  // `[check, handler]`
  const list = unwrap(route.argument);
  const siblings = file.scopes.definitionOf(list.type === T.SpreadElement ? list.argument : list);
  const listed = siblings.type === T.ArrayExpression ? siblings.elements.slice(0, -1) : [];
  const before = [...argumentsBefore(route), ...listed.filter((one) => one !== null)];
  return strictestOf([
    options
      ? scrutinyOfOptions(file, route, handler, row, options)
      : scrutinyOfArguments(file, before, row),
    ...route.wrappers.map((wrapper) => scrutinyOfWrapper(file, wrapper, row)),
    scrutinyOfRouter(file, routerOf(route.call), row),
  ]);
}

function namesFilledBy(
  file: SourceFile,
  route: Registration,
  server: Server,
): string[] | undefined {
  const { call } = route;
  const [first, second] = call.arguments;
  const keys = server.options?.paths ?? [];
  const [path] =
    first && !second ? keys.flatMap((key) => new OptionReader(file).valuesOf(first, key)) : [first];
  const outer = namesInPrefixes(file, routerOf(call), server);
  return outer && [...outer, ...namesInPath(file, path)];
}

const routingsOf = oncePer<SourceFile, FunctionNode, Map<RequestRow, Routing>>(() => new Map());

/** What the routes of a handler say of the part that `use` reads. */
export function routingOf(file: SourceFile, use: Node, row: RequestRow): Routing {
  if (isValidatedAsWhole(file, row.request.server)) return { check: "checked" };
  const handler = handlerOf(file, use);
  if (!handler) return { check: "unrouted" };
  return cached(routingsOf(file, handler), row, () => routingOfHandler(file, handler, row));
}

function routingOfHandler(file: SourceFile, handler: FunctionNode, row: RequestRow): Routing {
  const { server, isFromPath } = row.request;
  const { found, escapes } = registrationsOf(file, handler, server, server.routeMethods);
  if (found.length === 0) return { check: "unrouted" };
  const scrutinies = found.map((route) => scrutinyOfRoute(file, route, handler, row));
  if (scrutinies.every((one) => one === "checked")) return { check: "checked" };
  // One route that validates nothing lets anything in.
  const check = scrutinies.includes("none") && !escapes ? "none" : "unknown";
  if (!isFromPath) return { check };
  const names = found.map((route) => namesFilledBy(file, route, server));
  return { check, filled: names.every((one) => one !== undefined) ? commonTo(names) : "unknown" };
}
