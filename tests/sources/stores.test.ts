import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { JSON_STORES } from "../../src/libraries/stores.js";
import { markedSamples } from "../support/marked.js";
import { withRules } from "../support/some-rules.js";

const RULE = "no-impossible-json-type";
const { reports, suggested } = withRules(RULE);

const DRIZZLE = `import * as my from "drizzle-orm/mysql-core";
import { customType, json, jsonb, pgTable, text, timestamp } from "drizzle-orm/pg-core";
import * as single from "drizzle-orm/singlestore-core";
import * as lite from "drizzle-orm/sqlite-core";
interface Audit { by: string; at: Date }`;

const ZUSTAND = `/// <reference lib="dom" />
import { create } from "zustand";
import { createJSONStorage, devtools, persist, persist as keep } from "zustand/middleware";
import type { PersistOptions, PersistStorage, StateStorage } from "zustand/middleware";
interface Cart { picked: Set<string>; note: string; empty(): void }
const cart = (): Cart => ({ picked: new Set(), note: "", empty() {} });
const name = "cart";`;

describe("a Drizzle column", { timeout: 60_000 }, () => {
  markedSamples(
    RULE,
    DRIZZLE,
  )([
    "json().$type<«Audit»>();",
    'jsonb("a").notNull().default({}).$type<«{ all?: Audit[] } | null»>();',
    "jsonb().array().$type<«Audit[]»>();",
    "jsonb().$type<«{ byId?: Map<string, number> }»>();",
    "my.json().$type<«{ cents: bigint }»>();",
    "single.json().$type<«Audit»>();",
    'lite.text("a", { mode: "json" }).$type<«Audit»>();',
    'lite.blob({ mode: "json" }).$type<«Audit»>();',
    "const column = jsonb(); column.$type<«Audit»>();",
    "jsonb().$type<{ at: Date | string; rest: unknown; done?: () => void }>();",
    "timestamp().$type<Date>(); timestamp().array().$type<Date[]>(); lite.text().$type<Audit>();",
    'customType<{ data: Audit }>({ dataType: () => "jsonb" })().$type<Audit>();',
    "declare class PgJsonBuilder { $type<T>(): T } new PgJsonBuilder().$type<Audit>();",
  ]);

  const table = (column, rest = "") =>
    `${DRIZZLE}\nexport const logs = pgTable("logs", { id: text(), audit: ${column} });\n${rest}`;

  it("says what comes back", () => {
    expect(reports(table("jsonb().$type<Audit>()"))[0].message).toBe(
      "This column is kept as JSON, which cannot hold the `Date` at `at` in `Audit`: a `Date` comes back as a string. Declare and write plain data, and convert it after reading.",
    );
  });

  it("suggests the type that comes back", () => {
    const code = table("jsonb().$type<{ at: Date }>().notNull()", "logs.id;");
    expect(suggested(code, "useDelivered")).toContain("$type<{ at: string }>");
  });

  it.each([
    table("jsonb().$type<{ at: Date }>().default({ at: new Date() })"),
    table("jsonb().$type<{ at: Date }>()", "logs.audit._.data.at.getTime();"),
    table(
      "jsonb().$type<{ at: Date }>()",
      "(row: typeof logs.$inferSelect) => row.audit?.at.getDay();",
    ),
  ])("suggests nothing where the file needs the old type: %#", (code) => {
    expect(reports(code).map(({ suggestions = [] }) => suggestions)).toEqual([[]]);
  });
});

describe("a persisted zustand store", { timeout: 60_000 }, () => {
  const reported = (options) => `create<Cart>()(«persist»(cart, { name, ${options} }));`;
  const quiet = (options) => reported(options).replace(/[«»]/g, "");
  markedSamples(
    RULE,
    ZUSTAND,
  )([
    reported("version: 2"),
    "create<Cart>()(devtools(«keep»(cart, { name })));",
    "create(«persist»(() => ({ since: new Date() }), { name }));",
    "create(«persist»(() => ({ actions: { reset() {} } }), { name }));",
    "create(persist(() => ({ count: 0, reset() {} }), { name }));",
    reported("storage: createJSONStorage(() => sessionStorage)"),
    `declare const own: StateStorage; ${reported("storage: createJSONStorage(() => own)")}`,
    quiet("storage: createJSONStorage(() => localStorage, { reviver: (_, value) => value })"),
    quiet("storage: createJSONStorage(() => localStorage, { replacer: (_, value) => value })"),
    `declare const storage: PersistStorage<Cart>; ${quiet("storage")}`,
    quiet("merge: (_, current) => current"),
    reported("partialize: ({ picked }) => ({ picked })"),
    reported("partialize: ({ note, ...rest }) => rest"),
    reported("partialize: (state) => ({ ...state, note: '' })"),
    quiet("partialize: ({ picked, ...rest }) => rest"),
    quiet("partialize: ({ note }): Partial<Cart> => ({ note })"),
    quiet("partialize: ({ note }) => ({ note }) as Cart"),
    quiet(
      "partialize(state) { const copy: Partial<Cart> = { ...state }; delete copy.picked; return copy; }",
    ),
    `declare const some: (all: Cart) => Partial<Cart>; ${quiet("partialize: (state) => some(state)")}`,
    reported("onRehydrateStorage: () => (_, error) => { if (error) console.error(error); }"),
    quiet("onRehydrateStorage: () => (state) => { if (state) state.picked = new Set(); }"),
    quiet("onRehydrateStorage: () => (state) => state?.empty()"),
    "const options = { name }; create<Cart>()(«persist»(cart, options));",
    "const options: PersistOptions<Cart> = { name }; options.merge = (_, now) => now; create<Cart>()(persist(cart, options));",
    "(options: PersistOptions<Cart>) => create<Cart>()(persist(cart, options));",
    "{ const persist = (make: () => Cart, _: object) => make; create<Cart>()(persist(cart, { name })); }",
  ]);

  it("says what comes back, and names no function", () => {
    expect(reports(`${ZUSTAND}\n${quiet("")}`)[0].message).toBe(
      "This state is kept as JSON, which cannot hold the `Set<string>` at `picked` in `Cart`: a `Set` comes back as `{}`. Leave it out with `partialize`, or convert it there and back again in `merge`.",
    );
  });
});

it("has each row in the table of docs/sources.md", () => {
  const page = readFileSync(join(import.meta.dirname, "../../docs/sources.md"), "utf8");
  const table = page.split(/^## /m).find((part) => part.startsWith("What is kept as JSON"));
  const rows = [...table.matchAll(/^\|(.*)\|$/gm)].slice(2);
  const labels = rows.map(([, row]) => row.split("|")[0].trim());
  expect(labels).toEqual(JSON_STORES.map(({ label }) => label));
});
