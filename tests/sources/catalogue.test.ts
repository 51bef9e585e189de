import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { SOURCES } from "../../src/libraries/sources.js";
import { compileErrors, lint } from "../support/lint.js";

const PRELUDE = `/// <reference lib="dom" />
import "@koa/bodyparser";
import type { ClickHouseClient } from "@clickhouse/client";
import { Redis } from "@upstash/redis";
import axios, { type AxiosResponse } from "axios";
import type { Database } from "better-sqlite3";
import type { Job } from "bullmq";
import type * as express from "express";
import type { FastifyInstance } from "fastify";
import got from "got";
import * as h3 from "h3";
import type { Context } from "hono";
import { getCookie } from "hono/cookie";
import jwt from "jsonwebtoken";
import type Koa from "koa";
import ky from "ky";
import type { Connection, RowDataPacket } from "mysql2/promise";
import { env } from "node:process";
import { ofetch } from "ofetch";
import type { Pool, QueryResult } from "pg";
import type { Sql } from "postgres";
import useSWR from "swr";
import useSWRInfinite from "swr/infinite";
import { useRoute, type RouteLocationRaw } from "vue-router";
import yaml from "yaml";
interface User { id: number }
interface Post { at: Date }
type Mode = "on" | "off";
declare const s: string, c: Context, req: express.Request, app: FastifyInstance;
declare const ctx: Koa.Context, event: h3.H3Event, house: ClickHouseClient;
declare const pool: Pool, sql: Sql, mysql: Connection, db: Database;
declare function greet(user: User): void;
function keep<T>(value: T): T { return value; }`;

const CAST = "no-unchecked-cast";
const SLOT = "no-implicit-cast";
const JSON_RULE = "no-impossible-json-type";
/** Reported by no-implicit-cast, with `exact` alone. */
const EXACT = "exact";
const OK = "";

