// Where outside data comes from. The first row that fits counts. `docs/sources.md` lists them.

import { ITEM, PROMISED } from "../shapes/keys.js";
import { EXPRESS, FASTIFY, HONO } from "./servers.js";
import { PLATFORM, type Format, type RequestPart, type SourceRow } from "./source-row.js";

const platform = [PLATFORM];
const fetchers = [PLATFORM, "node-fetch", "undici", "bun-types", "@cloudflare/workers-types"];

function express(member: string, format: Format, part: Partial<RequestPart> = {}): SourceRow {
  return {
    label: `Express: \`req.${member}\``,
    packages: EXPRESS.packages,
    members: [member],
    of: ["Request"],
    format,
    sender: "anyone",
    isGeneric: true,
    request: { server: EXPRESS, names: [member], ...part },
  };
}

function fastify(member: string, format: Format, part: Partial<RequestPart> = {}): SourceRow {
  return {
    label: `Fastify: \`request.${member}\``,
    packages: FASTIFY.packages,
    members: [member],
    of: ["FastifyRequest"],
    format,
    sender: "anyone",
    isGeneric: true,
    request: { server: FASTIFY, names: [member], ...part },
  };
}

const expressRequest = { packages: EXPRESS.packages, of: ["Request"], sender: "anyone" } as const;
const hono = { packages: HONO.packages, sender: "anyone" } as const;

function honoPart(...names: string[]): RequestPart {
  return { server: HONO, names, holder: ["req"] };
}

const query = { members: ["query"], format: "text", sender: "anyone", hasRareLists: true } as const;
const nextRequest = { packages: ["next"], of: ["NextApiRequest"], sender: "anyone" } as const;
const koa = { packages: ["koa"], of: ["ContextDelegatedRequest"], sender: "anyone" } as const;
const h3 = { packages: ["h3"], sender: "anyone" } as const;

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
    hasEntries: true,
    format: "text",
    sender: "anyone",
  },
  {
    label: "`URLSearchParams`, `Headers`",
    packages: fetchers,
    calls: ["get", "getAll"],
    of: ["URLSearchParams", "Headers"],
    hasEntries: true,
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
  express("body", "body", { isBody: true }),
  express("query", "text"),
  express("params", "named text"),
  { label: "Express: `req.get()`", ...expressRequest, calls: ["get", "header"], format: "text" },
  {
    label: "Express: `req.cookies`",
    ...expressRequest,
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
    request: honoPart("json"),
    path: [PROMISED],
    format: "json",
    isGeneric: true,
  },
  {
    label: "Hono: `c.req.parseBody()`",
    ...hono,
    calls: ["parseBody"],
    request: honoPart("form"),
    path: [PROMISED],
    format: "text",
    isGeneric: true,
  },
  {
    label: "Hono: `c.req.query()`",
    ...hono,
    calls: ["query", "queries"],
    of: ["HonoRequest"],
    format: "text",
    request: honoPart("query"),
  },
  {
    label: "Hono: `c.req.param()`",
    ...hono,
    calls: ["param"],
    of: ["HonoRequest"],
    format: "text",
    request: honoPart("param"),
  },
  {
    label: "Hono: `c.req.header()`",
    ...hono,
    calls: ["header"],
    of: ["HonoRequest"],
    format: "text",
    request: honoPart("header"),
  },
  { label: "Hono: `getCookie()`", ...hono, calls: ["GetCookie"], format: "text" },
  fastify("body", "body", { isBody: true }),
  fastify("query", "text", { names: ["querystring", "query"] }),
  fastify("params", "named text", { isFromPath: true }),
  fastify("headers", "named text"),
  {
    label: "Koa: `ctx.request.body`",
    packages: ["@koa/bodyparser", "koa-bodyparser", "koa-body"],
    members: ["body"],
    of: ["Request"],
    format: "body",
    sender: "anyone",
    isPresent: true,
  },
  { label: "Koa: `ctx.query`", ...koa, ...query },
  { label: "Koa: `ctx.headers`", ...koa, members: ["header", "headers"], format: "named text" },
  {
    label: "h3: `readBody()`",
    ...h3,
    calls: ["readBody"],
    path: [PROMISED],
    format: "body",
    isGeneric: true,
  },
  { label: "h3: `getQuery()`", ...h3, calls: ["getQuery"], format: "text", isGeneric: true },
  {
    label: "h3: parameters, headers, cookies",
    ...h3,
    calls: [
      "getRouterParam",
      "getRouterParams",
      "getRequestHeader",
      "getRequestHeaders",
      "getCookie",
      "parseCookies",
    ],
    format: "text",
  },
  { label: "Next: `req.body`", ...nextRequest, members: ["body"], format: "body" },
  {
    label: "Next: `req.query`",
    ...nextRequest,
    ...query,
    routesFolder: "pages",
  },
  { label: "Next: `req.cookies`", ...nextRequest, members: ["cookies"], format: "text" },
  {
    label: "Next: the pages router's `query`",
    packages: ["next"],
    of: ["BaseRouter", "GetServerSidePropsContext"],
    ...query,
    routesFolder: "pages",
  },
  {
    label: "vue-router: `route.query`",
    packages: ["vue-router"],
    of: ["_RouteLocationBase"],
    ...query,
  },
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
    responseType: {
      option: "responseType",
      formats: { json: "json", text: "string", arrayBuffer: "bytes", ...BYTES },
    },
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
    takesNoArguments: true,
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
      responseType: {
        option: "responseType",
        formats: {
          json: "json",
          text: "string",
          document: "bytes",
          formdata: "bytes",
          ...BYTES,
        },
      },
      defaults: "defaults",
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
    client: { configs: gotConfigs, defaults: "defaults", parsers: ["parseJson"] },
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
      defaults: "defaults",
      parsers: ["parseJson", "hooks", "handlers", "resolveBodyOnly"],
      responseType: {
        option: "responseType",
        formats: { json: "json", text: "string", buffer: "bytes" },
      },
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
    isPresent: true,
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
  {
    label: "ClickHouse: `json()`",
    packages: ["@clickhouse/client", "@clickhouse/client-common", "@clickhouse/client-web"],
    calls: ["json"],
    of: ["ResultSet", "BaseResultSet"],
    path: [PROMISED],
    format: "json",
    sender: "services",
    isGeneric: true,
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
  {
    label: "Upstash Redis: `get()`",
    packages: ["@upstash/redis"],
    calls: ["get", "getdel", "getex", "hget"],
    of: ["Redis"],
    path: [PROMISED],
    format: "json",
    sender: "services",
    isGeneric: true,
    client: {
      configs: ["config"],
      parsers: [],
      responseType: { option: "automaticDeserialization", formats: { true: "json" } },
    },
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
