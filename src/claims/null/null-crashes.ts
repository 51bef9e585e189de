import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { declaredShape } from "../../checker/declared-types.js";
import { typeTestOf } from "../../evidence/tests/type-tests.js";
import { typeofComparison } from "../../evidence/tests/typeof-comparisons.js";
import type { LintedFile } from "../../outside/linted-file.js";
import { startAt, type Flow } from "../../places/forward/flow.js";
import { Tracker } from "../../places/forward/tracker.js";
import { outlineOf } from "../../places/outline.js";
import { Place } from "../../places/place.js";
import { referenceOf } from "../../places/references.js";
import { resolverOf } from "../../places/resolver.js";
import { gapsOf } from "../../proof/verdict.js";
import { UNRESOLVED } from "../../shapes/plain-shapes.js";
import { isAny } from "../../shapes/shape-queries.js";
import { complement, contains, Kind, NOTHING, NULL, overlaps } from "../../shapes/values.js";
import { callTaking } from "../../syntax/calls.js";
import { operandsOf } from "../../syntax/conditions.js";
import type { Node } from "../../syntax/nodes.js";
import { outermost, rootOf } from "../../syntax/wrappers.js";
import { judgeValues } from "../reliance/route-evidence.js";

/** Built-ins that throw where their first argument is null. */
const THROW_ON_NULL: ReadonlySet<string> = new Set([
  "Object.entries",
  "Object.getOwnPropertyDescriptor",
  "Object.getOwnPropertyDescriptors",
  "Object.getOwnPropertyNames",
  "Object.getOwnPropertySymbols",
  "Object.getPrototypeOf",
  "Object.hasOwn",
  "Object.keys",
  "Object.prototype.hasOwnProperty.call",
  "Object.values",
  "Reflect.apply",
  "Reflect.construct",
  "Reflect.defineProperty",
  "Reflect.deleteProperty",
  "Reflect.get",
  "Reflect.getOwnPropertyDescriptor",
  "Reflect.getPrototypeOf",
  "Reflect.has",
  "Reflect.isExtensible",
  "Reflect.ownKeys",
  "Reflect.preventExtensions",
  "Reflect.set",
  "Reflect.setPrototypeOf",
]);

export function throwsOnNull({ scopes }: LintedFile, node: Node): boolean {
  const { parent } = node;
  switch (parent?.type) {
    case T.MemberExpression:
      return parent.object === node && !parent.optional;
    case T.BinaryExpression:
      return parent.operator === "in" && parent.right === node;
    case T.VariableDeclarator:
      return parent.init === node && parent.id.type !== T.Identifier;
    case T.ForOfStatement:
      return parent.right === node;
    case T.SpreadElement:
      return parent.parent.type !== T.ObjectExpression;
    default: {
      const call = callTaking(node);
      return call?.arguments[0] === node && THROW_ON_NULL.has(scopes.globalName(call.callee) ?? "");
    }
  }
}

/** Whether a `typeof` may be asked for "object", with no test for null beside it. */
function mayLetNullIn(file: LintedFile, node: TSESTree.UnaryExpression): boolean {
  const { parent } = node;
  const comparison = typeofComparison(file, parent);
  if (!comparison) return true;
  if (comparison.kind !== "object") return false;
  const operator = comparison.negated ? "||" : "&&";
  let whole: Node = parent;
  while (whole.parent?.type === T.LogicalExpression && whole.parent.operator === operator) {
    whole = whole.parent;
  }
  const reference = referenceOf(file, node.argument);
  const operands = operandsOf(whole, operator);
  const at = operands.indexOf(parent);
  // Only the neighbours are read: an operand further off may use the value before the test.
  return ![operands[at - 1], operands[at + 1]].some((operand) => {
    const test = at >= 0 && operand ? typeTestOf(file, operand) : undefined;
    const sorting = reference && test?.reference === reference && !test.keptIn && test.sorting();
    if (!sorting) return false;
    return operator === "&&" ? !(sorting.possible & Kind.Null) : !!(sorting.sure & Kind.Null);
  });
}

/** Every expression in the file that names the same place as `subject`, through constants too. */
function mentionsOf(file: LintedFile, subject: Node, place: Place): Node[] {
  const resolver = resolverOf(file);
  const head = rootOf(subject);
  const variables = new Set([file.scopes.variableOf(head), resolver.variableAt(place)]);
  const goesOn = ({ node }: Flow): boolean => place.isWithin(resolver.placeOf(node) ?? new Place());
  const tracker = new Tracker(file, { goesOn });
  const starts = [
    ...[...variables]
      .flatMap((variable) => variable?.references ?? [])
      .flatMap((use) => (use.isRead() ? use.identifier : [])),
    ...(head.type === T.ThisExpression ? outlineOf(file).thises : []),
  ];
  for (const node of starts) tracker.follow(startAt({ node }));
  const nodes = new Set(tracker.flows.map(({ node }) => outermost(node)));
  // `value ?? {}` has the members of the value, but never its null.
  return [...nodes].filter(
    (node) =>
      resolver.placeOf(node) === place && !contains(resolver.resolve(node).unless ?? NOTHING, null),
  );
}

/** Where the type at hand shows the null, the compiler rejects the use itself, or `!` waives it. */
export function hidesNull({ typing }: LintedFile, node: Node): boolean {
  if (node.type === T.TSNonNullExpression) return false;
  const shape = typing.shapeAt(node);
  if (shape.kind === "unknown") return shape.declared === "any";
  return !overlaps(shape.bounds, NULL);
}

export function* crashesAfterTests(file: LintedFile): Generator<[test: Node, crash: Node]> {
  const seen = new Set<Place>();
  for (const { argument } of outlineOf(file).typeofs.filter((node) => mayLetNullIn(file, node))) {
    const place = resolverOf(file).placeOf(argument);
    if (!place || seen.has(place)) continue;
    seen.add(place);
    const uses = mentionsOf(file, argument, place).filter(
      (node) => node.range[0] >= argument.range[1] && throwsOnNull(file, node),
    );
    if (uses.length === 0) continue;
    const declared = declaredShape(file.typing, file.scopes.definitionOf(argument));
    if (declared === UNRESOLVED || !overlaps(declared.bounds, NULL)) continue;

    for (const node of uses) {
      // Where the compiler sees the null it rejects a plain use itself, so only casts are left.
      const isPlain = node.type === T.Identifier && !file.scopes.initOf(node);
      if (isPlain && !isAny(declared) && file.typing.strictNullChecks) continue;
      const [gap] = gapsOf(judgeValues(file, place, node, complement(NULL), declared));
      if (gap?.objectTest && hidesNull(file, node)) yield [gap.objectTest, node];
    }
  }
}
