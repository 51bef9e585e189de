import { describe, expect, it } from "vitest";
import { compileErrors, lint } from "../support/lint.js";
import { markedSamples } from "../support/marked.js";
import { outcomes, withRules } from "../support/some-rules.js";

const RULE = "no-impossible-json-type";
const TYPES = `interface Wallet { owner: string; balance: bigint }
interface Post { title: string; at: Date }
interface Feed { rows: { at: Date }[] }
class Point { x = 0; norm() { return this.x; } }
class Plain { x = 0 }
declare const s: string, r: Response, flag: boolean, key: string;
function keep<T>(value: T): T { return value; }
declare function use(value: unknown): void;
declare function pay(wallet: Wallet): void;
declare function revive(value: unknown): any;`;

const check = markedSamples(RULE, TYPES);
const { reports, fixed, suggested } = withRules(RULE);

describe("types that JSON cannot hold", () => {
  check(
    [
      "bigint",
      "1n | 2n",
      "symbol",
      "() => void",
      "Date | null",
      "Date | bigint",
      "{ at?: Date }",
      "{ run(): void }",
      "Map<string, 1>",
      "ReadonlySet<string>",
      "Uint8Array",
      "RegExp",
      "Promise<string>",
      "Point",
      "Point & { id: 1 }",
      "Feed[]",
      "[string, Date]",
      "[string, ...Date[]]",
      "Record<string, Wallet>",
      "Partial<Post>",
      "Iterable<Date>",
      "Post | Wallet",
      "bigint & { __brand: 1 }",
    ].map((type) => `«JSON.parse(s) as ${type}»;`),
  );
  check([
    "interface Tree { kids: Tree[]; at: Date } «JSON.parse(s) as Tree»;",
    "interface Crate<T> { a: Crate<T[]> | Crate<[T]>; b: { at: Date } } «JSON.parse(s) as Crate<1>»;",
    "<T extends Post,>() => «JSON.parse(s) as T»;",
  ]);
});

describe("types that it can", () => {
  check(
    [
      "Date | string",
      "{ n: bigint | number }",
      "Post | { title: string }",
      "Plain",
      "Error",
      "Number",
      "Object",
      "{ toString(): string }",
      "Iterable<string>",
      "ArrayLike<number>",
      "RegExpMatchArray",
      "{ gone?: never; none: undefined }",
      "{ done?: () => void; seen?: Map<string, 1> }",
      "string & { readonly brand: unique symbol }",
      "Omit<Post, 'at'>",
      "unknown",
    ].map((type) => `JSON.parse(s) as ${type};`),
  );
  check([
    "interface Ladder<T> { up: Ladder<[T]>; left: Ladder<T[]> | Ladder<{ t: T }> } JSON.parse(s) as Ladder<1>;",
    "type A = { b: A | B }; type B = { a: A | B }; JSON.parse(s) as A | B;",
    "<T,>() => JSON.parse(s) as T;",
  ]);
});

describe("claims", () => {
  check([
    "«<Wallet>JSON.parse(s)»;",
    "«JSON.parse(s) as unknown as Wallet»;",
    "const w: Wallet = «JSON.parse(s)»; pay(w); w as Wallet; typeof w.balance === 'bigint';",
    "const w: Wallet = «JSON.parse(s)»; const later = () => pay(w);",
    "let w: Wallet; w = «JSON.parse(s)»; keep(w);",
    "const w: Wallet | null = flag ? «JSON.parse(s)» : null; keep(w);",
    "const at: Date = «JSON.parse(s).at» ?? new Date(); keep(at);",
    "const p: Post = { title: '', at: «JSON.parse(s).at» };",
    "const p = { title: '', at: «JSON.parse(s).at» } as Post;",
    "class C { w: Wallet = «JSON.parse(s)» }",
    "async function f(): Promise<Feed> { return «r.json()»; }",
    "const f = (): Promise<Feed> => «fetch(s).then((res) => res.json())»;",
    "keep(«r.json() as Promise<Feed>»);",
    "r.json().then((«feed: Feed») => feed);",
    "r.json().then(«pay»);",
    "pay(«JSON.parse(s)»);",
    "const all: Post[] = «s.split('\\n').map((line) => JSON.parse(line))»; keep(all);",
    "const p: Post = { title: '', «...JSON.parse(s)» };",
    "(«JSON.parse(s) as Wallet»).balance + 1n;",
    "(JSON.parse(s) as Wallet).owner;",
    "fetch(s, JSON.parse(s));",
    "Buffer.from(JSON.parse(s));",
    "new Map<string, number>(JSON.parse(s));",
    "new Date(JSON.parse(s).at);",
  ]);
});

