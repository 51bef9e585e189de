import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { parameterShape, predicateOfCall } from "../../checker/functions/signatures.js";
import { declaredFunction } from "../../checker/where-declared.js";
import { follow } from "../../evidence/calls/helper-bodies.js";
import { isLibraryCheck } from "../../evidence/calls/library-checks.js";
import { validatorCallOf } from "../../evidence/calls/validator-calls.js";
import { FALSE, TRUE } from "../../evidence/facts/fact.js";
import { extend, START } from "../../evidence/facts/trail.js";
import { Walk } from "../../evidence/walk.js";
import type { Handover } from "../../places/forward/tracker.js";
import { functionOf, takerOf } from "../../places/functions.js";
import { Place } from "../../places/place.js";
import { resolverOf } from "../../places/resolver.js";
import type { SourceFile } from "../../places/source-file.js";
import { judge } from "../../proof/judge.js";
import { BUDGETS, withinBudget } from "../../resources/budgets.js";
import { isValidatorName } from "../../shapes/name-hints.js";
import * as V from "../../shapes/values.js";
import { argumentIndexOf, calleeName, callTaking } from "../../syntax/calls.js";
import { testOf } from "../../syntax/conditions.js";
import { declaresPredicate, returnerOf, statementAround, type Node } from "../../syntax/nodes.js";
import { isCast, outermost, outermostAwaited } from "../../syntax/wrappers.js";
import { judgeValues } from "./route-evidence.js";

/** Whether all that is done with a value is to test it. A cast made for that claims nothing. */
export function isOnlyTested(file: SourceFile, node: Node): boolean {
  if (testOf(node) || isCondition(node)) return true;
  const { parent } = node;
  // `TABLE[key as Key] !== undefined` asks whether the key is one.
  if (parent?.type === T.MemberExpression)
    return parent.property === node && isOnlyTested(file, outermost(parent));
  const call = callTaking(node);
  return !!call && isCheck(file, call, node);
}

/** Whether only the truthiness of an expression matters. */
function isCondition(expression: Node): boolean {
  const node = outermost(expression);
  const { parent } = node;
  if (testOf(node) === "truth" || declaresPredicate(returnerOf(node))) return true;
  if (parent?.type === T.ConditionalExpression) return isCondition(parent);
  if (parent?.type !== T.LogicalExpression) return false;
  return (parent.operator === "&&" && parent.left === node) || isCondition(parent);
}

/** Built-ins that only answer a question about their argument. */
const TESTS: ReadonlySet<string> = new Set([
  "Boolean",
  "isNaN",
  "isFinite",
  "Array.isArray",
  "Number.isFinite",
  "Number.isInteger",
  "Number.isNaN",
  "Number.isSafeInteger",
  "Object.hasOwn",
  "Object.is",
  "Object.getPrototypeOf",
  "Reflect.has",
  "Object.prototype.hasOwnProperty.call",
  "Object.prototype.isPrototypeOf.call",
  "Object.prototype.propertyIsEnumerable.call",
  "Object.prototype.toLocaleString.call",
  "Object.prototype.toString.call",
  "Object.prototype.valueOf.call",
]);

function isCheck(file: SourceFile, call: TSESTree.CallExpression, argument: Node): boolean {
  const name = calleeName(call);
  if (TESTS.has(file.scopes.globalName(call.callee) ?? "")) return true;
  if (isValidatorName(name) && !functionOf(file, call.callee)) return true;
  if (isSearchedFor(file, argument)) return true;
  if (isLibraryCheck(file, call)) return true;
  const position = argumentIndexOf(argument);
  if (predicateOfCall(file.typing, call)?.subject === position) return true;
  // `if (looksRight(value))`, where the function takes `unknown`
  if (isCondition(call) && goesAnywhere(file, argument)) return true;
  // `assertValid(user);`
  return call.parent.type === T.ExpressionStatement && testsArgument(file, call, position);
}

const SEARCHES: ReadonlySet<string> = new Set(["includes", "has", "indexOf", "hasOwnProperty"]);

/** `list.includes(x)` or `pattern.test(x)`. What a method of the project does, its name does not tell. */
function isSearch({ typing }: SourceFile, call: TSESTree.CallExpression): boolean {
  if (call.callee.type !== T.MemberExpression) return false;
  const name = calleeName(call) ?? "";
  if (!SEARCHES.has(name) && !(name === "test" && isCondition(call))) return false;
  const declared = declaredFunction(typing, call.callee);
  return !declared || declared.isStandard || declared.module !== "";
}

