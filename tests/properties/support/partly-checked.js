import fc from "fast-check";
import { execute, lint } from "../../support/lint.js";
import { SEED } from "../../support/runs.js";

// Functions that test a value in part, and then claim a type for it by one of many routes.

const TYPES = [
  "string[]",
  "string",
  '"on" | "off"',
  "string | number[]",
  "Record<string, number>",
  "{ id: number; tags: string[] }",
  "{ id?: string | number }",
  "{ id: number } | { tags: string[] }",
  "Json",
];

const OBJECT = 'typeof v === "object" && v !== null';

/** A condition on `v`, and the parts that it bears on, as a message names them. */
const TESTS = [
  ["Date.now() > 0"],
  ["v", "it"],
  ["v != null", "it"],
  ["Array.isArray(v)", "it"],
  [OBJECT, "it"],
  ['typeof v === "string"', "it"],
  ['typeof v === "string" || typeof v === "number"', "it"],
  ['typeof v !== "string"', "it"],
  ['v === "on" || v === 1', "it"],
  ['v?.constructor.name === "Object"', "it"],
  ['Array.isArray(v) && v.every((item) => typeof item !== "number")', "it", "its elements"],
  [`${OBJECT} && typeof v.id === "number"`, "it", "`id`"],
  [`${OBJECT} && (typeof v.id === "boolean" || v.id === null)`, "it", "`id`"],
  [`${OBJECT} && Array.isArray(v.tags)`, "it", "`tags`"],
];

/** Where `v` comes from. `log` cannot be read. */
const SOURCES = [
  { code: "const v = input;", isParsed: false },
  { code: "const v = JSON.parse(input);", isParsed: true },
  { code: "const v = JSON.parse(input); log(v);", isParsed: true },
];

/** Each gives `reach` the value under the claimed type `T`, where the test passes. */
const CASTS = [
  (test, T) => `if (${test}) reach<${T}>(v as ${T});`,
  (test, T) => `if (!(${test})) return; const w = v as ${T}; reach<${T}>(w);`,
  (test, T) => `const w = (${test}) ? (v as ${T}) : none<${T}>(); reach<${T}>(w);`,
  (test, T) => `const w = ((${test}) ? v : none<${T}>()) as ${T}; reach<${T}>(w);`,
  (test, T) => `let w = none<${T}>(); if (${test}) w = v as ${T}; reach<${T}>(w);`,
  (test, T) => `if (!(${test})) return; const box = { w: v as ${T} }; reach<${T}>(box.w);`,
];

/** The same with no cast, which is a claim only on outside data. */
const SLOTS = [
  (test, T) => `if (${test}) reach<${T}>(v);`,
  (test, T) => `const w: ${T} = (${test}) ? v : none<${T}>(); reach<${T}>(w);`,
  (test, T) => `const w = (${test}) ? v : none<${T}>(); reach<${T}>(w);`,
  (test, T) => `if (!(${test})) return; const box: { w: ${T} } = { w: v }; reach<${T}>(box.w);`,
];

const DECLARATIONS = [
  "type Json = string | number | boolean | null | Json[] | { [key: string]: Json };",
  "declare function log(entry: any): void;",
  "declare function none<T>(): T;",
  "declare function reach<T>(value: T): void;",
].join(" ");
const IMPORTS = 'import { log, none, reach } from "probes";';

const SCALARS = ["text", "", "on", 1, 0, 2.5, true, false, null];
const BEYOND_JSON = [undefined, NaN, 1n, 0n, Symbol("stray"), () => 0];

function inputsFrom(scalars) {
  const parts = [...scalars, {}, [], ...scalars.map((item) => [item])];
  const records = parts.flatMap((id) => parts.map((tags) => ({ id, tags })));
  return [...parts, ...parts.map((item) => [item]), ...records];
}

const VALUES = inputsFrom([...SCALARS, ...BEYOND_JSON]);
const TEXTS = inputsFrom(SCALARS).map((value) => JSON.stringify(value));
const NONE = Symbol("none");

const draft = fc.constantFrom(...SOURCES).chain((origin) =>
  fc.record({
    origin: fc.constant(origin),
    route: fc.constantFrom(...CASTS, ...(origin.isParsed ? SLOTS : [])),
    test: fc.constantFrom(...TESTS),
    type: fc.constantFrom(...TYPES),
  }),
);

/** The reported claims, each with its `message`, the parts that are `tested` and the values `reaching` it. */
export function partlyCheckedClaims(numRuns, project) {
  const drafts = fc.sample(draft, { seed: SEED, unbiased: true, numRuns });
  const sources = drafts.map(
    ({ origin, route, test, type }, index) =>
      `export function f${index}(input: any) { ${origin.code} ${route(test[0], type)} }`,
  );
  const code = sources.join("\n");

  let reaching = [];
  const probes = { log() {}, none: () => NONE, reach: (value) => reaching.push(value) };
  const exports = execute(`${IMPORTS}\n${code}`, () => probes);

  return lint(`${DECLARATIONS}\n${code}`, { project }).map(({ line, message }) => {
    const index = line - 2;
    const { origin, test } = drafts[index];
    reaching = [];
    for (const input of origin.isParsed ? TEXTS : VALUES) exports[`f${index}`](input);
    const values = reaching.filter((value) => value !== NONE);
    return { source: sources[index], message, tested: test.slice(1), reaching: values };
  });
}
