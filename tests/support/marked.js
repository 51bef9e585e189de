import { expect, it } from "vitest";
import { compileErrors } from "./lint.js";
import { withRules } from "./some-rules.js";

/**
 * Tests a rule on samples in which `«` and `»` mark all that it must underline. A sample with no
 * marks is a near miss. Each must compile, so that none passes through a type that failed to resolve.
 */
export function markedSamples(rule, prelude) {
  const { reports } = withRules(rule);
  return (samples, where = {}) =>
    it.each(samples)("%s", (sample) => {
      const head = `${prelude}\n${where.prelude ?? ""}\n`;
      const code = head + sample.replace(/[«»]/g, "");
      expect(compileErrors(code, where)).toEqual([]);
      const lines = code.split("\n");
      const marks = reports(code, where).flatMap(({ line, column, endLine, endColumn }) => [
        { line, column, mark: "«" },
        { line: endLine, column: endColumn, mark: "»" },
      ]);
      for (const { line, column, mark } of marks.sort((a, b) => b.column - a.column)) {
        const text = lines[line - 1];
        lines[line - 1] = text.slice(0, column - 1) + mark + text.slice(column - 1);
      }
      expect(lines.join("\n").slice(head.length)).toBe(sample);
    });
}
