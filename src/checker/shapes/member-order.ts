import { cached } from "../../resources/caching.js";
import { ts } from "../compiler.js";

/**
 * The compiler lists the members of a union in the order in which it first met them, which depends
 * on the files that were linted before. Messages and fixes must not.
 */

/** Instances of one generic type are told apart by printing them, which is slow. */
const MAX_PRINTED = 16;

type Rank = readonly [group: number, text: string, position: number];

function rankOf(type: ts.Type, index: number): Rank {
  const declaration = (type.aliasSymbol ?? type.getSymbol())?.declarations?.[0];
  if (declaration) return [3, declaration.getSourceFile().fileName, declaration.pos];
  if (type.isStringLiteral()) return [1, type.value, 0];
  if (type.isNumberLiteral()) return [2, "", type.value];
  // The compiler makes its primitives before all else, so their order is fixed.
  return type.flags & ts.TypeFlags.StructuredOrInstantiable ? [4, "", 0] : [0, "", index];
}

function compareText(a: string, b: string): number {
  return Number(a > b) - Number(a < b);
}

export function inStableOrder(checker: ts.TypeChecker, types: readonly ts.Type[]): ts.Type[] {
  const printed = new Map<ts.Type, string>();
  const print = (type: ts.Type): string => cached(printed, type, () => checker.typeToString(type));
  return types
    .map((type, index) => ({ type, rank: rankOf(type, index) }))
    .sort(
      ({ type: a, rank: x }, { type: b, rank: y }) =>
        x[0] - y[0] ||
        compareText(x[1], y[1]) ||
        x[2] - y[2] ||
        (types.length > MAX_PRINTED ? 0 : compareText(print(a), print(b))),
    )
    .map(({ type }) => type);
}

/** The same for a union as the compiler prints it, where its members are names and literals. */
export function withStableOrder(label: string): string {
  const members = label.split(" | ");
  if (!members.every((member) => /^(?:"[^"|]*"|[\w$.-]+)$/.test(member))) return label;
  const isNullish = (member: string): number => Number(/^(?:null|undefined)$/.test(member));
  const isBuiltIn = (member: string): number => Number(/^[a-z]+$/.test(member));
  return members
    .sort(
      (a, b) =>
        isNullish(a) - isNullish(b) ||
        isBuiltIn(b) - isBuiltIn(a) ||
        (isBuiltIn(a) ? 0 : compareText(a, b)),
    )
    .join(" | ");
}