describe("only what is relied on", () => {
  check([
    "const p = JSON.parse(s) as Post; p.title.trim();",
    "const p = «JSON.parse(s) as Post»; p.at.getTime();",
    "const p: Post = JSON.parse(s); keep(new Date(p.at)); keep(`${p.at}`); use(p);",
    "const p: Post = «JSON.parse(s)»; keep({ when: p.at });",
    "const f = JSON.parse(s) as Feed; keep(f.rows.length); keep(f.rows.map((row) => new Date(row.at)));",
    "const f = «JSON.parse(s) as Feed»; keep(f.rows.map((row) => row.at.getDay()));",
    "const p = JSON.parse(s) as Point; keep(p.x);",
    "const p = «JSON.parse(s) as Point»; p.norm();",
    "const o = «JSON.parse(s) as { seen?: Map<string, 1> }»; o.seen?.get(s);",
    "async function get<T>(): Promise<T> { return r.json(); } await get<Post>(); void get<Post>(); (await get<Post>()).title.trim();",
    "async function get<T>(): Promise<T> { return r.json(); } const { at } = await «get<Post>()»; at.getDay();",
  ]);
});

describe("a function that JSON is handed to", () => {
  const parsed = (call, marked) =>
    `const v = JSON.parse(s); ${call}; ${marked ? "«v as Post»" : "v as Post"};`;
  const prelude = `import * as store from "./store.js";
    function reviveDates(x: unknown) { console.log(x); }
    function a(x: any) { b({ inner: x }); } function b({ inner }: any) { inner.at = new Date(inner.at); }
    function retitle(x: any) { x.title = x.title.trim(); }
    function walk(x: any) { for (const k in x) if (k === "at") x[k] = new Date(x[k]); else walk(x[k]); }
    function passOn(x: unknown) { revive(x); }`;
  check(
    [
      ...["reviveDates(v)", "retitle(v)", "store.hydrate(v)"].map((call) => parsed(call, true)),
      ...["a(v)", "walk(v)", "passOn(v)", "store.print(v)"].map((call) => parsed(call, false)),
      "const p = JSON.parse(s) as Post; store.print(p); keep(p);",
      "const p = «JSON.parse(s) as Post»; store.hydrate(p); keep(p);",
    ],
    { project: "sources", prelude },
  );
});

describe("a JSON number made into a bigint", () => {
  const parsed = (code) => `const n: unknown = JSON.parse(s); ${code}`;
  check([
    ...[
      "if (typeof n === 'number') «BigInt(n)»;",
      "if (typeof n === 'number' || typeof n === 'string') «BigInt(n)»;",
      "if (typeof n === 'number' && Number.isInteger(n) && n >= 0) «BigInt(n)»;",
      "if (typeof n === 'number') Number.isSafeInteger(n) ? BigInt(n) : «BigInt(n)»;",
      "if (typeof n === 'string') BigInt(n);",
      "if (typeof n === 'number' && Math.abs(n) <= Number.MAX_SAFE_INTEGER) BigInt(n);",
      "const isSafe = (x: number) => Number.isSafeInteger(x); if (typeof n === 'number' && isSafe(n)) BigInt(n);",
    ].map(parsed),
    "const { id } = JSON.parse(s) as { id: number }; «BigInt(id)»;",
    "BigInt(JSON.parse(s).id); BigInt(s.length);",
  ]);
});

