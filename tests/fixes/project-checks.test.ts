import { createRequire } from "node:module";
import ts from "typescript";
import { describe, expect, it } from "vitest";
import { applyEdit, compileErrors, lint } from "../support/lint.js";
import { hardened, suggested } from "./support/harden.js";

function run(code) {
  const exports = {};
  const script = ts.transpile(code, { target: "es2022", module: "commonjs" });
  new Function("exports", "require", script)(exports, createRequire(import.meta.url));
  return exports.f;
}

const offers = (code, where) =>
  lint(code, where).flatMap(({ suggestions = [] }) =>
    suggestions.map(({ messageId }) => messageId),
  );
const CAST = "\nexport const f = (text: string) => JSON.parse(text) as User;\n";

describe("the project's guard", () => {
  const user = 'interface User { id: number; role: "admin" | "guest" }\n';
  const guard = (more) =>
    `export const isUser = (v: any): v is User => typeof v?.id === "number" && ${more};`;
  const ROLE = '(v.role === "admin" || v.role === "guest")';

  it("is called where it asks for the type", () => {
    const output = hardened(user + guard(ROLE) + CAST);
    expect(() => run(output)("{}")).toThrow("Expected User: isUser refuses it");
  });

  it("is never called where it is reported", () => {
    const code = user + guard("!!v.role") + CAST;
    expect(offers(code).filter((id) => id === "useGuard")).toEqual([]);
    const [, { suggestions }] = lint(code);
    expect(() => run(applyEdit(code, suggestions[0].fix))('{"id":1,"role":"root"}')).toThrow(
      "User.role",
    );
  });

  it.each([
    ["typeof v.text === 'string' && !!v.text", { text: "" }],
    ["typeof v.text === 'string' && v.text.length > 0", { text: "" }],
    ["isText(v.text)", { text: "" }],
    ["typeof v.text === 'string' && 'tags' in v", { text: "a" }],
    ["typeof v.text === 'string' && v.tags?.length !== 0", { text: "a", tags: [] }],
  ])("does not refuse good data where it ends in %s", (test, good) => {
    const code = `interface User { text: string; tags?: unknown[] }
const isText = (v: unknown): v is string => typeof v === "string" && v !== "";
export const isUser = (v: any): v is User => !!v && (v.tags === undefined || Array.isArray(v.tags)) && ${test};
export { isText };${CAST}`;
    expect(run(hardened(code))(JSON.stringify(good))).toEqual(good);
  });

  it.each([`${ROLE} && v.id > 0`, 'v.role === "admin"', `${ROLE} && Number.isInteger(v.id)`])(
    "is only suggested where it asks for %s",
    (more) => {
      const code = user + guard(more) + CAST;
      const odd = '{"id":-0.5,"role":"guest"}';
      expect(run(hardened(code))(odd)).toEqual(JSON.parse(odd));
      expect(() => run(suggested(code, { messageId: "useGuard" }))(odd)).toThrow(TypeError);
    },
  );

  it("for a record stands in for a new one", () => {
    const own =
      'const isDict = (v: unknown): v is Record<string, unknown> => typeof v === "object" && v !== null;';
    expect(hardened(user + own + CAST)).toContain("if (!isDict(value))");
  });
});

