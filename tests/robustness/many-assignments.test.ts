import { describe, expect, it } from "vitest";
import { BUDGETS } from "../../src/resources/budgets.js";
import { size } from "../support/runs.js";
import { times, useJudge } from "./support/limits.js";

const judge = useJudge();

const MEMBERS = size(40, 250);
const WRITES = size(40, 300);

const QUIET = { recommended: [], exact: [] };
const good = (i) => `typeof value.key${i} === "string"`;
const bad = (i) => `typeof value.key${i} !== "string"`;

/** The body deals with `count` members. The type has those and `extra` more. */
const cast = (count, body, extra = 0) => `
  interface Wide { ${times(count + extra, (i) => `key${i}: string;`)} }
  declare function isRecord(value: unknown): value is Record<string, unknown>;
  declare function isDraft(value: unknown): value is Partial<Wide>;
  declare function isEither(value: unknown): value is Partial<Wide> & ({ a: 1 } | { b: 1 });
  const isLoose = (value: any) => ${times(Math.min(count, 300), (i) => `(${good(i)} || value.key${i} === undefined)`, " && ")};
  export function read(value: unknown) {
    ${body(count)}
    return value as unknown as Wide;
  }`;

const after = (test, start, each, end) => (count) =>
  `if (!${test}(value)) return; ${start} ${times(count, each)} ${end}`;
const flagged = (start, each, end) => after("isRecord", start, each, end);
const filled = (test, each) => after(test, "", each, "");
const fillIn = (i) => `if (value.key${i} === undefined) value.key${i} = "";`;

describe.each([
  ["a flag", flagged("let ok = true;", (i) => `if (${bad(i)}) ok = false;`, "if (!ok) return;")],
  [
    "a flag that two branches set",
    flagged(
      "let ok = true;",
      (i) => `if (!("key${i}" in value)) ok = false; else if (${bad(i)}) ok = false;`,
      "if (!ok) return;",
    ),
  ],
  [
    "a flag that takes in each test",
    flagged("let ok = true;", (i) => `ok = ok && ${good(i)};`, "if (!ok) return;"),
  ],
  [
    "a list of problems",
    flagged(
      "const problems: string[] = [];",
      (i) => `if (${bad(i)}) problems.push("key${i}");`,
      "if (problems.length > 0) return;",
    ),
  ],
  ["defaults in a record", filled("isRecord", (i) => `if (${bad(i)}) value.key${i} = "";`)],
  ["defaults after a type guard", filled("isDraft", fillIn)],
  ["defaults in a union", filled("isEither", fillIn)],
  ["defaults by `??=`", filled("isDraft", (i) => `value.key${i} ??= "";`)],
  [
    "defaults in `finally`",
    filled("isDraft", (i) => `try { isDraft(0); } finally { ${fillIn(i)} }`),
  ],
  [
    "defaults after a helper",
    (count) => `if (!isRecord(value)) return; ${filled("isLoose", fillIn)(count)}`,
  ],
])("%s", (_, body) => {
  it(`proves ${MEMBERS} members`, async () => {
    expect(await judge(cast(MEMBERS, body))).toEqual(QUIET);
  });

  it("names the one that is left out", async () => {
    const { recommended } = await judge(cast(MEMBERS, body, 1));
    expect(recommended).toEqual([expect.stringMatching(`but \`key${MEMBERS}\` [^;]*$`)]);
  });
});

it("finds the gaps where a flag is never read", async () => {
  const body = flagged("let ok = true;", (i) => `if (${bad(i)}) ok = false;`, "");
  const { recommended } = await judge(cast(size(250, 1000), body));
  expect(recommended).toEqual([expect.stringContaining("`key0`")]);
});