describe("following the value", () => {
  check([
    "const { a: { b } } = JSON.parse(s); «b as Date»;",
    "const [first, ...rest] = JSON.parse(s); «first as Date»; «rest[0] as Date»;",
    "for (const row of JSON.parse(s).rows) «row.at as Date»;",
    "JSON.parse(s).rows.map((row: any) => «row.at as Date»);",
    "for (const [, v] of Object.entries(JSON.parse(s))) «v as Date»;",
    "const [a] = await Promise.all([r.json(), new Date()]); «a as Date»;",
    "const [, b] = await Promise.all([r.json(), new Date()]); b as Date;",
    "r.text().then(JSON.parse).then((v) => «v as Date»);",
    "«(await r.json().catch(() => null)) as Post»;",
    "let v: unknown; try { v = JSON.parse(s); } catch { v = null; } «v as Date»;",
    "function load(): unknown { return JSON.parse(s); } revive(load()); «load() as Post»;",
    "class C { load() { return JSON.parse(s); } post() { return «this.load() as Post»; } }",
    "const box = { v: JSON.parse(s), at: new Date() }; «box.v as Date»; box.at as Date;",
    "const v = JSON.parse(s); use(v.title); console.log(v); «v as Post»;",
    "«JSON.parse(s, undefined) as Post»;",
    "«JSON.parse(JSON.stringify({ at: new Date() })) as Post»;",
  ]);
  check(["«(await r.json()) as Feed»;", "(await r.json()) as { n: number };"], {
    project: "sources",
  });
});

describe("values that may be more than JSON", () => {
  check([
    "JSON.parse(s, revive) as Post;",
    "((JSON: { parse(text: string): unknown }) => JSON.parse(s) as Post);",
    "declare const own: { json(): Promise<unknown> }; (await own.json()) as Post;",
    "let v = JSON.parse(s); v = revive(v); v as Post;",
    "let v = JSON.parse(s); if (flag) v = revive(v); v as Post;",
    "let v = JSON.parse(s); while (flag) { v instanceof Date; v = new Date(); }",
    "let v = JSON.parse(s); const f = () => v instanceof Date; v = new Date();",
    "let v = JSON.parse(s); set(); v instanceof Date; function set() { v = new Date(); }",
    "function f(v: unknown) { if (typeof v === 'string') v = JSON.parse(v); return v instanceof Date; }",
    "(JSON.parse(s).at ?? new Date()) instanceof Date;",
    "const { at = new Date() } = JSON.parse(s); at instanceof Date;",
    "const v = JSON.parse(s); use(v); v.at instanceof Date; v as Post;",
    "const v = JSON.parse(s); v.at = new Date(v.at); v as Post;",
    "const v = JSON.parse(s); v[key] = new Date(); v as Post;",
    "const v = JSON.parse(s); Object.assign(v, { at: new Date() }); v as Post;",
    "const v = JSON.parse(s); v.rows.forEach(revive); v as Feed;",
    "const v = JSON.parse(s); v.push(new Date()); v as Date[];",
    "const v = JSON.parse(s); Object.setPrototypeOf(v, Point.prototype); v as Point;",
    "const p: Post = JSON.parse(s); p.at = new Date(p.at); keep(p);",
    "const p = JSON.parse(s) as Post; revive(p); keep(p);",
    "const f: Feed = JSON.parse(s); for (const row of f.rows) row.at = new Date(row.at); keep(f);",
    "const p: Post = «JSON.parse(s)»; p.title = p.title.trim(); keep(p);",
    "const v = JSON.parse(s); const p: Post = { ...v, at: new Date(v.at) }; keep(p);",
    "function load() { const v = JSON.parse(s); v.at = new Date(v.at); return v; } load() as Post;",
    "function load() { if (flag) return new Date(); return JSON.parse(s); } load() as Date;",
    "JSON.parse(s).rows.map((row: any) => new Date(row)) as Date[];",
  ]);
});

describe("tests that are never true", () => {
  check([
    "«typeof JSON.parse(s) === 'bigint'»; «'symbol' != typeof JSON.parse(s)»;",
    "«typeof JSON.parse(s).then === 'function'»;",
    "«typeof JSON.parse(s)[key] === 'bigint'»;",
    "const kind = typeof JSON.parse(s); «kind === 'bigint'»; kind === 'number';",
    "switch (typeof JSON.parse(s)) { case «'bigint'»: case 'undefined': }",
    "«JSON.parse(s) instanceof Plain»; «JSON.parse(s).at instanceof Date»; «JSON.parse(s) instanceof Error»;",
    "const v = JSON.parse(s) as { at: Date | string }; «v.at instanceof Date»;",
    "const v: unknown = JSON.parse(s); if («v instanceof Date») v as Date;",
    "const v = JSON.parse(s); use(v); «typeof v === 'bigint'»;",
    "JSON.parse(s) instanceof Object; JSON.parse(s) instanceof Array;",
    "typeof JSON.parse(s).items.map === 'function'; typeof JSON.parse(s)[key] === 'function';",
    "JSON.parse(s).toString instanceof Function; typeof JSON.parse(s).constructor.from === 'function';",
    "r.json() instanceof Promise; typeof r.json().then === 'function';",
    "class Even { static [Symbol.hasInstance](v: unknown) { return v === 2; } } JSON.parse(s) instanceof Even;",
    "(kind: new () => object) => JSON.parse(s) instanceof kind;",
  ]);
});

