import { describe, expect, it } from "vitest";
import { lint } from "../support/lint.js";
import { markedSamples } from "../support/marked.js";
import { outcomes, withRules } from "../support/some-rules.js";

const RULE = "no-implicit-cast";
const TYPES = `interface User { id: number; name: string }
type Json = string | number | boolean | null | Json[] | { [key: string]: Json };
declare const s: string, r: Response, flag: boolean, v: unknown, me: User;
declare function greet(user: User): void;
declare function count(n: number): void;
declare function use(value: unknown): void;
declare function isUser(value: unknown): value is User;
declare function looksRight(value: unknown): boolean;`;
const BY_HAND = "if (typeof d?.id !== 'number' || typeof d.name !== 'string') throw new Error();";

const check = markedSamples(RULE, TYPES);
const { reports, fixed, suggested } = withRules(RULE);

describe("typed slots", () => {
  check([
    "const u: User = «JSON.parse(s)»; greet(u);",
    "let u: User; u = «JSON.parse(s)»; greet(u);",
    "const bag: Record<string, unknown> = «JSON.parse(s)», list: unknown[] = «JSON.parse(s)»; use([bag, list]);",
    "declare const own: { get(id: number): void }; own.get(«JSON.parse(s)»); new Map<number, 1>().get(JSON.parse(s));",
    "me.id = «JSON.parse(s).id»;",
    "const { id }: User = «JSON.parse(s)»; count(id);",
    "const u: User = { id: «JSON.parse(s).id», name: s };",
    "const { id } = JSON.parse(s); greet({ «id», name: s });",
    "const all: User[] = [me, «JSON.parse(s)»];",
    "const all: User[] = []; all.push(«JSON.parse(s)»); all.push(...«JSON.parse(s)»);",
    "const all: User[] = «[me, ...JSON.parse(s)]»;",
    "greet({ ...me, ...«JSON.parse(s)» });",
    "greet(flag ? «JSON.parse(s)» : me);",
    "count(«JSON.parse(s).port ?? 80»);",
    "new Set<User>([«JSON.parse(s)»]);",
    "class C { u: User = «JSON.parse(s)»; get id(): number { return «JSON.parse(s)»; } }",
    "function f(u: User = «JSON.parse(s)») {}",
    "const f: () => User = () => «JSON.parse(s)»;",
    "function* f(): Generator<User> { yield «JSON.parse(s)»; }",
    "function f<T>(): T { return «JSON.parse(s)»; }",
    "async function f(): Promise<User> { return «await r.json()»; }",
    "const f = (): Promise<User> => «fetch(s).then((res) => res.json())»;",
    "r.json().then(«greet»); r.json().then((«u: User») => greet(u));",
    "const all: User[] = «s.split(',').map((one) => JSON.parse(one))»;",
    "const o = { id: JSON.parse(s), name: s }; greet(«o»);",
    "function load() { return JSON.parse(s); } greet(«load()»);",
    "const bag = JSON.parse(s) as Record<string, any>; greet(«bag.user»);",
    "greet(«JSON.parse(s, (_, one) => one)»);",
  ]);
  check(
    [
      "declare function Card(props: { user: User }): null; const card = <Card user={«JSON.parse(s)»} />;",
    ],
    {
      name: "view.tsx",
      prelude: "declare global { namespace JSX { type Element = null } }",
    },
  );
});

describe("slots that claim nothing", () => {
  check([
    "const a: unknown = JSON.parse(s), b: any = JSON.parse(s), { c } = JSON.parse(s); use(a);",
    "const j: Json = JSON.parse(s); const k: Promise<Json> = r.json(); const l: Json[] = [s].map((t) => JSON.parse(t));",
    "declare function same<T>(value: T): T; same(JSON.parse(s));",
    "const f: () => void = () => JSON.parse(s);",
    "const d = JSON.parse(s); Object.keys(d); [s].includes(d); new Date(d.at); BigInt(d.n); parseInt(d.n);",
    "greet(JSON.parse(s) as User); greet((flag ? JSON.parse(s) : me) as User);",
    "const ok: boolean = JSON.parse(s) && flag;",
    "let d = JSON.parse(s); d = me; greet(d);",
    "greet(JSON.parse(JSON.stringify(me)));",
    "function copy(x: any): any { return JSON.parse(JSON.stringify(x)); } greet(copy(me));",
    "greet(«JSON.parse(JSON.stringify(v))»);",
    "declare const loose: any; greet(loose);",
    "const w: { n: bigint } = JSON.parse(s); w.n + 1n;",
    "const bag: Record<string, any> = JSON.parse(s); use(bag);",
  ]);
});

