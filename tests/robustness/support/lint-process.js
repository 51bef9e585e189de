import { register } from "node:module";
import { takeOverflows } from "../../support/overflows.js";

register("./typescript-hooks.js", import.meta.url);
const { lint } = await import("../../support/lint.js");

process.on("message", ({ code, options }) => {
  try {
    process.send({ messages: lint(code, options), overflows: takeOverflows() });
  } catch (error) {
    takeOverflows();
    const inRule = Boolean(error.ruleId) || error.message.includes("while loading rule");
    process.send({ failure: error.stack.slice(0, 2000), beforeRules: !inRule });
  }
});
process.send("ready");
