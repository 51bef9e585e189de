import { describe, expect, it } from "vitest";
import plugin from "../src/index.js";
import { everyRule, everyRuleFindings } from "./integration/support/samples.js";
import { fix, lint } from "./support/lint.js";

// All that a config for the first version could say. It is spelled out, so that it cannot follow a change.
const RECOMMENDED = [
  "exhaustive-typeof-switch",
  "no-double-cast",
  "no-ignored-guard",
  "no-implicit-cast",
  "no-impossible-json-type",
  "no-shadowed-type-check",
  "no-unchecked-cast",
  "no-unchecked-null",
  "no-unsound-guard",
];
const STRICT = [...RECOMMENDED, "no-unchecked-downcast", "prefer-typeof-switch"];
const WITH_EXACT = [
  "no-double-cast",
  "no-implicit-cast",
  "no-unchecked-cast",
  "no-unchecked-downcast",
  "no-unsound-guard",
];
const sourcesNamed = (name) => [
  `${name}Anywhere`,
  { from: "file", name: `${name}InProject` },
  { from: "file", name: [`${name}InFile`], path: "file.ts" },
  { from: "lib", name: "structuredClone" },
  { from: "package", package: "yaml", name: ["parse", "parseDocument"] },
];
const SETTINGS = {
  fixWithChecks: true,
  jsonSources: sourcesNamed("json"),
  untrustedSources: sourcesNamed("outside"),
};

const FAULTS = everyRule["src/faults.ts"];
const rulesIn = (messages) => messages.map(({ ruleId }) => ruleId.replace("narrowing/", "")).sort();

describe("a config for the first version", () => {
  it.each([true, false])("loads with every preset, rule and setting, and exact: %s", (exact) => {
    const rules = STRICT.map((name) => [
      `narrowing/${name}`,
      WITH_EXACT.includes(name) ? ["warn", { exact }] : "warn",
    ]);
    const config = {
      plugins: { narrowing: plugin },
      rules: Object.fromEntries(rules),
      settings: { narrowing: SETTINGS },
    };
    const messages = lint(FAULTS, { presets: ["recommended", "strict", "harden", "off"], config });
    expect(messages.map(({ line, ruleId }) => `src/faults.ts:${line} ${ruleId}`)).toEqual(
      everyRuleFindings,
    );
  });

  it.each([
    [["recommended"], RECOMMENDED],
    [["strict"], STRICT],
    [["harden"], RECOMMENDED],
    [["strict", "harden"], STRICT],
    [["strict", "off"], []],
  ])("gets the same rules from %j", (presets, rules) => {
    expect(rulesIn(lint(FAULTS, { presets }))).toEqual(rules.toSorted());
  });

  it.each(["Anywhere", "InProject"])(
    "has its sources read, as for the one that is named %s",
    (where) => {
      const code = `declare function json${where}(): any;
      declare function outside${where}(): any;
      export const dated = json${where}() as { at: Date };
      export const count: number = outside${where}();`;
      expect(rulesIn(lint(code, { config: { settings: { narrowing: SETTINGS } } }))).toEqual([
        "no-implicit-cast",
        "no-impossible-json-type",
      ]);
      expect(rulesIn(lint(code))).toEqual(["no-unchecked-cast"]);
    },
  );

  it("has checks written only under fixWithChecks", () => {
    const code = "export const count = (value: unknown) => value as number;\n";
    expect(fix(code, { config: { settings: { narrowing: SETTINGS } } }).output).toContain("throw");
    expect(fix(code).output).toBe(code);
  });

  it("finds the plugin's name where it was", () => {
    expect(plugin.meta).toMatchObject({ name: "eslint-plugin-narrowing", namespace: "narrowing" });
  });
});
