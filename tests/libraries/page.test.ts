import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { ASYMMETRIC_MATCHERS, MATCHERS, TEST_FUNCTIONS } from "../../src/libraries/assertions.js";
import { VALIDATORS } from "../../src/libraries/validators.js";
import { compileErrors, lint } from "../support/lint.js";

const page = readFileSync(new URL("../../docs/libraries.md", import.meta.url), "utf8");
const listed = (names) => [...new Set(names)].map((name) => `\`${name}\``).join(", ");

/** The cells of the first table of a section. */
function tableUnder(title) {
  const blocks = page.split(`\n## ${title}\n\n`)[1].split("\n\n");
  const table = blocks.find((block) => block.startsWith("|"));
  const rows = table.split("\n").slice(2);
  return rows.map((row) =>
    row
      .split("|")
      .slice(1, -1)
      .map((cell) => cell.trim()),
  );
}

it("lists the checks of each validator", () => {
  const names = (checks, throws) =>
    listed(
      checks.filter(({ answer }) => (answer === "throws") === throws).flatMap(({ names }) => names),
    );
  expect(tableUnder("Validators")).toEqual(
    VALIDATORS.map(({ name, checks }) => [name, names(checks, true), names(checks, false)]),
  );
});

it("lists the tests of each assertion library", () => {
  expect(tableUnder("Assertions and type tests")).toEqual(
    [...TEST_FUNCTIONS, ...MATCHERS].map(({ name, tests }) => [name, listed(Object.keys(tests))]),
  );
  expect(page.replace(/\s+/g, " ")).toContain(listed(Object.keys(ASYMMETRIC_MATCHERS)));
});

it("has an example that is reported as it says", () => {
  const [, code] = /```ts\n(.*?)```/s.exec(page);
  expect(compileErrors(code)).toEqual([]);
  expect(lint(code).map(({ line }) => code.split("\n")[line - 1])).toEqual([
    expect.stringContaining("// reported"),
  ]);
});
