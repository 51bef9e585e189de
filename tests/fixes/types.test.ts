import { describe, expect, it } from "vitest";
import { expectChecked, expectNoFix, hardened, suggested } from "./support/harden.js";

const casting = (declarations, type) =>
  `${declarations}\nexport const f = (input: unknown) => [input as ${type}].length;\n`;
const made = (from) => ({ from });

describe("the check for each kind of type", () => {
  it.each([
    ["", "bigint", [1n], [1]],
    ["", "string | null", ["", null], [undefined, 0]],
    ["", "true | -1 | 2n", [true, -1, 2n], [false, 1, 2]],
    ["", "object", [{}, [], () => 0], [null, "a"]],
    ["", "{}", [0, ""], [null, undefined]],
    ["", "() => void", [() => 0], [{}], suggested],
    ["", "`0x${string}`", ["0x", "0xff"], ["ff", 0]],
    ["", "`ab${string}ba`", ["abba", "ab-ba"], ["aba", "ab", "ba"]],
    ["", "readonly (string | number)[]", [[], ["a", 1]], [[null], { length: 0 }]],
    ["", "{ none: never[] }", [{ none: [] }], [{ none: [1] }]],
    ["", "[string, number?]", [["a"], ["a", 1]], [[], ["a", "b"], ["a", 1, 2]]],
    ["", "[{ id: number }, ...string[]]", [[{ id: 1 }, "a"]], [[null], [{ id: 1 }, 1]]],
    ["", "Record<string, number>", [{}, { a: 1 }], [[], { a: "" }]],
    ["", "Record<string, never>", [{}], [{ a: 1 }]],
    ["", 'Record<"a" | "b", number>', [{ a: 1, b: 2 }], [{ a: 1 }]],
    ["", "{ length: number }", ["ab", [], { length: 1 }], [1, {}]],
    ["", "{ a: string | undefined; b: unknown }", [{}, { a: "" }], [{ a: 1 }]],
    ["", "{ a?: never; b: number }", [{ b: 1 }], [{ a: 1, b: 1 }]],
    [
      "",
      "{ run(): void; [Symbol.iterator](): unknown }",
      [{ run() {}, [Symbol.iterator]() {} }],
      [{ run() {} }],
      suggested,
    ],
    ["", '{ constructor: "a"; valueOf: number }', [{ constructor: "a", valueOf: 1 }], [{}]],
    [
      "",
      "{ at: Date; bytes: Uint8Array }",
      [{ at: new Date(), bytes: new Uint8Array() }],
      [{ at: "", bytes: [] }],
    ],
    ["", "Map<unknown, unknown>", [new Map()], [{}]],
    [
      "",
      'Error & { name: "Timeout"; code?: number }',
      [Object.assign(new Error(), { name: "Timeout" })],
      [new Error(), { name: "Timeout" }],
      suggested,
    ],
    ['enum Color { Red = "red", "dark-blue" = "blue" }', "Color", ["red", "blue"], ["Red"]],
    ["const enum Level { Low, High }", "Level", [0, 1], [2, "Low"]],
    ['type Id = string & { __brand: "id" };', "Id[]", [["a"]], [[1]]],
    [
      'type Day = "a" | "b" | "c" | "d" | "e" | "f" | "g" | "h" | "i";',
      "Day",
      ["a", "i"],
      ["j", 1],
    ],
    [
      "interface Box<T> { item: T }",
      "Box<Box<string>>",
      [{ item: { item: "" } }],
      [{ item: { item: 1 } }],
    ],
    ["interface A { a: 1 } interface B { b: 2 }", "A & B", [{ a: 1, b: 2 }], [{ a: 1 }]],
    [
      "type Json = string | null | Json[] | { [key: string]: Json };",
      "Json",
      [{ a: [null] }],
      [{ a: [1] }],
    ],
    [
      "interface A { b?: B } interface B { a: A[] }",
      "A",
      [{ b: { a: [{}] } }],
      [{ b: { a: [{ b: 1 }] } }],
    ],
    [
      "export class Dog { private tricks = 0 }",
      "Dog[]",
      [made(({ Dog }) => [new Dog()])],
      [[{ tricks: 0 }]],
    ],
  ])("%s %s", (declarations, type, good, bad, by = hardened) => {
    expectChecked(casting(declarations, type), { good, bad, by });
  });

  it("suggests the check for a wide type, and gives up on a union that would not parse", () => {
    const keys = Array.from({ length: 900 }, (_, index) => `p${index}`);
    const wide = `interface Wide { ${keys
      .slice(0, 150)
      .map((key) => `${key}: number;`)
      .join(" ")} }`;
    const full = Object.fromEntries(keys.map((key) => [key, 1]));
    const bad = ["p0", "p60", "p149"].map((key) => ({ ...full, [key]: "" }));
    expectChecked(casting(wide, "Wide"), { good: [full], bad, preset: "strict", by: suggested });
    expectNoFix(casting("", keys.map((key) => `{ ${key}: number }`).join(" | ")));
  });

  it("keeps keys and literals as text", () => {
    const text = "a\"b'c`${d}\\\n\u2028*/";
    const literal = JSON.stringify(text).replace("\u2028", "\\u2028");
    const good = [{ [text]: text }];
    expectChecked(casting("", `{ ${literal}: ${literal} }`), { good, bad: [{ [text]: "" }, {}] });
  });

  it.each([
    ["", "never[]"],
    ["", "Promise<string>"],
    ["", "Map<string, number>"],
    ['import type { QueryResult } from "pg";', "QueryResult<{ id: number }>"],
    ["", "Iterable<string>"],
    ["", "`${number}px`"],
    ["", "[...string[], number]"],
    ["", "{ id: number; pending: Promise<string> }"],
    ["", "{ id: number } & Record<string, string>"],
    ["class Box<T> { item?: T }", "Box<string>"],
    ["interface Ladder<T> { item: T; up?: Ladder<[T]>; down?: Ladder<T[]> }", "Ladder<string>"],
  ])("offers nothing for %s %s", (declarations, type) => {
    expectNoFix(`${declarations}\nexport const f = (v: unknown) => v as ${type};`);
  });

  it("offers nothing for a type parameter, or for what JSON cannot hold", () => {
    expectNoFix("export const f = <T>(v: unknown[]) => v as { item: T }[];");
    expectNoFix("export const f = (s: string) => JSON.parse(s) as { at: Date };");
  });
});

