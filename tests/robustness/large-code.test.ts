import { describe, expect, it } from "vitest";
import { BUDGETS } from "../../src/resources/budgets.js";
import { size } from "../support/runs.js";
import { tryParse } from "./support/edits.js";
import { NAMES_A_BUDGET, times, useJudge } from "./support/limits.js";

const judge = useJudge();

const TEXT = `typeof value === "string"`;
const guard = (body, type = "string") =>
  `export function accepts(value: any): value is ${type} {\n${body}\n}`;
const nest = (depth, open, core, close) => open.repeat(depth) + core + close.repeat(depth);

/** A quick run stops just past the nesting budget. */
const DEPTHS = size([370, 250, 170], [6000, 4000, 2700, 1800, 1200, 800, 550, 370, 250, 170]);

/** How deep the parser and ESLint get varies with the state of the JIT, so it is found by trying. */
async function judgeDeepest(write, most) {
  // A parse with types takes more stack, and a failed one costs a new process: start a step lower.
  const start = most ?? DEPTHS[DEPTHS.findIndex((depth) => tryParse(write(depth))) + 1];
  for (const depth of DEPTHS.filter((depth) => depth <= start)) {
    try {
      return { depth, ...(await judge(write(depth))) };
    } catch (error) {
      if (!error.beforeRules) throw error;
    }
  }
  throw new Error("The parser accepts no depth at all.");
}

