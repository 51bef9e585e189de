const repeated = (count, write, separator = "\n") =>
  Array.from({ length: count }, (_, index) => write(index)).join(separator);

const wide = (count, type) => `interface Wide {\n${repeated(count, (i) => `  p${i}: ${type};`)}\n}`;

const IS_RECORD = `function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}`;

const casts = (count) =>
  repeated(
    count / 2,
    (i) => `interface Row${i} { id: number; field${i}: string[] }
export const unchecked${i} = (value: unknown) => value as Row${i};
export const checked${i} = (value: unknown) => (value === "v${i}" ? (value as string) : "");`,
  );

// In these the last property is never checked: a finding shows that the walk got there.
const checks = (count) => `${wide(count + 1, "string")}
${IS_RECORD}
export function isWide(value: unknown): value is Wide {
  if (!isRecord(value)) return false;
${repeated(count, (i) => `  if (typeof value.p${i} !== "string") return false;`)}
  return true;
}`;

const groups = (count) => `${wide(count + 1, "string | number")}
${IS_RECORD}
export const isWide = (value: unknown): value is Wide =>
  isRecord(value) &&
${repeated(count, (i) => `  (typeof value.p${i} === "string" || typeof value.p${i} === "number")`, " &&\n")};`;

const flagged = (count) => `${wide(count + 1, "string")}
${IS_RECORD}
export function isWide(value: unknown): value is Wide {
  if (!isRecord(value)) return false;
  let ok = true;
${repeated(count, (i) => `  if (typeof value.p${i} !== "string") ok = false;`)}
  return ok;
}`;

const defaults = (count) => `${wide(count + 1, "string")}
${IS_RECORD}
export function toWide(value: unknown): Wide {
  if (!isRecord(value)) throw new TypeError("Expected an object");
${repeated(count, (i) => `  if (typeof value.p${i} !== "string") value.p${i} = "";`)}
  return value as unknown as Wide;
}`;

const overwrites = (count) => `${wide(count + 1, "string")}
${IS_RECORD}
export function toWide(value: unknown, blanks: boolean[]): Wide {
  if (!isRecord(value)) throw new TypeError("Expected an object");
${repeated(count, (i) => `  if (typeof value.p${i} !== "string") throw new TypeError("Expected text");`)}
${repeated(count, (i) => `  if (blanks[${i}]) value.p${i} = "";`)}
  return value as unknown as Wide;
}`;

// Every other helper leaves `name` unchecked, which only its body shows.
const helperFiles = (count, pass) =>
  Array.from({ length: count }, (_, i) => [
    `helper-${pass}-${i}.ts`,
    `export function check(value: any): void {
  if (typeof value?.id !== "number") throw new TypeError("Expected an id");
  if (typeof value.${i % 2 === 0 ? "name" : "title"} !== "string") throw new TypeError("Expected text");
}`,
  ]);

const helperCalls = (count, pass) => `interface Row { id: number; name: string }
${repeated(count, (i) => `import { check as check${i} } from "./helper-${pass}-${i}.js";`)}
${repeated(count, (i) => `export function read${i}(value: unknown) { check${i}(value); return value as Row; }`)}`;

const ROUTES_IN_A_FILE = 10;

// Even handlers are Fastify's and odd ones Express's. A handler with no route is not reported.
const handlers = (count, pass) => `import type { Request } from "express";
import type { FastifyRequest } from "fastify";
interface Row { id: number }
declare function save(row: Row): void;
${repeated(count, (i) => {
  const type = i % 2 === 0 ? "FastifyRequest<{ Body: Row }>" : "Request<{}, unknown, Row>";
  return `export const handle${pass}_${i} = (request: ${type}) => save(request.body);`;
})}`;

// Half of the routes validate the body, so half of the handlers are reported.
const ROUTES = [
  (path, handler) => `server.post("${path}", ${handler});`,
  (path, handler) => `app.post("${path}", ${handler});`,
  (path, handler) => `server.post("${path}", { schema: { body: {} } }, ${handler});`,
  (path, handler) => `app.post("${path}", requireId, ${handler});`,
];