/** For each row, lines of code and the rule that reports each, against the types of the real package. */
const SAMPLES = {
  "`JSON.parse`": [
    ["greet(JSON.parse(s));", SLOT],
    ["JSON.parse(s).name.trim();", OK],
  ],
  "`Request`: `json()`": [
    ["async (r: Request) => (await r.json()).name.trim();", SLOT],
    ["async (r: Request & { own: 1 }) => (await r.json()).tags.map(String);", SLOT],
    ["async (r: Request) => (await r.json()).name?.toString();", OK],
    [
      "async (r: Request) => { const { n } = await r.json(); return typeof n === 'number' && n.toFixed(); };",
      OK,
    ],
  ],
  "`FormData`": [
    ["(form: FormData) => Object.fromEntries(form) as { note: string };", CAST],
    ["(url: URL) => Object.fromEntries(url.searchParams) as Record<string, string>;", OK],
    ["(form: FormData) => (form.get(s) as File).size;", CAST],
    ["(form: FormData) => form.getAll(s) as string[];", CAST],
    [
      "(form: FormData) => { const f = form.get(s); return f instanceof File && (f as File).size; };",
      OK,
    ],
  ],
  "`URLSearchParams`, `Headers`": [
    ["keep(new URL(s).searchParams.get(s) as Mode);", CAST],
    ["(h: Headers) => h.get(s) as Mode | null;", CAST],
    ["keep(new URL(s).searchParams.get(s) as string);", OK],
    ["keep(new Map<string, string>().get(s) as Mode);", OK],
  ],
  "`MessageEvent`: `data`": [
    ["addEventListener('message', (e) => e.data.text.trim());", SLOT],
    ["(e: MessageEvent<User>) => greet(e.data);", EXACT],
    ["(e: Event) => e instanceof MessageEvent && greet(e.data);", SLOT],
    ["(e: Event) => e instanceof InputEvent && keep(e.data as Mode);", OK],
    ["new EventSource(s).onmessage = (e) => s.concat(e.data, e.data.trim());", OK],
    ["new EventSource(s).addEventListener('tick', (e) => greet(e.data));", SLOT],
    ["new EventSource(s).onmessage = (e: MessageEvent<User>) => greet(e.data);", JSON_RULE],
  ],
  "Express: `req.body`": [
    ["(r: express.Request) => r.body.name.trim();", SLOT],
    ["(r: express.Request<{}, unknown, User>) => [greet(r.body), greet(r.body)];", EXACT],
    [
      "(r: express.Request<{}, unknown, Post>) => [r.body.at.getDay(), r.body.at.getTime()];",
      JSON_RULE,
    ],
    ["(r: express.Request) => r.body instanceof Buffer;", OK],
  ],
  "Express: `req.query`": [
    ["keep(req.query.tag as string);", CAST],
    ["{ const { tag } = req.query; keep(typeof tag === 'string' && (tag as string)); }", OK],
    ["(r: express.Request<{}, {}, {}, { page: number }>) => r.query.page + 1;", JSON_RULE],
    ["(r: express.Request<{}, {}, {}, { page: number }>) => Number(r.query.page) + 1;", OK],
  ],
  "Express: `req.params`": [
    ["keep(req.params.mode as Mode);", CAST],
    ["keep(req.params.id as string);", OK],
  ],
  "Express: `req.get()`": [["keep(req.get('x-mode') as Mode);", CAST]],
  "Express: `req.cookies`": [["greet(req.cookies.user);", SLOT]],
  "Node, Express: `req.headers`": [
    ["keep(req.headers['x-mode'] as Mode);", CAST],
    ["keep(req.headers['x-id'] as string);", OK],
  ],
  "Hono: `c.req.json()`": [
    ["greet(await c.req.json());", SLOT],
    ["{ const user: User = await c.req.json(); greet(user); }", SLOT],
    ["greet(await c.req.json<User>());", SLOT],
    ["{ const { id } = await c.req.json<User>(); if (typeof id === 'number') keep(id); }", OK],
    ["keep(await c.req.json<unknown>()); c.json({ at: new Date() });", OK],
  ],
  "Hono: `c.req.parseBody()`": [["keep((await c.req.parseBody()).scan as File);", CAST]],
  "Hono: `c.req.query()`": [["keep(c.req.query('mode') as Mode);", CAST]],
  "Hono: `c.req.param()`": [["keep(c.req.param('mode') as Mode);", CAST]],
  "Hono: `c.req.header()`": [["keep(c.req.header('mode') as Mode);", CAST]],
  "Hono: `getCookie()`": [["keep(getCookie(c, s) as Mode);", CAST]],
  "Fastify: `request.body`": [
    ["app.post<{ Body: Post }>(s, (r) => r.body.at.getDay());", JSON_RULE],
    ["app.post<{ Body: User }>(s, (r) => greet(r.body));", SLOT],
    ["app.post(s, { schema: { params: {} } }, (r) => greet(r.body as User));", CAST],
    ["app.post(s, { schema: { body: {} } }, (r) => greet((r.body as any).user));", EXACT],
    ["app.post(s, (r) => greet((r.body as any).user));", SLOT],
    ["app.post(s, { schema: { body: {} } }, (r) => greet(r.body as User));", `${EXACT} ${CAST}`],
    [
      "app.route({ method: 'PUT', url: s, schema: { body: {} }, handler: ({ body }) => greet(body as User) });",
      `${EXACT} ${CAST}`,
    ],
  ],
  "Fastify: `request.query`": [
    ["app.get<{ Querystring: { n: number } }>(s, (r) => r.query.n + 1);", JSON_RULE],
    [
      "app.get<{ Querystring: { n: number } }>(s, { schema: { querystring: {} } }, (r) => r.query.n + 1);",
      EXACT,
    ],
  ],
  "Fastify: `request.params`": [
    ["app.get<{ Params: User }>(s, (r) => greet(r.params));", JSON_RULE],
    ["app.get('/a/:id/:b', (r) => keep(r.params as { id: string; b: string; c?: string }));", OK],
    [
      "app.route({ method: 'GET', url: `${s}/:id`, handler: ({ params }) => keep(params as { id: string }) });",
      OK,
    ],
    ["app.get('/:id', (r) => keep<string>((r.params as any).id));", OK],
    ["app.get('/:id', (r) => keep<string>((r.params as any).name));", SLOT],
    ["app.get('/:id', (r) => keep(r.params as { name: string }));", CAST],
    ["app.get('/:id', (r) => keep(r.params as { id: Mode }));", CAST],
    ["app.get('/:id?', (r) => keep(r.params as { id: string }));", CAST],
    ["app.get('/a::id', (r) => keep(r.params as { id: string }));", CAST],
    ["app.get(`/:id${s}`, (r) => keep(r.params as { id: string }));", CAST],
    [
      "app.get('/:id', (r) => { const v = s ? r.params : r.body; keep(v as { id: string }); });",
      CAST,
    ],
  ],
  "Fastify: `request.headers`": [["app.get(s, (r) => r.headers['x-mode'] as Mode);", CAST]],
  "Koa: `ctx.request.body`": [
    ["greet(ctx.request.body as User);", CAST],
    ["(own: Koa.Context) => own.request.body as Post;", JSON_RULE],
    ['typeof (ctx.request.body as any).id === "number";', OK],
    ['typeof (ctx.request.body as { a: { id: unknown } }).a.id === "number";', "no-unchecked-null"],
  ],
  "Koa: `ctx.query`": [
    ["(ctx.query.tag as string).trim();", CAST],
    ["keep(ctx.query.tag as Mode);", CAST],
    ["keep(ctx.query.tag as string);", OK],
    ["keep(ctx.request.query.tag as string[] | string);", OK],
  ],
  "Koa: `ctx.headers`": [
    ["keep(ctx.headers['x-mode'] as Mode);", CAST],
    ["keep(ctx.headers['x-id'] as string);", OK],
  ],
  "h3: `readBody()`": [
    ["greet(await h3.readBody(event));", SLOT],
    ["greet(await h3.readBody<User>(event));", SLOT],
    ["(await h3.readBody<Post>(event)).at.getDay();", JSON_RULE],
    ["keep(await h3.readBody<unknown>(event));", OK],
  ],
  "h3: `getQuery()`": [
    ["keep(h3.getQuery(event).tag as string);", CAST],
    ["keep(h3.getQuery<{ n: number }>(event).n + 1);", JSON_RULE],
    ["keep(h3.getQuery(event).tag);", OK],
  ],
  "h3: parameters, headers, cookies": [
    ["keep(h3.getRouterParam(event, s) as Mode);", CAST],
    ["keep(h3.getHeader(event, 'accept') as Mode);", CAST],
    ["keep(h3.getCookie(event, s) as string);", OK],
  ],
  // The integration tests install Next, and lint tests/fixtures/heavy.
  "Next: `req.body`": [],
  "Next: `req.query`": [],
  "Next: `req.cookies`": [],
  "Next: the pages router's `query`": [],
  "vue-router: `route.query`": [
    ["(useRoute().query.tag as string).trim();", CAST],
    ["keep(useRoute().query.tag as string);", OK],
    ["(to: RouteLocationRaw & object) => to.query?.tag as string;", OK],
  ],
  "`Response`: `json()`": [
    ["greet(await (await fetch(s)).json());", SLOT],
    ["(await (await fetch(s)).json()).name.trim(); keep(Response.json(1) as Response);", OK],
  ],
  "axios: a request": [
    ["greet((await axios.get(s)).data);", SLOT],
    ["greet((await axios<User>(s)).data);", EXACT],
    ["keep(axios.create().put<Post>(s));", JSON_RULE],
    ["await axios.delete<Post>(s);", OK],
  ],
  "axios: any other `response.data`": [["(r: AxiosResponse) => greet(r.data);", SLOT]],
  "ky: `json()`": [
    ["greet(await ky(s).json());", SLOT],
    ["greet((await ky.post(s).json()) as User);", CAST],
    ["greet(await ky<User>(s).json());", EXACT],
    ["keep(ky.extend({ retry: 1 }).get(s).json<Post>());", JSON_RULE],
  ],
  "ofetch: a request": [
    ["greet((await ofetch(s)) as User);", CAST],
    ["keep(ofetch.create({ baseURL: s })<Post>(s));", JSON_RULE],
    ["keep(ofetch<Post>(s, { parseResponse: (text) => text }));", EXACT],
  ],
  "ofetch: `raw()`": [["(await ofetch.raw<Post>(s))._data?.at.getDay();", JSON_RULE]],
  "got: `json()`": [
    ["greet((await got(s).json()) as User);", CAST],
    ["keep(got.post(s, { json: {} }).json<Post>());", JSON_RULE],
    ["keep(got.extend({ parseJson: (text) => text }).get(s).json<Post>());", EXACT],
  ],
  "got: a request": [
    ["(await got.get<Post>(s, { responseType: 'json' })).body.at.getDay();", JSON_RULE],
    ["(await got(s)).body.trim();", OK],
  ],
  "SWR: `useSWRInfinite()`": [
    ["useSWRInfinite<Post>(() => s).data?.[0]?.at.getDay();", JSON_RULE],
    ["useSWRInfinite<Post>(() => s).data?.length;", OK],
  ],
  "SWR: `useSWR()`": [
    [
      "useSWR<Post>(s, (url: string) => fetch(url).then((r) => r.json())).data?.at.getDay();",
      JSON_RULE,
    ],
    ["useSWR<Post>(s, { refreshInterval: 1 }).data?.at.getDay();", JSON_RULE],
    [
      "{ const get = (url: string) => fetch(url).then((r) => r.json()); useSWR<Post>(s, get).data?.at.getDay(); }",
      JSON_RULE,
    ],
    [
      "{ const get = async () => ({ at: new Date() }); useSWR<Post>(s, get).data?.at.getDay(); }",
      OK,
    ],
    ["useSWR(s).data instanceof Date;", OK],
    ["greet(useSWR(s).data);", SLOT],
  ],
  "pg: `query()`": [
    ["greet((await pool.query(s)).rows[0]);", SLOT],
    ["(await pool.query<Post>(s)).rows[0].at.getDay();", EXACT],
  ],
  "pg: any other `result.rows`": [["(result: QueryResult) => greet(result.rows[0]);", SLOT]],
  postgres: [
    ["async () => { let part = sql``; if (s) part = sql`and ${s}`; await sql`a ${part}`; };", OK],
    ["async (): Promise<User[]> => (s ? sql`a` : []);", SLOT],
    ["async (to: { body: {} }) => { to.body = await sql`a`; };", OK],
    [
      "async (bind: (value: string | number | boolean | object | null | undefined) => void) => bind((await sql`a`)[0].id);",
      OK,
    ],
    [
      "async (bind: (value: string | number | boolean | null | undefined) => void) => bind((await sql`a`)[0].id);",
      SLOT,
    ],
    ["keep<number>((await sql`select 1`)[0].id);", SLOT],
    ["greet((await sql<User[]>`select 1`)[0]);", EXACT],
    ["keep((await sql`select 1`)[0] as User);", CAST],
    ["keep(sql`select ${sql`1`}`);", OK],
  ],
  "mysql2/promise": [
    ["{ const [rows] = await mysql.query(s); keep(rows as User[]); }", CAST],
    ["{ const [rows] = await mysql.execute<(User & RowDataPacket)[]>(s); greet(rows[0]); }", EXACT],
  ],
  "better-sqlite3: `get()`": [["keep(db.prepare<[], User>(s).get());", EXACT]],
  "better-sqlite3: `all()`, `iterate()`": [
    ["db.prepare<[], User>(s).all().forEach(greet);", EXACT],
  ],
  "ClickHouse: `json()`": [
    [
      "keep(await (await house.query({ query: s, format: 'JSONEachRow' })).json<Post>());",
      JSON_RULE,
    ],
    ["keep(await (await house.query({ query: s, format: 'JSONEachRow' })).json<User>());", EXACT],
  ],
  "BullMQ: `job.data`": [
    ["(job: Job) => greet(job.data);", SLOT],
    ["(job: Job<Post>) => job.data.at.getDay();", JSON_RULE],
    ["(job: Job<Post>) => new Date(job.data.at);", EXACT],
  ],
  jsonwebtoken: [
    ["greet(jwt.verify(s, s) as User);", CAST],
    ["keep(jwt.decode(s) as Post);", JSON_RULE],
  ],
  "yaml, js-yaml": [
    ["greet(yaml.parse(s));", SLOT],
    ["keep(yaml.parse(s) as Post);", CAST],
  ],
  "`process.env`": [
    ["keep(process.env.MODE as Mode);", CAST],
    ["keep(env['MODE'] as Mode);", CAST],
    [
      "{ const { MODE = 'on' } = process.env; const mode: string = MODE.trim(); keep(mode as Mode); }",
      CAST,
    ],
    ["keep(process.env.MODES?.split(',') as Mode[]);", CAST],
    ["keep(process.env.HOME as string); keep(process.env as Record<string, string>);", OK],
    ["(own: { env: Record<string, string> }) => own.env.MODE as Mode;", OK],
  ],
  "`localStorage`, `sessionStorage`": [
    ["keep((sessionStorage.getItem(s) ?? 'on') as Mode);", CAST],
  ],
  "`dataset`": [["keep(document.body.dataset.mode as Mode);", CAST]],
  "Upstash Redis: `get()`": [
    ["(await Redis.fromEnv().get<Post>(s))?.at.getDay();", JSON_RULE],
    ["{ const kv = new Redis({ url: s, token: s }); keep(await kv.hget<Post>(s, s)); }", JSON_RULE],
    ["keep(await Redis.fromEnv({ automaticDeserialization: true }).get<Post>(s));", JSON_RULE],
    ["keep(await Redis.fromEnv({ automaticDeserialization: false }).get<Post>(s));", EXACT],
    [
      "keep(await new Redis({ url: s, token: s, automaticDeserialization: false }).get<Post>(s));",
      EXACT,
    ],
    ["async (given: Redis) => keep(await given.get<Post>(s));", EXACT],
    ["keep(await Redis.fromEnv().get<User>(s));", EXACT],
    ["greet((await Redis.fromEnv().get(s)) as User);", CAST],
  ],
};

