import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import plugin, * as everyExport from "../src/index.js";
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
/** Each rule that takes `exact`, with code that it reports only then. */
const ONLY_WITH_EXACT = {
  "no-double-cast": `declare function fine(value: object): boolean;
    export const f = (value: { id: number }) => fine(value) && (value as unknown as { name: string });`,
  "no-implicit-cast": `declare function fine(value: unknown): boolean;
    export function f(text: string): number { const data = JSON.parse(text); if (!fine(data)) return 0; return data; }`,
  "no-unchecked-cast": `declare function fine(value: unknown): boolean;
    export const f = (value: unknown) => fine(value) && (value as number);`,
  "no-unchecked-downcast": `declare function fine(value: unknown): boolean;
    export const f = (value: string | number) => fine(value) && (value as string);`,
  "no-unsound-guard": `declare function fine(value: unknown): boolean;
    export const f = (value: unknown): value is number => fine(value);`,
};
const WITH_EXACT = Object.keys(ONLY_WITH_EXACT);
const PRESETS = ["recommended", "strict", "harden", "off"];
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
  validatedSources: sourcesNamed("validated"),
};

/** Each form of a source: one that names what the call reads, and a near miss. */
const SOURCE_FORMS = [
  ["a name", "readAny('')", "readAny", "readOther"],
  ["a property", "job.payload", "payload", "name"],
  [
    "a name in the project",
    "readAny('')",
    { from: "file", name: "readAny" },
    { from: "lib", name: "readAny" },
  ],
  [
    "a list of names",
    "readAny('')",
    { from: "file", name: ["load", "readAny"] },
    { from: "file", name: ["load"] },
  ],
  [
    "a name in one file",
    "readAny('')",
    { from: "file", name: "readAny", path: "store.ts" },
    { from: "file", name: "readAny", path: "api.ts" },
  ],
  [
    "a name in the standard library",
    "eval('')",
    { from: "lib", name: "eval" },
    { from: "file", name: "eval" },
  ],
  [
    "a name in a package",
    "deserialize(Buffer.of())",
    { from: "package", package: "node", name: "deserialize" },
    { from: "package", package: "yaml", name: "deserialize" },
  ],
];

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
    const messages = lint(FAULTS, { presets: PRESETS, config });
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

  describe.each(SOURCE_FORMS)("with a source that is %s", (_, read, source, nearMiss) => {
    const code = `import { deserialize } from "node:v8";
      import { job, readAny } from "./store.js";
      export const dated = ${read} as { at: Date };
      export const count: number = ${read};`;
    const under = (narrowing, presets) =>
      rulesIn(lint(code, { project: "sources", presets, config: { settings: { narrowing } } }));

    it("takes it for JSON under jsonSources", () => {
      expect(under({ jsonSources: [source] })).toEqual([
        "no-implicit-cast",
        "no-impossible-json-type",
      ]);
      expect(under({ jsonSources: [nearMiss] })).toEqual(["no-unchecked-cast"]);
    });

    it("takes it for outside data under untrustedSources", () => {
      expect(under({ untrustedSources: [source] })).toEqual([
        "no-implicit-cast",
        "no-unchecked-cast",
      ]);
      expect(under({ untrustedSources: [nearMiss] })).toEqual(["no-unchecked-cast"]);
    });

    it("leaves it to exact under validatedSources", () => {
      const settings = { jsonSources: [source], validatedSources: [source] };
      expect(under(settings)).toEqual([]);
      expect(under(settings, ["strict"])).toEqual(["no-implicit-cast", "no-unchecked-cast"]);
      expect(under({ validatedSources: [nearMiss] })).toEqual(["no-unchecked-cast"]);
    });
  });

  it.each(STRICT)("can turn on %s alone", (name) => {
    const config = { rules: { [`narrowing/${name}`]: "error" } };
    expect(rulesIn(lint(FAULTS, { presets: ["off"], config }))).toEqual([name]);
  });

  it.each(Object.entries(ONLY_WITH_EXACT))("gets more from %s with exact", (name, code) => {
    const under = (...options) => {
      const config = { rules: { [`narrowing/${name}`]: ["error", ...options] } };
      return rulesIn(lint(code, { presets: ["off"], config }));
    };
    expect(under()).toEqual([]);
    expect(under({})).toEqual([]);
    expect(under({ exact: false })).toEqual([]);
    expect(under({ exact: true })).toEqual([name]);

    expect(rulesIn(lint(code, { presets: ["recommended"] }))).toEqual([]);
    expect(rulesIn(lint(code, { presets: ["strict"] }))).toEqual([name]);
    expect(rulesIn(lint(code, { presets: ["strict", "harden"] }))).toEqual([name]);
  });

  it("has checks written only under fixWithChecks, which harden turns on", () => {
    const code = "export const count = (value: unknown) => value as number;\n";
    const setTo = (fixWithChecks) => ({ settings: { narrowing: { fixWithChecks } } });
    expect(fix(code, { config: setTo(true) }).output).toContain("throw");
    expect(fix(code, { presets: ["harden"] }).output).toContain("throw");
    expect(fix(code).output).toBe(code);
    expect(fix(code, { presets: ["strict"] }).output).toBe(code);
    expect(fix(code, { presets: ["harden"], config: setTo(false) }).output).toBe(code);
  });

  it.each(PRESETS)("finds %s to be one object, with the plugin and a parser", (name) => {
    const preset = plugin.configs[name];
    expect(preset.name).toBe(`narrowing/${name}`);
    expect(preset.files).toEqual(["**/*.ts", "**/*.tsx", "**/*.mts", "**/*.cts"]);
    expect(preset.plugins.narrowing).toBe(plugin);
    expect(preset.languageOptions.parser.parseForESLint).toBeTypeOf("function");
    // The parser throws if the user's `project` meets a `projectService` of ours.
    expect(preset.languageOptions.parserOptions).toBeUndefined();
  });

  it("finds the exports, and the plugin's name and version, where they were", () => {
    const manifest = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8"));
    expect(manifest.exports).toMatchObject({
      ".": { types: "./dist/index.d.ts", default: "./dist/index.js" },
      "./package.json": "./package.json",
    });
    expect(everyExport["module.exports"]).toBe(plugin);
    expect(Object.keys(plugin.rules)).toEqual(expect.arrayContaining(STRICT));
    expect(plugin.meta).toMatchObject({
      name: "eslint-plugin-narrowing",
      namespace: "narrowing",
      version: manifest.version,
    });
  });
});