/** Whether an argument goes to a search, or to a helper that only hands it on to one. */
function isSearchedFor(file: SourceFile, argument: Node, seen = new Set<Node>()): boolean {
  const call = callTaking(argument);
  if (!call) return false;
  const taker = takerOf(file, call.callee, argumentIndexOf(argument));
  if (taker === undefined) return isSearch(file, call);
  if (taker?.type !== T.Identifier) return false;
  if (seen.has(taker)) return true;
  if (seen.size >= BUDGETS.depth) return false;
  seen.add(taker);
  const reads = file.scopes.readsOf(taker);
  return reads.length > 0 && reads.every((read) => isSearchedFor(file, outermost(read), seen));
}

/** Whether a helper returns only once it has validated this argument as the type that it takes. */
function testsArgument(file: SourceFile, call: TSESTree.CallExpression, position: number): boolean {
  const { typing } = file;
  const shape = parameterShape(typing, call.callee, position);
  const fn = shape && shape.kind !== "unknown" && functionOf(file, call.callee);
  if (!fn) return false;
  const place = new Place();
  const args = call.arguments.map((_, index) => (index === position ? { place } : {}));
  const walk = new Walk(file, place, call);
  const shown = withinBudget(
    () => follow(walk, fn, { callee: call.callee, args, call }, V.ANYTHING)?.yes,
    undefined,
  );
  // A helper that never returns has passed nothing.
  if (!shown || shown === TRUE || shown === FALSE) return false;
  const claim = { place, shape, evidence: extend(START, shown) };
  return judge(claim, { claim: "cast", strictNullChecks: typing.strictNullChecks }).kind !== "gap";
}

/** Whether a validator is given the argument, and either throws or has its answer taken. */
export function isValidated(file: SourceFile, argument: Node): boolean {
  const call = callTaking(argument);
  const found = call && validatorCallOf(file, call);
  if (!found) return false;
  const isDropped = outermostAwaited(found.call).parent?.type === T.ExpressionStatement;
  return found.check.answer === "throws" || !isDropped;
}

/** `schema.parse({ id })`, or the same with the literal in a constant. */
export function isOnlyValidated(file: SourceFile, literal: Node): boolean {
  const { parent } = literal;
  const isKept = parent?.type === T.VariableDeclarator && file.scopes.constantOf(parent.id);
  const reads = isKept ? file.scopes.readsOf(parent.id) : [literal];
  return reads.length > 0 && reads.every((read) => isValidated(file, read));
}

/** Whether an expression is an argument whose parameter asks for no type. */
export function goesAnywhere({ typing }: SourceFile, argument: Node): boolean {
  const call = callTaking(argument);
  const shape =
    call &&
    (parameterShape(typing, call.callee, argumentIndexOf(argument)) ??
      typing.expectedShape(argument));
  return shape?.kind === "unknown";
}

export function asksForNoType({ typing }: SourceFile, { callee, index }: Handover): boolean {
  return parameterShape(typing, callee, index)?.kind === "unknown";
}

/** Whether the value is only put into the text of an error, where any value will do. */
export function isOnlyQuoted(file: SourceFile, node: Node): boolean {
  const call = callTaking(node);
  const isText =
    node.parent?.type === T.TemplateLiteral || node.parent?.type === T.BinaryExpression;
  if (!isText && !call) return false;
  const statement = statementAround(node);
  return statement?.type === T.ThrowStatement && (!call || goesAnywhere(file, node));
}

/** In `key in table ? table[key as keyof Table] : none` the cast says only what `in` has shown. */
export function isKeyFound(file: SourceFile, cast: Node): boolean {
  const type = isCast(cast) ? cast.typeAnnotation : undefined;
  if (type?.type !== T.TSTypeOperator || type.operator !== "keyof") return false;
  const { parent: member } = cast;
  if (member?.type !== T.MemberExpression || member.property !== cast) return false;
  const place = resolverOf(file).placeOf(member);
  return !!place && judgeValues(file, place, member, V.PRESENT).kind === "proved";
}

/** Built-ins that convert whatever they get, or refuse it, and so take nothing on trust. */
const CONVERTS: ReadonlySet<string> = new Set([
  "BigInt",
  "Date",
  "Date.parse",
  "URL",
  "RegExp",
  "JSON.parse",
  "Array.from",
  "parseInt",
  "parseFloat",
  "Number.parseInt",
  "Number.parseFloat",
  "isNaN",
  "isFinite",
  "encodeURI",
  "encodeURIComponent",
  "decodeURI",
  "decodeURIComponent",
  "atob",
  "btoa",
]);

/** Built-ins of which every method does so. */
const ALL_METHODS_CONVERT: ReadonlySet<string> = new Set(["Object", "Reflect", "console"]);

export function converts({ scopes }: SourceFile, callee: Node): boolean {
  const name = scopes.globalName(callee) ?? "";
  if (CONVERTS.has(name)) return true;
  const [owner = "", ...members] = name.split(".");
  // `new TypeError(message)` and `console.log(value)`
  return members.length === 0
    ? owner.endsWith("Error")
    : members.length === 1 && ALL_METHODS_CONVERT.has(owner);
}
