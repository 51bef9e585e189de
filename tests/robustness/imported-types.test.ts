import { afterAll, expect, it } from "vitest";
import { lint } from "../support/lint.js";

/** As in an editor: the imported file is linted with its new text, and the process lives on. */
const edit = (text) => lint(text, { name: "view.tsx" });
afterAll(() => edit(""));

const IMPORT = `import { type Item, KINDS, isOwner } from "./view.js";\n`;
const said = (code) => lint(IMPORT + code).map(({ message }) => message);

const CHECK = `typeof value?.id === "number"`;

it.each([
  ["a guard", `export const isItem = (value: any): value is Item => ${CHECK};`],
  ["a cast", `export const read = (value: any) => (${CHECK} ? (value as Item) : null);`],
])("judges %s against a member that comes and goes", (_, code) => {
  edit(`export interface Item { id: number }`);
  expect(said(code)).toEqual([]);
  edit(`export interface Item { id: number; label: string }`);
  expect(said(code)).toEqual([expect.stringContaining("`label`")]);
  edit(`export interface Item { id: number }`);
  expect(said(code)).toEqual([]);
});

it("sees a nested type turn into one that JSON cannot hold", () => {
  const code = `export const read = (text: string) => JSON.parse(text) as Item;`;
  const rules = () => lint(IMPORT + code).map(({ ruleId }) => ruleId);
  edit(`type Count = number; export interface Item { counts: Count[] }`);
  expect(rules()).toEqual(["narrowing/no-unchecked-cast"]);
  edit(`type Count = bigint; export interface Item { counts: Count[] }`);
  expect(rules()).toEqual(["narrowing/no-impossible-json-type"]);
});

it("sees an imported list grow", () => {
  const code = `export const isItem = (value: any): value is Item => KINDS.includes(value);`;
  edit(`export type Item = "a" | "b"; export const KINDS = ["a", "b"] as const;`);
  expect(said(code)).toEqual([]);
  edit(`export type Item = "a" | "b"; export const KINDS = ["a", "b", "stray"] as const;`);
  expect(said(code)).toEqual([expect.stringContaining("stray")]);
});

it("sees an imported guard claim less", () => {
  const code = `export const isItem = (value: any): value is Item => isOwner(value?.owner);`;
  const claiming = (type) => `export interface Item { owner: { id: number; name: string } }
    export declare function isOwner(value: unknown): value is ${type};`;
  edit(claiming(`Item["owner"]`));
  expect(said(code)).toEqual([]);
  edit(claiming(`{ id: number }`));
  expect(said(code)).toEqual([expect.stringContaining("owner.name")]);
});

it("ends at a list that two files take from each other", () => {
  const code = `export const OURS: string[] = KINDS;
    export const isItem = (value: any): value is Item => OURS.includes(value);`;
  edit(`import { OURS } from "./file.js";
    export type Item = string; export const KINDS: string[] = OURS;`);
  expect(said(code)).toEqual([]);
});
