import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { declaredShape } from "../../checker/declared-types.js";
import type { LintedFile } from "../../outside/linted-file.js";
import { isAlwaysThere } from "../../outside/routes/route-facts.js";
import { alternativesOf } from "../../places/alternatives.js";
import { valuesByForm } from "../../places/constants.js";
import { outlineOf } from "../../places/outline.js";
import { Place } from "../../places/place.js";
import { resolverOf } from "../../places/resolver.js";
import { gapsOf, isNullOnly, type Gap } from "../../proof/verdict.js";
import { cached } from "../../resources/caching.js";
import { UNKNOWN } from "../../shapes/plain-shapes.js";
import { NON_NULLISH, NULLISH, overlaps } from "../../shapes/values.js";
import type { Node } from "../../syntax/nodes.js";
import { outermost, rootOf, unwrap } from "../../syntax/wrappers.js";
import type { Unchecked } from "../casts/unchecked-claim.js";
import { uncheckedCasts } from "../casts/untrusted-casts.js";
import { isMadeHere } from "../casts/untrusted-values.js";
import { isCaughtValue } from "../caught-values.js";
import { judgedGuards } from "../guards/judged-guards.js";
import { claimsSomething } from "../reliance/relied-verdicts.js";
import { judgeValues, wholeBehind } from "../reliance/route-evidence.js";
import type { Access } from "../reliance/routes.js";
import { usesOf } from "../reliance/uses.js";
import { implicitClaims } from "../slots/implicit-casts.js";
import { isTrusted } from "../trust.js";
import { crashesAfterTests, hidesNull } from "./null-crashes.js";
import { parsedNulls, type ParsedNull } from "./parsed-nulls.js";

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

function holderOf(node: Access["node"]): Node | undefined {
  if (node.type === T.MemberExpression) return node.object;
  return node.parent.type === T.VariableDeclarator ? (node.parent.init ?? undefined) : undefined;
}

function reportedOf(claims: readonly Unchecked[]): Node[] {
  return claims.flatMap(({ node, verdict }) => (verdict.kind === "gap" ? node : []));
}

function* probesOfUnknown(file: LintedFile): Generator<[NullProbe, Gap]> {
  const { typing } = file;
  const reported = new Set(reportedOf(uncheckedCasts(file)));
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
        shape.kind === "unknown" ? use.kind === "tests" : !claimsSomething(file, shape, use);
      for (const { node, depth, name } of isProbe ? use.accesses : []) {
        const whole = name ? wholeBehind(file, name) : (own ?? unnamed);
        const place = whole?.at(use.path.slice(0, depth));
        const holder = holderOf(node);
        if (!place || !holder || (shape.kind === "unknown" && depth > 0)) continue;
        if (seen.has(place)) break;
        const at = whole === unnamed ? undefined : (name?.node ?? operand);
        const [gap] = gapsOf(judgeValues(file, place, at, NON_NULLISH));
        if (!gap || !hidesNull(file, holder) || (depth === 0 && !mayBeNullish(file, operand)))
          continue;
        seen.add(place);
        yield [{ kind: "probe", node, holder }, gap];
        break;
      }
    }
  }
}

/** Without `strictNullChecks` the type of `x ?? {}` is that of `x`, so each value is asked by itself. */
function mayBeNullish(file: LintedFile, operand: Node): boolean {
  const { typing, scopes } = file;
  if (!overlaps(typing.shapeAt(operand).bounds, NULLISH)) return false;
  if (isAlwaysThere(file, operand)) return false;
  const alternatives = alternativesOf(scopes.definitionOf(operand));
  if (alternatives.length === 1) return true;
  return alternatives.some(({ node, values }) => {
    if (!overlaps(values, NULLISH)) return false;
    if (!overlaps(valuesByForm(node) ?? typing.shapeAt(node).bounds, NULLISH)) return false;
    const place = resolverOf(file).placeOf(node);
    return !place || judgeValues(file, place, node, NON_NULLISH).kind === "gap";
  });
}

/** Every place where null gets past a test or into a probe, each fault once. */
export function nullUses(file: LintedFile): (NullPasses | NullProbe | ParsedNull)[] {
  const tests = new Map<Node, NullPasses>();
  const passes = (node: Node): NullPasses =>
    cached(tests, node, () => ({ kind: "test", node, crashes: [] }));
  const probes: NullProbe[] = [];

  for (const { verdict } of [
    ...uncheckedCasts(file),
    ...implicitClaims(file),
    ...judgedGuards(file),
  ]) {
    for (const { objectTest } of isNullOnly(verdict) ? gapsOf(verdict) : []) {
      if (objectTest) passes(objectTest);
    }
  }
  for (const [test, crash] of crashesAfterTests(file)) passes(test).crashes.push(crash);
  for (const [probe, { objectTest }] of probesOfUnknown(file)) {
    if (objectTest) passes(objectTest).crashes.push(probe.holder);
    else if (!isTrusted(file, rootOf(probe.holder))) probes.push(probe);
  }
  const claimed = reportedOf([...uncheckedCasts(file), ...implicitClaims(file)]).map(unwrap);
  const probed = new Set(probes.map(({ holder }) => unwrap(holder)));
  const parsed = parsedNulls(file, new Set(claimed)).filter(
    ({ reads }) => !reads.some((read) => probed.has(unwrap(read))),
  );
  return [...tests.values(), ...probes, ...parsed];
}
