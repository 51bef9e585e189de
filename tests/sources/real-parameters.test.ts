// What the rows of `src/libraries/parameters.ts` assume, held against the real libraries on loopback.

import "reflect-metadata";
import { once } from "node:events";
import { createServer } from "node:http";
import * as common from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import { Server } from "socket.io";
import { io } from "socket.io-client";
import { expect, it, onTestFinished } from "vitest";
import { PARAMETERS } from "../../src/libraries/parameters.js";

const HOST = "127.0.0.1";

async function connected() {
  const http = createServer();
  const server = new Server(http);
  await once(http.listen(0, HOST), "listening");
  const client = io(`http://${HOST}:${http.address().port}`, { transports: ["websocket"] });
  onTestFinished(async () => {
    client.close();
    await server.close();
  });
  const [socket] = await once(server, "connection");
  return { socket, client };
}

it("socket.io hands a listener whatever was sent, bytes too, and then the callback", async () => {
  const { socket, client } = await connected();
  client.emit("add", null, { at: new Date(0), photo: Buffer.from("a") }, () => undefined);
  expect(await once(socket, "add")).toEqual([
    null,
    { at: "1970-01-01T00:00:00.000Z", photo: Buffer.from("a") },
    expect.any(Function),
  ]);
});

it("socket.io keeps its own events from a client, and raises `error` itself", async () => {
  const { socket, client } = await connected();
  const { ownEvents } = PARAMETERS.find(({ packages }) => packages.includes("socket.io")).picker;
  for (const name of ownEvents.filter((one) => one !== "error"))
    expect(() => client.emit(name, 1)).toThrow(/reserved/);
  const refusal = new Error("refused");
  socket.use((_packet, next) => next(refusal));
  client.emit("add");
  expect(await once(socket, "error")).toEqual([refusal]);
});

/** Serves one method, with the decorators and the types that the compiler would give its parameters. */
async function served(parameters, pipes = []) {
  class Pets {
    add(...given) {
      if (given[0] === "throw") throw new TypeError("Expected Pet");
      return given;
    }
  }
  const { prototype } = Pets;
  const types = parameters.map(([, type]) => type);
  Reflect.defineMetadata("design:paramtypes", types, prototype, "add");
  parameters.forEach(([decorate], index) => decorate(prototype, "add", index));
  common.Post(":id")(prototype, "add", Object.getOwnPropertyDescriptor(prototype, "add"));
  common.Controller()(Pets);
  class Shop {
    name = "shop";
  }
  common.Module({ controllers: [Pets] })(Shop);
  const app = await NestFactory.create(Shop, { logger: false, abortOnError: false });
  onTestFinished(() => app.close());
  await app.useGlobalPipes(...pipes).listen(0, HOST);
  const headers = { "content-type": "application/json" };
  const { port } = app.getHttpServer().address();
  return async (path, body = {}) => {
    const request = { method: "POST", headers, body: JSON.stringify(body) };
    return (await fetch(`http://${HOST}:${port}${path}`, request)).json();
  };
}

/** The real pipe, but for the two packages that it loads to check a class. No sample has one. */
class ValidationPipe extends common.ValidationPipe {
  loadValidator() {
    return {};
  }
  loadTransformer() {
    return {};
  }
}

const TYPED = [
  [common.Param("id"), Number],
  [common.Query("on"), Boolean],
  [common.Query(), Object],
  [common.Body(), Object],
];

it.each([
  ["no pipe", [], ["7", "true"]],
  ["a ValidationPipe", [new ValidationPipe()], ["7", "true"]],
  ["`transform`", [new ValidationPipe({ transform: true })], [7, true]],
])("Nest with %s checks no interface, and converts as the rows say", async (_, pipes, members) => {
  const post = await served(TYPED, pipes);
  expect(await post("/7?on=true&tag=a&tag=b", { age: "old" })).toEqual([
    ...members,
    { on: "true", tag: ["a", "b"] },
    { age: "old" },
  ]);
});

it("Nest runs the pipe of a parameter, and answers an exception", async () => {
  const post = await served([
    [common.Param("id"), String],
    [common.Query("n", common.ParseIntPipe), Number],
  ]);
  expect(await post("/a?n=2")).toEqual(["a", 2]);
  expect(await post("/throw?n=2")).toMatchObject({ statusCode: 500 });
});
