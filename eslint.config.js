import js from "@eslint/js";
import eslintPlugin from "eslint-plugin-eslint-plugin";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";
import narrowing from "./dist/index.js";

/** Imports point down this list, never up. */
const LAYERS = [
  "configs",
  "rules",
  "report",
  "fixes",
  "claims",
  "outside",
  "proof",
  "trial",
  "evidence",
  "places",
  "libraries",
  "checker",
  "shapes",
  "syntax",
  "resources",
];

const COMPILER = "Only src/checker sees the compiler. Ask it your question there.";

function boundariesOf(layer, index) {
  // A trial validates what the evidence suggests, so it must not read code the same way.
  const above = [...LAYERS.slice(0, index), "index.js", ...(layer === "trial" ? ["evidence"] : [])];
  const upward = {
    regex: `^(\\.\\./)+(${above.join("|")})(/|$)`,
    message: "Imports point down the layers.",
  };
  const compiler = { regex: "^(typescript|ts-api-utils)$|/compiler\\.js$", message: COMPILER };
  const reach = {
    selector:
      "MemberExpression[property.name=/^(checker|program|tsNode|typeOf|symbolOf)$/], ObjectPattern > Property[key.name=/^(checker|program)$/]",
    message: COMPILER,
  };
  const isChecker = layer === "checker";
  return {
    files: [`src/${layer}/**/*.ts`],
    rules: {
      "no-restricted-imports": ["error", { patterns: isChecker ? [upward] : [upward, compiler] }],
      "no-restricted-syntax": isChecker ? "off" : ["error", reach],
    },
  };
}

export default defineConfig(
  // The example and the fixtures are faulty on purpose.
  globalIgnores(["dist", ".corpus", "examples", "tests/fixtures"]),
  { linterOptions: { reportUnusedDisableDirectives: "error" } },
  js.configs.recommended,
  { files: ["**/*.js"], languageOptions: { globals: globals.node } },
  {
    files: ["tests/**/*.ts"],
    extends: [tseslint.configs.strict],
    languageOptions: { globals: globals.node },
  },
  {
    files: ["src/**/*.ts"],
    extends: [tseslint.configs.strictTypeChecked, narrowing.configs.strict],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
  LAYERS.map(boundariesOf),
  { files: ["src/rules/*.ts"], extends: [eslintPlugin.configs.recommended] },
);
