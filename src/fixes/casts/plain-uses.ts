// The short list of what code may do with a value for `--fix` to check it. Any other form may be a way
// to cope with a value of another type, and so gets a suggestion.

import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import type { Unchecked } from "../../claims/casts/unchecked-claim.js";
import { converts, goesAnywhere } from "../../claims/reliance/probes.js";
import { usesOf, type Use } from "../../claims/reliance/uses.js";
import { testsBetween } from "../../claims/typeof/completion.js";
import { alternativesOf } from "../../places/alternatives.js";
import { flowsTo } from "../../places/forward/flow.js";
import { spelledAgain } from "../../places/references.js";
import type { SourceFile } from "../../places/source-file.js";
import { gapsOf } from "../../proof/verdict.js";
import { isElementKey, isIndex, isValueKey, type Key } from "../../shapes/keys.js";
import { demandedProperties, isFlat, isList, withoutNullish } from "../../shapes/shape-queries.js";
import type { Property, Shape } from "../../shapes/shape.js";
import * as V from "../../shapes/values.js";
import { bindingOf } from "../../syntax/bindings.js";
import { calleeName, callOf, receiverOf } from "../../syntax/calls.js";
import { encloses, statementAround, writtenName, type Node } from "../../syntax/nodes.js";
import { withoutAwait } from "../../syntax/wrappers.js";
import { writerOf } from "../../syntax/writes.js";
import { answersFailure } from "../throws.js";
import { hasParts } from "../writer/objects.js";
import { isReachedFrom } from "./narrowed-uses.js";
import { isLookupKey } from "./surroundings.js";

/** The methods of a list that neither pick its items nor test them. */
const PLAIN_LIST_METHODS: ReadonlySet<string> = new Set([
  "concat",
  "entries",
  "flatMap",
  "forEach",
  "join",
  "map",
  "push",
  "reduce",
  "reverse",
  "slice",
  "sort",
  "toReversed",
  "toSorted",
  "values",
]);
const ARITHMETIC: ReadonlySet<string> = new Set(["+", "-", "*", "/", "%", "**"]);
/** Parents that take a value as it is. */
const PLAIN_PARENTS: ReadonlySet<T> = new Set([
  T.ArrayExpression,
  T.ArrayPattern,
  T.ArrowFunctionExpression,
  T.AwaitExpression,
  T.ExportDefaultDeclaration,
  T.ExportSpecifier,
  T.ForOfStatement,
  T.FunctionExpression,
  T.JSXExpressionContainer,
  T.PropertyDefinition,
  T.RestElement,
  T.ReturnStatement,
  T.TSAsExpression,
  T.TSNonNullExpression,
  T.TSSatisfiesExpression,
  T.TSTypeAssertion,
  T.VariableDeclarator,
  T.YieldExpression,
]);
/** Built-ins that only walk or settle what they are given. */
const PLAIN_BUILT_INS: ReadonlySet<string> = new Set([
  "Object.entries",
  "Object.keys",
  "Object.values",
  "Promise.resolve",
]);
/** Earlier or later mentions of one value beyond this are not looked through. It only withholds a fix. */
const MOST_READS = 50;

/** Whether the code around an expression returns, passes, stores or plainly reads it. */
function isPlainlyTaken(file: SourceFile, node: Node): boolean {
  const { parent } = node;
  // `const { size = 10 } = options`
  if (!parent || node.type === T.AssignmentPattern) return false;
  switch (parent.type) {
    case T.MemberExpression:
      return parent.object === node && isPlainAccess(file, parent);
    case T.CallExpression:
    case T.NewExpression:
      return parent.callee === node || isPlainArgument(file, parent, node);
    case T.Property:
      return parent.value === node;
    case T.AssignmentExpression:
      return parent.operator === "=" || (parent.operator === "+=" && parent.right === node);
    case T.AssignmentPattern:
      return parent.right === node;
    case T.SpreadElement:
      // In `{ ...defaults, ...saved }` a missing member has one to stand in for it.
      return parent.parent.type !== T.ObjectExpression || parent.parent.properties.length === 1;
    case T.BinaryExpression:
      return ARITHMETIC.has(parent.operator) && isPlainlyTaken(file, parent);
    case T.TemplateLiteral:
      // A text that is only logged can take any value.
      return !goesAnywhere(file, parent) && isPlainlyTaken(file, parent);
    case T.ConditionalExpression:
      return parent.test !== node && isPlainlyTaken(file, parent);
    case T.LogicalExpression:
      return parent.right === node && isPlainlyTaken(file, parent);
    default:
      return PLAIN_PARENTS.has(parent.type);
  }
}

/** `user.name` or `items.map(…)`, but not `user?.name`, `user.name = …` or `items.filter(…)`. */
function isPlainAccess({ typing }: SourceFile, member: TSESTree.MemberExpression): boolean {
  const call = callOf(member);
  if (member.optional || call?.optional || writerOf(member)) return false;
  if (!call || !isList(withoutNullish(typing.shapeAt(member.object)))) return true;
  return PLAIN_LIST_METHODS.has(writtenName(member) ?? "");
}

