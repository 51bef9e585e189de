import fc from "fast-check";
import { describe, expect, it } from "vitest";
import * as V from "../../src/shapes/values.js";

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

describe("sets of many literals", () => {
  const names = Array.from({ length: 60 }, (_, index) => `name${index}`);
  const world = [...WORLD, ...names];
  const listed = (values) => world.filter((value) => V.contains(values, value));
  const many = V.ofConstants([...names.slice(0, 40), 1]);
  const one = fc.constantFrom(...names, ...LITERALS).map((value) => V.ofConstants([value]));
  const step = fc.tuple(fc.nat(), fc.oneof(set, one.map(V.complement), one), fc.boolean());

  it("intersect as small ones do, and leave the sets that they came from as they were", () => {
    const property = fc.property(fc.array(step, { maxLength: 30, size: "max" }), (steps) => {
      const starts = [many, V.complement(many), V.subtract(V.STRINGS, many)];
      const made = starts.map((values) => ({ values, expected: listed(values) }));
      for (const [index, fresh, isFresh] of steps) {
        const { values, expected } = made[index % made.length];
        const other = isFresh ? fresh : made[(index >> 8) % made.length].values;
        made.push({
          values: V.intersect(values, other),
          expected: expected.filter((value) => V.contains(other, value)),
        });
      }
      for (const { values, expected } of made) {
        expect(listed(values)).toEqual(expected);
        expect(V.isEmpty(values)).toBe(expected.length === 0);
        expect([...values.flips]).toHaveLength(values.flips.size);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});
