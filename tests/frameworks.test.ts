import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import * as astro from "astro-eslint-parser";
import { Linter } from "eslint";
import { compile } from "svelte/compiler";
import { render } from "svelte/server";
import { describe, expect, it } from "vitest";
import { createSSRApp } from "vue";
import { compileScript, parse } from "vue/compiler-sfc";
import { renderToString } from "vue/server-renderer";
import plugin from "../src/index.js";
import { applyEdit, execute } from "./support/lint.js";
import { fixtures } from "./support/project.js";

const root = join(fixtures, "frameworks");
const page = readFileSync(join(import.meta.dirname, "../docs/frameworks.md"), "utf8");

const installed = createRequire(import.meta.url);
const load = (name) =>
  name === "eslint-plugin-narrowing" ? { __esModule: true, default: plugin } : installed(name);

function recipeFor(title, preset = "recommended") {
  const [, code] = /```js\n(.*?)```/s.exec(page.slice(page.indexOf(`\n## ${title}\n`)));
  const where = { languageOptions: { parserOptions: { tsconfigRootDir: root } } };
  return [
    ...execute(code.replace("configs.recommended", `configs.${preset}`), load).default,
    where,
  ];
}

/** Each framework's own compiler, which throws for what it does not take. */
const COMPILERS = {
  Vue(code) {
    const { descriptor, errors } = parse(code);
    expect(errors).toEqual([]);
    return compileScript(descriptor, { id: "view", inlineTemplate: true }).content;
  },
  Svelte: (code) => compile(code, { generate: "server" }).js.code,
  Astro: (code) => astro.parseForESLint(code, { parser: installed("@typescript-eslint/parser") }),
};

const linter = new Linter({ cwd: root });
const HARDEN = { settings: plugin.configs.harden.settings };
const read = (name) => readFileSync(join(root, "src", name), "utf8");

describe.each(Object.keys(COMPILERS))("the recipe for %s", (title) => {
  const recipe = recipeFor(title);
  const names = readdirSync(join(root, "src")).filter((name) =>
    name.endsWith(`.${title.toLowerCase()}`),
  );

  it("takes what `essential` trusts along with its rules", () => {
    const casts = `const own: unknown = 1;\nconst both = [own as string, JSON.parse("1") as number];\n`;
    const code =
      title === "Astro" ? `---\n${casts}---\n` : `<script lang="ts">\n${casts}</script>\n`;
    const path = join(root, "src", `view.${title.toLowerCase()}`);
    expect(linter.verify(code, recipe, path)).toHaveLength(2);
    expect(linter.verify(code, recipeFor(title, "essential"), path)).toHaveLength(1);
  });

  // `expect: rule` in a comment marks the one report on a line. Every other line is a near miss.
  it.each(["model.ts", ...names])("reports the marked lines of %s, and no others", (name) => {
    const marks = read(name)
      .split("\n")
      .flatMap((text, index) => {
        const [, rule] = /expect: ([\w-]+)/.exec(text) ?? [];
        return rule ? `${index + 1} narrowing/${rule}` : [];
      });
    const messages = linter.verify(read(name), recipe, join(root, "src", name));
    expect(messages.map(({ line, ruleId, message }) => `${line} ${ruleId ?? message}`)).toEqual(
      marks,
    );
  });

  it.each(names)(
    "offers for %s, under every rule, only edits that the framework compiles",
    (name) => {
      const strict = { files: [`src/${name}`], rules: plugin.configs.strict.rules };
      const messages = linter.verify(
        read(name),
        [...recipe, strict, HARDEN],
        join(root, "src", name),
      );
      const edits = messages.flatMap(({ fix, suggestions = [] }) => [
        ...(fix ? [fix] : []),
        ...suggestions.map((one) => one.fix),
      ]);
      expect(messages.filter(({ fatal }) => fatal)).toEqual([]);
      // There is no script in which a helper could be TypeScript.
      if (/^(?:bare|plain)\./.test(name)) expect(edits).toEqual([]);
      else expect(edits).not.toEqual([]);
      for (const edit of edits) {
        const output = applyEdit(read(name), edit);
        expect(() => COMPILERS[title](output), output).not.toThrow();
      }
    },
  );
});

it("follows runes in a Svelte module, and not a function that only has a rune's name", () => {
  const reports = (code) =>
    linter
      .verify(code, recipeFor("Svelte"), join(root, "src/store.svelte.ts"))
      .map(({ ruleId }) => ruleId);
  expect(reports(read("store.svelte.ts"))).toEqual(["narrowing/no-implicit-cast"]);
  expect(
    reports(
      `const $state = (value: unknown) => ({ count: Number(value) });\n${read("store.svelte.ts")}`,
    ),
  ).toEqual([]);
});

const USER = "interface User { id: number; name: string }";

it.each([
  [
    "Vue",
    "view.vue",
    `<script setup lang="ts">
import { ref, type Ref } from "vue";
${USER}
const { text } = defineProps<{ text: string }>();
const user: Ref<User> = ref(JSON.parse(text));
const stock = JSON.parse(text) as { count: number };
</script>
<template><p>{{ user.name }} {{ stock.count.toFixed(1) }}</p></template>
`,
    (view, text) => {
      const app = createSSRApp(view, { text });
      app.config.warnHandler = () => undefined;
      return renderToString(app);
    },
  ],
  [
    "Svelte",
    "view.svelte",
    `<script lang="ts">
${USER}
const { text }: { text: string } = $props();
let user: User = $state(JSON.parse(text));
const stock: unknown = $derived(JSON.parse(text));
</script>
<p>{user.name} {(stock as { count: number }).count.toFixed(1)}</p>
`,
    async (view, text) => render(view, { props: { text } }).body,
  ],
])(
  "hardens a %s component, which renders good data and refuses bad",
  async (title, name, code, show) => {
    const { output, messages } = linter.verifyAndFix(
      code,
      [...recipeFor(title), HARDEN],
      join(root, "src", name),
    );
    expect(messages, output).toEqual([]);
    const view = execute(COMPILERS[title](output), load).default;
    const showing = (data) => show(view, JSON.stringify({ id: 1, name: "Ada", count: 2, ...data }));
    expect(await showing({})).toContain("<p>Ada 2.0</p>");
    await expect(showing({ name: 1 })).rejects.toThrow(/name: expected string/);
    await expect(showing({ count: "2" })).rejects.toThrow(/count: expected number/);
  },
);