describe("generic helpers", () => {
  check([
    "function get<T>(): T { return JSON.parse(s); } keep(«get<Post>()»); keep(get<Plain>()); const p: Post = «get()»; keep(p);",
    "const get = async <T,>() => (await r.json()) as T; keep(«get<Post[]>()»);",
    "function get<T>(make: () => T): T { return flag ? make() : JSON.parse(s); } keep(«get(() => new Date())»);",
    "function get<T>(): T; function get<T>(k: string): T; function get() { return JSON.parse(s); } keep(«get<Post>()»);",
    "function all<T>(): T[] { return s.split(',').map((one) => JSON.parse(one)); } keep(«all<Post>()»);",
    "function raw() { return JSON.parse(s); } const get = <T,>(): T => raw(); keep(«get<Post>()»);",
    "function get<T>() { return «JSON.parse(s) as { at: Date; v: T }»; } keep(get<string>()); keep(«get<Date>()»);",
    "function get<T>(): T { return revive(JSON.parse(s)); } keep(get<Post>());",
    "function get<T>(): T { const v = JSON.parse(s); revive(v); return v; } keep(get<Post>());",
    "function get<T>(): T { let v = JSON.parse(s); v = revive(v); return v; } keep(get<Post>());",
    "function get<T>(make: (v: unknown) => T): T { return make(JSON.parse(s)); } keep(get(() => new Date()));",
    "function get<T>(): T { return JSON.parse(s); } keep(new Map<string, Post>().get(s));",
    "function get<T>(): T { return flag ? get<T>() : JSON.parse(s); } keep(«get<Post>()»);",
  ]);
  check(
    [
      "import { read } from './store.js'; keep(«read<Post>(s)»); keep(read<Plain>(s));",
      "import { read as load } from './store.js'; keep(«load<Post>(s)»);",
      "import * as store from './store.js'; keep(«store.read<Post>(s)»); keep(store.readRevived<Post>(s));",
      "import call from './store.js'; keep(«call<Post>(s)»); keep(call<Plain>(s));",
      "import { Shelf } from './store.js'; keep(«new Shelf<Post>().take(s)»); keep(new Shelf<Plain>().take(s));",
      "import { readOr } from './api.js'; keep(«readOr(s, new Date())»); keep(readOr(s, 0));",
      "import { api } from './api.js'; keep(«api.fetchOne<Post>(s)»); keep(«api.fetchAll<Post>(s)»); keep(api.fetchOne<Plain>(s));",
    ],
    { project: "sources" },
  );
});

describe("axios and ky", () => {
  check(
    [
      "const { data } = await «axios.get<Post>(s)»; keep(data as Post);",
      "keep(«axios.post<Post[]>(s, {})»); keep(«axios.request<Post>({})»); keep(«axios<Post>(s)»); keep(axios.get<Plain>(s));",
      "keep(«plain.patch<Post>(s)»); keep(reviving.get<Post>(s));",
      "keep(«axios.get<Post>(s, { responseType: 'json' })»);",
      "«(await axios.get(s)).data as Post»;",
      "const p: Post = «(await axios.get(s)).data»; keep(p);",
      "keep(axios.get<Post>(s, { transformResponse: revive }));",
      "const options = { transformResponse: revive }; keep(axios.get<Post>(s, { ...options }));",
      "const own = axios.create({ transformResponse: revive }); keep(own.get<Post>(s));",
      "keep(axios.get<Map<1, 1>>(s, { responseType: 'stream' })); keep(«axios.get<ArrayBuffer>(s)»);",
      "keep(«ky.get(s).json<Post>()»); keep(«ky<Post>(s).json()»); keep(ky(s).json<Plain>());",
      "const p: Post = «await ky(s).json()»; keep(p);",
      "keep(«(await ky(s)).json<Post>()»);",
      "keep(ky.create({ parseJson: revive }).get(s).json<Post>());",
    ],
    {
      project: "sources",
      prelude:
        "import axios from 'axios'; import ky from 'ky'; import { plain, reviving } from './api.js';",
    },
  );
});

