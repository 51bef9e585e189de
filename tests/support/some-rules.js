import { expect } from "vitest";
import { applyEdit, compileErrors, execute, fix, lint } from "./lint.js";

/** A value of every kind that `typeof` tells apart, and the two that it calls objects too. */
export const EVERY_KIND = ["a", 1, 1n, true, Symbol("s"), undefined, null, {}, [], () => 0];

const commentsOf = (code) => code.match(/\/\/[^\r\n]*|\/\*.*?\*\//gs) ?? [];

/** What the exported `f` makes of each input. Generators are run to their end. */
export async function outcomes(code, inputs) {
  const { f } = execute(code);
  const outcome = async (input) => {
    const value = await f(input);
    return typeof value?.next === "function" ? [...value] : value;
  };
  return Promise.all(inputs.map((input) => outcome(input).catch((error) => error)));
}

/** Lints with these rules and no other. `where` picks the project and holds any settings. */
export function withRules(...names) {
  const rules = Object.fromEntries(names.map((name) => [`narrowing/${name}`, "error"]));
  const options = ({ settings = {}, ...where } = {}) => ({
    ...where,
    presets: ["off"],
    config: { rules, settings: { narrowing: settings } },
  });

  /** Holds an edit to what every one owes: it compiles, keeps comments, and ends the report. */
  function sound(code, output, where) {
    expect(output).not.toBe(code);
    expect(compileErrors(output, where), output).toEqual([]);
    expect(lint(output, options(where)), output).toEqual([]);
    for (const comment of commentsOf(code)) expect(output).toContain(comment.split("\n")[0]);
    return output;
  }

  return {
    reports: (code, where) => lint(code, options(where)),
    fixed: (code, where) => sound(code, fix(code, options(where)).output, where),
    suggested(code, messageId, where) {
      const [{ suggestions = [] }] = lint(code, options(where));
      const suggestion = suggestions.find((offered) => offered.messageId === messageId);
      return suggestion && sound(code, applyEdit(code, suggestion.fix), where);
    },
  };
}