describe("checks on the way", () => {
  check([
    "const d = JSON.parse(s); if (isUser(d)) greet(d); else greet(«d»);",
    `const d = JSON.parse(s); ${BY_HAND} greet(d);`,
    "const d = JSON.parse(s); if (typeof d?.id === 'number') greet(«d»);",
    "const d = JSON.parse(s); if (typeof d.id === 'number') count(d.id);",
    "const d = JSON.parse(s); if (looksRight(d)) greet(d);",
    `const d: User = JSON.parse(s); ${BY_HAND} greet(d);`,
    `r.json().then((d: User) => { ${BY_HAND} greet(d); });`,
    `function load() { const d = JSON.parse(s); ${BY_HAND} return d; } greet(load()); count(load().id); count(«load().age»);`,
    `const p: Promise<User> = r.json().then((d) => { ${BY_HAND} return d; });`,
    `const d = JSON.parse(s); ${BY_HAND} const copy = { ...d }; greet(copy); greet({ ...me, ...d });`,
    "const d = JSON.parse(s); if (d.n == null || typeof d.n === 'number') count(d.n ?? 0);",
    "const d = JSON.parse(s); const n = typeof d.n === 'number' ? d.n : 0; count(n);",
    "greet({ ...JSON.parse(s), id: 1, name: s });",
    "const names: string[] = JSON.parse(s).filter((one: unknown) => typeof one === 'string');",
    "const names: string[] = «JSON.parse(s).filter(Boolean)»;",
  ]);

  it("reports what is undecided only under `exact`", () => {
    const code = `${TYPES}\nconst d = JSON.parse(s); if (looksRight(d)) greet(d);`;
    const found = lint(code, { presets: ["strict"] });
    expect(found.map(({ ruleId }) => ruleId)).toEqual([`narrowing/${RULE}`]);
  });

  it("leaves a gap that is only null to no-unchecked-null", () => {
    const code = `${TYPES}\ndeclare function keep(o: object): void;
      const d = JSON.parse(s); if (typeof d === "object") keep(d);`;
    expect(lint(code).map(({ ruleId }) => ruleId)).toEqual(["narrowing/no-unchecked-null"]);
  });
});

describe("Array.isArray and `as any`", () => {
  check([
    "const all: User[] = Array.isArray(v) ? «v» : [];",
    "if (Array.isArray(v)) greet(«v[0]»);",
    "if (Array.isArray(v)) for (const one of v) greet(«one»);",
    "if (Array.isArray(v)) v.forEach(«greet»);",
    "function f(o: { list: unknown }): User[] { if (!Array.isArray(o.list)) return []; return «o.list»; }",
    "function f(x: any): User[] { return Array.isArray(x) ? «x» : x; }",
    "if (Array.isArray(v)) { const all: unknown[] = v; const some: readonly unknown[] = v.slice(1); count(v.length); }",
    "if (Array.isArray(v)) { const all: Iterable<unknown> = v; new Set(v); Promise.all(v); }",
    "if (Array.isArray(v) && v.every(isUser)) v.forEach(greet);",
    "if (Array.isArray(v) && v.every((one: number) => typeof one === 'number')) v.forEach(count);",
    "function f(): number[] { if (!Array.isArray(v)) return []; for (const n of v) if (typeof n !== 'number') return []; return v; }",
    "function f(x: readonly User[] | User) { if (Array.isArray(x)) greet(x[0]); }",
    "greet(«v as any»); count(«(v as any).id»);",
    "if (isUser(v)) greet(v as any);",
    "function f(x: User): User[]; function f(x: User[]): User[]; function f(x: any): User[] { return Array.isArray(x) ? x : [x]; }",
    "greet(s as any); greet({} as any); greet(v as any as User); use(v as any);",
  ]);
});

