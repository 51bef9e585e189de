import * as parser from "@typescript-eslint/parser";

const floor = { files: ["**/*.ts"], languageOptions: { parser } };

const NEAREST_RULES = [
  "no-unsafe-type-assertion",
  "switch-exhaustiveness-check",
  "no-unsafe-assignment",
  "no-unsafe-return",
  "no-unsafe-argument",
];

/** Each config loads its own plugin, so that the floor pays for neither. */
export const ruleSets = {
  floor: async () => floor,
  recommended: async () => (await import("../dist/index.js")).default.configs.recommended,
  "typescript-eslint": async () => ({
    ...floor,
    plugins: { "@typescript-eslint": (await import("typescript-eslint")).plugin },
    rules: Object.fromEntries(NEAREST_RULES.map((name) => [`@typescript-eslint/${name}`, "error"])),
  }),
};
