// What a helper shows of one parameter is read once, and then said of each argument in turn.

import { Place } from "../../places/place.js";
import type { Value } from "../../places/resolver.js";
import { BUDGETS } from "../../resources/budgets.js";
import { cached } from "../../resources/caching.js";
import {
  ancestor,
  encloses,
  isFunctionNode,
  rootOf,
  type FunctionNode,
} from "../../syntax/nodes.js";
import { NO_NEWS, overBudget, TRUE, type Outcomes } from "../facts/fact.js";
import { relocated } from "../facts/rewrite.js";
import type { Walk } from "../walk.js";
import type { Question } from "./helper-bodies.js";
import { concerns } from "./invocations.js";
import * as V from "../../shapes/values.js";

interface Summary extends Outcomes {
  readonly parameter: Place;
}

type Summaries = WeakMap<FunctionNode, Map<string, Summary>>;

/** By the version of the project, so that an edit to a helper, or to anything it read, drops them. */
const lasting = new WeakMap<object, Summaries>();
/** Those that a cycle or a budget cut short depend on where the walk began, and serve that walk alone. */
const passing = new WeakMap<object, Summaries>();

function entriesFor(
  store: WeakMap<object, Summaries>,
  key: object,
  fn: FunctionNode,
): Map<string, Summary> {
  return cached(
    cached(store, key, () => new WeakMap()),
    fn,
    () => new Map<string, Summary>(),
  );
}

/** Whether an argument brings nothing that the helper's body could be read by, such as a list of keys. */
function isOpaque(walk: Walk, { place, source, items, keyOf, origin }: Value): boolean {
  if (items ?? keyOf) return false;
  if (source)
    return (
      /^(?:TemplateLiteral|AwaitExpression)$/.test(source.node.type) && !concerns(walk, { source })
    );
  const owner = place && walk.resolver.ownerOf(place);
  const isImported = !!origin && !!walk.file.scopes.importOf(rootOf(origin));
  return (
    !isImported &&
    !(typeof owner === "object" && "defs" in owner && origin && walk.file.scopes.functionOf(origin))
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
  const [tested, second] = args.filter((value) => walk.tested(value));
  const place = tested?.place;
  // A closure may look at more than it is given.
  const isClosure = encloses(walk.home, fn) || !!ancestor(fn, isFunctionNode);
  if (!place || second || tested.unless || isClosure) return undefined;
  const unknowns = args.filter((value) => value !== tested && !value.constant);
  if (!unknowns.every((value) => isOpaque(walk, value))) return undefined;

  const { values, path, isComplete, isAwaited } = question;
  const spelled = args.map((value) =>
    value === tested ? "it" : value.constant ? V.printConstant(value.constant.value) : "?",
  );
  const id = JSON.stringify([
    spelled,
    values.kinds,
    [...values.flips].map(V.printConstant),
    path,
    isComplete,
    isAwaited,
  ]);
  const { effort } = walk;
  const [kept, own] = [
    entriesFor(lasting, walk.file.typing.version, fn),
    entriesFor(passing, effort, fn),
  ];
  if (own.has(id)) effort.cuts++;
  let summary = kept.get(id) ?? own.get(id);
  if (!summary) {
    const [parameter, { cuts }] = [new Place(), effort];
    const given = args.map((value) =>
      value === tested ? { place: parameter } : { constant: value.constant },
    );
    summary = { parameter, ...read(walk.apart(parameter, fn), given) };
    (effort.cuts === cuts ? kept : own).set(id, summary);
  }

  const { parameter, yes, no } = summary;
  if (yes === TRUE && no === TRUE) return NO_NEWS;
  // The type of another argument may be what the value is compared with.
  if (unknowns.length > 0) return undefined;
  let moves = 0;
  const move = (at: Place): Place | undefined => {
    moves++;
    return at.root === parameter ? place.at(at.pathFrom(parameter)) : undefined;
  };
  const outcomes = { yes: relocated(yes, move), no: relocated(no, move) };
  // Helpers that each call the next twice double the facts at each step.
  const spent = overBudget(place, "calls");
  return moves > BUDGETS.calls ? { yes: spent, no: spent } : outcomes;
}