describe("the schema that a type is inferred from", () => {
  const zod = (id) =>
    `import { z } from "zod";\nconst Shape = z.object({ id: ${id} });\ntype User = z.infer<typeof Shape>;${CAST}`;
  const valibot = (id) =>
    `import * as v from "valibot";\nconst Shape = v.object({ id: ${id} });\ntype User = v.InferOutput<typeof Shape>;${CAST}`;

  it.each([
    ["zod", zod("z.number().min(1)")],
    ["valibot", valibot("v.pipe(v.number(), v.minValue(1))")],
  ])("is asked, and strips nothing, with %s", (_, code) => {
    const f = run(hardened(code));
    expect(f('{"id":1,"extra":2}')).toEqual({ id: 1, extra: 2 });
    expect(() => f('{"id":0}')).toThrow(new TypeError("User.id: expected what Shape accepts"));
    expect(run(suggested(code, { messageId: "useSchema" }))('{"id":1,"extra":2}')).toEqual({
      id: 1,
    });
  });

  it("is asked about each item of a list", () => {
    const f = run(hardened(zod("z.number().min(1)").replace("as User", "as User[]")));
    expect(f('[{"id":1}]')).toEqual([{ id: 1 }]);
    expect(() => f('[{"id":0}]')).toThrow("[0]: expected what Shape accepts");
  });

  it.each([
    zod("z.number().refine(async (id) => id > 0)"),
    zod("z.number().refine((id) => Promise.resolve(id > 0))"),
    valibot("v.pipeAsync(v.number(), v.checkAsync(async () => true))").replace(
      "v.object",
      "v.objectAsync",
    ),
  ])("is not asked where it must be awaited: %s", (code) => {
    const f = run(hardened(code));
    expect(f('{"id":1}')).toEqual({ id: 1 });
    expect(() => f("{}")).toThrow("User.id: expected number");
    expect(offers(code)).toEqual(["addCheck"]);
  });

  it("is asked with arktype", () => {
    const code = `import { type } from "arktype";\nconst User = type({ id: "number" });\ntype User = typeof User.infer;${CAST}`;
    expect(hardened(code)).toContain("if (!User.allows(value))");
  });

  it.each([
    zod("z.string().transform(Number)"),
    zod("z.coerce.number()"),
    valibot("v.fallback(v.number(), 1)"),
  ])("is only suggested where it converts: %s", (code) => {
    suggested(code);
    expect(run(suggested(code, { messageId: "useSchema" }))('{"id":"1"}')).toEqual({ id: 1 });
  });
});

describe("a new schema", () => {
  const project = "schemas";
  const type = `interface User {
  id: number;
  role: "admin" | "guest";
  tags?: string[];
  boss: User | null;
  scores: { a: [number, boolean] };
  more?: unknown;
}`;
  const user = { id: 1, role: "admin", boss: null, scores: { a: [1, true] }, extra: 1 };

  it.each([0, 1])(
    "checks the type, keeps other members, and reports drift, with library %i",
    (index) => {
      const [{ suggestions }] = lint(type + CAST, { project });
      const { fix } = suggestions.filter(({ messageId }) => messageId === "addSchema")[index];
      const output = applyEdit(type + CAST, fix);
      expect([...compileErrors(output, { project }), ...lint(output, { project })], output).toEqual(
        [],
      );
      const f = run(output);
      expect(f(JSON.stringify({ ...user, boss: user }))).toEqual({ ...user, boss: user });
      expect(() => f(JSON.stringify({ ...user, boss: { ...user, tags: [1] } }))).toThrow();
      const drifted = output.replace("id: number;", "id: number; name: string;");
      expect(compileErrors(drifted, { project })).not.toEqual([]);
    },
  );

  it("comes first", () => {
    expect(offers(type + CAST, { project })).toEqual(["addSchema", "addSchema", "addCheck"]);
  });

  it("is not written with a record that drops keys and takes arrays", () => {
    const code = `interface User { scores: Record<string, number> }${CAST}`;
    const [{ suggestions }] = lint(code, { project });
    expect(suggestions.map(({ desc }) => /zod|valibot/.exec(desc)?.[0])).toEqual([
      "zod",
      undefined,
    ]);
    const f = run(applyEdit(code, suggestions[0].fix));
    expect(f('{"scores":{"constructor":1}}').scores.constructor).toBe(1);
    expect(() => f('{"scores":[1]}')).toThrow();
  });

  it("is not written where it would refuse an absent `unknown` member", () => {
    expect(offers(`interface User { more: unknown; id: 1 }${CAST}`, { project })).toEqual([
      "addCheck",
    ]);
  });

  it("is not suggested where the package does not depend on a library", () => {
    expect(offers(type + CAST)).toEqual(["addCheck"]);
  });
});
