import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { isStandardFunction, predicateOfCall } from "../../checker/functions/signatures.js";
import { rowFor } from "../../libraries/assertions.js";
import type { Check, ResultMember } from "../../libraries/validator-row.js";
import { isOverridden } from "../../places/forward/flow.js";
import { functionOf } from "../../places/functions.js";
import { Place } from "../../places/place.js";
import type { Key } from "../../shapes/keys.js";
import * as V from "../../shapes/values.js";
import { callTaking, type Call } from "../../syntax/calls.js";
import { writtenName, type Node } from "../../syntax/nodes.js";
import { outermostAwaited, unwrap } from "../../syntax/wrappers.js";
import {
  all,
  any,
  byAnswer,
  contentOf,
  eitherWay,
  NO_NEWS,
  note,
  TRUE,
  within,
  type Fact,
  type Note,
  type Outcomes,
} from "../facts/fact.js";
import { saidOf } from "../facts/member-facts.js";
import { gained, type Trail } from "../facts/trail.js";
import type { Walk } from "../walk.js";
import { acceptedAt } from "./accepted-values.js";
import { readsRefusal } from "./left-refusals.js";
import { isAssertionFunction } from "./matchers.js";
import { waitingFor } from "./pending-promises.js";
import { validatorCallOf, type ValidatorCall } from "./validator-calls.js";

/** The subject or a part of it, where a validator is given it alone, or under `key` in a literal. */
interface CheckedPart {
  readonly place: Place;
  readonly unless: V.Values | undefined;
  readonly key?: Key;
}

/** `id` in `schema.parse({ id })`, also where the literal is kept in a constant. */
function entriesIn(walk: Walk, argument: Node): CheckedPart[] {
  const { scopes } = walk.file;
  const literal = scopes.definitionOf(argument);
  if (literal.type !== T.ObjectExpression) return [];
  const isKept = literal !== unwrap(argument);
  const holder = isKept ? walk.resolve(argument).place : undefined;
  if (holder && walk.resolver.isChangedInside(holder)) return [];
  return literal.properties.flatMap((entry) => {
    if (entry.type !== T.Property) return [];
    // By the time of the check, anything but a constant may have another value than the literal has.
    if (isKept && !scopes.constantOf(entry.value)) return [];
    const key = writtenName(entry);
    const value = walk.resolve(entry.value);
    const place = walk.tested(value);
    if (key === undefined || !place || isOverridden(entry, key)) return [];
    return [{ place, unless: value.unless, key }];
  });
}

function partsIn(walk: Walk, argument: Node): CheckedPart[] {
  const value = walk.resolve(argument);
  const place = walk.tested(value);
  return place ? [{ place, unless: value.unless }] : entriesIn(walk, argument);
}

function acceptedPart({ file }: Walk, found: ValidatorCall, { place, key }: CheckedPart): Fact {
  if (key === undefined) return acceptedAt(file, found, place);
  const literal = new Place();
  const accepted = acceptedAt(file, found, literal);
  return saidOf(accepted, literal.child(key), place);
}

/** Asks whether the member at `path` of a validator's result is one of `values`. */
export function schemaCheck(
  walk: Walk,
  call: Call,
  path: readonly Key[],
  values: V.Values,
): Outcomes | undefined {
  if (!call.arguments.some((argument) => partsIn(walk, argument).length > 0)) return undefined;
  const found = validatorCallOf(walk.file, call);
  if (!found) return undefined;
  const parts = partsIn(walk, found.checked);
  if (parts.length === 0) return NO_NEWS;
  const ofEach = (what: Note["what"]): Fact => all(parts.map(({ place }) => note(place, what)));
  const { answer, promised } = found.check;
  // That a check has returned, or has given a result object, shows nothing unless it throws.
  const asksOfWhole = values === V.ANYTHING || (answer !== "boolean" && path.length === 0);
  if (answer !== "throws" && asksOfWhole)
    return eitherWay(isToldOutOfSight(walk, found) ? ofEach("unread") : TRUE);
  const waiting = promised === true ? waitingFor(walk, call) : "awaited";
  // A promise is truthy, whatever it comes to.
  if (waiting === "dropped") return NO_NEWS;

  const member = memberAt(answer, path);
  const acceptedOf = (part: CheckedPart): Fact =>
    any([
      within(part.place, part.unless ?? V.NOTHING),
      waiting === "awaited" ? acceptedPart(walk, found, part) : note(part.place, "unread"),
    ]);
  const accepted = all(parts.map(acceptedOf));
  // A refusal proves nothing: a schema may ask for more than its type does.
  const refused = answer === "boolean" ? ofEach("overruled") : TRUE;
  return byAnswer(values, (asked) => (V.overlaps(asked, member.refused) ? refused : accepted));
}

/** Whether the answer goes where the walk does not follow, and may well be tested there. */
function isToldOutOfSight({ file }: Walk, found: ValidatorCall): boolean {
  const { answer } = found.check;
  if (answer === "boolean") return readsRefusal(file, found);
  const result = outermostAwaited(found.call);
  const { parent } = result;
  if (Object.keys(answer).length === 0) return parent?.type !== T.ExpressionStatement;
  if (parent?.type === T.AssignmentExpression) return true;
  if (parent?.type === T.VariableDeclarator)
    return file.scopes.isReassigned(file.scopes.variableOf(parent.id));
  // As in `pipe(codec.decode(x), fold(…))`.
  const taker = callTaking(result);
  return (
    !!taker &&
    !predicateOfCall(file.typing, taker) &&
    !isStandardFunction(file.typing, taker.callee) &&
    !functionOf(file, taker.callee) &&
    !isAssertionFunction(file, taker.callee)
  );
}

const UNTOLD: ResultMember = { refused: V.ANYTHING };

function memberAt(answer: Check["answer"], [key, ...rest]: readonly Key[]): ResultMember {
  if (answer === "throws") return { refused: V.NOTHING };
  if (answer === "boolean") return key === undefined ? { refused: V.ofConstants([false]) } : UNTOLD;
  const member = rowFor(answer, key);
  if (!member || rest.length === 0) return member ?? UNTOLD;
  // `result.issues?.length` and `result.error?.message` are truthy wherever their holder is there.
  return member.isOutput ? member : { refused: V.TRUTHY };
}

/** Whether the compiler's narrowing may rest on a validator's predicate where that proves nothing. */
export function isOverruled(evidence: Trail): boolean {
  return contentOf(gained(evidence)).atoms.some(
    (atom) => atom.kind === "note" && atom.what === "overruled",
  );
}
