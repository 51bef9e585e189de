import fc from "fast-check";
import { expect, it } from "vitest";
import * as V from "../../src/types/values.js";

const LITERALS = ["", "a", "b", 0, 1, NaN, 0n, 1n, true, false, null, undefined];
// Beside the literals that a set can name, a stranger of every kind.
const WORLD = [...LITERALS, "z", 9, 9n, Symbol("s"), () => 0, [], {}];

const { set } = fc.letrec((tie) => ({
  set: fc.oneof(
    { maxDepth: 3 },
    fc.subarray(LITERALS).map(V.ofConstants),
    fc.constantFrom(...V.TYPEOF.values(), V.TRUTHY, V.ARRAYS),
    tie("set").map(V.complement),
    fc.tuple(tie("set"), tie("set")).map(V.unite),
  ),
}));
const members = (values) => WORLD.filter((value) => V.contains(values, value));
const holds = (predicate) =>
  fc.assert(fc.property(set, set, predicate), { seed: 1, numRuns: 2000 });

it("intersects, unites and subtracts as sets do", () => {
  holds((a, b) => {
    const where = (keep) => WORLD.filter((v) => keep(V.contains(a, v), V.contains(b, v)));
    expect(members(V.intersect(a, b))).toEqual(where((inA, inB) => inA && inB));
    expect(members(V.unite([a, b]))).toEqual(where((inA, inB) => inA || inB));
    expect(members(V.subtract(a, b))).toEqual(where((inA, inB) => inA && !inB));
  });
});

it("tells overlap and inclusion", () => {
  holds((a, b) => {
    expect(V.overlaps(a, b)).toBe(members(a).some((value) => V.contains(b, value)));
    expect(V.isSubset(a, b)).toBe(members(a).every((value) => V.contains(b, value)));
  });
});

it("agrees with the language on truthiness and `typeof`", () => {
  for (const value of WORLD) {
    expect(V.contains(V.TRUTHY, value)).toBe(Boolean(value));
    for (const [name, values] of V.TYPEOF)
      expect(V.contains(values, value)).toBe(typeof value === name);
  }
});
