// Where outside data comes from. The first row that fits counts. `docs/sources.md` lists them.

import { ITEM, PROMISED } from "../shapes/keys.js";
import { PLATFORM, type Format, type Route, type SourceRow } from "./source-row.js";

const platform = [PLATFORM];
const fetchers = [PLATFORM, "node-fetch", "undici", "bun-types", "@cloudflare/workers-types"];

const express = {
  packages: ["express-serve-static-core", "express"],
  of: ["Request"],
  sender: "anyone",
} as const;
const hono = { packages: ["hono"], sender: "anyone" } as const;

/** A Fastify route validates and converts each part that its `schema` describes. */
function fastify(member: string, format: Format, route: Partial<Route> = {}): SourceRow {
  return {
    label: `Fastify: \`request.${member}\``,
    packages: ["fastify"],
    members: [member],
    of: ["FastifyRequest"],
    format,
    sender: "anyone",
    isGeneric: true,
    route: { option: "schema", parts: [member], ...route },
  };
}

const REQUESTS: readonly SourceRow[] = [
  {
    label: "`Request`: `json()`",
    packages: fetchers,
    calls: ["json"],
    of: ["Request"],
    path: [PROMISED],
    format: "json",
    sender: "anyone",
  },
  {
    label: "`FormData`",
    packages: fetchers,
    calls: ["get", "getAll"],
    of: ["FormData"],
    format: "text",
    sender: "anyone",
  },
  {
    label: "`URLSearchParams`, `Headers`",
    packages: fetchers,
    calls: ["get", "getAll"],
    of: ["URLSearchParams", "Headers"],
    format: "text",
    sender: "anyone",
  },
  {
    label: "`MessageEvent`: `data`",
    packages: platform,
    members: ["data"],
    of: ["MessageEvent"],
    format: "unknown",
    sender: "anyone",
    isGeneric: true,
    emitters: { EventSource: "string" },
  },
  { label: "Express: `req.body`", ...express, members: ["body"], format: "body", isGeneric: true },
  {
    label: "Express: `req.query`",
    ...express,
    members: ["query"],
    format: "text",
    isGeneric: true,
  },
  {
    label: "Express: `req.params`",
    ...express,
    members: ["params"],
    format: "named text",
    isGeneric: true,
  },
  { label: "Express: `req.get()`", ...express, calls: ["get", "header"], format: "text" },
  {
    label: "Express: `req.cookies`",
    ...express,
    members: ["cookies", "signedCookies"],
    format: "unknown",
  },
  {
    label: "Node, Express: `req.headers`",
    packages: platform,
    members: ["headers"],
    of: ["IncomingMessage", "Http2ServerRequest"],
    format: "named text",
    sender: "anyone",
  },
  {
    label: "Hono: `c.req.json()`",
    ...hono,
    calls: ["json"],
    of: ["HonoRequest"],
    path: [PROMISED],
    format: "json",
    isGeneric: true,
  },
  {
    label: "Hono: `c.req.parseBody()`",
    ...hono,
    calls: ["parseBody"],
    path: [PROMISED],
    format: "text",
    isGeneric: true,
  },
  {
    label: "Hono: queries, parameters, headers",
    ...hono,
    calls: ["query", "queries", "param", "header"],
    of: ["HonoRequest"],
    format: "text",
  },
  { label: "Hono: `getCookie()`", ...hono, calls: ["GetCookie"], format: "text" },
  fastify("body", "body"),
  fastify("query", "text", { parts: ["querystring", "query"] }),
  fastify("params", "named text", { namedIn: "url" }),
  fastify("headers", "named text"),
];

const BYTES = { arraybuffer: "bytes", blob: "bytes", stream: "bytes" } as const;

const ofetch = {
  packages: ["ofetch"],
  // It goes by the content type of the reply.
  format: "body",
  sender: "services",
  isGeneric: true,
  client: {
    configs: ["options", "defaults"],
    parsers: ["parseResponse", "onResponse"],
    responseTypes: { json: "json", text: "string", arrayBuffer: "bytes", ...BYTES },
  },
} as const;

const swr = {
  packages: ["swr"],
  format: "presumed json",
  sender: "services",
  isGeneric: true,
  client: {
    configs: ["fetcher", "config"],
    parsers: ["fetcher", "use"],
    fetcher: 1,
    localState: "fallbackData",
  },
} as const;
const gotConfigs = ["options", "instancesOrOptions"];

