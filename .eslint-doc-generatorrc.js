import { format, resolveConfig } from "prettier";

/** @type {import("eslint-doc-generator").GenerateOptions} */
export default {
  // `essential` and `harden` have the rules of `recommended`, and `off` has none.
  ignoreConfig: ["essential", "harden", "off"],
  configEmoji: [
    ["recommended", "✅"],
    ["strict", "🔒"],
  ],
  // Every rule needs types, so a column for that would say nothing.
  ruleListColumns: ["name", "description", "configsError", "fixable", "hasSuggestions"],
  postprocess: async (content, filepath) =>
    format(content, { ...(await resolveConfig(filepath)), filepath }),
};
