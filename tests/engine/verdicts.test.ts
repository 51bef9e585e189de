import { describe, expect, it } from "vitest";
import { evidenceAt } from "../../src/evidence/evidence.js";
import { all, any, note, within } from "../../src/evidence/facts/fact.js";
import { outlineOf } from "../../src/places/outline.js";
import { Place } from "../../src/places/place.js";
import { resolverOf } from "../../src/places/resolver.js";
import { extend, START } from "../../src/evidence/facts/trail.js";
import { judge } from "../../src/proof/judge.js";
import { printPath } from "../../src/shapes/keys.js";
import { NUMBERS, ofConstants, STRINGS } from "../../src/shapes/values.js";
import { open, shapeOf } from "./support.js";

const STANDARD = { claim: "cast", strictNullChecks: true };

/** The kind of a verdict, or for a gap its paths. */
function outcome(claim) {
  const verdict = judge({ ...claim, given: [] }, STANDARD);
  return verdict.kind === "gap" ? verdict.gaps.map(({ path }) => printPath(path)) : verdict.kind;
}

describe("the prover, on facts alone", () => {
  const place = new Place();
  const [a, b] = [place.child("a"), place.child("b")];
  const on = (type, fact) =>
    outcome({ place, shape: shapeOf(type), evidence: extend(START, fact) });

  it("needs every branch of a choice", () => {
    const both = [within(a, NUMBERS), within(b, STRINGS)];
    expect(on("{ a: number; b: string }", all(both))).toBe("proved");
    expect(on("{ a: number; b: string }", any(both))).toEqual(["a", "b"]);
  });

  it("lets each branch prove another member of a union", () => {
    const type = "{ a: 1; b: number } | { a: 2; b: string }";
    const arm = (tag, kind) => all([within(a, ofConstants([tag])), within(b, kind)]);
    expect(on(type, any([arm(1, NUMBERS), arm(2, STRINGS)]))).toBe("proved");
    expect(on(type, any([arm(1, STRINGS), arm(2, NUMBERS)]))).toEqual(["b"]);
  });

  it("proves anything of a case that cannot arise", () => {
    expect(on("Date", all([within(place, NUMBERS), within(place, STRINGS)]))).toBe("proved");
  });

  it("leaves undecided only the part that an unread test was given", () => {
    expect(on("{ a: { n: 1 } }", all([note(a, "unread"), within(b, NUMBERS)]))).toBe("undecided");
    expect(on("{ a: { n: 1 }; c: 1 }", all([note(a, "unread"), within(b, NUMBERS)]))).toEqual([
      "c",
    ]);
  });
});

describe("evidence from code", () => {
  it.each([
    ["typeof v === 'string'", "string", "proved"],
    ["typeof v !== 'string'", "string", [""]],
    ["typeof v?.then === 'function'", "Promise<number>", "recognised"],
    ["unread(v)", "{ id: number }", "undecided"],
    ["v?.owner && Array.isArray(v.owner.tags)", "{ owner: { tags: string[] } }", ["owner.tags[]"]],
    ["v?.a === 1 || v?.a === 2", "{ a: 1 | 2; b?: string }", ["b"]],
  ])("after %s, the verdict on %s is %j", (test, type, expected) => {
    const file = open(`declare function unread(v: unknown): boolean;
      export function f(v: any) { if (${test}) return v as ${type}; }`);
    const [{ expression, typeAnnotation }] = outlineOf(file).casts;
    const place = resolverOf(file).placeOf(expression);
    const shape = file.typing.shapeOfType(typeAnnotation);
    expect(outcome({ place, shape, evidence: evidenceAt(file, place, expression) })).toEqual(
      expected,
    );
  });
});