/** `save(value)`, but not `String(value)` or `map.get(value)`, which take a value of any type. */
function isPlainArgument(
  file: SourceFile,
  call: TSESTree.CallExpression | TSESTree.NewExpression,
  argument: Node,
): boolean {
  const name = file.scopes.globalName(call.callee) ?? "";
  if (PLAIN_BUILT_INS.has(name)) {
    // The items that it gives are followed only from a record, so their use must be in plain sight.
    return isPlainlyTaken(file, call) && usesOf(file, call).every(({ kind }) => kind !== "tests");
  }
  const isConversion = name === "String" || name === "Number" || converts(file, call.callee);
  return !isConversion && !isLookupKey(file, argument);
}

function isPlainUse(file: SourceFile, { kind, node, flow }: Use): boolean {
  if (kind === "tests" || kind === "converts" || kind === "writes") return false;
  const steps = flowsTo(flow);
  return !answersFailure(file, node) && steps.every((step) => isPlainlyTaken(file, step.node));
}

/** Whether an operand comes straight from where it is read, with no default or filter on the way. */
function comesAsItIs(file: SourceFile, expression: Node): boolean {
  const node = withoutAwait(file.scopes.definitionOf(expression));
  if (node.type === T.Identifier) {
    // `const { options = {} } = input`
    const name = file.scopes.declarationOf(node);
    return !name || !bindingOf(name)?.fallback;
  }
  // `input?.options`
  if (node.type === T.MemberExpression) return !node.optional;
  if (node.type !== T.CallExpression) return node.type === T.SequenceExpression;
  const [text] = node.arguments;
  if (text && file.scopes.globalName(node.callee) === "JSON.parse") {
    // `JSON.parse(text || "{}")`
    return alternativesOf(file.scopes.definitionOf(text)).length === 1;
  }
  // `await read().catch(() => null)` and `rows.filter(Boolean)`
  const method = receiverOf(node) && calleeName(node);
  return method !== "catch" && method !== "filter";
}

/** After `const user = raw as User`, whether each later use of `raw` is plain too. */
function isPlainUnderOldName(file: SourceFile, { node, operand }: Unchecked): boolean {
  const statement = statementAround(node) ?? node;
  const leaves = statement.type === T.ReturnStatement || statement.type === T.ThrowStatement;
  const runsAfterClaim = (read: Node): boolean =>
    encloses(statement, read) || (!leaves && isReachedFrom(statement, read));
  const reads = spelledAgain(file, operand, node.range[1]).filter(runsAfterClaim);
  if (reads.length > MOST_READS) return false;
  return reads.every((read) => usesOf(file, read).every((use) => isPlainUse(file, use)));
}

/** `if (!raw.name) warn()` has looked at a member, and lets it be missing. */
function letsMissingMemberPass(file: SourceFile, { node, operand, verdict }: Unchecked): boolean {
  const earlier = spelledAgain(file, operand, 0).filter(({ range }) => range[0] < node.range[0]);
  if (earlier.length > MOST_READS) return true;
  const tests = earlier
    .flatMap((read) => usesOf(file, read))
    .filter(({ kind }) => kind === "tests");
  const tested = new Set(tests.map(({ path }) => path.join()));
  return gapsOf(verdict).some(
    ({ path, found }) => path.length > 0 && tested.has(path.join()) && V.overlaps(found, V.ABSENT),
  );
}

/** Whether some use is reached with no test on the way, so that the value is always needed. */
function isAlwaysUsed(file: SourceFile, claim: Node, uses: readonly Use[]): boolean {
  return uses.some(({ node }) => testsBetween(file, claim, node).length === 0);
}

/** Whether nothing tests, defaults, chains, converts, filters or repairs the value or a part of it. */
export function isUsedPlainly(file: SourceFile, claim: Unchecked, uses: readonly Use[]): boolean {
  return (
    uses.every((use) => isPlainUse(file, use)) &&
    isAlwaysUsed(file, claim.node, uses) &&
    comesAsItIs(file, claim.operand) &&
    isPlainUnderOldName(file, claim) &&
    !letsMissingMemberPass(file, claim)
  );
}

/** Whether a part, `depth` keys in, leaves its function or has every member read. `uses` are those that reach it. */
export function isNeededInFull(whole: Shape, uses: readonly Use[], depth = 0): boolean {
  if (!hasParts(whole) || isFlat(whole)) return true;
  // `return user`: the caller may read any member.
  if (uses.some(({ path, escapes }) => escapes && path.length === depth)) return true;
  const isPartNeeded = (part: Shape, isItsKey: (key: Key) => boolean): boolean => {
    if (part.kind === "unknown") return true;
    const usesOfPart = uses.filter(
      ({ path }) => path.length > depth && isItsKey(path[depth] ?? ""),
    );
    return usesOfPart.length > 0 && isNeededInFull(part, usesOfPart, depth + 1);
  };
  const areNeeded = (members: readonly Property[]): boolean =>
    members.every((member) => isPartNeeded(member.shape, (key) => key === member.key));
  const shape = withoutNullish(whole);
  switch (shape.kind) {
    case "array":
      // `names.join()` reads every item, and `names[0]` one.
      if (!hasParts(shape.element)) return uses.some(({ path }) => !isIndex(path[depth] ?? ""));
      return isPartNeeded(shape.element, isElementKey);
    case "tuple":
      return !shape.rest && areNeeded(shape.leading);
    case "object": {
      if (!areNeeded(demandedProperties(shape))) return false;
      // `Record<string, Price>`
      const values = shape.stringIndex ?? shape.numberIndex;
      return !values || isPartNeeded(values, isValueKey);
    }
    default:
      return false;
  }
}
