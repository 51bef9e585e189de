import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { evidenceAt } from "../evidence/evidence.js";
import { is } from "../evidence/fact.js";
import { outlineOf } from "../evidence/outline.js";
import { Place } from "../evidence/place.js";
import { resolverOf } from "../evidence/resolver.js";
import { callTaking, isEquality, outermost, unwrap, type Node } from "../evidence/syntax.js";
import { START } from "../evidence/trail.js";
import { judge } from "../proof/judge.js";
import { gapsOf, type Gap, type Verdict } from "../proof/verdict.js";
import { declaredShape } from "../types/declared.js";
import { cached } from "../types/lazy.js";
import { scalarShape, UNKNOWN, UNRESOLVED } from "../types/plain-shapes.js";
import { complement, NON_NULLISH, NULL, overlaps } from "../types/values.js";
import { uncheckedCasts } from "./casts.js";
import { judgedGuards } from "./guards.js";
import { implicitClaims } from "./implicit-casts.js";
import type { LintedFile } from "./linted-file.js";
import { isNullOnly } from "./null-gaps.js";
import { claimsSomething, wholeBehind } from "./reliance.js";
import { isCaughtValue, isMadeHere } from "./trust.js";
import { usesOf, type Access } from "./uses.js";

/** A `typeof x === "object"` that is relied on while `x` may be null. */
export interface NullPasses {
  readonly kind: "test";
  readonly node: Node;
  /** The expressions that throw on that null. With none, the null is only let through. */
  readonly crashes: Node[];
}

/** A member read, made only to test it, off a value that may be null or undefined. */
export interface NullProbe {
  readonly kind: "probe";
  readonly node: Access["node"];
  readonly holder: Node;
}

const NOT_NULL = scalarShape("not null", complement(NULL));
const PRESENT = scalarShape("not null or undefined", NON_NULLISH);
// Reading off null throws whatever the compiler's options say.
const STANDARD = { claim: "cast", strictNullChecks: true } as const;

const THROW_ON_NULL =
  /^(?:Object\.(?:keys|values|entries|hasOwn|getPrototypeOf|getOwnProperty\w+|prototype\.hasOwnProperty\.call)|Reflect\.\w+)$/;

function throwsOnNull({ scopes }: LintedFile, node: Node): boolean {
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
      return (
        call?.arguments[0] === node && THROW_ON_NULL.test(scopes.globalName(call.callee) ?? "")
      );
    }
  }
}

/** Whether a `typeof` may be asked for "object". */
function mayAskForObject(node: TSESTree.UnaryExpression): boolean {
  const { parent } = node;
  if (!isEquality(parent)) return true;
  const other = parent.left === node ? parent.right : parent.left;
  return other.type !== T.Literal || other.value === "object";
}

/** Every expression in the file that names the same place as `subject`, through constants too. */
function mentionsOf(file: LintedFile, subject: Node, place: Place): Node[] {
  const resolver = resolverOf(file);
  let head = unwrap(subject);
  while (head.type === T.MemberExpression) head = unwrap(head.object);
  const owner = resolver.ownerOf(place);
  const variables = new Set([
    head.type === T.Identifier ? file.scopes.variableOf(head) : undefined,
    typeof owner === "object" && "references" in owner ? owner : undefined,
  ]);
  const found: Node[] = [];
  const climb = (start: Node): void => {
    for (let node = outermost(start); ;) {
      const { parent } = node;
      const at = resolver.placeOf(node);
      if (!at || !place.isWithin(at)) return;
      if (at === place) found.push(node);
      if (parent?.type === T.VariableDeclarator && parent.id.type === T.Identifier) {
        variables.add(file.scopes.variableOf(parent.id));
      }
      if (at === place || parent?.type !== T.MemberExpression || parent.object !== node) return;
      node = outermost(parent);
    }
  };
  if (head.type === T.ThisExpression) outlineOf(file).thises.forEach(climb);
  for (const variable of variables) {
    for (const use of variable?.references ?? []) if (use.isRead()) climb(use.identifier);
  }
  return found;
}

/** Where the type at hand shows the null, the compiler rejects the use itself, or `!` waives it. */
function hidesNull({ typing }: LintedFile, node: Node): boolean {
  if (node.type === T.TSNonNullExpression) return false;
  const shape = typing.shapeAt(node);
  if (shape.kind === "unknown") return shape.declared === "any";
  return !overlaps(shape.bounds, NULL);
}

