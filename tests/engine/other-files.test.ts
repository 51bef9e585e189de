import { describe, expect, it } from "vitest";
import { lint } from "../support/lint.js";

const write = (name, code) => lint(code, { project: "helpers", name });
const rulesIn = (code) => write("file.ts", code).map(({ ruleId }) => ruleId.split("/")[1]);

const CHECKS = `if (typeof v !== "string") throw new TypeError("text");`;
const IDLE = `console.log(v);`;

// Each is a way to reach a function with the given body: the helper's file, the barrel, the import and the call.
const ROUTES = {
  "a named export": [
    (body) => `export function f(v: unknown) { ${body} }`,
    `export * from "./helpers.js";`,
    `{ f }`,
    `f(x)`,
  ],
  "a renaming barrel": [
    (body) => `export const f = (v: unknown) => { ${body} };`,
    `export { f as g } from "./helpers.js";`,
    `{ g as h }`,
    `h(x)`,
  ],
  "a default export": [
    (body) => `export default function (v: unknown) { ${body} }`,
    `export { default } from "./helpers.js";`,
    `f`,
    `f(x)`,
  ],
  "a module namespace": [
    (body) => `export function f(v: unknown) { ${body} }`,
    `export * as all from "./helpers.js";`,
    `* as m`,
    `m.all.f(x)`,
  ],
  "a namespace": [
    (body) => `export namespace N { export function f(v: unknown) { ${body} } }`,
    `export * from "./helpers.js";`,
    `{ N }`,
    `N.f(x)`,
  ],
  "a static method": [
    (body) => `export class C { static f(v: unknown) { ${body} } }`,
    `export * from "./helpers.js";`,
    `{ C }`,
    `C.f(x)`,
  ],
  "an instance": [
    (body) => `class C { f(v: unknown) { ${body} } } export const c = new C();`,
    `export * from "./helpers.js";`,
    `{ c }`,
    `c.f(x)`,
  ],
  "an object": [
    (body) => `function f(v: unknown) { ${body} } export const o = { g: f };`,
    `export * from "./helpers.js";`,
    `{ o }`,
    `o.g(x)`,
  ],
  overloads: [
    (body) =>
      `export function f(v: string): void; export function f(v: unknown): void; export function f(v: unknown) { ${body} }`,
    `export * from "./helpers.js";`,
    `{ f }`,
    `f(x)`,
  ],
  "an awaited function": [
    (body) => `async function g(v: unknown) { ${body} } export const f = (v: unknown) => g(v);`,
    `export * from "./helpers.js";`,
    `{ f }`,
    `await f(x)`,
  ],
};

describe.each(Object.entries(ROUTES))(
  "a helper behind %s",
  (_, [helper, barrel, imported, call]) => {
    const user = `import ${imported} from "./index.js";\nexport async function run(x: unknown) { ${call}; return x as string; }`;

    it("is read again after each edit", () => {
      write("index.ts", barrel);
      const findings = [CHECKS, IDLE, CHECKS].map((body) => {
        write("helpers.ts", helper(body));
        return rulesIn(user);
      });
      expect(findings).toEqual([[], ["no-unchecked-cast"], []]);
    });
  },
);

it("sees an edit to what a helper calls or lists", () => {
  write(
    "helpers.ts",
    `import { KEYS } from "./index.js";\nexport const ok = (v: any) => KEYS.every((key) => typeof v?.[key] === "string");`,
  );
  const user = `import { ok } from "./helpers.js";\nexport const run = (x: unknown) => ok(x) && (x as { a: string; b: string });`;
  write("index.ts", `export const KEYS = ["a", "b"];`);
  expect(rulesIn(user)).toEqual([]);
  write("index.ts", `export const KEYS = ["a"];`);
  expect(rulesIn(user)).toEqual(["no-unchecked-cast"]);
});

it("reads helpers that import each other", () => {
  write(
    "helpers.ts",
    `import { pong } from "./index.js";\nexport function ping(v: any) { if (v?.again) pong(v); ${CHECKS} }`,
  );
  write(
    "index.ts",
    `import { ping } from "./helpers.js";\nexport function pong(v: any) { if (v?.more) ping(v); }`,
  );
  const user = (name) =>
    `import { ping } from "./helpers.js"; import { pong } from "./index.js";\nexport const run = (x: unknown) => (${name}(x), x as string);`;
  expect([rulesIn(user("pong")), rulesIn(user("ping"))]).toEqual([["no-unchecked-cast"], []]);
});

it("points at the call, where a test in another file lets null through", () => {
  write("helpers.ts", `export const isObject = (v: unknown): boolean => typeof v === "object";`);
  const messages = write(
    "file.ts",
    `import { isObject } from "./helpers.js";\nexport const run = (x: unknown) => isObject(x) && [x as object];`,
  );
  expect(messages).toMatchObject([{ ruleId: "narrowing/no-unchecked-null", line: 2, column: 36 }]);
});

it("takes a helper with a syntax error as unread", () => {
  expect(() =>
    write("helpers.ts", `export function ok(v: unknown): boolean { return (; }`),
  ).toThrow(SyntaxError);
  const user = (test) =>
    `import { ok } from "./helpers.js";\nexport const run = (x: unknown) => ${test} && [x as string];`;
  expect([rulesIn(user("ok(x)")), rulesIn(user("!ok(x)"))]).toEqual([[], ["no-unchecked-cast"]]);
});
