// Finds the calls that declare a type for what is kept as JSON.

import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { declaredFunction } from "../checker/where-declared.js";
import { JSON_STORES, type StoreRow } from "../libraries/stores.js";
import { functionOf, resultsOf } from "../places/functions.js";
import { inside, outlineOf, writesIn } from "../places/outline.js";
import type { SourceFile } from "../places/source-file.js";
import { calleeName, receiverOf, type Call } from "../syntax/calls.js";
import { isFunctionNode, type Node } from "../syntax/nodes.js";
import { unwrap } from "../syntax/wrappers.js";
import { reachOf, type Change } from "./changes.js";
import { OptionReader } from "./options.js";

/** A call of a row of the catalogue, where no option may revive what is kept. */
export interface Store {
  readonly call: Call;
  readonly row: StoreRow;
  /** The functions whose results are kept in place of the whole. */
  readonly pickers: readonly Node[];
}

/** Picks by syntax the calls that are worth a question to the checker. */
function mayCall({ scopes }: SourceFile, call: Call, row: StoreRow): boolean {
  if (calleeName(call) === row.call) return true;
  // `import { unstable_cache as cache }`, here or in a module that exports it again.
  const isImported =
    call.arguments.length > 0 && !!scopes.importOf(scopes.definitionOf(call.callee));
  if (!isImported || row.of) return false;
  const [, name] = scopes.importOf(scopes.definitionOf(call.callee)) ?? [];
  return name === row.call || call.arguments.slice(0, 1).some(isFunctionNode);
}

function callsInto({ typing }: SourceFile, call: Call, row: StoreRow, name: string): boolean {
  const declared = declaredFunction(typing, unwrap(call.callee));
  return declared?.names[0] === name && row.packages.includes(declared.module);
}

/** `json().array().$type<T[]>()` is called on a list of columns, whose items are still JSON. */
function isChainedTo(file: SourceFile, call: Call, classes: readonly string[]): boolean {
  const holders = declaredFunction(file.typing, unwrap(call.callee))?.holders() ?? [];
  if (classes.some((name) => holders.includes(name))) return true;
  const receiver = receiverOf(call);
  return receiver?.type === T.CallExpression && isChainedTo(file, receiver, classes);
}

function isCallOf(file: SourceFile, call: Call, row: StoreRow): boolean {
  return (
    mayCall(file, call, row) &&
    callsInto(file, call, row, row.declaredAs ?? row.call) &&
    (!row.of || isChainedTo(file, call, row.of))
  );
}

/** Whether a listener, and any that it returns, does no more than log. */
function onlyLogs(file: SourceFile, listener: Node, depth = 2): boolean {
  const fn = depth > 0 ? functionOf(file, listener) : undefined;
  if (!fn || writesIn(file, fn).length > 0) return false;
  const isLog = (node: Node): boolean =>
    node.type === T.CallExpression && !!file.scopes.globalName(node.callee)?.startsWith("console.");
  return (
    inside(outlineOf(file, fn).calls, fn).every(isLog) &&
    resultsOf(file, fn).every((result) => isLog(result) || onlyLogs(file, result, depth - 1))
  );
}

/** Undefined where the options may revive what is kept, or cannot be read. */
function pickersOf(file: SourceFile, call: Call, row: StoreRow): Node[] | undefined {
  if (!row.options) return [];
  const { position, picker, revivers, listener, storage } = row.options;
  const reader = new OptionReader(file);
  const optionOf = (owner: Call, index: number, name: string): Node[] => {
    if (owner.arguments.some(({ type }) => type === T.SpreadElement)) return reader.giveUp();
    const options = owner.arguments[index];
    return options ? reader.valuesOf(options, name) : [];
  };
  const keepsPlainJson = (made: Node): boolean =>
    made.type === T.CallExpression &&
    callsInto(file, made, row, storage.maker) &&
    storage.converters.every((name) => optionOf(made, storage.position, name).length === 0);

  if (revivers.some((name) => optionOf(call, position, name).length > 0)) return undefined;
  if (!optionOf(call, position, listener).every((one) => onlyLogs(file, one))) return undefined;
  const storages = optionOf(call, position, storage.option);
  if (!storages.flatMap((one) => reader.definitionsOf(one)).every(keepsPlainJson)) return undefined;
  const pickers = optionOf(call, position, picker);
  // `options.merge = revive`
  const isPatched = [...reader.holders.values()].some(({ reads }) =>
    reads.some((read) => reachOf(file, read, []).changes.some(({ kind }) => PATCHES.has(kind))),
  );
  return reader.isUnreadable || isPatched ? undefined : pickers;
}

const PATCHES: ReadonlySet<Change["kind"]> = new Set(["replaced", "assigned"]);

export function storesIn(file: SourceFile): Store[] {
  return outlineOf(file).calls.flatMap((call) => {
    const row = JSON_STORES.find((one) => isCallOf(file, call, one));
    const pickers = row && pickersOf(file, call, row);
    return row && pickers ? [{ call, row, pickers }] : [];
  });
}