describe("conditional writes to members", () => {
  const members = (type) => `{ ${times(WRITES, (i) => `key${i}: ${type};`)} }`;
  const TYPES = `
    type Texts = ${members("string")};
    type Named = { kind: "name" } & Texts;
    type Counted = { kind: "count" } & ${members("number")};
    declare function isNamed(value: unknown): value is Named;
    declare function isCounted(value: unknown): value is Counted;
    declare function isEntry(value: unknown): value is Named | Counted;
    declare function isList(value: unknown): value is string[];
    declare function isRows(value: unknown): value is { id: string }[];
    declare function isTable(value: unknown): value is Record<string, string>;`;

  const key = (i) => `value.key${i}`;
  const index = (i) => `value[${i}]`;
  const ENTRY = ["Named | Counted", key, `value.kind === "name" &&`, "`key7`"];
  const TABLE = ["Partial<Texts>", key, "", "`key7`"];
  const LIST = [`{ ${times(WRITES, (i) => `${i}?: string;`)} }`, index, "", "element 7"];

  describe.each([
    ["a union", "isEntry(value)", ...ENTRY],
    ["one of two types", "isNamed(value) || isCounted(value)", ...ENTRY],
    ["a record", "isTable(value)", ...TABLE],

    ["an array", "isList(value)", ...LIST],
  ])("of %s", (_, test, type, member, when, name) => {
    const writes = (stored) => `${TYPES}
      export function read(input: unknown, flags: boolean[]) {
        const value: any = input;
        if (!(${test})) return;
        ${times(WRITES, (i) => `if (${when} flags[${i}]) (${member(i).replace("value", "value as any)")} = ${stored(i)};`)}
        return value as unknown as ${type};
      }`;

    it(`proves ${WRITES}`, async () => {
      expect(await judge(writes(() => `""`))).toEqual(QUIET);
    });

    it("names the one that stores another type", async () => {
      const { recommended } = await judge(writes((i) => (i === 7 ? "true" : `""`)));
      expect(recommended).toEqual([expect.stringContaining(name)]);
    });
  });

  it.each([
    ["a record", "isTable(value)", "Record<string, string>", key],
    ["rows", "isRows(value)", "{ id: string }[]", (i) => `${index(i)}.id`],
    ["a union", "isEntry(value)", "Named | Counted", key],
    [
      "each element",
      `Array.isArray(value) && value.every((item) => typeof item === "string")`,
      "string[]",
      index,
    ],
    [
      "each row",
      `Array.isArray(value) && value.every((row) => isNamed(row))`,
      "Named[]",
      (i) => `${index(i)}.key1`,
    ],
  ])("spare what is known of %s, where a flag rules them out", async (_, test, type, member) => {
    const guard = (answer) => `${TYPES}
      export function check(value: any, flags: boolean[]): value is ${type} {
        if (!(${test})) return false;
        let ok = true;
        ${times(30, (i) => `if (flags[${i}]) { ${member(i)} = null; ok = false; }`)}
        if (flags[30]) { if (flags[31]) ok = false; } else if (flags[32]) ok = false;
        return ${answer};
      }`;
    expect((await judge(guard("ok"))).exact.join()).not.toMatch(/does not prove|budget/);
    expect((await judge(guard("!ok"))).recommended).toHaveLength(1);
  });

  it("do not hang the fix for a guard", async () => {
    const code = `${TYPES}
      export function check(value: any, flags: boolean[]): value is ${members("number")} {
        if (!isTable(value)) return false;
        ${times(WRITES, (i) => `if (flags[${i}]) value.key${i} = "";`)}
        return true;
      }`;
    expect((await judge(code)).recommended).toEqual([expect.stringContaining("`key0`")]);
  });
});

it("names the assignments budget", async () => {
  const body = filled("isRecord", (i) => `value.key${i} = "";`);
  expect(await judge(cast(2000, body))).toEqual({
    recommended: [],
    exact: [expect.stringContaining("the `assignments` budget")],
  });
});

describe("a list of problems that many values share", () => {
  const shared = (count, end) => `
    export function read(${times(count, (i) => `value${i}: unknown,`)}) {
      const problems: string[] = [];
      ${times(count, (i) => `if (typeof value${i} !== "string") problems.push("value${i}");`)}
      ${end}
      return value0 as string;
    }`;
  const STOP = "if (problems.length > 0) return;";

  it("is read within the budget", async () => {
    expect(await judge(shared(BUDGETS.flags - 2, STOP))).toEqual(QUIET);
    expect((await judge(shared(BUDGETS.flags - 2, ""))).recommended).toHaveLength(1);
  });

  it("raises no false alarm past it", async () => {
    expect(await judge(shared(BUDGETS.flags, STOP))).toEqual({
      recommended: [],
      exact: [expect.stringContaining("the `flags` budget")],
    });
  });
});
