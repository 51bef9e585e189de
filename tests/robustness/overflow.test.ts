import { afterEach, expect, it, vi } from "vitest";
import { Typing } from "../../src/checker/typing.js";
import { BUDGETS } from "../../src/resources/budgets.js";
import { cachedInCycle } from "../../src/resources/caching.js";
import { lint } from "../support/lint.js";
import { takeOverflows } from "../support/overflows.js";
import { times } from "./support/limits.js";

afterEach(() => vi.restoreAllMocks());

const runAway = () => runAway() + 1;

const CASTS = `export const first = (value: unknown) => value as { id: number };
export const second = (value: unknown) => value as { name: string };
export const third = (value: unknown) => value as { open: boolean };`;
const reportedLines = (code) => lint(code).map(({ line }) => line);

function failOnSecondType(fault) {
  const { shapeOfType } = Typing.prototype;
  vi.spyOn(Typing.prototype, "shapeOfType").mockImplementation(function (node) {
    return node.loc.start.line === 2 ? fault() : shapeOfType.call(this, node);
  });
}

it("loses only the claim that overflows, and tells the tests", () => {
  failOnSecondType(runAway);
  expect(reportedLines(CASTS)).toEqual([1, 3]);
  expect(takeOverflows()).toContainEqual(expect.stringContaining("runAway"));

  vi.restoreAllMocks();
  expect(reportedLines(CASTS)).toEqual([1, 2, 3]);
});

it("hides no other error", () => {
  failOnSecondType(() => {
    throw new TypeError("A bug");
  });
  expect(() => lint(CASTS)).toThrow("A bug");
});

it("takes a spent budget for no overflow", () => {
  const count = BUDGETS.nesting * 2;
  const code = `export function isText(v0: unknown): v0 is string {
    ${times(count, (index) => `const v${index + 1} = v${index};`)}
    return typeof v${count} === "number";
  }`;
  const [{ message }] = lint(code, { presets: ["strict"] });
  expect(message).toContain("`nesting` budget");
  expect(takeOverflows()).toEqual([]);
});

it("keeps no stand-in for an entry that overflowed", () => {
  const store = new Map();
  const entry = (compute) => cachedInCycle(store, "key", "meanwhile", compute);
  expect(() => entry(runAway)).toThrow(RangeError);
  expect(entry(() => `after ${entry(runAway)}`)).toBe("after meanwhile");
  expect(entry(runAway)).toBe("after meanwhile");
});
