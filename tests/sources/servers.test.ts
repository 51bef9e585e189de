// What the rows for requests assume, held against the real servers on loopback.

import { once } from "node:events";
import { createServer } from "node:http";
import { bodyParser } from "@koa/bodyparser";
import express from "express";
import * as openApi from "express-openapi-validator";
import Fastify from "fastify";
import * as h3 from "h3";
import { Hono } from "hono";
import { validator } from "hono/validator";
import Koa from "koa";
import { describe, expect, it } from "vitest";
import { parseQuery } from "vue-router";

const BAD = { id: "not a number", at: "2020-01-01" };
const posting = (body) => ({
  method: "POST",
  headers: { "content-type": "application/json" },
  body: JSON.stringify(body),
});

/** Starts a server, sends it one request, and gives the status and the JSON of its answer. */
async function ask(listener, path, init) {
  const server = createServer(listener).listen(0, "127.0.0.1");
  await once(server, "listening");
  try {
    const reply = await fetch(`http://127.0.0.1:${server.address().port}${path}`, init);
    return [reply.status, await reply.json().catch(() => undefined)];
  } finally {
    server.closeAllConnections();
    server.close();
  }
}

async function fastifyWith(addRoutes) {
  const server = Fastify();
  addRoutes(server);
  await server.ready();
  return server.routing;
}

const echoing = {
  Express: () => express().post("/", express.json(), (req, res) => res.json([req.body, req.query])),
  Fastify: () => fastifyWith((server) => server.post("/", async (r) => [r.body, r.query])),
  Koa: () =>
    new Koa()
      .use(bodyParser())
      .use((ctx) => (ctx.body = [ctx.request.body, ctx.query]))
      .callback(),
  h3: () =>
    h3.toNodeListener(
      h3.createApp().use(h3.eventHandler(async (e) => [await h3.readBody(e), h3.getQuery(e)])),
    ),
};

it.each(Object.keys(echoing))("%s hands on any body, and a query as text", async (name) => {
  const answer = await ask(await echoing[name](), "/?n=1&tag=a&tag=b", posting(BAD));
  expect(answer).toEqual([200, [BAD, { n: "1", tag: ["a", "b"] }]]);
});

it("Koa's parser leaves an object where there is no body, and refuses null", async () => {
  expect(await ask(echoing.Koa(), "/", { method: "POST" })).toEqual([200, [{}, {}]]);
  expect((await ask(echoing.Koa(), "/", posting(null)))[0]).toBe(400);
});

describe("Fastify", () => {
  const schema = { body: { type: "object", properties: { id: { type: "number" } } } };

  it("refuses by a route's schema, and converts a query by it", async () => {
    const querystring = schema.body;
    const listener = await fastifyWith((server) =>
      server.post("/", { schema: { ...schema, querystring } }, async (r) => r.query),
    );
    expect((await ask(listener, "/", posting(BAD)))[0]).toBe(400);
    expect(await ask(listener, "/?id=1", posting({ id: 1 }))).toEqual([200, { id: 1 }]);
  });

  it("fills a prefix, a name and `*` with strings, after the hooks of a parent", async () => {
    const listener = await fastifyWith((server) => {
      server.addHook("preValidation", async (r) => void (r.body = "replaced"));
      const plugin = async (inner) => inner.post("/:id/*", async (r) => [r.params, r.body]);
      server.register(plugin, { prefix: "/:team" });
    });
    const params = { team: "1", id: "2", "*": "a/b" };
    expect(await ask(listener, "/1/2/a/b", posting(BAD))).toEqual([200, [params, "replaced"]]);
  });
});

it("express-openapi-validator refuses a body for routes that never mention it", async () => {
  const schema = { type: "object", properties: { id: { type: "number" } } };
  const post = {
    requestBody: { content: { "application/json": { schema } } },
    responses: { 200: { description: "" } },
  };
  const apiSpec = {
    openapi: "3.0.3",
    info: { title: "", version: "1" },
    paths: { "/a": { post } },
  };
  const app = express()
    .set("env", "test")
    .use(express.json(), openApi.middleware({ apiSpec }))
    .post("/a", (req, res) => res.json(req.body));
  expect((await ask(app, "/a", posting(BAD)))[0]).toBe(400);
  expect(await ask(app, "/a", posting({ id: 1 }))).toEqual([200, { id: 1 }]);
});

it("Hono's validator stands between a bad body and `c.req.json()`", async () => {
  const check = (body, c) => (typeof body.id === "number" ? body : c.json(null, 400));
  const app = new Hono().post("/", validator("json", check), async (c) =>
    c.json(await c.req.json()),
  );
  expect((await app.request("/", posting(BAD))).status).toBe(400);
  expect(await (await app.request("/", posting({ id: 1 }))).json()).toEqual({ id: 1 });
});

it("vue-router gives a list or null in a query", () => {
  expect(parseQuery("?tag=a&tag=b&on")).toEqual({ tag: ["a", "b"], on: null });
});
