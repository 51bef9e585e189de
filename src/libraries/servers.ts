// How each server framework registers a handler, and what may check a request before the handler runs.

export interface Server {
  readonly packages: readonly string[];
  /** The methods that take a handler. Functions before it among their arguments run first. */
  readonly routeMethods: readonly string[];
  /** The methods that add functions which run before every handler of an application or a router. */
  readonly hookMethods: readonly string[];
  /** The methods that put a router, or a function that adds routes, under another. */
  readonly mountMethods: readonly string[];
  /** The names of a route's options, where it takes any. */
  readonly options?: RouteOptions;
  /** A function with this many parameters handles errors, and runs before no handler. */
  readonly errorArity?: number;
  /** The packages whose middleware is known to check no part of a request. */
  readonly uncheckingPackages: readonly string[];
  /** The packages whose middleware validates. */
  readonly validatingPackages: readonly string[];
  /** Set where such a middleware's first argument names the one part that it validates. */
  readonly namesPartFirst?: true;
  /** The calls that make the whole application validate its requests, and the option that turns each off. */
  readonly wholeValidators?: readonly WholeValidator[];
}

export interface RouteOptions {
  readonly handler: string;
  readonly paths: readonly string[];
  readonly schema: string;
  readonly hooks: readonly string[];
  /** The option of a mounting call that goes before the path of each route. */
  readonly prefix: string;
}

interface WholeValidator {
  readonly module: string;
  readonly name: string;
  readonly option: string;
}

const VERBS = ["get", "head", "post", "put", "patch", "delete", "options", "all"];

export const EXPRESS: Server = {
  packages: ["express-serve-static-core", "express"],
  routeMethods: [...VERBS, "use"],
  hookMethods: ["use", "all"],
  mountMethods: ["use"],
  errorArity: 4,
  uncheckingPackages: [
    "body-parser",
    "compression",
    "cookie-parser",
    "cors",
    "express",
    "express-async-handler",
    "express-rate-limit",
    "express-session",
    "helmet",
    "morgan",
    "multer",
    "passport",
    "pino-http",
    "serve-static",
  ],
  validatingPackages: [
    "celebrate",
    "express-validator",
    "express-zod-safe",
    "zod-express-middleware",
  ],
  wholeValidators: [
    { module: "express-openapi-validator", name: "middleware", option: "validateRequests" },
  ],
};

export const FASTIFY: Server = {
  packages: ["fastify"],
  routeMethods: [...VERBS, "route"],
  hookMethods: ["addHook"],
  mountMethods: ["register"],
  options: {
    handler: "handler",
    paths: ["url", "path"],
    schema: "schema",
    hooks: ["onRequest", "preParsing", "preValidation", "preHandler"],
    prefix: "prefix",
  },
  uncheckingPackages: ["fastify-plugin"],
  validatingPackages: [],
};

export const HONO: Server = {
  packages: ["hono"],
  routeMethods: [...VERBS, "on", "use"],
  hookMethods: ["use"],
  mountMethods: ["route"],
  uncheckingPackages: [],
  validatingPackages: [
    "hono",
    "hono-openapi",
    "@hono/arktype-validator",
    "@hono/standard-validator",
    "@hono/typebox-validator",
    "@hono/valibot-validator",
    "@hono/zod-validator",
  ],
  namesPartFirst: true,
};
