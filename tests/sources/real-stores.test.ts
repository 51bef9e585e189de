// What the rows for JSON stores assume, held against the libraries themselves.

import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { Redis } from "@upstash/redis";
import * as my from "drizzle-orm/mysql-core";
import * as pg from "drizzle-orm/pg-core";
import * as single from "drizzle-orm/singlestore-core";
import * as lite from "drizzle-orm/sqlite-core";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { createJSONStorage, persist } from "zustand/middleware";
import { createStore } from "zustand/vanilla";

const WRITTEN = { at: new Date(0), tags: new Set(["a"]), nested: { run() {} } };
const READ = { at: "1970-01-01T00:00:00.000Z", tags: {}, nested: {} };

describe("Drizzle", () => {
  it.each([
    ["pg json", pg.pgTable("t", { c: pg.json() }).c],
    ["pg jsonb", pg.pgTable("t", { c: pg.jsonb() }).c],
    ["sqlite text", lite.sqliteTable("t", { c: lite.text({ mode: "json" }) }).c],
    ["sqlite blob", lite.sqliteTable("t", { c: lite.blob({ mode: "json" }) }).c],
  ])("gives back JSON from %s", (_, column) => {
    expect(column.mapFromDriverValue(column.mapToDriverValue(WRITTEN))).toStrictEqual(READ);
    expect(() => column.mapToDriverValue({ cents: 1n })).toThrow(TypeError);
  });

  // Their driver does the parsing.
  it.each([
    ["mysql", my.mysqlTable("t", { c: my.json() }).c],
    ["singlestore", single.singlestoreTable("t", { c: single.json() }).c],
  ])("writes JSON to %s, and revives nothing", (_, column) => {
    const parsed = JSON.parse(column.mapToDriverValue(WRITTEN));
    expect(column.mapFromDriverValue(parsed)).toStrictEqual(READ);
  });
});

describe("zustand", () => {
  const initial = { ...WRITTEN, reset() {} };

  /** The state of a second store, which starts from what the first has kept. */
  function afterReload(options = {}, conversions = undefined) {
    const kept = new Map();
    const memory = {
      getItem: (key) => kept.get(key) ?? null,
      setItem: (key, value) => kept.set(key, value),
      removeItem: (key) => kept.delete(key),
    };
    const storage = createJSONStorage(() => memory, conversions);
    const open = () => createStore(persist(() => initial, { name: "s", storage, ...options }));
    open().setState({});
    return open().getState();
  }

  it("gives back JSON, and only the functions at the top", () => {
    expect(afterReload()).toStrictEqual({ ...READ, reset: initial.reset });
  });

  it("keeps only what `partialize` returns", () => {
    const state = afterReload({ partialize: ({ at }) => ({ at }) });
    expect(state).toStrictEqual({ ...initial, at: READ.at });
  });

  it("lets `merge`, a reviver and `onRehydrateStorage` revive", () => {
    const merge = (kept, fresh) => ({ ...fresh, at: new Date(kept?.at ?? 0) });
    const reviver = (key, value) => (key === "at" ? new Date(value) : value);
    const onRehydrateStorage = () => (state) => (state.at = new Date(state.at));
    expect(afterReload({ merge }).at).toEqual(WRITTEN.at);
    expect(afterReload({}, { reviver }).at).toEqual(WRITTEN.at);
    expect(afterReload({ onRehydrateStorage }).at).toEqual(WRITTEN.at);
  });
});

describe("Upstash", () => {
  let kept;
  const server = createServer(async (request, response) => {
    const [command, ...rest] = JSON.parse(await text(request));
    if (command === "set") kept = rest[1];
    response.end(JSON.stringify({ result: command === "set" ? "OK" : kept }));
  });
  beforeAll(() => once(server.listen(0, "127.0.0.1"), "listening"));
  afterAll(() => void server.close().closeAllConnections());

  async function written(options) {
    const redis = new Redis({
      url: `http://127.0.0.1:${server.address().port}`,
      token: "none",
      responseEncoding: false,
      enableAutoPipelining: false,
      ...options,
    });
    await redis.set("key", WRITTEN);
    return redis;
  }

  it.each([["get"], ["getdel"], ["getex"], ["hget", "field"]])(
    "gives back JSON from %s",
    async (method, ...rest) => {
      const redis = await written();
      expect(await redis[method]("key", ...rest)).toStrictEqual(READ);
    },
  );

  it("parses nothing with `automaticDeserialization` off", async () => {
    const redis = await written({ automaticDeserialization: false });
    expect(await redis.get("key")).toBe(JSON.stringify(WRITTEN));
  });
});
