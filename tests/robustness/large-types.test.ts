import { describe, expect, it } from "vitest";
import { BUDGETS } from "../../src/resources/budgets.js";
import { size } from "../support/runs.js";
import { times, useJudge } from "./support/limits.js";

const judge = useJudge();

const cast = (type) =>
  `export const read = <S extends string>(value: unknown) => value as ${type};`;
const guard = (type, body) => `export const accepts = (value: any): value is ${type} => ${body};`;
const reported = (text) => ({
  recommended: [expect.stringContaining(text)],
  exact: [expect.stringContaining(text)],
});
const ranOut = (budget) => ({
  recommended: [],
  exact: [expect.stringContaining(`the \`${budget}\` budget`)],
});
const PROVED = { recommended: [], exact: [] };

const MANY = size(BUDGETS.union + 200, 10_000);
const LINKS = size(BUDGETS.depth * 4, 2000);

const DIGITS = "type D = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;";
const LITERALS = `type Big = ${times(MANY, (index) => `"m${index}"`, " | ")};`;
const TAGGED = `type Big = ${times(MANY, (index) => `{ tag: ${index}; size: number }`, " | ")};`;
const UNTAGGED = `type Big = ${times(MANY, (index) => `{ key${index}: number }`, " | ")};`;

describe.each([
  ["a growing generic", "interface Big<T = 0> { rung: T; up: Big<[T]> | null }"],
  [
    "a generic that grows three ways",
    "interface Big<T = 0> { rung: T; a: Big<[T]>; b: Big<T[]>; c?: Big<{ of: T }> }",
  ],
  ["a growing union", "type Big<T = 0> = { leaf: T } | { left: Big<[T]>; right: Big<[T, T]> };"],
  ["a growing array", "type Big<T = 0> = T | Big<{ of: T }>[];"],
  ["a growing template", 'interface Big<S extends string = "a"> { name: S; next?: Big<`${S}a`> }'],
  [
    "a type that doubles forty times",
    `type L0 = string; ${times(40, (n) => `interface L${n + 1} { a: L${n}; b: L${n} }`)} type Big = L40;`,
  ],
  [
    `a chain of ${LINKS} interfaces`,
    `type L0 = string; ${times(LINKS, (n) => `interface L${n + 1} { a: L${n} }`)} type Big = L${LINKS};`,
  ],
  [`${MANY} literals`, LITERALS],
  ["10,000 literals from a template", DIGITS + "type Big = `${D}${D}${D}${D}`;"],
  [`${MANY} tagged objects`, TAGGED],
  [`${MANY} untagged objects`, UNTAGGED],
  [`${MANY} properties`, `interface Big { ${times(MANY, (index) => `key${index}: number;`)} }`],
])("%s", (_, types) => {
  it("is a gap where nothing is checked", async () => {
    const { recommended, exact } = await judge(`${types}
      ${cast("Big")}
      ${guard("Big", "true")}
      export const parse = (text: string) => JSON.parse(text) as Big;`);
    expect([recommended.length, exact.length]).toEqual([3, 3]);
  });
});

it("reports a cast to a recursive template literal type", async () => {
  const types = "type Dashed<S> = S extends `${infer A}_${infer B}` ? `${A}-${Dashed<B>}` : S;";
  expect(await judge(types + cast("Dashed<S>"))).toEqual(reported("Dashed"));
});

it("finds what JSON cannot hold in a growing generic", async () => {
  const code = `interface Crate<T> { a: Crate<T[]> | null; b: Crate<[T]> | null; packed: Date }
    export const parse = (text: string) => JSON.parse(text) as Crate<string>;`;
  expect(await judge(code)).toEqual(reported("packed"));
});

describe("past the depth budget", () => {
  const levels = BUDGETS.depth + 8;
  const type = `{ top: string; ${"a: { ".repeat(levels)}a: number${" }".repeat(levels)} }`;
  const deep = `typeof value?.a${"?.a".repeat(levels)} === "number"`;

  it("is undecided", async () => {
    const code = guard(type, `${deep} && typeof value.top === "string"`);
    expect(await judge(code)).toEqual(ranOut("depth"));
  });

  it("keeps a gap near the top", async () => {
    expect(await judge(guard(type, deep))).toEqual(reported("`top`"));
  });

  it("stops comparing two generics that grow alike", async () => {
    const code = `interface Up<T> { rung: T; next: Up<[T]> | null }
      interface Down<T> { rung: T; next: Down<[T]> | null }
      declare function isUp(value: unknown): value is Up<number>;
      ${guard("Down<number>", "isUp(value)")}`;
    expect(await judge(code)).toEqual(ranOut("depth"));
  });
});

describe(`a union of ${MANY}`, () => {
  it("literals is proved by a list of them", async () => {
    const list = `const ALL = new Set<unknown>([${times(size(BUDGETS.union + 100, 4000), (index) => `"m${index}"`, ", ")}]);`;
    expect(await judge(LITERALS + list + guard("Big", "ALL.has(value)"))).toEqual(PROVED);
  });

  it("literals is not proved by `typeof`", async () => {
    const code = LITERALS + guard("Big", `typeof value === "string"`);
    expect(await judge(code)).toEqual(reported("Big"));
  });

  it("objects is undecided once it is checked", async () => {
    const code = TAGGED + guard("Big", `value?.tag === 7 && typeof value.size === "number"`);
    expect(await judge(code)).toEqual(ranOut("union"));
  });

  it("objects leaves a gap beside it standing", async () => {
    const check = `value?.big?.tag === 7 && typeof value.big.size === "number"`;
    const code = TAGGED + guard("{ big: Big; label: string }", check);
    expect(await judge(code)).toEqual(reported("`label`"));
  });
});
