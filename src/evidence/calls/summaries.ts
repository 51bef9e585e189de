// What a helper shows of one parameter is read once, and then said of each argument in turn.

import { AST_NODE_TYPES as T, TSESLint } from "@typescript-eslint/utils";
import { declaredShape } from "../../checker/declared-types.js";
import { itemsOf } from "../../places/constant-lists.js";
import { Place } from "../../places/place.js";
import type { Value } from "../../places/resolver.js";
import { BUDGETS } from "../../resources/budgets.js";
import { once } from "../../resources/caching.js";
import { argumentKey, isDynamicKey } from "../../shapes/keys.js";
import * as V from "../../shapes/values.js";
import { ancestor, encloses, isFunctionNode, type FunctionNode } from "../../syntax/nodes.js";
import {
  all,
  contentOf,
  eitherWay,
  NO_NEWS,
  overBudget,
  TRUE,
  type Fact,
  type Outcomes,
} from "../facts/fact.js";
import { relocated } from "../facts/rewrite.js";
import type { Walk } from "../walk.js";
import type { Question } from "./helper-bodies.js";
import { concerns } from "./invocations.js";

interface Summary extends Outcomes {
  /** The places of the arguments with which it was read. */
  readonly places: readonly (Place | undefined)[];
  /** Whether a cycle of helpers or a budget cut the reading short. */
  readonly isCut: boolean;
}

/**
 * Most belong to a version of the project, so that an edit to a helper, or to anything it read, drops them.
 * Those that rest on the linted file's nodes belong to it, and those that a budget cut short to their walk.
 */
const summariesIn = once<object, (fn: FunctionNode) => Map<string, Summary>>(() =>
  once(() => new Map()),
);

let lastId = 0;
const idOf = once<object, number>(() => ++lastId);

const { Parameter: PARAMETER } = TSESLint.Scope.DefinitionType;

/** Equal for two arguments that a helper's body reads alike. Undefined where that cannot be told. */
function argumentKeyOf(walk: Walk, value: Value): string | undefined {
  const { constant, place, source, origin, items, keyOf, unless } = value;
  if (constant) return V.printConstant(constant.value);
  if (items ?? keyOf ?? unless) return undefined;
  if (source && concerns(walk, value)) return undefined;
  if (source?.node.type === T.TemplateLiteral) return "text";
  // Of a primitive or a parameter, nothing is known but the type.
  const isParameter =
    !!place && !source && walk.resolver.variableAt(place)?.defs[0]?.type === PARAMETER;
  const shape = origin && place ? declaredShape(walk.file.typing, origin) : undefined;
  const isPrimitive = shape?.kind === "scalar" && !V.overlaps(shape.bounds, V.SYMBOLS);
  if (isPrimitive || (isParameter && !V.overlaps(shape?.bounds ?? V.SYMBOLS, V.SYMBOLS)))
    return `type ${String(shape && idOf(shape))}`;
  // What a list of keys holds may depend on the arguments of the helper that it is written in.
  const isList =
    source?.node.type === T.ObjectExpression ||
    (source?.node.type === T.ArrayExpression &&
      !!itemsOf(walk.file, { subject: source.node, over: "elements" }, source.env));
  return [place, origin, isList && source.env.size > 0 ? source.env : undefined]
    .map((thing) => thing && idOf(thing))
    .join(":");
}

function selectsByVariable(fact: Fact): boolean {
  return contentOf(fact).atoms.some(
    (atom) =>
      atom.place.path.some(isDynamicKey) || (atom.kind === "each" && selectsByVariable(atom.fact)),
  );
}

/** The outcomes of a call by the helper's summary. Undefined where this call must be read by itself. */
export function fromSummary(
  walk: Walk,
  fn: FunctionNode,
  args: readonly Value[],
  question: Question,
  read: (reader: Walk, given: readonly Value[]) => Outcomes,
): Outcomes | undefined {
  const place = args.map((value) => walk.tested(value)).find(Boolean);
  // A closure may look at more than it is given.
  const isClosure = encloses(walk.home, fn) || !!ancestor(fn, isFunctionNode);
  if (!place || isClosure) return undefined;
  const isTested = (value: Value): boolean => !!walk.tested(value) && !value.unless;
  const argumentIds = args.map((value) =>
    isTested(value) ? `it ${String(value.place === place)}` : argumentKeyOf(walk, value),
  );
  if (argumentIds.includes(undefined)) return undefined;

  const { values, path, isComplete, isAwaited } = question;
  const flips = [...values.flips].map(V.printConstant);
  const id = JSON.stringify([argumentIds, values.kinds, flips, path, isComplete, isAwaited]);
  const { effort, file } = walk;
  const kept = summariesIn(file.typing.version)(fn);
  const ofFile = summariesIn(file)(fn);
  const ofWalk = summariesIn(effort)(fn);
  let summary = kept.get(id) ?? ofFile.get(id) ?? ofWalk.get(id);
  if (summary?.isCut) effort.cuts++;
  if (!summary) {
    const subject = new Place();
    const { cuts } = effort;
    const given = args.map((value, at) =>
      isTested(value)
        ? { place: value.place === place ? subject : subject.child(argumentKey(at)) }
        : value,
    );
    const outcomes = read(walk.apart(subject, fn), given);
    summary = { ...outcomes, places: given.map((value) => value.place), isCut: effort.cuts > cuts };
    const isPlain = args.every((value) => isTested(value) || value.constant);
    const store = effort.isSpent ? ofWalk : isPlain && !summary.isCut ? kept : ofFile;
    // An argument that selects a member is more than its type.
    if (isPlain || !selectsByVariable(all([outcomes.yes, outcomes.no]))) store.set(id, summary);
  }

  const { places, yes, no } = summary;
  if (yes === TRUE && no === TRUE) return NO_NEWS;
  let moves = 0;
  // A list of problems that the helper is given is the caller's. Any other place is its own.
  const move = (at: Place): Place | undefined => {
    moves++;
    let index = -1;
    for (let holder: Place | undefined = at; holder && index < 0; holder = holder.parent)
      index = places.indexOf(holder);
    const from = places[index];
    return from && args[index]?.place?.at(at.pathFrom(from));
  };
  const outcomes = { yes: relocated(yes, move), no: relocated(no, move) };
  // Helpers that each call the next twice double the facts at each step.
  return moves > BUDGETS.calls ? eitherWay(overBudget(place, "calls")) : outcomes;
}