const SERVERS = `import express, { type NextFunction, type Request, type Response } from "express";
import Fastify from "fastify";
export const app = express();
export const server = Fastify();
export function requireId(request: Request<{}>, response: Response, next: NextFunction) {
  if (typeof request.body.id !== "number") throw new TypeError("Expected an id");
  next();
}`;

function routeFile(first, pass) {
  const handler = (i) => `handle${pass}_${first + i}`;
  const route = (i) => ROUTES[(first + i) % ROUTES.length](`/rows/${first + i}`, handler(i));
  return `import { ${repeated(ROUTES_IN_A_FILE, handler, ", ")} } from "./file.js";
import { app, requireId, server } from "./servers-${pass}.js";
${repeated(ROUTES_IN_A_FILE, route)}`;
}

const routeFiles = (count, pass) => [
  [`servers-${pass}.ts`, SERVERS],
  ...Array.from({ length: count / ROUTES_IN_A_FILE }, (_, i) => [
    `routes-${pass}-${i}.ts`,
    routeFile(i * ROUTES_IN_A_FILE, pass),
  ]),
];

// The last case is not in the type.
const cases = (count) => `type Code = ${repeated(count, (i) => `"c${i}"`, " | ")};
export function isCode(value: unknown): value is Code {
  switch (value) {
${repeated(count + 1, (i) => `    case "c${i}": return true;`)}
    default: return false;
  }
}`;

const properties = (count) => `${wide(count, "string[] | null")}
${IS_RECORD}
export const read = (text: string) => JSON.parse(text) as Wide;
export const isWide = (value: unknown): value is Wide => isRecord(value) && value.p0 === null;`;

/** Each input is measured at `size`, and at ten times that. */
export const growing = {
  "casts in a file": { write: casts, size: 1_000 },
  "checks in a function": { write: checks, size: 100 },
  "properties in a type": { write: properties, size: 100 },
  "|| groups joined by &&": { write: groups, size: 10 },
  "cases in a guard": { write: cases, size: 100 },
  "checks that clear a flag": { write: flagged, size: 30 },
  "defaults that are assigned": { write: defaults, size: 30 },
  "conditional writes to members": { write: overwrites, size: 10 },
  "helpers in other files": { write: helperCalls, beside: helperFiles, size: 100 },
  "routes in other files": { write: handlers, beside: routeFiles, size: 100 },
};

/** Fifty lines of the code that the rules are about: a guard, two casts and a switch. */
const resource = (i) => `export interface Item${i} {
  id: number;
  name: string;
  state: "open" | "closed";
  tags: string[];
}

export function isItem${i}(value: unknown): value is Item${i} {
  return (
    isRecord(value) &&
    typeof value.id === "number" &&
    typeof value.name === "string" &&
    (value.state === "open" || value.state === "closed") &&
    Array.isArray(value.tags) &&
    value.tags.every((tag) => typeof tag === "string")
  );
}

export function parseItem${i}(text: string): Item${i} {
  const body: unknown = JSON.parse(text);
  if (!isItem${i}(body)) throw new TypeError("Expected an item");
  return body;
}

export function restoreItem${i}(saved: unknown): Item${i} {
  return saved as Item${i};
}

export function nameOf${i}(value: unknown): string {
  if (!isRecord(value) || typeof value.name !== "string") return "";
  return (value as { name: string }).name;
}

export function label${i}(key: string | number): string {
  switch (typeof key) {
    case "string":
      return key.trim();
    default:
      return key.toFixed(0);
  }
}

export function openTags${i}(items: readonly Item${i}[]): string[] {
  const tags = new Set<string>();
  for (const item of items) {
    if (item.state === "open") item.tags.forEach((tag) => tags.add(tag));
  }
  return [...tags].sort();
}
`;

/** 2,000 lines, far denser in claims than real code. */
export const denseModule = `${IS_RECORD}\n${repeated(40, resource)}`;
