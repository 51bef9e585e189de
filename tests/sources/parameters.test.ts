import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { PARAMETERS } from "../../src/libraries/parameters.js";
import { suggested } from "../fixes/support/harden.js";
import { execute, lint } from "../support/lint.js";
import { markedSamples } from "../support/marked.js";
import { withRules } from "../support/some-rules.js";

const where = { project: "parameters" };
const TYPES = `import { z } from "zod";
interface Pet { age: number; kind: string }
const pet = z.object({ age: z.number(), kind: z.string() });
declare function adopt(pet: Pet): void;
declare function find(name: string): void;
declare function skip(count: number): void;`;

const idsOf = (code, options = {}) =>
  lint(code, { ...where, ...options }).map(({ ruleId }) => ruleId.replace("narrowing/", ""));

describe("socket.io", () => {
  const prelude = `${TYPES}
import type { Server, Socket } from "socket.io";
import type { Socket as Client } from "socket.io-client";
declare const socket: Socket, io: Server, client: Client;
declare const typed: Socket<{ add(pet: Pet, done: () => void): void }>;`;
  markedSamples("no-implicit-cast", prelude)(
    [
      'socket.once("add", («p: Pet») => { adopt(p); adopt(p); });',
      'socket.on("add", («{ kind }: Pet», «n: number» = 1) => { find(kind); skip(n); });',
      'socket.on("add", (...«names»: string[]) => names.forEach(find));',
      'function add(«p: Pet») { adopt(p); } socket.on("a", add); socket.on("b", add);',
      'class Room { add(«p: Pet») { adopt(p); } join() { socket.on("a", this.add.bind(this)); } }',
      'socket.on("add", («p: { kind: string; [key: string]: any }») => find(p.kind));',
      'socket.on("add", (p: Record<string, any>) => find(«p.kind»));',
      'typed.on("add", («p», done) => { adopt(p); done(); });',
      'socket.on("add", (p) => adopt(«p»)); socket.on("add", (...all) => adopt(«all[0]»));',
      'socket.on("add", (p: any) => «p.kind».trim());',
      'socket.on("add", («p: Pet») => { if (typeof p?.age === "number") adopt(p); });',
      'socket.on("add", («p: Pet») => { adopt(p); pet.parse(p); });',
      'socket.on("add", (p: Pet) => { if (typeof p?.age === "number") skip(p.age); });',
      'socket.on("add", (p: Pet) => { pet.parse(p); adopt(p); });',
      'socket.on("add", (p: Pet) => { p = pet.parse(p); adopt(p); });',
      'socket.on("add", ({ age, kind }: Pet) => adopt(pet.parse({ age, kind })));',
      'socket.on("add", ({ kind }: Pet) => { if (typeof kind === "string") find(kind); });',
      'socket.on("add", (n: number = 1) => { if (typeof n === "number") skip(n); });',
      'socket.on("add", (p: Pet, unused: string) => console.log(p));',
      'socket.on("add", (done?: (ok: boolean) => void) => done?.(true));',
      'socket.on("add", (done) => setTimeout(done, 1));',
      'const END = "disconnecting"; socket.on(END, (why) => find(why)); socket.on("error", (e) => find(e.message));',
      "export function onAdd(«p: Pet») { adopt(p); } export function other(p: Pet) { adopt(p); }",
      "export class Room { join(«p: Pet») { adopt(p); } leave(p: Pet) { adopt(p); } }",
      "export const onEnd = (why: string) => find(why), onAdded = (p: Pet) => adopt(p);",
      'io.on("connection", (one: Socket) => one.join("a")); client.on("add", (p: Pet) => adopt(p));',
    ],
    where,
  );

  it("says that the type is a claim, and suggests no throw that would end the process", () => {
    const code = `${prelude}\nsocket.on("add", (p: Pet) => {\n  adopt(p);\n});`;
    expect(lint(code, where).map(({ message }) => message)).toEqual([
      "`p` is whatever the sender chose, and its type only claims that it is `Pet`: `age` and `kind` are never checked. Check it before it is used.",
    ]);
    expect(lint(code, where).flatMap(({ suggestions = [] }) => suggestions)).toEqual([]);
  });

  it("is not hidden by trust in internal values, and is by `validatedSources`", () => {
    const code = `${prelude}
socket.on("a", (p: unknown) => adopt(p as Pet));
socket.on("b", (p: Pet) => adopt(p));
export const other = (p: unknown) => adopt(p as Pet);`;
    const under = (narrowing) => idsOf(code, { config: { settings: { narrowing } } });
    const validatedSources = [{ from: "package", package: "socket.io", name: "on" }];
    expect(under({ trust: ["internal"] })).toEqual(["no-unchecked-cast", "no-implicit-cast"]);
    expect(under({ trust: ["internal"], validatedSources })).toEqual([]);
  });
});

