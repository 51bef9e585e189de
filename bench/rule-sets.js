import * as parser from "@typescript-eslint/parser";

export const TYPESCRIPT_FILES = ["**/*.ts", "**/*.tsx", "**/*.mts", "**/*.cts"];

const floor = { files: TYPESCRIPT_FILES, languageOptions: { parser } };

/** The project service knows only files that are named `tsconfig.json`. */
export function typesFrom(tsconfig) {
  if (!tsconfig) return [];
  return [{ languageOptions: { parserOptions: { projectService: false, project: tsconfig } } }];
}

const NEAREST_RULES = [
  "no-unsafe-type-assertion",
  "switch-exhaustiveness-check",
  "no-unsafe-assignment",
  "no-unsafe-return",
  "no-unsafe-argument",
];

/** The least that a rule about casts can ask of the checker. It reports nothing. */
const operandTypes = {
  create: ({ sourceCode: { parserServices } }) => ({
    "TSAsExpression, TSTypeAssertion"({ expression }) {
      parserServices.getTypeAtLocation(expression);
    },
  }),
};

/** Each config loads its own plugin, so that the floor pays for neither. */
export const ruleSets = {
  floor: async () => floor,
  probe: async () => ({
    ...floor,
    plugins: { probe: { rules: { "operand-types": operandTypes } } },
    rules: { "probe/operand-types": "error" },
  }),
  recommended: async () => (await import("../dist/index.js")).default.configs.recommended,
  "typescript-eslint": async (tseslint) => ({
    ...floor,
    plugins: { "@typescript-eslint": (tseslint ?? (await import("typescript-eslint"))).plugin },
    rules: Object.fromEntries(NEAREST_RULES.map((name) => [`@typescript-eslint/${name}`, "error"])),
  }),
};
