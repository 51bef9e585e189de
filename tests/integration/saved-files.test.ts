import { beforeAll, describe, expect, it } from "vitest";
import {
  configWith,
  createProject,
  toolchains,
  toolchainsFor,
  tsconfigWith,
  TYPED,
} from "./support/project.js";

const SOURCE = `export interface User {
  id: number;
  role: "admin" | "guest";
  tags: string[];
}

export function load(text: string): User {
  const user = JSON.parse(text) as User;
  return user;
}

export function isPoint(value: unknown): value is { x: number; label: string } {
  return typeof value === "object" && value !== null && "x" in value && typeof value.x === "number";
}

export function show(key: string | number): void {
  switch (typeof key) {
    case "string":
      load(key);
      break;
    case "number":
      break;
  }
}
`;

/** Each rule that reports, with what its underline must match. */
const FINDINGS = [
  ["narrowing/no-unchecked-cast", expect.stringMatching(/^JSON\.parse\(text\) as \S+$/u)],
  ["narrowing/no-unsound-guard", expect.stringMatching(/^\S+ is \{ x: number; \S+ string \}$/u)],
  ["narrowing/exhaustive-typeof-switch", expect.stringMatching(/^switch \(typeof key\) \{$/)],
];

/** `keeps` must match the fixed file, and `never` must not. */
const FILES = [
  { name: "plain.ts", text: SOURCE, never: /[\t\r']/ },
  { name: "byte-order-mark.ts", text: `\uFEFF${SOURCE}`, keeps: /^\uFEFF[^\uFEFF]+$/ },
  { name: "crlf.ts", text: SOURCE.replaceAll("\n", "\r\n"), never: /(?<!\r)\n|\r(?!\n)/ },
  { name: "tabs.ts", text: SOURCE.replaceAll("  ", "\t"), never: /^\t* /m },
  { name: "four-spaces.ts", text: SOURCE.replaceAll("  ", "    "), never: /^(?: {4})* {1,3}\S/m },
  { name: "no-semicolons.ts", text: SOURCE.replace(/;$/gm, ""), never: /;$/m },
  { name: "single-quotes.ts", text: SOURCE.replaceAll('"', "'"), never: /"/ },
  {
    name: "größe.ts",
    text: SOURCE.replaceAll("User", "Größe")
      .replaceAll("tags", "标签")
      .replaceAll("value", "значение")
      .replace("const user", "/* 🙂 */ const user"),
    keeps: /function assertGröße\(/,
    never: /\\u/,
  },
  { name: "view.tsx", text: `${SOURCE}\nexport const view = <p>{load("{}")}</p>;\n` },
  { name: "module.mts", text: SOURCE },
  { name: "common.cts", text: SOURCE },
];

const COMPONENT = {
  name: "Card.vue",
  text: `<template>\n  <p>{{ load("{}") }}</p>\n</template>\n\n<script lang="ts">\n${SOURCE}</script>\n`,
  keeps: /^<template>\n.*\n<\/template>\n\n<script lang="ts">\n[^]*\n<\/script>\n$/,
};

const SETUP_COMPONENT = {
  name: "Setup.vue",
  text: `<script setup lang="ts">\n${SOURCE.replaceAll("export ", "")}</script>\n\n<template>\n  <p>{{ load("{}") }}</p>\n</template>\n`,
  keeps: /^<script setup lang="ts">\n[^]*\n<\/script>\n\n<template>\n.*\n<\/template>\n$/,
};

const VUE_CONFIG = configWith(
  `narrowing.configs.recommended,
  { languageOptions: { parserOptions: { projectService: true, extraFileExtensions: [".vue"] } } },
  {
    files: ["**/*.vue"],
    languageOptions: { parser: vueParser, parserOptions: { parser: tseslint.parser } },
    plugins: { narrowing },
    rules: narrowing.configs.recommended.rules,
  },
  { settings: { narrowing: { fixWithChecks: true } } }`,
  `import tseslint from "typescript-eslint";\nimport vueParser from "vue-eslint-parser";`,
);

const HARDEN_CONFIG = configWith(`narrowing.configs.harden, ${TYPED}`);

const PROJECTS = [
  {
    kind: "a strict project",
    installs: toolchains,
    files: FILES,
    others: {
      "eslint.config.js": HARDEN_CONFIG,
      "src/jsx.d.ts": "declare namespace JSX { interface IntrinsicElements { p: object } }\n",
    },
  },
  {
    kind: "a project without strictNullChecks",
    installs: toolchainsFor("newest"),
    files: [{ name: "loose.ts", text: SOURCE }],
    others: { "eslint.config.js": HARDEN_CONFIG, "tsconfig.json": tsconfigWith({ strict: false }) },
  },
  {
    kind: "a Vue project",
    installs: toolchainsFor("newest"),
    files: [COMPONENT, SETUP_COMPONENT, { name: "beside.ts", text: SOURCE }],
    others: { "eslint.config.js": VUE_CONFIG },
  },
];

function underlined(text, { line, column, endLine, endColumn }) {
  const lines = text.replace(/^\uFEFF/, "").split(/\r?\n/);
  return line === endLine ? lines[line - 1].slice(column - 1, endColumn - 1) : "several lines";
}

describe.each(PROJECTS)("$kind", ({ files, others, installs }) => {
  describe.each(installs)("with %s", (_, installed) => {
    let project, found, left;
    beforeAll(async () => {
      const sources = Object.fromEntries(files.map(({ name, text }) => [`src/${name}`, text]));
      project = createProject(installed, { ...sources, ...others });
      found = await project.lint("src");
      left = await project.lint("src", "--fix");
    });

    describe.each(files)("$name", ({ name, text, keeps, never }) => {
      const here = ({ file }) => file === `src/${name}`;

      it("gets each finding on the right range", () => {
        const findings = found.filter(here).map((one) => [one.ruleId, underlined(text, one)]);
        expect(findings).toEqual(FINDINGS);
      });

      it("is fixed in its own style", () => {
        const fixed = project.read(`src/${name}`);
        expect(left.filter(here)).toEqual([]);
        expect(fixed).toContain("new TypeError(");
        if (keeps) expect(fixed).toMatch(keeps);
        // The words of an error are the same in any style.
        if (never) expect(fixed.replace(`expected "admin" | "guest"`, "")).not.toMatch(never);
      });
    });

    it("compiles after the fixes", async () => {
      expect(await project.compile()).toBe("");
    });
  });
});

describe.each(toolchainsFor("oldest"))("with %s", (_, installed) => {
  it("asks for no null test without strictNullChecks", async () => {
    const code = `export const isBag = (value: unknown): value is object => typeof value === "object";\n`;
    const project = createProject(installed, {
      "loose/tsconfig.json": tsconfigWith({ strict: false }, ["."]),
      "loose/bag.ts": code,
      "src/bag.ts": code,
    });
    expect((await project.lint("loose", "src")).map(({ file }) => file)).toEqual(["src/bag.ts"]);
  });

  it("reports nothing in a declaration file", async () => {
    const code = "export declare const raw: unknown;\nexport default raw as string;\n";
    const names = ["a.d.ts", "b.d.mts", "c.d.cts", "d.ts"];
    const project = createProject(
      installed,
      Object.fromEntries(names.map((name) => [`src/${name}`, code])),
    );
    expect((await project.lint("src")).map(({ file }) => file)).toEqual(["src/d.ts"]);
  });
});