describe('"use server"', () => {
  markedSamples("no-implicit-cast", TYPES)(
    [
      'const add = async («p: Pet») => { "use server"; adopt(p); };',
      'async function add(«last: Pet», form: FormData) { "use server"; form.has("a"); return last; }',
      'async function add(_last: Pet, form?: FormData) { "use server"; return form?.has("a"); }',
      'async function at(when: Date) { "use server"; return when instanceof Date && when.getTime(); }',
      'export async function add(p: Pet) { adopt(p); "use server"; }',
      'async function add(...args: Parameters<typeof find>) { "use server"; find(...args); }',
      'async function add(...«args»: Parameters<typeof adopt>) { "use server"; adopt(...args); }',
    ],
    where,
  );
  markedSamples("no-implicit-cast", `"use server";\n${TYPES}`)(
    [
      "export async function add(«p: Pet») { adopt(p); }",
      "export const add = async («p: Pet») => adopt(p);",
      "export default async function («p: Pet») { adopt(p); }",
      "async function add(«p: Pet») { adopt(p); } export { add as put };",
      "export async function add(p: any) { adopt(«p»); }",
      "async function add(p: Pet) { adopt(p); } export async function put() { await add({ age: 1, kind: '' }); }",
      "declare function wrap<F>(f: F): F; export const add = wrap(async (p: Pet) => adopt(p));",
      "export async function add() { const inner = async (p: Pet) => adopt(p); return inner; }",
    ],
    where,
  );

  it.each(["string", "number | null", "boolean"])("reports a `%s` only with `exact`", (type) => {
    const code = `export async function f(p: ${type}) { "use server"; return p; }`;
    expect(idsOf(code)).toEqual([]);
    expect(idsOf(code, { presets: ["strict"] })).toEqual(["no-implicit-cast"]);
  });

  it("reports a primitive whose method is called", () => {
    const code = 'export async function f(p: string) { "use server"; return p.trim(); }';
    expect(idsOf(code)).toEqual(["no-implicit-cast"]);
  });

  it.each([
    ["p: Pet", { age: 1 }, { age: "1" }],
    ["p?: Pet", undefined, null],
    ['p: "a" | 1', "a", 2],
    ['p: "a" | "b" = "a"', undefined, "c"],
    ["p: number[]", [1], ["1"]],
  ])("suggests a check of `%s`, which `harden` does not apply", async (parameter, good, bad) => {
    const code = `interface Pet { age: number }
export async function f(${parameter}) {
  "use server";
  return p;
}
`;
    const output = suggested(code, { ...where, messageId: "checkParameter", stays: true });
    expect(idsOf(output), output).toEqual([]);
    expect(output).toContain(`f(${parameter}) {\n  "use server";`);
    expect(await execute(output).f(good)).toEqual(await execute(code).f(good));
    await expect(execute(output).f(bad)).rejects.toThrow(TypeError);
  });
});

