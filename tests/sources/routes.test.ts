import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { suggested } from "../fixes/support/harden.js";
import { lint } from "../support/lint.js";
import { markedSamples } from "../support/marked.js";
import { pathOf } from "../support/project.js";

const PRELUDE = `import express, { type NextFunction, type Request, type RequestHandler, type Response } from "express";
import Fastify, { type FastifyInstance, type FastifyRequest } from "fastify";
import { Hono } from "hono";
import { cors } from "hono/cors";
import { validator } from "hono/validator";
import { z } from "zod";
interface Seat { id: number }
type SeatRequest = Request<{}, unknown, Seat>;
const seat = z.object({ id: z.number() });
const app = express(), server = Fastify(), hono = new Hono();
declare function book(seat: Seat): void;
declare const fromPackage: RequestHandler<any>, madeByPackage: (schema: unknown) => RequestHandler<any>;`;

const implicit = markedSamples("no-implicit-cast", PRELUDE);
const cast = markedSamples("no-unchecked-cast", PRELUDE);
const impossible = markedSamples("no-impossible-json-type", PRELUDE);

const BARE = "(req: SeatRequest) => book(«req.body»)";
const QUIET = "(req: SeatRequest) => book(req.body)";
const middleware = (body) =>
  `(req: Request<{}>, res: Response, next: NextFunction) => { ${body}; next(); }`;

describe("a typed body that nothing validates", () => {
  implicit([
    `app.post("/", ${BARE});`,
    `app.route("/").post(express.json(), ${BARE});`,
    `app.post("/", [${middleware("res.locals.at = req.query.at; console.log(req.body)")}], ${BARE});`,
    'app.post<{}, unknown, Seat>("/", (req) => book(«req.body»));',
    'const add: RequestHandler<{}, unknown, Seat> = (req) => { book(«req.body»); book(req.body); }; app.post("/", add);',
    'app.post("/", (req: SeatRequest) => { const { id } = «req.body»; return id.toFixed(); });',
    `const wrap = (fn: RequestHandler<{}>): RequestHandler<{}> => (req, res, next) => Promise.resolve(fn(req, res, next)).catch(next); app.post("/", wrap(${BARE}));`,
    `app.use((error: any, req: Request, res: Response, next: NextFunction) => next(error.body ? 1 : 0)); app.post("/", ${BARE});`,
    'server.post<{ Body: Seat }>("/", (request) => book(«request.body»));',
    'server.route<{ Body: Seat }>({ method: "PUT", url: "/", handler: ({ «body» }) => book(body) });',
    'server.post<{ Body: Seat }>("/", { schema: { params: {} }, preHandler: async (r) => void r.headers.cookie?.length }, (r) => book(«r.body»));',
    'server.addHook("onResponse", async (r) => void seat.parse(r.body)); server.post<{ Body: Seat }>("/", (r) => book(«r.body»));',
  ]);
});

describe("a typed body that something may validate", () => {
  implicit([
    `export const unrouted = ${QUIET};`,
    'server.post<{ Body: Record<string, unknown> }>("/", (r) => [r.body]);',
    'app.post("/", (req: SeatRequest) => book(seat.parse(req.body)));',
    'app.post("/", (req: SeatRequest) => typeof req.body?.id === "number" && book(req.body));',
    'app.post("/", (req: SeatRequest) => void JSON.stringify(req.body));',
    `app.post("/", fromPackage, ${QUIET});`,
    `app.use(fromPackage); app.post("/", ${QUIET});`,
    `app.post("/", ${middleware("req.body = {}")}, ${QUIET});`,
    `app.post("/", [${middleware("seat.parse(req.body)")}, ${QUIET}]);`,
    `app.route("/").all(${middleware("if (!req.body.id) throw new Error()")}).post(${QUIET});`,
    `const by = (part: "body" | "query") => ${middleware("seat.parse(req[part])")}; app.post("/", by("body"), ${QUIET});`,
    `const router = express.Router(); router.post("/", ${QUIET}); app.use("/a", ${middleware("seat.parse(req.body)")}, router);`,
    `const add = ${QUIET}; app.post("/", add); export const all = new Map().set("a", add).size > 0 ? add : null;`,
    'server.post<{ Body: Seat }>("/", { preValidation: async (r) => void seat.parse(r.body) }, (r) => book(r.body));',
    'server.addHook("preValidation", async (r) => { r.body = seat.parse(r.body); }); server.register(async (inner) => { inner.post<{ Body: Seat }>("/", (r) => book(r.body)); });',
    'const options = { method: "PUT" as const, url: "/", schema: { body: {} }, handler: (r: FastifyRequest<{ Body: Seat }>) => book(r.body) }; server.route<{ Body: Seat }>(options);',
  ]);
});