const samples = Object.values(SAMPLES).flat();
const code = `${PRELUDE}\n${samples.map(([line]) => line).join("\n")}`;
const where = { project: "sources" };

function rulesByLine(rules) {
  const found = lint(code, { ...where, config: { rules } });
  const first = PRELUDE.split("\n").length + 1;
  return samples.map(([text], index) => {
    const here = found.filter(({ line }) => line === first + index);
    return `${text} ${here.map(({ ruleId }) => ruleId.split("/")[1]).join()}`;
  });
}

describe("the samples", { timeout: 120_000 }, () => {
  it("cover each row, and compile", () => {
    expect(Object.keys(SAMPLES)).toEqual(SOURCES.map(({ label }) => label));
    expect(compileErrors(code, where)).toEqual([]);
  });

  it("are reported as they say", () => {
    const expected = samples.map(([text, rule]) => `${text} ${rule.startsWith(EXACT) ? "" : rule}`);
    expect(rulesByLine({})).toEqual(expected);
  });

  it("are reported as they say with `exact`", () => {
    const exact = ["error", { exact: true }];
    const expected = samples.map(
      ([text, rule]) => `${text} ${rule === EXACT ? SLOT : rule.replace(`${EXACT} `, "")}`,
    );
    expect(rulesByLine({ [`narrowing/${SLOT}`]: exact, [`narrowing/${CAST}`]: exact })).toEqual(
      expected,
    );
  });
});