describe("NestJS", () => {
  const prelude = `${TYPES}
import { applyDecorators, Body, Param, ParseIntPipe, Query, UsePipes, ValidationPipe } from "@nestjs/common";
import type { INestApplication, PipeTransform } from "@nestjs/common";
import { APP_PIPE } from "@nestjs/core";
declare const app: INestApplication, own: PipeTransform, options: {};
const Checked = () => applyDecorators(UsePipes(own));
class PetDto { age = 0; kind = "" }`;
  const [GAP, IMPOSSIBLE] = [["no-implicit-cast"], ["no-impossible-json-type"]];
  const inClass = (method, setUp = "") => `${prelude}\n${setUp}\nclass Pets { ${method} }`;

  it.each([
    ["m(@Body() p: Pet) { adopt(p); }", GAP],
    ['m(@Body("kind") kind: string) { find(kind.trim()); }', GAP],
    ['m(@Body("kind") kind: string) { find(kind); }', []],
    ["m(@Body() all: PetDto[]) { all.forEach(adopt); }", GAP],
    ["m(@Body() p: Partial<PetDto>) { return p; }", GAP],
    ["m(@Body() p: any) { adopt(p); }", GAP],
    ["m(@Body() p: { at: Date }) { return p.at.getTime(); }", IMPOSSIBLE],
    ["m(@Body() p?: PetDto) { return p; }", []],
    ["m(@Body() bytes: Buffer) { return bytes; }", []],
    ["m(@Body(own) p: Pet) { adopt(p); }", []],
    ["@UsePipes(own) m(@Body() p: Pet) { adopt(p); }", []],
    ["@Checked() m(@Body() p: Pet) { adopt(p); }", []],
    ['m(@Param("n") n: number) { skip(n); }', IMPOSSIBLE],
    ['m(@Query("n") n: number = 1) { skip(n); }', IMPOSSIBLE],
    ['m(@Query("on") on?: boolean) { return on; }', IMPOSSIBLE],
    ['m(@Query("at") at: Date) { return at.getTime(); }', IMPOSSIBLE],
    ["m(@Query() p: Pet) { adopt(p); }", IMPOSSIBLE],
    ['m(@Query("n") n: number) { skip(+n); }', []],
    ['m(@Param("n", ParseIntPipe) n: number) { skip(n); }', []],
    ['m(@Query("q") q: string, @Param("id") id: string) { find(q.trim()); find(id); }', []],
    [
      "m(@Query() q: { a: string; b?: string }, @Param() { id }: { id: string }) { find(id); return q; }",
      [],
    ],
    ['m(@Query("by") by: "age" | "kind") { find(by); }', GAP],
    ['m(@Query("tags") tags: string[]) { tags.forEach(find); }', GAP],
    ['m(@Query("n") n: any) { skip(n); }', GAP],
    ['m(@Param("id") id: any) { find(id); }', []],
  ])("%s", (method, ids) => {
    expect(idsOf(inClass(method))).toEqual(ids);
  });

  it("leaves a controller with a pipe undecided, which `exact` reports", () => {
    const code = `${prelude}\n@UsePipes(own) class Pets { m(@Body() p: Pet) { adopt(p); } }`;
    expect(idsOf(code)).toEqual([]);
    expect(idsOf(code, { presets: ["strict"] })).toEqual(GAP);
  });

  const BOTH = 'm(@Body() p: Pet, @Query("n") n: number) { adopt(p); skip(n); }';
  it.each([
    ["app.useGlobalPipes(new ValidationPipe());", IMPOSSIBLE],
    ["app.useGlobalPipes(new ValidationPipe({ transform: false }));", IMPOSSIBLE],
    ["app.useGlobalPipes(new ValidationPipe({ transform: true }));", []],
    ["app.useGlobalPipes(new ValidationPipe(options));", []],
    ["app.useGlobalPipes(own);", []],
    ["const p = { provide: APP_PIPE, useClass: ValidationPipe };", IMPOSSIBLE],
    ["const p = { provide: APP_PIPE, useFactory: () => new ValidationPipe({}) };", IMPOSSIBLE],
    ["const p = { provide: APP_PIPE, useValue: new ValidationPipe({ transform: true }) };", []],
    ["class Own {} const p = { provide: APP_PIPE, useClass: Own };", []],
  ])("after %s", (setUp, ids) => {
    expect(idsOf(inClass(BOTH, setUp))).toEqual([...GAP, ...ids]);
  });

  it("finds a pipe that another file installs", () => {
    expect(idsOf(inClass(BOTH), { project: "piped" })).toEqual(GAP);
  });

  it("suggests a check of a body", () => {
    const code = inClass("\n  m(@Body() p: { age: number }) {\n    skip(p.age);\n  }\n");
    expect(withRules("no-implicit-cast").suggested(code, "checkParameter", where)).toMatch(
      /assert\w*\(p\)/,
    );
  });
});

const WITH_EXACT = { all: "with `exact`", primitives: "reported; a primitive with `exact`" };

it("lists each row in the manual", () => {
  const page = readFileSync(new URL("../../docs/sources.md", import.meta.url), "utf8");
  const [section] = page.split("\n## Parameters that a framework fills\n")[1].split("\n## ");
  const lines = section.split("\n").filter((line) => line.startsWith("|"));
  const cells = lines.slice(2).map((line) =>
    line
      .split("|")
      .slice(1, -1)
      .map((cell) => cell.trim()),
  );
  expect(cells).toEqual(
    PARAMETERS.map(({ label, format, exact, answersThrow }) => [
      label,
      format,
      exact ? WITH_EXACT[exact] : "reported",
      answersThrow ? "yes" : "no",
    ]),
  );
});