describe("an application that is passed to a function", () => {
  const checking = middleware("seat.parse(req.body)");
  const logging = middleware("console.log(req.url)");
  const adding = (handler) =>
    `function addRoutes(on: express.Express) { on.post("/", ${handler}); }`;
  const using = (one) => `const setUp = (port: number, on: express.Express) => on.use(${one});`;
  implicit([
    `${adding(QUIET)} app.use(${checking}); addRoutes(app);`,
    `${adding(BARE)} app.use(${logging}); addRoutes(app);`,
    `${adding(BARE)} express().use(${checking}); addRoutes(app);`,
    `${using(checking)} setUp(80, app); app.post("/", ${QUIET});`,
    `${using(checking)} setUp(80, express()); app.post("/", ${BARE});`,
    `${using(checking)} ${adding(QUIET)} setUp(80, app); addRoutes(app);`,
  ]);
});

describe("a typed body that is tested in part", () => {
  const handing = (body, argument) =>
    `function take(s: Seat) { ${body} } app.post("/", (req: SeatRequest) => take(${argument}));`;
  implicit([
    'app.post("/", (req: SeatRequest) => { if (!req.body) return; book(«req.body»); });',
    handing('if (typeof s?.id !== "number") return; book(s);', "req.body"),
    handing('return typeof s.id === "number" ? s.id.toFixed() : "";', "req.body || {}"),
    handing("book(seat.parse(s));", "req.body"),
    handing("if (s.id === undefined) return; book(s);", "«req.body»"),
    handing("console.log(s);", "«req.body»"),
    handing("if (s.id) take(s);", "«req.body»"),
  ]);
});

describe("a cast of a request", () => {
  cast([
    `app.post("/", ${middleware("seat.parse(req.body)")}, (req) => book(req.body as Seat));`,
    `app.post("/", ${middleware("seat.parse(req.query)")}, (req) => book(«req.body as Seat»));`,
    'app.post("/", madeByPackage(seat), (req) => book(req.body as Seat));',
    'app.post("/", fromPackage, (req) => book(«req.body as Seat»));',
    'hono.post("/", validator("json", (v) => seat.parse(v)), async (c) => c.json((await c.req.json()) as Seat));',
    'hono.post("/", cors(), validator("query", (v) => v), async (c) => c.json([book(«(await c.req.json()) as Seat»)]));',
    'hono.use(async (c, next) => { seat.parse(await c.req.json()); await next(); }); hono.post("/", async (c) => c.json([book((await c.req.json()) as Seat)]));',
    'server.register(async (inner) => inner.get("/:id", (r) => r.params as { team: string; id: string }), { prefix: "/:team" });',
    'server.register(async (inner) => inner.get("/:id", (r) => «r.params as { team: string }»), { prefix: "/teams" });',
    'export const loaded = async (inner: FastifyInstance) => inner.get("/", (r) => r.params as { team: string });',
    'server.get("/files/*", (r) => r.params as { "*": string });',
    'server.get("/files", (r) => «r.params as { "*": string }»);',
    'server.get("/:id", (r) => r.params as Record<string, string>);',
  ]);
});

