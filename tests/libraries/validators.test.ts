import { describe, expect, it } from "vitest";
import { VALIDATORS } from "../../src/libraries/validators.js";
import { agreesWithLibrary } from "./support/real-runs.js";
import { SAMPLES } from "./support/validator-samples.js";

it("has samples for every row", () => {
  expect(Object.keys(SAMPLES)).toEqual(VALIDATORS.map(({ name }) => name));
});

/** Keys that some records pass over. */
const ODD_KEYS = [{ constructor: "a" }, { "": "a" }, { " a": "a" }];

describe.each(Object.entries(SAMPLES))("%s", (_, [prelude, samples]) => {
  agreesWithLibrary(prelude, samples, ODD_KEYS);
});
