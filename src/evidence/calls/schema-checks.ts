import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { isStandardFunction, predicateOfCall } from "../../checker/functions/signatures.js";
import { rowFor } from "../../libraries/assertions.js";
import type { Check, ResultMember } from "../../libraries/validator-row.js";
import { functionOf } from "../../places/functions.js";
import type { Key } from "../../shapes/keys.js";
import * as V from "../../shapes/values.js";
import { callTaking, type Call } from "../../syntax/calls.js";
import { outermostAwaited } from "../../syntax/wrappers.js";
import {
  any,
  byAnswer,
  contentOf,
  eitherWay,
  NO_NEWS,
  note,
  TRUE,
  within,
  type Outcomes,
} from "../facts/fact.js";
import { gained, type Trail } from "../facts/trail.js";
import type { Walk } from "../walk.js";
import { acceptedAt } from "./accepted-values.js";
import { readsRefusal } from "./left-refusals.js";
import { isAssertionFunction } from "./matchers.js";
import { waitingFor } from "./pending-promises.js";
import { validatorCallOf, type ValidatorCall } from "./validator-calls.js";

/** Asks whether the member at `path` of a validator's result is one of `values`. */
export function schemaCheck(
  walk: Walk,
  call: Call,
  path: readonly Key[],
  values: V.Values,
): Outcomes | undefined {
  if (!call.arguments.some((argument) => walk.partAt(argument))) return undefined;
  const found = validatorCallOf(walk.file, call);
  if (!found) return undefined;
  const value = walk.resolve(found.checked);
  const place = walk.tested(value);
  if (!place) return NO_NEWS;
  const { answer, promised } = found.check;
  // That a check has returned, or has given a result object, shows nothing unless it throws.
  const asksOfWhole = values === V.ANYTHING || (answer !== "boolean" && path.length === 0);
  if (answer !== "throws" && asksOfWhole)
    return eitherWay(isToldOutOfSight(walk, found) ? note(place, "unread") : TRUE);
  const waiting = promised === true ? waitingFor(walk, call) : "awaited";
  // A promise is truthy, whatever it comes to.
  if (waiting === "dropped") return NO_NEWS;

  const member = memberAt(answer, path);
  const accepted = any([
    within(place, value.unless ?? V.NOTHING),
    waiting === "awaited" ? acceptedAt(walk.file, found, place) : note(place, "unread"),
  ]);
  // A refusal proves nothing: a schema may ask for more than its type does.
  const refused = answer === "boolean" ? note(place, "overruled") : TRUE;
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