describe("a part of a request that is always an object", () => {
  const withRequest = (body) => `export const f = (r: FastifyRequest) => ${body};`;
  cast([
    withRequest("Object.entries(r.query as Record<string, unknown>)"),
    withRequest("Object.entries(«r.body as Record<string, unknown>»)"),
    withRequest("«r.query as Record<string, string[]>»"),
  ]);
  markedSamples(
    "no-unchecked-null",
    PRELUDE,
  )([
    withRequest('(r.params as Record<string, unknown>)["*"]'),
    withRequest("«(r.body as Record<string, unknown>).id»"),
  ]);
});

describe("a number in a query", () => {
  const page = "Request<{}, {}, {}, { page: number }>";
  impossible([
    `app.get("/", (req: ${page}) => «req.query».page + 1);`,
    `app.get("/", fromPackage, (req: ${page}) => req.query.page + 1);`,
    `app.get("/", (req: ${page}, res: Response, next: NextFunction) => { Object.assign(req.query, { page: 1 }); next(); }, (req: ${page}) => req.query.page + 1);`,
  ]);
});

describe("a validator for the whole application", () => {
  const installing = (options) =>
    `import * as OpenApi from "express-openapi-validator"; app.use(OpenApi.middleware({ apiSpec: "api.yml"${options} }));`;
  cast([
    `${installing("")} export const f = (req: Request) => [req.body as Seat, req.query.a as string];`,
    `${installing(", validateRequests: false")} export const f = (req: Request) => «req.body as Seat»;`,
  ]);
});

describe("a route in another file", () => {
  const handlers = `${PRELUDE}
type Posted = FastifyRequest<{ Body: Seat }>;
export const bare = (r: Posted) => book(r.body); // reported
export function described(r: Posted) { book(r.body); }
export function both(r: Posted) { book(r.body); } // reported
export const byPath = (r: FastifyRequest) => r.params as { owner: string; "*": string };
export async function plugin(inner: FastifyInstance) {
  inner.get("/:id", (r) => r.params as { team: string; id: string });
  inner.get("/", (r) => r.params as { id: string }); // reported
}
export const checkedRouter = express.Router(), openRouter = express.Router();
checkedRouter.post("/", ${QUIET});
openRouter.post("/", ${QUIET}); // reported
const router = express.Router();
router.post("/", ${QUIET});
export default router;
export class Controller {
  add(req: SeatRequest) { book(req.body); } // reported
  other(req: SeatRequest) { book(req.body); }
}
const add = ${QUIET}; // reported
export const listed = { add };
export function addChecked(on: express.Express) {
  on.post("/", ${QUIET});
}
`;

  it("decides what is reported of its handler", () => {
    const lines = handlers.split("\n");
    const reported = lint(handlers, { project: "sources" }).map(({ line }) => lines[line - 1]);
    expect(reported).toEqual(lines.filter((line) => line.endsWith("// reported")));
  });
});

it("names what is unchecked, and only suggests a check, which ends the report", () => {
  const code = `${PRELUDE}\napp.post("/", ${QUIET});\n`;
  const [{ message, fix }] = lint(code, { presets: ["harden"] });
  expect(message).toContain("is typed `Seat`, but its route does not validate it: `id` is never");
  expect(fix).toBeUndefined();
  expect(lint(suggested(code))).toEqual([]);
});

it("takes an edit to a route at the handler's next lint", () => {
  const handler = `${PRELUDE}\nexport const bare = (r: FastifyRequest<{ Body: Seat }>) => book(r.body);`;
  const routes = { project: "sources", name: "routes.ts" };
  const before = readFileSync(pathOf(routes), "utf8");
  const countWith = (text) => {
    lint(text, routes);
    return lint(handler, { project: "sources" }).length;
  };
  expect(countWith(before.replace('"/bare",', '"/bare", { schema: { body: {} } },'))).toBe(0);
  expect(countWith(before)).toBe(1);
});
