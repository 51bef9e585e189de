import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { compileErrors, lint } from "./support/lint.js";
import { fixtures } from "./support/project.js";

// Each file is ordinary source. `// expect: rule "word"` marks the one report on a line, with words
// of its message, and `// ok` marks a near miss. No other line may be reported.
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

  // A type that does not resolve would make every near miss pass.
  it("compiles", () => {
    expect(compileErrors(source)).toEqual([]);
  });

  it.each([
    ["as written", source],
    ["with CRLF line ends", source.replaceAll("\n", "\r\n")],
  ])("reports the marked lines and no others, %s", (_, code) => {
    const messages = lint(code, { presets });
    expect(messages.map(({ line, ruleId }) => `${line} ${ruleId}`)).toEqual(
      marks.map(({ line, rule }) => `${line} narrowing/${rule}`),
    );
    for (const [index, { words }] of marks.entries()) {
      for (const word of words) expect(messages[index].message).toContain(word);
    }
  });
});
