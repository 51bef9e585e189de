import ts from "typescript";
import { beforeAll, expect, it } from "vitest";
import { compileErrors, lint } from "../../support/lint.js";

const isObject = (v) => typeof v === "object" && v !== null;
const isText = (v) => typeof v === "string";
const isNumber = (v) => typeof v === "number";
const isItem = (v) => isObject(v) && isNumber(v.id);

/** The types that samples claim, each with a test of its own that says what belongs to it. */
const TYPES = {
  string: isText,
  number: isNumber,
  boolean: (v) => typeof v === "boolean",
  bigint: (v) => typeof v === "bigint",
  symbol: (v) => typeof v === "symbol",
  null: (v) => v === null,
  undefined: (v) => v === undefined,
  object: (v) => isObject(v) || typeof v === "function",
  Function: (v) => typeof v === "function",
  Date: (v) => v instanceof Date,
  "{}": (v) => v !== null && v !== undefined,
  "unknown[]": Array.isArray,
  "number[]": (v) => Array.isArray(v) && v.every(isNumber),
  "[number]": (v) => Array.isArray(v) && v.length === 1 && isNumber(v[0]),
  Item: isItem,
  "Item[]": (v) => Array.isArray(v) && v.every(isItem),
  Named: (v) => isItem(v) && isText(v.name),
  MaybeNamed: (v) => isItem(v) && (v.name === undefined || isText(v.name)),
  Labelled: (v) => isObject(v) && isText(v.name),
  Boxed: (v) => isObject(v) && isItem(v.item),
  Letter: (v) => v === "a" || v === "b",
  Counts: (v) => isObject(v) && Object.values(v).every(isNumber),
};

const DECLARATIONS = `
interface Item { id: number } interface Labelled { name: string } interface Boxed { item: Item }
interface Named { id: number; name: string } interface MaybeNamed { id: number; name?: string }
type Letter = "a" | "b"; type Counts = Record<string, number>;
function fail(): never { throw new TypeError(); }`;

/** Made anew for each run, since a library may change what it is given. */
const someData = () => [
  ...[undefined, null, true, false, 0, 1, 1.5, NaN, "", "a", "c", "1", " a"],
  ...[new Date(0), [], [1], ["1"], [1, "a"], [{ id: 1 }], [{ id: "1" }]],
  ...[{}, { id: 1 }, { id: "1" }, { id: null }, { id: 1, name: "a" }, { id: "1", name: "a" }],
  ...[{ id: 1, name: 1 }, { name: "a" }, { item: { id: 1 } }, { item: { id: "1" } }, { item: 1 }],
];

async function load(code) {
  const names = ts.preProcessFile(code).importedFiles.map(({ fileName }) => fileName);
  const modules = new Map();
  for (const name of names) modules.set(name, { __esModule: true, ...(await import(name)) });
  const exports = {};
  const script = ts.transpile(code, { target: "es2022", module: "commonjs" });
  new Function("exports", "require", script)(exports, (name) => modules.get(name));
  return exports;
}

async function outputsOf(fn, more) {
  const outputs = [];
  for (const value of [...someData(), ...more]) {
    await fn(value).then(
      ([output]) => outputs.push(output),
      () => {},
    );
  }
  return outputs;
}

/**
 * Holds the plugin's verdicts against the real library. A sample is `[verdict, type, code, value]`:
 * after `code` has tested `x`, `value` is cast to `type`. By default that is `x` under a name that the
 * compiler does not narrow. It is run on good and bad values,
 * and a bad one must come through exactly where the verdict is a gap.
 */
export function agreesWithLibrary(prelude, samples, moreValues = []) {
  const head = `${prelude}${DECLARATIONS}\n`;
  const lines = samples.map(
    ([, type, code, value = "input"], index) =>
      `export async function f${index}(x: unknown) { const input = x; ${code}; return [${value} as ${type}]; }`,
  );
  const source = head + lines.join("\n");
  const first = head.split("\n").length;
  const reported = (preset) =>
    lint(source, { presets: [preset] })
      .filter(({ ruleId }) => /no-unchecked-(?:cast|null)/.test(ruleId))
      .map(({ line }) => line - first);
  let gaps, unproved, functions;
  beforeAll(async () => {
    expect(compileErrors(source)).toEqual([]);
    [gaps, unproved] = [reported("recommended"), reported("strict")];
    functions = await load(source);
  }, 120_000);

  const cases = samples.map(([verdict, type, code, value = "input"], index) => ({
    verdict,
    type,
    code,
    value,
    index,
  }));
  it.each(cases.map((sample) => [`${sample.code}; ${sample.value} as ${sample.type}`, sample]))(
    "%s",
    async (_, { verdict, type, index }) => {
      const outputs = await outputsOf(functions[`f${index}`], moreValues);
      const fits = outputs.map(TYPES[type]);
      const found = gaps.includes(index)
        ? "gap"
        : unproved.includes(index)
          ? "undecided"
          : "proved";
      expect({ found, runs: fits.length > 0, leaks: fits.includes(false) }).toEqual({
        found: verdict,
        runs: true,
        leaks: verdict === "gap",
      });
    },
  );
}