describe("jsonSources", () => {
  const prelude = "import { readAny, readAny as alias, readLater, job } from './store.js';";
  const under = (...jsonSources) => ({ project: "sources", prelude, settings: { jsonSources } });
  check(["readAny(s) as Post; keep(readLater<Post>(s));"], under());
  check(["readAny(s) as Post;"], under({ from: "package", name: "readAny", package: "store" }));
  check(
    [
      "«readAny(s) as Post»; «alias(s) as Post»;",
      "keep(«readLater<Post>(s)»); «(await readLater(s)).at instanceof Date»;",
      "«job.payload as Post»; job.name as Post;",
      "const { payload } = job; «payload as Post»;",
      "const get = <T,>(): T => readAny(s); keep(«get<Post>()»);",
    ],
    under("readAny", { from: "file", name: ["readLater", "payload"] }),
  );
});

describe("messages", () => {
  it.each([
    ["JSON.parse(s) as Wallet", "the `bigint` at `balance` in `Wallet`: a JSON number is always"],
    ["JSON.parse(s) as Feed", "the `Date` at `rows[].at` in `Feed`: it arrives as a `string`"],
    ["JSON.parse(s) as Point", "a `Point`: its objects are plain data"],
    ["JSON.parse(s) as { f(): void }", "the function at `f`: it has no functions"],
    ["JSON.parse(s) as { a: Date; b: Date; c: Date; d: Date }", "at `c` or others"],
    ["typeof JSON.parse(s) === 'bigint'", 'its `typeof` is never `"bigint"`'],
  ])("%s", (code, words) => {
    expect(reports(`${TYPES}\n${code}`).map(({ message }) => message)).toEqual([
      expect.stringContaining(words),
    ]);
  });

  it("gives one fault one report", () => {
    const code = `${TYPES}\npay(JSON.parse(s) as Wallet); pay(JSON.parse(s));`;
    expect(lint(code).map(({ ruleId }) => ruleId)).toEqual(Array(2).fill(`narrowing/${RULE}`));
  });

  it("bears code that does not compile", () => {
    const code = `import { get } from "./absent.js"; const a = b, b = a.c ?? JSON.parse(); get<Date>();
      let n = JSON.parse(s); for (;;) n = [n.next]; n instanceof Absent; JSON.parse(s) as Absent;`;
    expect(reports(code)).toEqual([]);
  });
});

