import fc from "fast-check";
import { expect, it } from "vitest";
import { compileErrors } from "../support/lint.js";
import { runs, SEED, TIMEOUT } from "../support/runs.js";
import { printType } from "./support/print-type.js";
import { draftType, nameType } from "./support/types.js";
import { fits } from "./support/validator.js";
import { valuesFor } from "./support/values.js";

// The other properties are worth only as much as these parts agree with each other.
const types = fc
  .sample(draftType, { seed: SEED, numRuns: runs(150) })
  .map((draft, index) => nameType(draft, `Case${index}`));

it("prints types that compile", { timeout: TIMEOUT }, () => {
  const source = types.map((type, index) => {
    const { text, declarations } = printType(type);
    return `${declarations}\nexport type Root${index} = ${text};`;
  });
  expect(compileErrors(source.join("\n"))).toEqual([]);
});

it("makes values inside and outside of each type", { timeout: TIMEOUT }, () => {
  for (const type of types) {
    const { text } = printType(type);
    const { members, values } = valuesFor(type, SEED);
    const isOutside = (value) => !fits(type, value);
    expect(members.filter(isOutside), text).toEqual([]);
    expect(values.some(isOutside), text).toBe(true);
  }
});
