import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { compileErrors, lint } from "./support/lint.js";
import { fixtures } from "./support/project.js";

// Each file is ordinary source. `// expect: rule "word"` marks the one report on a line, with words
// of its message, and `// ok` marks a near miss. No other line may be reported.
// `/* loose: ok */` or `/* loose: rule */` marks a line that differs without `strictNullChecks`.
const folder = join(fixtures, "cases");

describe.each(readdirSync(folder))("%s", (name) => {
  const source = readFileSync(join(folder, name), "utf8");
  const presets = [name.startsWith("strict") ? "strict" : "recommended"];
  const marks = source.split("\n").flatMap((text, index) => {
    const [, rule, words = ""] = /\/\/ expect: ([\w-]+)(.*)$/.exec(text) ?? [];
    return rule
      ? [{ line: index + 1, rule, words: JSON.parse(`[${words.trim().split(" ")}]`) }]
      : [];
  });

  const looseMarks = source.split("\n").flatMap((text, index) => {
    const [, rule] = /\/\* loose: ([\w-]+) \*\//.exec(text) ?? [];
    if (!rule) return marks.filter(({ line }) => line === index + 1);
    return rule === "ok" ? [] : [{ line: index + 1, rule, words: [] }];
  });

  // A type that does not resolve would make every near miss pass.
  it("compiles", () => {
    expect(compileErrors(source)).toEqual([]);
  });

  it.each([
    ["as written", source, "strict", marks],
    ["with CRLF line ends", source.replaceAll("\n", "\r\n"), "strict", marks],
    ["without strictNullChecks", source, "loose", looseMarks],
  ])("reports the marked lines and no others, %s", (_, code, project, expected) => {
    const messages = lint(code, { presets, project });
    expect(messages.map(({ line, ruleId }) => `${line} ${ruleId}`)).toEqual(
      expected.map(({ line, rule }) => `${line} narrowing/${rule}`),
    );
    for (const [index, { words }] of expected.entries()) {
      for (const word of words) expect(messages[index].message).toContain(word);
    }
  });
});