describe("messages from other windows", () => {
  check([
    "(event: MessageEvent) => greet(«event.data»);",
    "addEventListener('message', (event) => greet(«event.data.user»));",
    "new Worker(s).onmessage = ({ data }) => greet(«data»);",
    "(event: MessageEvent) => use(JSON.parse(event.data));",
    "(event: MessageEvent<User>) => greet(event.data);",
    "(event: MessageEvent, own: { data: any }) => greet(own.data);",
  ]);
});

describe("Express, pg and axios", () => {
  check(
    [
      "express().post(s, (req) => { greet(«req.body»); count(req.body.id); });",
      "({ body }: express.Request) => greet(«body»);",
      "(req: express.Request<{}, unknown, User>) => greet(req.body);",
      "(req: express.Request) => isUser(req.body) && greet(req.body);",
      "(req: { body: any }) => greet(req.body);",
      "const { rows } = await pool.query(s); greet(«rows[0]»); count(rows.length);",
      "const all: User[] = «(await pool.query(s)).rows»;",
      "greet((await pool.query<User>(s)).rows[0]);",
      "greet(«(await axios.get(s)).data»); greet((await axios.get<User>(s)).data);",
      "(response: AxiosResponse) => greet(«response.data»);",
    ],
    {
      project: "sources",
      prelude: `import axios, { type AxiosResponse } from "axios"; import express from "express";
        import pg from "pg"; const pool = new pg.Pool();`,
    },
  );
});

describe("a wrapper in another file", () => {
  check(
    [
      "greet(«load(s)»); count(«load(s).id»);",
      "greet(loadChecked(s)); count(«loadChecked(s).age»);",
      "greet(copy(me)); greet(«copy(v)»);",
      "const user: User | null = read(s); use(user);",
    ],
    { project: "sources", prelude: "import { copy, load, loadChecked, read } from './store.js';" },
  );
});

describe("a wrapper that is handed a schema", () => {
  const wrapper = `import { z } from "zod";
    async function parsed(request: Request, schema?: any): Promise<any> { const body = await request.json(); return { body: schema ? schema.parse(body) : body }; }
    const through = (text: string, read?: (data: unknown) => any) => { const data = JSON.parse(text); return read ? read(data) : data; };
    const ignoring = (request: Request, _: unknown): Promise<any> => request.json();`;
  check(
    [
      "async (r: Request) => count((await parsed(r, z.object({ n: z.number() }))).body.n);",
      "async (r: Request) => count(«(await parsed(r)).body.n»);",
      "count(through(s, Number)); count(«through(s)»);",
      "async (r: Request) => count(«(await ignoring(r, z.object({ n: z.number() }))).n»);",
    ],
    { project: "sources", prelude: wrapper },
  );
});

describe("one value in many slots", () => {
  check([
    "const d = JSON.parse(s); count(«d.a»); count(d.b); greet(d.user);",
    "count(«JSON.parse(s).a»); count(«JSON.parse(s).b»);",
    "const d = JSON.parse(s); if (typeof d?.a === 'number') count(d.a); count(«d.b»); count(d.c);",
    "(a: MessageEvent, b: MessageEvent) => [count(«a.data.n»), count(«b.data.n»), count(a.data.m)];",
  ]);

  it.each([
    [
      "const d = JSON.parse(s); count(d.a); greet({ id: d.b.id, name: s });",
      /^`d`.* 2 places.*`a` and `b.id`/,
    ],
    ["const { a, b } = JSON.parse(s); count(a); count(b);", /^`JSON.parse\(s\)`.*`a` and `b`/],
    ["(e: MessageEvent) => [e.data.a.trim(), count(e.data.b)];", /^`e.data`.*`a` and `b`/],
  ])("names all that it lacks: %s", (code, words) => {
    expect(reports(`${TYPES}\n${code}`).map(({ message }) => message)).toEqual([
      expect.stringMatching(words),
    ]);
  });
});

describe("validatedSources", () => {
  const code = `${TYPES}
    import type { Request } from "express";
    (req: Request) => [count(req.body.n), req.body.name.trim(), (req.body as { at: Date }).at.getDay()];`;
  const linted = (validatedSources, presets) =>
    lint(code, {
      project: "sources",
      presets,
      config: { settings: { narrowing: { validatedSources } } },
    }).map(({ ruleId }) => ruleId);
  const body = { from: "package", package: "express", name: "body" };

  it("leaves their values undecided, and not known to be JSON", () => {
    expect(linted([])).toEqual([`narrowing/${RULE}`, "narrowing/no-impossible-json-type"]);
    expect(linted([{ ...body, name: "query" }])).toEqual(linted([]));
    expect(linted([body])).toEqual([]);
    expect(linted([body], ["strict"])).toEqual([
      `narrowing/${RULE}`,
      "narrowing/no-unchecked-cast",
    ]);
  });
});