describe("removing a dead alternative", () => {
  const fn = (body) =>
    `export function f(s: string) {\n  const v: unknown = JSON.parse(s);\n  ${body}\n}`;
  const INPUTS = ["1", "0", '"a"', '""', "null", "[]", "{}", "true"];
  const [NUMBER, BIGINT] = ['typeof v === "number"', 'typeof v === "bigint"'];

  it.each([
    [`return ${NUMBER} || ${BIGINT};`, `return ${NUMBER};`],
    [`return (${BIGINT}) || (${NUMBER});`, `return (${NUMBER});`],
    [`return v || ${BIGINT} || 5;`, "return v || 5;"],
    [`return ${NUMBER} || ${BIGINT} || typeof v === "symbol";`, `return ${NUMBER};`],
    [`return ${BIGINT} || typeof v === "symbol" || ${NUMBER};`, `return ${NUMBER};`],
    [`return v || ${BIGINT} ? 1 : 2;`, "return v ? 1 : 2;"],
    ['return v !== null && typeof v !== "bigint";', "return v !== null;"],
    ["return v !== null && !(v instanceof Date);", "return v !== null;"],
    [`if (${NUMBER} || ${BIGINT}) return v + "";`, `if (${NUMBER}) return v + "";`],
    [`return /* a */ ${NUMBER} || ${BIGINT}; // b`, `return /* a */ ${NUMBER}; // b`],
    [
      'switch (typeof v) {\n    case "bigint":\n    case "number": // count\n      return 1;\n  }',
      'switch (typeof v) {\n    case "number": // count\n      return 1;\n  }',
    ],
    [
      'switch (typeof v) {\n    case "number": // count\n    case "bigint":\n      return 1;\n  }',
      'switch (typeof v) {\n    case "number": // count\n      return 1;\n  }',
    ],
    [
      'switch (typeof v) {\n    case "number":\n    case "bigint": {\n      return 1;\n    }\n  }',
      'switch (typeof v) {\n    case "number": {\n      return 1;\n    }\n  }',
    ],
    [
      'switch (typeof v) { case "symbol": case "string": return 1; }',
      'switch (typeof v) { case "string": return 1; }',
    ],
  ])("%s", async (before, after) => {
    const output = fixed(fn(before));
    expect(output).toBe(fn(after));
    expect(await outcomes(output, INPUTS)).toEqual(await outcomes(fn(before), INPUTS));
  });

  it("keeps the line ends of the file", () => {
    const crlf = (labels) =>
      fn(`switch (typeof v) {\n${labels}    case "number":\n      return 1;\n  }`).replaceAll(
        "\n",
        "\r\n",
      );
    expect(fixed(crlf('    case "bigint":\n'))).toBe(crlf(""));
  });

  it.each([
    `return ${BIGINT};`,
    `return v || ${BIGINT};`,
    `return v && ${BIGINT};`,
    "class Once {} return v === 1 || v instanceof Once;",
    `return ${BIGINT} || typeof v === "symbol";`,
    `return ${NUMBER} || /* big */ ${BIGINT};`,
    'return s === "" || typeof JSON.parse(s) === "bigint";',
    'if (typeof v === "string" || v instanceof Date) return typeof v === "string" ? v : v.toJSON();',
    'switch (typeof v) { case "number": return 1; case "bigint": return 2; }',
    'const u = v as string | Date; return u === "" || u instanceof Date ? 0 : u.length;',
  ])("is withheld from %s", (body) => {
    const found = reports(fn(body));
    expect(found).not.toEqual([]);
    expect(found.filter(({ fix }) => fix)).toEqual([]);
  });
});

describe("suggesting the type that JSON delivers", () => {
  const fn = (type) => `${TYPES}\nexport const f = () => JSON.parse(s) as ${type};`;

  it.each([
    ["bigint", "string"],
    ["Date[] | null", "string[] | null"],
    ["{ at?: Date; /* sum */ n: bigint | null }", "{ at?: string; /* sum */ n: string | null }"],
    [
      "{ on: Map<string, boolean>; ids: Set<Plain> }",
      "{ on: Record<string, boolean>; ids: unknown[] }",
    ],
    ["Wallet", 'Omit<Wallet, "balance"> & { balance: string }'],
    ["Post[]", '(Omit<Post, "at"> & { at: string })[]'],
    [
      "Feed",
      'Omit<Feed, "rows"> & { rows: (Omit<Feed["rows"][number], "at"> & { at: string })[] }',
    ],
    ["Point", 'Omit<Point, "norm">'],
  ])("%s", (before, after) => {
    expect(suggested(fn(before), "useDelivered")).toBe(fn(after));
  });

  it.each([
    "const at: Date = JSON.parse(s); export const f = () => at;",
    "const p = JSON.parse(s) as { title: string; at: Date }; p.title.trim(); export const f = () => p;",
    "export async function f(): Promise<Date> { return r.json(); }",
    "export const f = (): Promise<Date> => r.json();",
    "function get<T>(): T { return JSON.parse(s); } export const f = () => get<Date>();",
  ])("%s", (code) => {
    const output = suggested(`${TYPES}\n${code}`, "useDelivered");
    expect(output).toBe(`${TYPES}\n${code.replace("Date", "string")}`);
  });

  it.each([
    "const p = JSON.parse(s) as Post; p.at.getTime();",
    "const w: Wallet = JSON.parse(s); pay(w);",
    "const f = (): Wallet => JSON.parse(s); pay(f());",
    "const f = (): Wallet => JSON.parse(s) as Wallet;",
    "const at: Date = flag ? JSON.parse(s) : new Date(); keep(at);",
    "let at: Date = JSON.parse(s); keep(at); at = new Date();",
    "function get<T>(v: T): T { return JSON.parse(s); } const f = () => get<Date>(new Date());",
  ])("is withheld where the code needs the type: %s", (code) => {
    expect(compileErrors(`${TYPES}\n${code}`)).toEqual([]);
    expect(reports(`${TYPES}\n${code}`).map(({ suggestions = [] }) => suggestions)).toEqual([[]]);
  });
});
