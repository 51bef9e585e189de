import { expect } from "vitest";
import { applyEdit, compileErrors, execute, fix, lint } from "../../support/lint.js";

const CHECKING = ["addCheck", "addChecks", "readCaught"];

const commentsOf = (code) => code.match(/\/\/[^\r\n]*|\/\*.*?\*\//g) ?? [];

const hardening = ({ preset = "recommended", ...where } = {}) => ({
  ...where,
  presets: [preset, "harden"],
});

/** As `eslint --fix` under `harden`. The output must compile, keep its comments and be clean. */
export function hardened(code, where) {
  expect(compileErrors(code, where), "the input").toEqual([]);
  const { output, messages } = fix(code, hardening(where));
  expect(output).not.toBe(code);
  expect(
    messages.map(({ message }) => message),
    output,
  ).toEqual([]);
  expect(compileErrors(output, where), output).toEqual([]);
  for (const comment of commentsOf(code)) expect(output).toContain(comment);
  return output;
}

/** `harden` leaves the code alone. Gives the output of a suggestion, which must compile. */
export function suggested(
  code,
  { messageId = CHECKING, stays = messageId === CHECKING, ...where } = {},
) {
  expect(compileErrors(code, where), "the input").toEqual([]);
  const messages = lint(code, hardening(where));
  const offers = messages.flatMap(({ suggestions = [] }) => suggestions);
  const offer = offers.find((one) => [messageId].flat().includes(one.messageId));
  expect(offer, code).toBeDefined();
  if (stays) expect(fix(code, hardening(where)).output).toBe(code);
  const output = applyEdit(code, offer.fix);
  expect(compileErrors(output, where), output).toEqual([]);
  return output;
}

/** The exported `f` gives what it gave for each good input, and a `TypeError` for each bad one. */
export function expectChecked(code, { good = [], bad = [], by = hardened, ...where }) {
  const output = by(code, where);
  const [before, after] = [execute(code), execute(output)];
  const inputOf = (input, exports) => (input?.from ? input.from(exports) : input);
  for (const input of good) {
    expect(after.f(inputOf(input, after)), output).toEqual(before.f(inputOf(input, before)));
  }
  for (const input of bad) {
    expect(() => after.f(inputOf(input, after)), output).toThrow(/^Expected |: expected /);
  }
  return output;
}

/** The code is reported, and nothing is offered that adds a check. */
export function expectNoFix(code, where) {
  const messages = lint(code, hardening(where));
  expect(messages).not.toEqual([]);
  for (const { fix: edit, suggestions = [] } of messages) {
    expect(edit?.text).toBeUndefined();
    expect(suggestions.filter(({ messageId }) => CHECKING.includes(messageId))).toEqual([]);
  }
}
