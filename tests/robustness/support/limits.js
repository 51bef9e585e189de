import { BUDGETS } from "../../../src/resources/budgets.js";
import { confinedLinter, EVERY_RULE } from "./confined-linter.js";

export const times = (count, write, separator = "\n") =>
  Array.from({ length: count }, (_, index) => write(index)).join(separator);

export const NAMES_A_BUDGET = new RegExp(`the \`(${Object.keys(BUDGETS).join("|")})\` budget`);

/** Call once in a test file. The function gives what each preset says of the claims in some code. */
export function useJudge() {
  const linter = confinedLinter({ mayOverflow: true });
  const said = async (code, options) =>
    (await linter.lint(code, options))
      .filter(({ ruleId }) => /no-unsound-guard|no-unchecked|no-impossible/.test(ruleId))
      .map(({ message }) => message);

  return async (code) => ({
    exact: await said(code, EVERY_RULE),
    recommended: await said(code, { presets: ["recommended"] }),
  });
}
