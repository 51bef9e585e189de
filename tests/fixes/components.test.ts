import { join } from "node:path";
import * as parser from "@typescript-eslint/parser";
import * as astro from "astro-eslint-parser";
import { Linter } from "eslint";
import svelte from "svelte-eslint-parser";
import { expect, it } from "vitest";
import vue from "vue-eslint-parser";
import plugin from "../../src/index.js";
import { execute } from "../support/lint.js";
import { fixtures } from "../support/project.js";

const PARSERS = { "view.vue": vue, "view.svelte": svelte, "view.astro": astro, "plain.js": parser };
const root = join(fixtures, "components");

function hardened(name, code) {
  const config = {
    files: [name],
    plugins: { narrowing: plugin },
    rules: plugin.configs.recommended.rules,
    settings: plugin.configs.harden.settings,
    languageOptions: {
      parser: PARSERS[name],
      parserOptions: {
        parser,
        project: "./tsconfig.json",
        tsconfigRootDir: root,
        extraFileExtensions: [".vue", ".svelte", ".astro"],
        disallowAutomaticSingleRunInference: true,
      },
    },
  };
  const result = new Linter({ cwd: root }).verifyAndFix(code, [config], join(root, name));
  expect(
    result.messages.filter(({ fatal }) => fatal),
    result.output,
  ).toEqual([]);
  return result;
}

const scriptsOf = (code) =>
  [...code.matchAll(/(?:<script.*>|^---)\n([^]*?)(?:<\/script>|---)/g)].map(([, script]) => script);
const loading = (name) =>
  `interface ${name} { id: number }\nconst load${name} = (text: string) => JSON.parse(text) as ${name};\n`;

it.each([
  [
    "view.vue",
    `<script setup lang="ts">\n${loading("User")}</script>\n<template><p /></template>\n`,
  ],
  [
    "view.vue",
    `<template><p /></template>\n<script setup lang="ts">\n${loading("User")}</script>\n<script lang="ts">\n${loading("Team")}</script>\n`,
  ],
  [
    "view.svelte",
    `<script lang="ts">\n${loading("User")}</script>\n<p>text</p>\n<style>p { color: red }</style>\n`,
  ],
  [
    "view.svelte",
    `<script module lang="ts">\n${loading("Team")}</script>\n<p>text</p>\n<script lang="ts">\n${loading("User")}</script>\n`,
  ],
  ["view.astro", `---\n${loading("User")}---\n<p>text</p>\n`],
])("puts the helpers of %s in a script that can call them", (name, code) => {
  const { output, messages } = hardened(name, code);
  expect(messages, output).toEqual([]);
  const scripts = scriptsOf(output);
  const outer = scripts.find((script) => script.includes("loadTeam")) ?? "";
  for (const script of scripts) {
    const load = /load\w+/.exec(script)[0];
    const { f } = execute(`${script === outer ? "" : outer}${script}\nexport const f = ${load};`);
    expect(f('{"id":1}')).toEqual({ id: 1 });
    expect(() => f("{}")).toThrow(/^\w+\.id: expected number, got undefined/);
  }
});

it.each([
  ["view.vue", '<script setup lang="ts">', "</script>"],
  ["view.svelte", '<script lang="ts">', "</script>"],
  ["view.astro", "---", "---"],
])("imports a guard inside the script of %s", (name, open, close) => {
  const type = 'import type { Account } from "../picky/model.js";\n';
  const script = "const load = (text: string) => JSON.parse(text) as Account;\n";
  const { output } = hardened(name, `${open}\n${type}${script}${close}\n`);
  expect(output).toContain(`${open}\n${type}import { isAccount } from "../picky/model.js";\n`);
  expect(output.endsWith(`}\n${close}\n`), output).toBe(true);
});

it.each([
  ["plain.js", "", ""],
  ["view.vue", "<script setup>\n", "</script>\n"],
  ["view.svelte", "<script>\n", "</script>\n"],
])("writes no TypeScript in the JavaScript of %s", (name, open, close) => {
  const script = `const size = (text) => Math.abs(JSON.parse(text));
function kind(on) {
  const item = on ? 1 : "a";
  let word = "";
  switch (typeof item) {
    case "number":
      word = "count";
      break;
    case "string":
      word = "text";
      break;
  }
  return word;
}
`;
  const { output, messages } = hardened(name, open + script + close);
  expect(messages.map(({ ruleId, suggestions }) => [ruleId, suggestions])).toEqual([
    ["narrowing/no-implicit-cast", undefined],
  ]);
  expect(output).toContain("default:");
  expect(() => new Function(scriptsOf(output)[0] ?? output)).not.toThrow();
});