describe("names", () => {
  const user = "interface User { id: number }\n";

  it("writes each guard once, under a name that nothing has taken", () => {
    const output = hardened(`${user}interface Team { lead: User; members: User[] }
export const a = (v: unknown, assertUser: string) => [v as User, assertUser];
export const b = (v: unknown) => { const expectTeam = 1; return [v as Team, expectTeam]; };
`);
    expect(output.match(/^function \w+/gm)).toEqual(
      ["expectUser", "assertUser2", "expectTeam2", "assertTeam", "isRecord"].map(
        (name) => `function ${name}`,
      ),
    );
  });

  it("uses the guard that is in scope, whatever it is called", () => {
    const guard = `const fine = (v: any): v is User => typeof v?.id === "number";`;
    const output = expectChecked(casting(user + guard, "User[]"), {
      good: [[{ id: 1 }]],
      bad: [[{}]],
    });
    expect(output).toContain("!fine(item)");
  });

  it.each([
    `export const isAdult = (v: any): v is User => typeof v?.id === "number" && v.id > 17;`,
    `export const isUser = (v: { id: unknown }): v is User => typeof v.id === "number" && v.id > 17;`,
    `export function expectUser(v: unknown): User { if (v) console.log(v); return { id: 0 }; }`,
  ])("does not use %s", (other) => {
    const code = `${user}${other}\nexport const f = (v: unknown) => v as User;`;
    expectChecked(code, { good: [{ id: 1 }], bad: [null] });
  });

  it("does not give the index of `every` to a guard with a second parameter", () => {
    const guard = `function isUser(v: any, never = false): v is User { return !never && typeof v?.id === "number"; }`;
    expectChecked(casting(user + guard, "User[]"), { good: [[{ id: 1 }, { id: 2 }]], bad: [[{}]] });
  });

  it("reads no constant or enum before it is set", () => {
    const code = `export const early = JSON.parse('{"id":1,"role":"a"}') as User;
interface User { id: number; role: Role }
enum Role { A = "a", B = "b" }
export const isUser = (v: any): v is User => typeof v?.id === "number" && v.role === Role.A;
export const f = () => early;`;
    expectChecked(code, { good: [0] });
  });

  it("gives a local type its guard in that scope", () => {
    const code = `interface Row { id: string }
export const g = (v: unknown) => v as Row;
export function f(v: unknown) {
  interface Row { id: number }
  return [v as Row, v as Row[][number]];
}`;
    const output = expectChecked(code, { good: [{ id: 1 }], bad: [{ id: "1" }] });
    expect(output).toMatch(/^ {2}function expectRow\d*\(value: unknown\): Row \{$/m);
  });

  it("gets past built-ins that the file has hidden", () => {
    const hiding = "const Array = 0, TypeError = 0;\nexport const hidden = [Array, TypeError];";
    expectChecked(casting(hiding, "string[]"), { good: [["a"]], bad: [1] });
  });
});

describe("imported types", () => {
  const from = 'from "../picky/model.js";';

  it("names what is not imported through what is", () => {
    const output = hardened(casting(`import type { Shelf as Rack } ${from}`, "Rack"), {
      preset: "strict",
    });
    expect(output).toContain("`${at}.home.city: ");
    expect(output).toContain('value is Rack["categories"][number]');
  });

  it.each([
    ["{ isAccount as ok, type Account }", "{ isAccount as ok, type Account }", "!ok(value)"],
    ["{ type Account }", "{ isAccount, type Account }", "!isAccount(value)"],
    ["{\n  type Account,\n}", "{\n  isAccount,\n  type Account,\n}", "!isAccount(value)"],
    ["type { Account }", `type { Account } ${from}\nimport { isAccount }`, "!isAccount(value)"],
  ])("uses the guard beside the type, given %j", (before, after, test) => {
    const output = hardened(casting(`import ${before} ${from}`, "Account"));
    expect(output).toContain(`import ${after} ${from}\n`);
    expect(output).toContain(test);
  });

  it("compares with the members of an enum only where it is a value", () => {
    expect(hardened(casting(`import { Level } ${from}`, "Level"))).toContain("!== Level.Low");
    expect(hardened(casting(`import type { Level } ${from}`, "Level"))).toContain('=== "low"');
  });

  it("tests for a class only where it is a value", () => {
    expect(hardened(casting(`import * as model ${from}`, "model.Invoice"))).toContain(
      "instanceof model.Money",
    );
    expectNoFix(casting(`import type { Money } ${from}`, "Money"));
    expectNoFix(casting(`import type * as model ${from}`, "model.Money"));
    expectNoFix(casting(`import type { Invoice } ${from}`, "Invoice"));
  });
});

describe("without strictNullChecks", () => {
  it("lets through the null that a type was written with, and no other", () => {
    const types = "interface User { id: number; nick: string | null; tags: (string | null)[] }";
    expectChecked(casting(types, "User | null"), {
      project: "loose",
      good: [null, { id: 1, nick: null, tags: [null] }],
      bad: [
        { id: null, nick: "", tags: [] },
        { id: 1, nick: 1, tags: [] },
      ],
    });
    expectChecked(casting("", "string"), { project: "loose", good: [""], bad: [null] });
  });
});
