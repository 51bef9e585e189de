import { describe, expect, it } from "vitest";
import { ASYMMETRIC_MATCHERS, MATCHERS, TEST_FUNCTIONS } from "../../src/libraries/assertions.js";
import { SAMPLES } from "./support/assertion-samples.js";
import { agreesWithLibrary } from "./support/real-runs.js";

it("has a sample for every test of every row", () => {
  const words = new Set(JSON.stringify(SAMPLES).match(/\w+/g)).add("Assert");
  const tables = [
    ...[...MATCHERS, ...TEST_FUNCTIONS].map(({ tests }) => tests),
    ASYMMETRIC_MATCHERS,
  ];
  expect(tables.flatMap(Object.keys).filter((name) => !words.has(name))).toEqual([]);
});

describe.each(Object.entries(SAMPLES))("%s", (_, [prelude, samples]) => {
  agreesWithLibrary(prelude, samples, [1n, Symbol("a"), () => 1]);
});
