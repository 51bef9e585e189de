import { Linter } from "eslint";
import { defineConfig } from "eslint/config";
import { describe, expect, it } from "vitest";
import plugin from "../src/index.js";
import { hardened, suggested } from "./fixes/support/harden.js";
import { compileErrors, execute, fix, lint } from "./support/lint.js";
import { fixtures, languageOptions, pathOf } from "./support/project.js";

const PRELUDE = `/// <reference lib="dom" />
import axios from "axios";
import { z } from "zod";
interface Seat { row: number }
declare const text: string, own: Record<string, unknown>, request: Request, seat: Seat;
declare function book(seat: Seat): void;
declare function run(): Promise<void>;
const loose = z.object({ row: z.unknown() });`;

/** Each line has one finding, which the entry of `trust` that it is listed under hides. */
const LINES = {
  caught: [
    "try { run(); } catch (e) { book(e as Seat); }",
    "try { run(); } catch (e) { const { cause } = e as { cause: unknown }; book(cause as Seat); }",
    "try { run(); } catch (e) { book(e as any); }",
    "run().catch((e) => book(e.cause as Seat));",
  ],
  services: [
    "book((await axios.get(text)).data);",
    "book((await (await fetch(text)).json()) as Seat);",
    "{ const take = (v: unknown) => book(v as Seat); take(await (await fetch(text)).json()); }",
    "book(JSON.parse(JSON.stringify((await axios.get(text)).data)));",
  ],
  internal: [
    "book(own.seat as Seat);",
    "book(text as unknown as Seat);",
    "book(own.seat as any);",
    "book(loose.parse(own) as Seat);",
    "if (Array.isArray(own.all)) book(own.all[0]);",
    "if ((own.seat as Seat).row === 1) run();",
    "{ const take = (v: unknown) => book(v as Seat); take(own); }",
  ],
  nothing: [
    "book(JSON.parse(text));",
    "book((await request.json()) as Seat);",
    'void (process.env.MODE as "on" | "off").length;',
    "book(loose.parse(await request.json()) as Seat);",
    "{ const take = (v: unknown) => book(v as Seat); take(own); take(JSON.parse(text)); }",
    "{ const take = ({ v }: { v: unknown }) => book(v as Seat); const pass = (v: unknown) => take({ v }); pass(JSON.parse(text)); }",
    "{ const take = (v: unknown) => book(v as Seat); (JSON.parse(text) as any).forEach(take); }",
    "{ const take = (v: unknown) => book(v as any); take(await request.json()); }",
    "{ const read = (): unknown => JSON.parse(text); book(read() as Seat); }",
    // Faults that are certain, whoever sent the value.
    "(await axios.get<{ at: Date }>(text)).data.at.getTime();",
    'void ((v: any): v is Seat => typeof v?.row === "string");',
    'void ((v: unknown) => (typeof v === "object" ? [v as object] : []));',
  ],
};

const samples = Object.entries(LINES).flatMap(([kind, lines]) => lines.map((line) => [kind, line]));
const code = `${PRELUDE}\n${samples.map(([, line]) => line).join("\n")}\n`;
const reportedLines = (options) =>
  lint(code, options).map(({ line }) => code.split("\n")[line - 1]);
const trusting = (trust) => ({ config: { settings: { narrowing: { trust } } } });

describe("trust", () => {
  it("has samples that compile", () => {
    expect(compileErrors(code)).toEqual([]);
  });

  it.each([[[]], [["caught"]], [["services"]], [["internal"]]])(
    "of %j hides just that",
    (trust) => {
      const left = samples.filter(([kind]) => !trust.includes(kind)).map(([, line]) => line);
      expect(reportedLines(trusting(trust))).toEqual(left);
    },
  );

  it("of all three is what `essential` sets", () => {
    expect(reportedLines({ presets: ["essential"] })).toEqual(LINES.nothing);
  });

  it("comes with the name of `essential` in `extends`", () => {
    const config = defineConfig({
      plugins: { narrowing: plugin },
      extends: ["narrowing/essential"],
    });
    const messages = new Linter({ cwd: fixtures }).verify(
      code,
      [...config, { languageOptions }],
      pathOf(),
    );
    expect(messages).toHaveLength(LINES.nothing.length);
  });

  it("follows stored data out of a wrapper in another file", () => {
    const wrapped = `import { readBag } from "./api.js";\nexport const seat = readBag("") as { row: 1 };`;
    expect(lint(wrapped, { project: "sources", presets: ["essential"] })).toHaveLength(1);
  });

  it("holds with `exact`, and for a downcast", () => {
    const casts = `${PRELUDE}
(await axios.get<Seat>(text)).data.row.toFixed();
export const mode = [text as "on" | "off", process.env.MODE as string];`;
    expect(lint(casts, { presets: ["strict"] })).toHaveLength(3);
    const left = lint(casts, { presets: ["strict", "essential"] });
    expect(left.map(({ message }) => message)).toEqual([expect.stringContaining("env.MODE")]);
  });

  it("keeps `harden` from what is trusted", () => {
    const both =
      "export const f = (v: unknown, s: string) => [v as string, JSON.parse(s) as number];";
    const { output } = fix(both, { presets: ["essential", "harden"] });
    expect(output).toContain("[v as string, expectNumber(JSON.parse(s))]");
  });

  it.each([[["caught", "own"]], ["caught"], [[1]]])("of %j gets one error", (trust) => {
    expect(lint(code, trusting(trust)).map(({ message }) => message)).toEqual([
      expect.stringContaining('`"caught"`, `"services"` and `"internal"`'),
    ]);
  });
});

describe("a caught value", () => {
  const catching = (body) =>
    `export function f(v: unknown) {\n  try { throw v; } catch (e) {\n${body}\n  }\n}\n`;
  const many = catching(`String(e as Error);
const same = e;
return [(e as Error).message, (same as Error).stack];`);

  it("is one fault, reported at its first cast", () => {
    expect(lint(many).map(({ line, message }) => [line, message])).toEqual([
      [3, "`e` is cast to `Error`, but anything can be thrown. Test it with `instanceof` first."],
    ]);
  });

  it("is another in each `catch`", () => {
    expect(lint(many + many.replace(" f(", " g("))).toHaveLength(2);
  });

  it("has what is still unchecked named, once it is tested", () => {
    const [{ message }] = lint(
      catching("return e instanceof Error && (e as Error & { code: 1 }).code;"),
    );
    expect(message).toContain("anything can be thrown, and `code` is never checked");
  });

  it("has all its casts covered by one suggestion", () => {
    const output = suggested(many);
    expect(lint(output)).toEqual([]);
    expect(execute(output).f(404)).toEqual(["404", undefined]);
  });

  it("has all its casts covered by one fix", () => {
    const config = { settings: { narrowing: { helpers: "homes/outside/starter.ts" } } };
    const where = { project: "homes", name: "src/app/file.ts", config };
    expect(hardened(many, where)).toContain("[messageOf(e), toError(same).stack]");
  });
});
