import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { packageOfClass } from "../../checker/functions/callees.js";
import { returnShapes } from "../../checker/functions/parameters.js";
import { predicateOfCall } from "../../checker/functions/signatures.js";
import { rowFor } from "../../libraries/assertions.js";
import { instanceKey, type Check, type ResultMember } from "../../libraries/validator-row.js";
import type { Key } from "../../shapes/keys.js";
import { awaited, partAt } from "../../shapes/shape-queries.js";
import * as V from "../../shapes/values.js";
import {
  ancestor,
  calleeName,
  callTaking,
  isFunctionNode,
  outermost,
  unwrap,
  type Node,
} from "../../syntax/nodes.js";
import {
  any,
  contentOf,
  NO_NEWS,
  note,
  TRUE,
  within,
  type Fact,
  type Outcomes,
} from "../facts/fact.js";
import { gained, type Trail } from "../facts/trail.js";
import { readValue } from "../tests/conditions.js";
import type { Walk } from "../walk.js";
import { acceptedAt } from "./accepted-values.js";
import { readsRefusal, validatorCallOf, type ValidatorCall } from "./validator-calls.js";

type Call = TSESTree.CallExpression;

/** Asks whether the member at `path` of a validator's result is one of `values`. */
export function schemaCheck(
  walk: Walk,
  call: Call,
  path: readonly Key[],
  values: V.Values,
): Outcomes | undefined {
  if (!call.arguments.some((argument) => walk.tested(walk.resolve(argument)))) return undefined;
  const found = validatorCallOf(walk.file, call);
  if (!found) return undefined;
  const value = walk.resolve(found.checked);
  const place = walk.tested(value);
  if (!place) return NO_NEWS;
  if (values === V.ANYTHING && readsRefusal(walk.file, found))
    return { yes: note(place, "unread"), no: TRUE };
  const { answer, promised } = found.check;
  // Only a check that throws shows anything by returning.
  if (values === V.ANYTHING && answer !== "throws") return NO_NEWS;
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
  const side = (asked: V.Values): Fact => (V.overlaps(asked, member.refused) ? refused : accepted);
  return { yes: side(values), no: side(V.complement(values)) };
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

/** What becomes of a promise. One that is `handed on` may be awaited out of sight. */
function waitingFor(walk: Walk, promise: Node): "awaited" | "handed on" | "dropped" {
  const node = outermost(promise);
  const { parent } = node;
  switch (parent?.type) {
    case T.AwaitExpression:
      return "awaited";
    case T.MemberExpression: {
      const next = outermost(parent).parent;
      return next?.type === T.CallExpression && passesRejectionOn(walk, next)
        ? waitingFor(walk, next)
        : "dropped";
    }
    case T.ArrayExpression: {
      const call = callTaking(parent);
      return call && walk.file.scopes.globalName(call.callee) === "Promise.all"
        ? waitingFor(walk, call)
        : "dropped";
    }
    case T.ReturnStatement:
    case T.ArrowFunctionExpression:
      return ancestor(node, isFunctionNode)?.async ? "awaited" : "handed on";
    case T.VariableDeclarator: {
      const variable =
        parent.id.type === T.Identifier ? walk.file.scopes.variableOf(parent.id) : undefined;
      const isAwaited = variable?.references.some(
        ({ identifier }) => outermost(identifier).parent?.type === T.AwaitExpression,
      );
      return isAwaited ? "handed on" : "dropped";
    }
    default:
      return "dropped";
  }
}

/** `promise.then(f)`, `.finally(f)`, and `.catch(f)` where `f` throws again. */
function passesRejectionOn({ file }: Walk, call: Call): boolean {
  const name = calleeName(call);
  if (name !== "then" && name !== "catch") return name === "finally";
  const handler = call.arguments[name === "then" ? 1 : 0];
  if (!handler) return true;
  const results = returnShapes(file.typing, handler);
  return results.length > 0 && results.every((result) => V.isEmpty(awaited(result).bounds));
}

/** Asks about one member of the result of a validator that `result` names. */
function resultTest(
  walk: Walk,
  result: Node,
  test: (found: ValidatorCall) => readonly [Key, V.Values] | undefined,
): Outcomes | undefined {
  const { source, since } = walk.resolve(result);
  if (!source || source.path.length > 0) return undefined;
  const call = source.node.type === T.AwaitExpression ? unwrap(source.node.argument) : source.node;
  if (call.type !== T.CallExpression) return undefined;
  const aside = walk.aside(source.env);
  const isOnSubject = call.arguments.some((argument) => aside.tested(aside.resolve(argument)));
  const found = isOnSubject ? validatorCallOf(walk.file, call) : undefined;
  const [key, values] = (found && test(found)) ?? [];
  if (key === undefined || !values) return undefined;
  return readValue(walk, { source: { ...source, path: [key] }, since }, values, result);
}

/** arktype's `result instanceof type.errors`. */
export function resultInstanceTest(
  walk: Walk,
  result: Node,
  constructor: Node,
): Outcomes | undefined {
  return resultTest(walk, result, ({ library }) => {
    const [module = "", name = ""] = packageOfClass(walk.file.typing, constructor) ?? [];
    return library.packages.includes(module) ? [instanceKey(name), V.TRUTHY] : undefined;
  });
}

/** `isRight(result)`, and any other guard for one of the tags of a result. */
export function resultGuardTest(walk: Walk, call: Call): Outcomes | undefined {
  const [result, ...others] = call.arguments;
  if (!result || others.length > 0) return undefined;
  return resultTest(walk, result, ({ check: { answer } }) => {
    const shape = predicateOfCall(walk.file.typing, call)?.shape;
    const [key] = typeof answer === "object" ? Object.keys(answer) : [];
    const tag = shape && key !== undefined ? partAt(shape, [key]) : undefined;
    return key !== undefined && tag && V.constantsOf(tag.bounds) ? [key, tag.bounds] : undefined;
  });
}

/** Whether the compiler's narrowing may rest on a validator's predicate where that proves nothing. */
export function isOverruled(evidence: Trail): boolean {
  return contentOf(gained(evidence)).atoms.some(
    (atom) => atom.kind === "note" && atom.what === "overruled",
  );
}
