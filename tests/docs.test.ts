import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, it } from "vitest";
import plugin from "../src/index.js";
import { BUDGETS } from "../src/resources/budgets.js";
import { compileErrors, fix, lint } from "./support/lint.js";

const root = join(import.meta.dirname, "..");
const read = (page) => readFileSync(join(root, page), "utf8");
const pages = readdirSync(join(root, "docs"), { recursive: true })
  .filter((name) => name.endsWith(".md"))
  .map((name) => join("docs", name));

const examplesIn = (text) => [...text.matchAll(/```ts\n(.*?)```/gs)].map(([, code]) => code);
const sectionOf = (text, title) =>
  text.split(/^## /m).find((part) => part.startsWith(`${title}\n`));
const asModule = (code) => `${code}export {};\n`;

describe.each(Object.entries(plugin.rules))("the page of %s", (name, { meta }) => {
  const page = read(`docs/rules/${name}.md`);
  const presets = [meta.docs.preset];

  it.each([
    ["Wrong", expect.arrayContaining([`narrowing/${name}`])],
    ["Right", []],
  ])("has examples under %s that compile and are reported as it says", (title, expected) => {
    const examples = examplesIn(sectionOf(page, title)).map(asModule);
    expect(examples).not.toEqual([]);
    for (const code of examples) {
      expect(compileErrors(code), code).toEqual([]);
      expect([...new Set(lint(code, { presets }).map(({ ruleId }) => ruleId))], code).toEqual(
        expected,
      );
    }
  });

  const options = meta.schema.length > 0 ? ["Options"] : [];
  it.each(["Fix", ...options, "Known limits", "When to turn it off"])(
    "has a section %s",
    (title) => {
      expect(sectionOf(page, title)).toBeDefined();
    },
  );
});

it("gives Go's idioms in forms that compile and are not reported", () => {
  for (const code of examplesIn(read("docs/go.md")).map(asModule)) {
    expect([...compileErrors(code), ...lint(code, { presets: ["strict"] })], code).toEqual([]);
  }
});

describe("the README", () => {
  const [promises, guardAndBody, helpers, before, after] = examplesIn(read("README.md"));

  it.each([
    ["the three promises", promises, 3],
    ["a guard and a request body", guardAndBody, 2],
  ])("shows how the real messages start for %s", (_, code, count) => {
    const lines = code.split("\n").map((text) => text.trim());
    const shown = lines.flatMap((text, index) =>
      text.startsWith("// ") ? [[index + 2, expect.stringContaining(text.slice(3))]] : [],
    );
    expect(shown).toHaveLength(count);
    expect(compileErrors(code)).toEqual([]);
    expect(lint(code).map(({ line, message }) => [line, message])).toEqual(shown);
  });

  it("shows what harden really writes with its helpers module", () => {
    expect(read("tests/fixtures/readme/checks.ts")).toBe(helpers);
    const settings = { narrowing: { helpers: "readme/checks.ts" } };
    const where = { project: "readme", presets: ["recommended", "harden"], config: { settings } };
    expect(fix(before, where)).toMatchObject({ output: after, messages: [] });
    expect(compileErrors(after, where)).toEqual([]);
  });
});

describe("what is enough", () => {
  const [opening, ...points] = sectionOf(read("docs/checks.md"), "What is enough").split(/^### /m);
  const [types] = examplesIn(opening);

  it("has six points", () => {
    expect(points).toHaveLength(6);
  });

  it.each(points.map((point) => [point.split("\n")[0], examplesIn(point)]))(
    "shows one quiet and one reported snippet under %s",
    (_, snippets) => {
      const outcomes = snippets.map((snippet) => {
        const code = asModule(types + snippet);
        expect(compileErrors(code), snippet).toEqual([]);
        return [snippet.split("\n")[0], lint(code).length];
      });
      expect(outcomes).toEqual([
        ["// Quiet", 0],
        ["// Reported", 1],
      ]);
    },
  );
});

describe("the worked example", () => {
  const section = sectionOf(read("docs/architecture.md"), "From a cast to its message");

  it("ends in the real message", () => {
    const [, message] = /```text\n(.*)\n```/.exec(section);
    expect(lint(examplesIn(section)[0])).toMatchObject([{ message }]);
  });

  it("names files that exist", () => {
    const files = [...section.matchAll(/`([\w/-]+\.ts)`/g)].map(([, file]) => file);
    expect(files).toContain("proof/judge.ts");
    expect(files.filter((file) => !existsSync(join(root, "src", file)))).toEqual([]);
  });
});

it("states each budget as it is", () => {
  const rows = read("docs/performance.md").matchAll(/^\| `(\w+)` +\| ([\d,]+) /gm);
  const stated = [...rows].map(([, name, limit]) => [name, Number(limit.replaceAll(",", ""))]);
  expect(Object.fromEntries(stated)).toEqual(BUDGETS);
});

it.each(["README.md", ...pages])("links from %s only to pages and headings that exist", (page) => {
  const slug = (title) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-");
  const broken = [...read(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].filter(
    ([, path, heading]) => {
      const target = path ? join(dirname(page), path) : page;
      if (!existsSync(join(root, target))) return true;
      const titles = heading ? [...read(target).matchAll(/^#+ (.*)$/gm)] : [];
      return heading && !titles.some(([, title]) => slug(title) === heading);
    },
  );
  expect(broken.map(([link]) => link)).toEqual([]);
});
