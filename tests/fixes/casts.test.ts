import { describe, expect, it } from "vitest";
import { applyEdit, compileErrors, execute, lint } from "../support/lint.js";
import { expectChecked, expectNoFix, hardened, suggested } from "./support/harden.js";

const inFunction = (...lines) =>
  `export function f(v: unknown) {\n${lines.map((line) => `  ${line}\n`).join("")}}\n`;

describe("a simple cast in a plain statement", () => {
  it("becomes an `if` above the statement and its comment", () => {
    const code = inFunction("// Shout.", "return (v as string).toUpperCase() + (v as string);");
    expect(expectChecked(code, { good: ["a"], bad: [1] })).toBe(
      inFunction(
        'if (typeof v !== "string") throw new TypeError(`Expected string, got ${typeof v}`);',
        "// Shout.",
        "return v.toUpperCase() + v;",
      ),
    );
  });

  it("becomes an `if` below a constant, so that a getter runs once", () => {
    const code = inFunction(
      "let reads = 0;",
      "const box = { get item() { reads++; return v; } };",
      "const n = box.item as number; // once",
      "return [n + 1, reads];",
    );
    expect(expectChecked(code, { good: [1], bad: ["1"] })).toContain(
      'const n = box.item; // once\n  if (typeof n !== "number") throw',
    );
  });

  it("has braces where every `if` of the file has them", () => {
    const code = inFunction("if (Date.now() < 0) {", "  return 0;", "}", "return v as number;");
    expect(hardened(code)).toContain('if (typeof v !== "number") {\n    throw new TypeError(');
  });

  it.each([
    ["const user = v as User;", "assertUser(v);\n  const user = v;"],
    [
      "const user = JSON.parse(JSON.stringify([v]).slice(1, -1)) as User;",
      "const user: unknown = JSON.parse(JSON.stringify([v]).slice(1, -1));\n  assertUser(user);",
    ],
  ])("needs no wrapper for an object in %s", (line, written) => {
    const code = `interface User { id: number }\n${inFunction(line, "return user;")}`;
    const output = expectChecked(code, { good: [{ id: 1 }], bad: [{}] });
    expect(output).toContain(written);
    expect(output.match(/(?<=^function )\w+/gm)).toEqual(["assertUser", "isRecord"]);
  });

  it("follows the file's indent, quotes, semicolons and line ends", () => {
    const lines = [
      "export const unit = 'px'",
      "export function f(v: unknown) {",
      "\tconst n = v as number",
      "\treturn [n, v as string[]]",
      "}",
      "",
    ];
    const output = hardened(lines.join("\r\n"));
    expect(output).not.toMatch(/[;"]|[^\r]\n|^ /m);
  });

  it.each([
    ["a later use", "const s = v as string;", "return [v, s];"],
    ["a later cast", "const s = v as string;", "return [s, () => v as number].slice(0, 1);"],
    [
      "a hoisted function",
      "const s = [v][0] as string;",
      "function g() { return s.length; }",
      "return g();",
    ],
    ["a narrowed operand", "if (v === null) return null;", "const s = v as string;", "return s;"],
    ["a loop without braces", "for (const x of [v]) return (x as string).length;", "return 0;"],
  ])("still compiles with %s", (_, ...lines) => {
    expectChecked(inFunction(...lines), { good: ["a"], bad: [true] });
  });

  it.each(["any", "unknown"])("gives the values of a record the type %s", (type) => {
    const read = type === "any" ? "bag.a.length" : "bag.a";
    const code = inFunction(`const bag = v as Record<string, ${type}>;`, `return [${read}, bag];`);
    expectChecked(code, { good: [{ a: "" }], bad: [1] });
  });

  it("leaves a value of type `any` as free as it was", () => {
    const code = "export function f(v: any) {\n  const s = v as string;\n  return [s, v.other];\n}";
    expectChecked(code, { good: ["a"], bad: [1] });
  });
});

describe("a cast anywhere else", () => {
  it.each([
    ["return v === undefined || (v as number) + 1;", [undefined, 1]],
    ["return v === null ? 0 : (v as number);", [null, 1]],
    [
      "const given = v === null ? 0 : undefined; return ((n = v as number) => n)(given);",
      [null, 1],
    ],
    ["return new (class { n = v as number; })().n;", [1]],
    ["return `${(v as number).toFixed(1)}`;", [1]],
    ["const log: unknown[] = []; return [log.push(1), (log.push(2), v) as number, log];", [1]],
    ["return(v as number)", [1]],
    ["return <number>v + 1;", [1]],
    ["return v as unknown as number;", [1]],
    ["return v /* before */ as /* after */ number;", [1]],
    ["return [(v // why\n) as number];", [1]],
    ["return (({ a: v } as unknown as { a: unknown }).a as number) + 1;", [1]],
  ])("%s", (line, good) => {
    expectChecked(inFunction(line), { good, bad: ["1"] });
  });

  it("keeps what `new` applies to", () => {
    const code = inFunction("return new (v as { Make: new () => object }).Make();");
    expectChecked(code, { good: [{ Make: Map }], bad: [{}], by: suggested });
  });

  it("fixes casts inside casts", () => {
    const code = inFunction("return ((v as { a: unknown }).a as { b: unknown[] }).b as string[];");
    expectChecked(code, { good: [{ a: { b: ["x"] } }], bad: [null, { a: 1 }, { a: { b: [1] } }] });
  });

  it("works in JSX", () => {
    const code = `declare global { namespace JSX { interface IntrinsicElements { p: { title: string } } } }
export const f = (v: unknown) => <p title={v as string} />;`;
    expect(hardened(code, { name: "view.tsx" })).toContain("title={expectString(v)}");
  });

  it("moves a type that spans lines, with its comments", () => {
    const code = inFunction(
      "return [v as {",
      "  id: number // from the server",
      "  name: string",
      "}];",
    );
    const output = expectChecked(code, { good: [{ id: 1, name: "" }], bad: [{ id: 1 }] });
    expect(output).toContain("return [expectObjectWithIdAndName(v)];");
  });

  it("checks what a promise holds once it is there", async () => {
    const { f } = execute(
      hardened("export const f = (p: Promise<any>) => p as Promise<string[]>;"),
    );
    await expect(f(Promise.resolve(["a"]))).resolves.toEqual(["a"]);
    await expect(f(Promise.resolve([1]))).rejects.toThrow(TypeError);
  });

  it.each([
    "export const f = (o: { run: unknown }) => (o.run as () => number)();",
    "export const f = (v: unknown, m: Map<string, number>) => m.get(v as string);",
    "export function f(o: { n: unknown }) { (o.n as number) += 1; }",

    `const check = (v: unknown) => { const s = v as string; return s.trim() !== ""; };
     export const isName = (v: unknown): v is string => check(v) && typeof v === "string";`,
  ])("offers nothing for %s", (code) => {
    expectNoFix(code);
  });
});

describe("an implicit cast", () => {
  it.each([
    "const user: User = JSON.parse(s); return user;",
    "const user = JSON.parse(s); const box: { user: User } = { user }; return box;",
    "return ((user: User) => user.id)(JSON.parse(s));",
    "const v: unknown = JSON.parse(s); const user: User = v as any; return user;",
  ])("%s", (body) => {
    const code = `interface User { id: number }\nexport function f(s: string) { ${body} }`;
    expectChecked(code, { good: ['{"id":1}'], bad: ["{}"] });
  });

  it("is left where the `any` hides that a function can give nothing", () => {
    expectNoFix("export const f: (s: string) => string = (s) => { if (s) return JSON.parse(s); };");
  });
});

describe("a downcast", () => {
  const shapes = `interface Circle { kind: "circle"; r: number; next?: Promise<Shape> }
interface Square { kind: "square" }
type Shape = Circle | Square;\n`;
  const byTag = { preset: "strict", good: [{ kind: "circle", r: 1 }], bad: [{ kind: "square" }] };

  it("is checked by the tag alone", () => {
    const above = `${shapes}export function f(s: Shape) {\n  return (s as Circle).r;\n}`;
    expect(expectChecked(above, byTag)).toContain('if (s.kind !== "circle") throw');
    const within = `${shapes}export const f = (s: Shape | null) => [s as Circle];`;
    expectChecked(within, { ...byTag, bad: [...byTag.bad, null] });
  });

  it.each([
    ["string", '"on" | "off"', ["on"], ["up"]],
    ["string[] | undefined", "string[]", [[]], [undefined]],
    ["string | string[]", "string[]", [[]], ["a"]],
    [
      "Error",
      "RangeError & { size: number }",
      [Object.assign(new RangeError(), { size: 1 })],
      [new Error()],
    ],
  ])("from %s to %s", (from, to, good, bad) => {
    const code = `export function f(v: ${from}) {\n  const narrow = v as ${to};\n  return narrow;\n}`;
    expectChecked(code, { preset: "strict", good, bad });
  });
});

describe("the suggestion to declare the parameter", () => {
  function declared(code) {
    const [{ suggestions = [] }] = lint(code);
    const suggestion = suggestions.find(({ messageId }) => messageId === "declareParameter");
    const output = suggestion && applyEdit(code, suggestion.fix);
    if (output) expect([...compileErrors(output), ...lint(output)]).toEqual([]);
    return output;
  }

  it("moves the type to the signature", () => {
    expect(declared("export const f = (v: unknown) => (v as string).length;")).toBe(
      "export const f = (v: string) => v.length;",
    );
    expect(declared("export function f<T>(v: unknown) { return v as T; }")).toBe(
      "export function f<T>(v: T) { return v; }",
    );
  });

  it.each([
    "export const f = (v: unknown, on: boolean) => (on ? (v as string) : '');",
    "export function f(v: unknown) { const s = v as string; return v === 1 ? '' : s; }",
    "export function f(v: unknown) { return [v as Row]; interface Row { id: number } }",
    "export const all = (list: unknown[]) => list.map((v: unknown) => v as string);",
    "const f = (v: unknown) => v as string; export const g = (v: unknown) => f(v);",
  ])("is not made for %s", (code) => {
    expect(declared(code)).toBeUndefined();
  });
});

it("only suggests a check of a promise with a fallback of its own", () => {
  suggested(`export async function f(text: string) {
  const data: { id: number } = await new Response(text).json().catch(() => null);
  return data;
}`);
});

describe("the written text", () => {
  it("has one test for several function types, and no leading bar in its error", () => {
    const code = inFunction("return [v as", "  | (() => void)", "  | ((n: number) => string)];");
    const output = expectChecked(code, { good: [String], bad: [1], by: suggested });
    expect(output.match(/"function"/g)).toHaveLength(1);
    expect(output).toContain("`Expected (() => void) |");
  });
});

it.each([
  ["", /^function assertSeatArray/m],
  ["static none = Seat.all([new Seat()]);", /^ +function assertSeatArray/m],
])("declares the check of a class outside it, unless it may run first: %s", (member, place) => {
  const code = `class Seat {
  row = 1;
  ${member}
  static all(v: unknown) {
    return v as Seat[];
  }
}
export const f = (v: unknown) => Seat.all(v).length;
`;
  expect(expectChecked(code, { good: [[]], bad: [[{ row: 1 }]] })).toMatch(place);
});