describe("very deep or very long", () => {
  it.each([
    ["parentheses", (n) => guard(`return ${nest(n, "(", TEXT, ")")};`)],
    ["negations", (n) => guard(`return ${"!".repeat(n * 2)}(${TEXT});`)],
    [
      "`&&` within `||`",
      (n) => guard(`return ${nest(n, `${TEXT} && (value === "a" || `, TEXT, ")")};`),
    ],
    [
      "conditionals",
      (n) => guard(`return ${times(n, (i) => `value === "${i}" ? true :`)} ${TEXT};`),
    ],
    ["blocks", (n) => guard(nest(n, "{", `return ${TEXT};`, "}"))],
    [
      "`if` statements",
      (n) => guard(`${nest(n, `if (${TEXT}) {`, "return true;", "}")} return false;`),
    ],
    [
      "loops",
      (n) =>
        guard(
          `${nest(n, "for (const _ of [1]) {", `if (${TEXT}) return true;`, "}")} return false;`,
        ),
    ],
    [
      "`try` statements",
      (n) => guard(nest(n, "try {", `return ${TEXT};`, "} catch { return false; }")),
    ],
    [
      "switches",
      (n) =>
        guard(
          nest(
            n,
            `switch (typeof value) { case "string":`,
            "return true;",
            "default: return false; }",
          ),
        ),
    ],
    [
      "callbacks",
      (n) => guard(`return ${TEXT} && ${nest(n, "[value].every((value) => ", TEXT, ")")};`),
    ],
    [
      "member reads",
      (n) => guard(`return ${TEXT} && typeof (value as any)${"?.a".repeat(n)} === "number";`),
    ],
    [
      "casts",
      (n) =>
        `export const read = (value: unknown) => ${TEXT} ? value${" as unknown".repeat(n)} as string : "";`,
    ],
    ["a chain of `&&`", (n) => guard(`return ${times(n, (i) => `value !== "${i}" &&`)} ${TEXT};`)],
    ["a chain of `||`", (n) => guard(`return ${times(n, (i) => `value === "${i}" ||`)} ${TEXT};`)],
    [
      "a chain of `else if`",
      (n) => guard(`${times(n, (i) => `if (value === "${i}") return true; else`)} return ${TEXT};`),
    ],
    [
      "early returns before a cast",
      (n) =>
        `export function read(value: unknown) { if (!(${TEXT})) return; ${times(n, (i) => `if (value === "${i}") return;`)} return value as string; }`,
    ],
    [
      "aliases",
      (n) =>
        guard(
          `const a0 = value; ${times(n, (i) => `const a${i + 1} = a${i};`)} return typeof a${n} === "string";`,
        ),
    ],
    [
      "conditions kept in constants",
      (n) =>
        guard(
          `const c0 = ${TEXT}; ${times(n, (i) => `const c${i + 1} = c${i} && c${i};`)} return c${n};`,
        ),
    ],
  ])("%s", async (_, write) => {
    const { depth, recommended, exact } = await judgeDeepest(write);
    expect(recommended).toEqual([]);
    expect(exact.filter((message) => !NAMES_A_BUDGET.test(message))).toEqual([]);

    // Running out of a budget must not pass for a proof.
    const lying = (n) => write(n).replace(/ (is|as) string/, " $1 number");
    expect((await judgeDeepest(lying, depth)).exact).toHaveLength(1);
  });
});

it("names the nesting budget", async () => {
  const mixed = nest(BUDGETS.nesting, `value !== "b" && (value === "a" || `, TEXT, ")");
  const code = guard(`return ${mixed};`);
  expect(await judge(code)).toEqual({
    recommended: [],
    exact: [expect.stringContaining("the `nesting` budget")],
  });
});

describe("100 groups of `||` joined by `&&`", () => {
  const type = `{ ${times(100, (i) => `key${i}: string | number;`)} }`;
  const group = (i, other = "number") =>
    `(typeof value.key${i} === "string" || typeof value.key${i} === "${other}")`;

  it("are proved without multiplying out", async () => {
    const code = guard(`return !!value && ${times(100, (i) => group(i), " && ")};`, type);
    expect(await judge(code)).toEqual({ recommended: [], exact: [] });
  });

  it("show a slip in the last one", async () => {
    const groups = times(100, (i) => group(i, i === 99 ? "boolean" : "number"), " && ");
    const { recommended } = await judge(guard(`return !!value && ${groups};`, type));
    expect(recommended).toEqual([expect.stringContaining("`key99`")]);
  });

  it("leave a gap standing when each spans several members", async () => {
    const mixed = (i) =>
      `(${group(i)} || ${group((i * 7 + 1) % 100)} && ${group((i * 13 + 2) % 100)})`;
    const code = guard(
      `return !!value && ${times(100, mixed, " && ")};`,
      `{ label: string } & ${type}`,
    );
    expect((await judge(code)).recommended).toEqual([expect.stringContaining("`label`")]);
  });
});

describe("helpers", () => {
  const links = size(BUDGETS.nesting + 50, 2000);
  const helper = (name, body) => `function ${name}(value: any): boolean { return ${body}; }`;

  it.each([
    [
      "that call each other",
      helper("first", `${TEXT} || second(value)`) +
        helper("second", "first(value) && first(value)"),
    ],
    [
      "that descend for ever",
      helper("first", `${TEXT} && second(value.a)`) +
        helper("second", "first(value.b) || first(value.c)"),
    ],
    [
      `in a chain of ${links}`,
      helper("first", "h0(value)") +
        times(links, (i) => helper(`h${i}`, `h${i + 1}(value)`)) +
        helper(`h${links}`, TEXT),
    ],
    [
      "that each call the next twice",
      helper("first", "h0(value)") +
        times(60, (i) => helper(`h${i}`, `h${i + 1}(value) || h${i + 1}(value)`)) +
        helper("h60", TEXT),
    ],
  ])("%s leave a correct guard alone", async (_, helpers) => {
    const { recommended } = await judge(helpers + guard("return first(value);"));
    expect(recommended).toEqual([]);
  });

  it("that never return do not hold up the search for a counterexample", async () => {
    const code = `function spin(): boolean { for (;;); }
      function dive(): boolean { return dive() || dive(); }
      ${guard(`return typeof value === "number" && (spin() || dive());`)}`;
    const { recommended } = await judge(code);
    expect(recommended).toEqual([expect.not.stringContaining("` passes `")]);
  });
});

it("leaves undecided what is looked up in lists that each spread the last twice", async () => {
  const lists = times(40, (i) => `const l${i + 1}: string[] = [...l${i}, ...l${i}];`);
  const code = `const l0 = ["a"];\n${lists}\n${guard("return l40.includes(value);", `"a"`)}`;
  const { recommended, exact } = await judge(code);
  expect(recommended).toEqual([]);
  expect(exact).toEqual([expect.stringMatching(NAMES_A_BUDGET)]);
});

describe("functions that each call the next five times", () => {
  const LAST = 12;
  const chain = (type, test, last) => `interface Post { id: number; at: Date }
interface Tag { id: number; name: string }
${times(LAST, (i) => `function f${i}(p: ${type}) { ${test} ${`f${i + 1}(p); `.repeat(5)}}\n`)}
function f${LAST}(p: ${type}) { return ${last}; }`;
  const TEST = "if (!p.id) return;";

  it("do not hide a cast that is handed to the first", async () => {
    const code = `${chain("Tag", TEST, "p")} export const f = (v: unknown) => f0(v as Tag);`;
    expect((await judge(code)).recommended).toEqual([expect.stringContaining("`name`")]);
  });

  it("do not hide a date that none of them converts", async () => {
    const code = `${chain("Post", "", "p")} export const f = (s: string) => f0(JSON.parse(s) as Post);`;
    expect((await judge(code)).recommended).toEqual([expect.stringContaining("`Date`")]);
  });

  it("leave a cast in the last undecided", async () => {
    const code = `${chain("any", TEST, "p as Tag")} export const f = (v: unknown) => v && f0(v);`;
    const { recommended, exact } = await judge(code);
    expect(recommended).toEqual([]);
    expect(exact).toEqual([expect.stringMatching(NAMES_A_BUDGET)]);
  });
});
