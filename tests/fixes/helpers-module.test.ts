import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { applyEdit, compileErrors, execute, fix, lint } from "../support/lint.js";
import { fixtures } from "../support/project.js";
import { hardened, suggested } from "./support/harden.js";

const STARTER = "homes/outside/starter.ts";
const CHECKS = "homes/src/checks.ts";

const using = (helpers) => ({
  project: "homes",
  name: "src/app/file.ts",
  config: { settings: { narrowing: { helpers } } },
});
const sourceOf = (path) => readFileSync(join(fixtures, path), "utf8");
const run = (code, helpers) => execute(code, () => execute(sourceOf(helpers))).f;
const catching = (body) =>
  `export function f(v: unknown) {\n  try { throw v; } catch (e) { ${body} }\n}\n`;

describe("a caught value, with the starter module", () => {
  const fixed = (body) => run(hardened(catching(body), using(STARTER)), STARTER);

  it("gives its message, whatever it is", () => {
    const thrown = [new Error("a"), { message: "b" }, "c", null, 404];
    const texts = thrown.map(fixed("return (e as Error).message;"));
    expect(texts).toEqual(["a", "b", "c", "null", "404"]);
  });

  it("stays the same error, or becomes one with the same fields", () => {
    const f = fixed("const error = e as Error; return [error];");
    const error = new RangeError("a");
    expect(f(error)[0]).toBe(error);
    expect(f({ message: "b", code: 1 })[0]).toMatchObject({ message: "b", code: 1 });
    expect(f(404)[0]).toEqual(new Error("404"));
  });

  it("takes both functions by one import", () => {
    const code = catching("return [(e as Error).message, (e as Error).stack];");
    expect(hardened(code, using(STARTER))).toMatch(
      /^import { messageOf, toError } from "..\/..\/outside\/starter";\n\nexport/,
    );
  });

  it("is handled in a rejection handler too", async () => {
    const code =
      "export const f = (v: unknown) => Promise.reject(v).catch((x: unknown) => (x as Error).message);";
    await expect(run(hardened(code, using(STARTER)), STARTER)(null)).resolves.toBe("null");
  });

  it.each([
    'return (e as Error).message ?? "?";',
    'return (e as Error).stack || "?";',
    "const error = e as Error; return error instanceof RangeError ? 0 : [error];",
    "return (e as { status: number }).status + 1;",
  ])("is only suggested a fix in %s", (body) => {
    suggested(catching(body), using(STARTER));
  });

  it("is the module that the manual gives", () => {
    expect(sourceOf("../../docs/fixes.md")).toContain(sourceOf(STARTER));
  });
});

describe("a caught value, with no helpers module", () => {
  it.each([
    ["return (e as Error).message;", "e instanceof Error ? e.message : String(e)", "404"],
    ['return (e as Error).message ?? "?";', "(e instanceof Error ? e.message : undefined) ??", "?"],
    ["return (e as Error).stack;", "e instanceof Error ? e.stack : undefined", undefined],
    ["return e as Error;", "e instanceof Error ? e : new Error(String(e))", new Error("404")],
  ])("is suggested the usual test in %s", (body, written, result) => {
    const output = suggested(catching(body));
    expect(output).toContain(written);
    expect(execute(output).f(404)).toEqual(result);
    expect(lint(output)).toEqual([]);
  });
});

describe("the functions of the module", () => {
  const model = 'import type { Guest, Order } from "../model";\n';

  it("are found by their signature and their code, never by their name", () => {
    const output = hardened(catching("return (e as Error).message;"), using(CHECKS));
    expect(output).toContain("return explain(e);");
  });

  it("check the types that they are for", () => {
    const code = `${model}export const f = (v: unknown) => v as { order: Order; guests: Guest[] };`;
    const output = hardened(code, using(CHECKS));
    expect(output).toContain('import { isOrder, mustBeGuest } from "../checks";');
    const f = run(output, CHECKS);
    const good = { order: { id: 1 }, guests: [{ name: "" }] };
    expect(f(good)).toBe(good);
    expect(() => f({ ...good, order: {} })).toThrow(".order: expected Order");
    expect(() => f({ ...good, guests: [{}] })).toThrow("Expected a guest");
  });

  it("spare each file its own `isRecord`", () => {
    const output = hardened("export const f = (v: unknown) => v as { id: 1 };", using(STARTER));
    expect(output).not.toContain("function isRecord");
    expect(() => run(output, STARTER)(null)).toThrow("expected object, got null");
  });

  it.each([
    ["../model", "../checks"],
    ["../model.js", "../checks.js"],
    ["../model.ts", "../checks.ts"],
    ["@/model", "@/checks"],
    ["@/model.js", "@/checks.js"],
  ])("are imported as the file imports %s", (theirs, ours) => {
    const code = `import type { Order } from '${theirs}'\nexport const f = (v: unknown) => v as Order\n`;
    expect(hardened(code, using(CHECKS))).toContain(`\nimport { isOrder } from '${ours}'\n`);
  });

  it("are not imported into a script, whose names are global", () => {
    const code = catching("return (e as Error).message;").replace("export ", "");
    const [{ suggestions }] = lint(code, using(CHECKS));
    const output = applyEdit(code, suggestions[0].fix);
    expect(output).toContain("e instanceof Error");
    expect(compileErrors(output, using(CHECKS))).toEqual([]);
  });
});

it.each([
  ["homes/src/missing.ts", /missing\.ts, which is not in this file's program\. Give the path/],
  ["homes/tsconfig.json", /Give the path of a TypeScript module/],
  [["homes/src/checks.ts"], /must be the path of one module/],
])("gives one error with the remedy for %j", (helpers, remedy) => {
  const code = catching("return (e as Error).message;");
  const { output, messages } = fix(code, using(helpers));
  expect(output).toBe(code);
  expect(messages.map(({ message }) => message)).toEqual([expect.stringMatching(remedy)]);
});