function* crashesAfterTests(file: LintedFile): Generator<[test: Node, crash: Node]> {
  const seen = new Set<Place>();
  for (const { argument } of outlineOf(file).typeofs.filter(mayAskForObject)) {
    const place = resolverOf(file).placeOf(argument);
    if (!place || seen.has(place)) continue;
    seen.add(place);
    const uses = mentionsOf(file, argument, place).filter(
      (node) => node.range[0] >= argument.range[1] && throwsOnNull(file, node),
    );
    if (uses.length === 0) continue;
    const declared = declaredShape(file.typing, file.scopes.definitionOf(argument));
    // Where the compiler sees the null it rejects a plain use itself, so only casts are left.
    const isAny = declared.kind === "unknown" && declared.declared === "any";
    if (declared === UNRESOLVED || !overlaps(declared.bounds, NULL)) continue;
    const given = [is(place, declared, "declaration")];
    for (const node of uses) {
      const isPlain = node.type === T.Identifier && !file.scopes.initOf(node);
      if (isPlain && !isAny && file.typing.strictNullChecks) continue;
      const evidence = evidenceAt(file, place, node);
      const [gap] = gapsOf(judge({ place, shape: NOT_NULL, evidence, given }, STANDARD));
      if (gap?.objectTest && hidesNull(file, node)) yield [gap.objectTest, node];
    }
  }
}

function holderOf(node: Access["node"]): Node | undefined {
  if (node.type === T.MemberExpression) return node.object;
  return node.parent.type === T.VariableDeclarator ? (node.parent.init ?? undefined) : undefined;
}

function* probesOfUnknown(file: LintedFile): Generator<[NullProbe, Gap]> {
  const { typing } = file;
  const reported = new Set(
    uncheckedCasts(file).flatMap(({ node, verdict }) => (verdict.kind === "gap" ? [node] : [])),
  );
  const seen = new Set<Place>();
  for (const cast of outlineOf(file).casts) {
    const operand = unwrap(cast);
    const isLast = outermost(cast, false) === outermost(cast);
    if (!isLast || reported.has(cast) || isMadeHere(file, operand)) continue;
    if (cast.parent.type !== T.MemberExpression && cast.parent.type !== T.VariableDeclarator)
      continue;
    if (declaredShape(typing, operand) !== UNKNOWN || isCaughtValue(file, operand)) continue;
    const shape = typing.shapeOfType(cast.typeAnnotation);
    const own = resolverOf(file).placeOf(operand);
    const unnamed = new Place();
    for (const use of usesOf(file, cast)) {
      // Past `as any` nothing is claimed, but only the first step is known to be off an `unknown`.
      const isProbe =
        shape.kind === "unknown" ? use.kind === "tests" : !claimsSomething(shape, use);
      for (const { node, depth, name } of isProbe ? use.accesses : []) {
        const whole = name ? wholeBehind(file, name) : (own ?? unnamed);
        const place = whole?.at(use.path.slice(0, depth));
        const holder = holderOf(node);
        if (!place || !holder || (shape.kind === "unknown" && depth > 0)) continue;
        if (seen.has(place)) break;
        const evidence = whole === unnamed ? START : evidenceAt(file, place, name?.node ?? operand);
        const [gap] = gapsOf(judge({ place, shape: PRESENT, evidence, given: [] }, STANDARD));
        if (!gap || !hidesNull(file, holder) || isNarrowed(file, operand, depth)) continue;
        seen.add(place);
        yield [{ kind: "probe", node, holder }, gap];
        break;
      }
    }
  }
}

function isNarrowed({ typing }: LintedFile, operand: Node, depth: number): boolean {
  return depth === 0 && !overlaps(typing.shapeAt(operand).bounds, complement(NON_NULLISH));
}

/** Every place where null gets past a test or into a probe, each fault once. */
export function nullUses(file: LintedFile): (NullPasses | NullProbe)[] {
  const tests = new Map<Node, NullPasses>();
  const passes = (node: Node): NullPasses =>
    cached(tests, node, () => ({ kind: "test", node, crashes: [] }));
  const probes: NullProbe[] = [];

  const claims: readonly { readonly verdict: Verdict }[] = [
    ...uncheckedCasts(file),
    ...implicitClaims(file),
    ...judgedGuards(file),
  ];
  for (const { verdict } of claims) {
    for (const { objectTest } of isNullOnly(verdict) ? gapsOf(verdict) : []) {
      if (objectTest) passes(objectTest);
    }
  }
  for (const [test, crash] of crashesAfterTests(file)) passes(test).crashes.push(crash);
  for (const [probe, { objectTest }] of probesOfUnknown(file)) {
    if (objectTest) passes(objectTest).crashes.push(probe.holder);
    else probes.push(probe);
  }
  return [...tests.values(), ...probes];
}
