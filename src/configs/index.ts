import * as parser from "@typescript-eslint/parser";
import type { ESLint, Linter } from "eslint";
import type { RuleDocs } from "../report/create-rule.js";

type PresetName = "recommended" | "essential" | "strict" | "harden" | "off";

/** What a preset needs to know of a rule. */
interface Listed {
  readonly meta: { readonly docs?: RuleDocs; readonly schema: unknown };
}

export function createConfigs(
  plugin: ESLint.Plugin,
  rules: Readonly<Record<string, Listed>>,
): Record<PresetName, Linter.Config> {
  const set = (choose: (rule: Listed) => Linter.RuleEntry | undefined): Linter.RulesRecord =>
    Object.fromEntries(
      Object.entries(rules).flatMap(([name, rule]) => {
        const entry = choose(rule);
        return entry ? [[`narrowing/${name}`, entry]] : [];
      }),
    );
  const preset = (name: PresetName, entries: Linter.RulesRecord): Linter.Config => ({
    name: `narrowing/${name}`,
    files: ["**/*.ts", "**/*.tsx", "**/*.mts", "**/*.cts"],
    languageOptions: { parser },
    plugins: { narrowing: plugin },
    rules: entries,
  });
  // A bare severity keeps the options of an earlier config, so `harden` after `strict` stays exact.
  const recommended = set(({ meta }) =>
    meta.docs?.preset === "recommended" ? "error" : undefined,
  );
  const takesExact = ({ meta }: Listed): boolean =>
    Array.isArray(meta.schema) && meta.schema.length > 0;

  return {
    recommended: preset("recommended", recommended),
    essential: {
      ...preset("essential", { ...recommended }),
      settings: { narrowing: { trust: ["caught", "services", "internal"] } },
    },
    strict: preset(
      "strict",
      set((rule) => (takesExact(rule) ? ["error", { exact: true }] : "error")),
    ),
    harden: {
      ...preset("harden", { ...recommended }),
      settings: { narrowing: { fixWithChecks: true } },
    },
    off: preset(
      "off",
      set(() => "off"),
    ),
  };
}