const REPLIES: readonly SourceRow[] = [
  {
    label: "`Response`: `json()`",
    packages: fetchers,
    calls: ["json"],
    of: ["Body", "BodyMixin", "Response"],
    path: [PROMISED],
    format: "json",
    sender: "services",
  },
  {
    label: "axios: a request",
    packages: ["axios"],
    calls: [
      "AxiosInstance",
      "request",
      "get",
      "delete",
      "query",
      "post",
      "put",
      "patch",
      "postForm",
      "putForm",
      "patchForm",
    ],
    of: ["Axios", "AxiosInstance"],
    path: [PROMISED, "data"],
    format: "json",
    sender: "services",
    isGeneric: true,
    client: {
      configs: ["config"],
      parsers: ["transformResponse", "parseReviver", "adapter"],
      responseTypes: {
        json: "json",
        text: "string",
        document: "bytes",
        formdata: "bytes",
        ...BYTES,
      },
      interceptors: {
        method: "use",
        holders: [
          { path: ["interceptors", "request"], part: [] },
          { path: ["interceptors", "response"], part: ["data"] },
        ],
      },
    },
  },
  {
    label: "axios: any other `response.data`",
    packages: ["axios"],
    members: ["data"],
    of: ["AxiosResponse"],
    format: "unknown",
    sender: "services",
  },
  {
    label: "ky: `json()`",
    packages: ["ky"],
    calls: ["json"],
    path: [PROMISED],
    format: "json",
    sender: "services",
    isGeneric: true,
    client: { configs: ["options", "defaultOptions"], parsers: ["parseJson"] },
  },
  { label: "ofetch: a request", ...ofetch, calls: ["$Fetch"], path: [PROMISED] },
  { label: "ofetch: `raw()`", ...ofetch, calls: ["raw"], path: [PROMISED, "_data"] },
  {
    label: "got: `json()`",
    packages: ["got"],
    calls: ["json"],
    path: [PROMISED],
    format: "json",
    sender: "services",
    isGeneric: true,
    client: { configs: gotConfigs, parsers: ["parseJson"] },
  },
  {
    label: "got: a request",
    packages: ["got"],
    calls: ["GotRequestFunction", "get", "post", "put", "patch", "delete"],
    of: ["GotRequestFunction"],
    path: [PROMISED, "body"],
    format: "string",
    sender: "services",
    isGeneric: true,
    client: {
      configs: gotConfigs,
      parsers: ["parseJson", "hooks", "handlers", "resolveBodyOnly"],
      responseTypes: { json: "json", text: "string", buffer: "bytes" },
    },
  },

  { label: "SWR: `useSWRInfinite()`", ...swr, calls: ["SWRInfiniteHook"], path: ["data", ITEM] },
  { label: "SWR: `useSWR()`", ...swr, calls: ["SWRHook"], path: ["data"] },
];

const rows = { format: "unknown", sender: "services", isGeneric: true } as const;
const sqlite = { ...rows, packages: ["better-sqlite3"], of: ["Statement"] } as const;

const STORES: readonly SourceRow[] = [
  {
    label: "pg: `query()`",
    ...rows,
    packages: ["pg"],
    calls: ["query"],
    path: [PROMISED, "rows", ITEM],
  },
  {
    label: "pg: any other `result.rows`",
    packages: ["pg"],
    members: ["rows"],
    path: [ITEM],
    format: "unknown",
    sender: "services",
  },
  {
    label: "postgres",
    ...rows,
    packages: ["postgres"],
    calls: ["Sql", "ISql", "unsafe"],
    path: [PROMISED],
  },
  {
    label: "mysql2/promise",
    ...rows,
    packages: ["mysql2"],
    calls: ["query", "execute"],
    path: [PROMISED, "0"],
  },
  { label: "better-sqlite3: `get()`", ...sqlite, calls: ["get"] },
  {
    label: "better-sqlite3: `all()`, `iterate()`",
    ...sqlite,
    calls: ["all", "iterate"],
    path: [ITEM],
  },
  // The job that `queue.add` gives back still holds the object that it was given.
  {
    label: "BullMQ: `job.data`",
    packages: ["bullmq"],
    members: ["data", "returnvalue"],
    of: ["Job"],
    format: "presumed json",
    sender: "services",
    isGeneric: true,
  },
  {
    label: "jsonwebtoken",
    packages: ["jsonwebtoken"],
    calls: ["verify", "decode"],
    format: "presumed json",
    sender: "services",
  },
  {
    label: "yaml, js-yaml",
    packages: ["yaml", "js-yaml"],
    calls: ["parse", "load"],
    of: [""],
    format: "unknown",
    sender: "stored",
  },
  {
    label: "`process.env`",
    packages: platform,
    members: ["env"],
    of: ["Process"],
    format: "text",
    sender: "stored",
  },
  {
    label: "`localStorage`, `sessionStorage`",
    packages: platform,
    calls: ["getItem"],
    of: ["Storage"],
    format: "text",
    sender: "stored",
  },
  {
    label: "`dataset`",
    packages: platform,
    members: ["dataset"],
    format: "text",
    sender: "stored",
  },
];

/** With a reviver, its format is unknown. */
export const JSON_PARSE: SourceRow = {
  label: "`JSON.parse`",
  packages: platform,
  calls: ["parse"],
  of: ["JSON"],
  format: "json",
  sender: "stored",
};

export const SOURCES: readonly SourceRow[] = [JSON_PARSE, ...REQUESTS, ...REPLIES, ...STORES];
