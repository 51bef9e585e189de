import { RuleTester } from "@typescript-eslint/rule-tester";
import { afterAll, describe, it } from "vitest";
import { languageOptions, pathOf } from "./project.js";

Object.assign(RuleTester, { afterAll, describe, it, itOnly: it.only });

const located = (test) => ({
  filename: pathOf(),
  ...(typeof test === "string" ? { code: test } : test),
});

export function runRule(name, rule, { valid = [], invalid = [] }) {
  new RuleTester({ languageOptions }).run(name, rule, {
    valid: valid.map(located),
    invalid: invalid.map(located),
  });
}
