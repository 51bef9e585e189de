// The types given to JSON columns, persisted stores and caches, held against what comes back.

import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { returnShapes } from "../../checker/functions/parameters.js";
import { storesIn, type Store } from "../../outside/stores.js";
import { functionOf, resultsOf } from "../../places/functions.js";
import { resolverOf } from "../../places/resolver.js";
import type { SourceFile } from "../../places/source-file.js";
import { PROMISED } from "../../shapes/keys.js";
import { awaited, isFunction, propertyOf } from "../../shapes/shape-queries.js";
import type { Shape } from "../../shapes/shape.js";
import { callOf, callTaking, type Call } from "../../syntax/calls.js";
import { memberOff, writtenName, type Node } from "../../syntax/nodes.js";
import { reliedFaults } from "./fault-reliance.js";
import { faultsOf, type Fault } from "./json-faults.js";

/** A type with parts that do not come back as they went in. */
export interface KeptType extends Store {
  readonly shape: Shape;
  readonly faults: readonly Fault[];
  readonly annotation?: TSESTree.TypeNode | undefined;
}

type Kept = Pick<KeptType, "shape" | "faults" | "annotation">;

/** An optional callback is left out, and then fits. An optional `Map` comes back as `{}`. */
function lostParts(shape: Shape): Fault[] {
  return faultsOf(shape).filter((fault) => !(fault.isOptional && isFunction(fault.shape)));
}

function keptInColumn({ typing }: SourceFile, { call }: Store): Kept[] {
  return (call.typeArguments?.params ?? []).map((annotation) => {
    const shape = typing.shapeOfType(annotation);
    return { shape, faults: lostParts(shape), annotation };
  });
}

/** What comes back is laid over a fresh state, which has its own functions, but only those at the top. */
function lostFromState(shape: Shape): Fault[] {
  return lostParts(shape).filter(({ path, shape: part }) =>
    path.length === 1 ? !isFunction(part) : path.length > 1,
  );
}

/** What a picker returns, whatever wider type it is declared to. */
function keptByPicker(file: SourceFile, picker: Node): Kept[] {
  const fn = functionOf(file, picker);
  return (fn ? resultsOf(file, fn) : []).flatMap((result) => {
    const place = resolverOf(file).placeOf(result);
    if (place && resolverOf(file).isChangedInside(place)) return [];
    const value = file.scopes.definitionOf(result);
    const shape = file.typing.shapeAt(value);
    // A literal shows its members. Any other value may have left out those that its type does not require.
    const isThere = ({ path: [key = ""] }: Fault): boolean =>
      value.type === T.ObjectExpression || propertyOf(shape, key)?.optional === false;
    return [{ shape, faults: lostFromState(shape).filter(isThere) }];
  });
}

function keptOfState(file: SourceFile, { call, pickers }: Store): Kept[] {
  if (pickers.length > 0) return pickers.flatMap((picker) => keptByPicker(file, picker));
  return returnShapes(file.typing, call).map((shape) => ({ shape, faults: lostFromState(shape) }));
}

/** The calls of a function that a call makes. Undefined where some may be out of sight. */
function callsOfResult({ scopes }: SourceFile, maker: Call): Call[] | undefined {
  const atOnce = callOf(maker);
  if (atOnce) return [atOnce];
  const { parent } = maker;
  if (parent.type !== T.VariableDeclarator || !scopes.constantOf(parent.id)) return undefined;
  if (parent.parent.parent.type === T.ExportNamedDeclaration) return undefined;
  const calls = scopes.readsOf(parent.id).map(callOf);
  return calls.length > 0 && calls.every((call) => call !== undefined) ? calls : undefined;
}

function keptInCache(file: SourceFile, { call }: Store): Kept[] {
  const readers = callsOfResult(file, call);
  return returnShapes(file.typing, call).map((result) => {
    const shape = awaited(result);
    const lost = lostParts(shape).map((fault) => ({ ...fault, isOptional: false }));
    // Where every caller is in sight, only the parts that one of them counts on are faults.
    const relied = readers?.flatMap((reader) => reliedFaults(file, reader, [PROMISED], lost));
    return { shape, faults: lost.filter((fault) => !relied || relied.includes(fault)) };
  });
}

const READERS = { column: keptInColumn, state: keptOfState, cache: keptInCache };

export function keptTypes(file: SourceFile): KeptType[] {
  return storesIn(file).flatMap((store) => {
    const kept = READERS[store.row.keeps](file, store).find(({ faults }) => faults.length > 0);
    return kept ? [{ ...store, ...kept }] : [];
  });
}

/** Whether code in the file may need a column to keep its type: a default, or a use of the column. */
export function isColumnReliedOn({ scopes }: SourceFile, { call }: KeptType): boolean {
  let column = call;
  for (let next = callOf(memberOff(column)); next; next = callOf(memberOff(column))) {
    if (next.arguments.length > 0) return true;
    column = next;
  }
  const entry = column.parent;
  const table = entry.type === T.Property ? callTaking(entry.parent) : undefined;
  if (entry.type !== T.Property || table?.parent.type !== T.VariableDeclarator) return true;
  // `users.id` needs only that other column.
  const readsAnother = (read: Node): boolean => {
    const member = memberOff(read);
    const name = member && writtenName(member);
    const columns = entry.parent.properties.filter((other) => other !== entry);
    return !!name && columns.some((one) => one.type === T.Property && writtenName(one) === name);
  };
  return !scopes.readsOf(table.parent.id).every(readsAnother);
}