it("has each row in the table of docs/sources.md", () => {
  const page = readFileSync(join(import.meta.dirname, "../../docs/sources.md"), "utf8");
  const table = page.split(/^## /m).find((part) => part.startsWith("Catalogue"));
  const rows = [...table.matchAll(/^\|(.*)\|$/gm)].slice(2);
  expect(rows.map(([, row]) => row.split("|").map((cell) => cell.trim()))).toEqual(
    SOURCES.map(({ label, format, sender }) => [label, format, sender]),
  );
});

describe("a message", () => {
  const said = (code) =>
    lint(`${PRELUDE}\n${code}`, { project: "sources" }).map(({ message }) => message);

  it("names no number or boolean in h3's query, which only its declared type allows", () => {
    const [message] = said("const { code } = h3.getQuery(event); if (code) keep(code as string);");
    expect(message).toContain("can be an array");
    expect(message).not.toMatch(/number|true/);
  });

  it("blames `any` only where the data is typed so", () => {
    expect(said("export const f = async (): Promise<User> => await ky.get(s).json();")).toEqual([
      expect.stringContaining("only because its type is inferred from where it goes"),
    ]);
    expect(said("export const f = (): User => JSON.parse(s);")).toEqual([
      expect.stringContaining("only because it is typed `any`"),
    ]);
  });

  it("tells a literal that holds an `any` from the `any`", () => {
    const code = "export const f = (): { user?: User } => ({ ...(s && { user: JSON.parse(s) }) });";
    expect(said(code)).toEqual([expect.stringContaining("because a part of it is typed `any`")]);
  });

  it("names no `Symbol.iterator` where an object is not iterable", () => {
    const code = `type Child = string | number | boolean | null | undefined | Iterable<Child>;
export const f = (): Child => JSON.parse(s).text;`;
    expect(said(code)).toEqual([
      expect.stringContaining("it can be or hold an object that is not iterable"),
    ]);
  });

  it.each(["object", "string[]"])(
    "names only what JSON holds in a member that takes `%s`",
    (type) => {
      const member = `string | number | boolean | null | undefined | ${type}`;
      const [message] = said(`keep(JSON.parse(s) as { text: ${member} });`);
      expect(message).not.toMatch(/bigint|symbol|function/);
    },
  );

  it("calls a long access by index an element, and keeps the commas of a type", () => {
    const code = `JSON.parse(s).${"members.".repeat(8)}all[0] as [\n  1,\n  ...1[],\n];`;
    expect(said(code)).toEqual([expect.stringContaining("This element is cast to `[1, ...1[]]`")]);
  });

  it("tells a part of a promised value from the whole", () => {
    const reading = (result) => `fetch(s).then((r) => r.json()).then((json) => ${result})`;
    expect(said(`export const f = (): Promise<User> => ${reading("({ id: json.id })")};`)).toEqual([
      expect.stringMatching(/a value with a part that passes for `number`.*`id` is never/),
    ]);
    expect(said(`export const f = (): Promise<User> => ${reading("json")};`)).toEqual([
      expect.stringContaining("resolves to a value that passes for `User`"),
    ]);
  });
});