describe("untrustedSources", () => {
  const prelude = "import { readAny, readLater, job } from './store.js';";
  const under = (settings) => ({ project: "sources", prelude, settings });
  check(["greet(readAny(s)); greet(job.payload);"], under({}));
  check(["greet(«readAny(s)»);"], under({ jsonSources: ["readAny"] }));
  check(
    [
      "greet(«readAny(s)»); greet(«job.payload»); greet(job.name);",
      "const { payload } = job; greet(«payload»);",
    ],
    under({ untrustedSources: [{ from: "file", name: ["readAny", "payload"] }] }),
  );
  check(["greet(readAny(s));"], under({ untrustedSources: [{ from: "lib", name: "readAny" }] }));
  check(
    ["import { deserialize } from 'node:v8'; greet(«deserialize(Buffer.from(s))»);"],
    under({ untrustedSources: [{ from: "package", name: "deserialize", package: "node" }] }),
  );
});

it("names the value, the type and what is unchecked", () => {
  const code = `${TYPES}\nconst d = JSON.parse(s); if (typeof d?.id === "number") greet(d);`;
  expect(reports(code).map(({ message }) => message)).toEqual([
    expect.stringMatching(/^`d` passes for `User`.*`name`/),
  ]);
});

describe("the checking fix", () => {
  const HEAD = "interface User { id: number }\nconst idOf = (user: User) => user.id;\n";
  const settings = { fixWithChecks: true };

  it.each([
    ["const user: User = JSON.parse(s); return user;", ['{"id":1}'], ["{}", "null"]],
    ["const p: Promise<User> = new Response(s).json(); return p;", ['{"id":1}'], ["{}"]],
    ["return (async (): Promise<User> => new Response(s).json())();", ['{"id":1}'], ["{}"]],
    ["return idOf(JSON.parse(s));", ['{"id":1}'], ['{"id":"1"}']],

    ["const d = JSON.parse(s); const { id } = d; return idOf({ id });", ['{"id":1}'], ["{}"]],
  ])("%s", async (body, good, bad) => {
    const code = `${HEAD}export function f(s: string) {\n  ${body}\n}\n`;
    const output = fixed(code, { settings });
    expect(suggested(code, "addCheck")).toBe(output);
    expect(reports(code).filter(({ fix }) => fix)).toEqual([]);
    expect(await outcomes(output, good)).toEqual(await outcomes(code, good));
    for (const outcome of await outcomes(output, bad)) expect(outcome).toBeInstanceOf(TypeError);
  });

  it("is only suggested around a fallback", async () => {
    const code =
      "export function f(s: string) { const n: number = JSON.parse(s).n ?? 80; return n; }";
    expect(reports(code, { settings }).map(({ fix }) => fix)).toEqual([undefined]);
    const results = await outcomes(suggested(code, "addCheck"), ["{}", '{"n":0}', '{"n":"1"}']);
    expect(results).toEqual([80, 0, expect.any(TypeError)]);
  });

  it("is withheld from data that other entries complete", () => {
    const code = `${HEAD}export const f = (s: string) => idOf({ id: 0, ...JSON.parse(s) });`;
    expect(reports(code, { settings }).map(({ fix }) => fix)).toEqual([undefined]);
  });
});

describe("a validator whose parameter has a type", () => {
  const prelude = `import { type } from "arktype"; import * as Schema from "effect/Schema";
const Ark = type({ id: "number" }); const Struct = Schema.Struct({ id: Schema.Number });`;
  check(
    [
      "use(Ark.from(JSON.parse(s)));",
      "use(Schema.decodeSync(Struct)(JSON.parse(s)));",
      "const decode = Schema.decodeOption(Struct); use(decode(JSON.parse(s)));",
      "use(Schema.decodeEffect(Struct)(JSON.parse(s)));",
      "declare const own: { from(user: User): User }; use(own.from(«JSON.parse(s)»));",
    ],
    { prelude },
  );
});
