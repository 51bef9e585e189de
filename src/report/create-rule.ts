import { resolve, sep } from "node:path";
import type { TSESLint } from "@typescript-eslint/utils";
import { typingFrom } from "../checker/services.js";
import type { LintedFile } from "../outside/linted-file.js";
import { readSettings } from "../outside/settings.js";
import { unlessTooDeep } from "../resources/overflow.js";
import { Scopes } from "../syntax/scopes.js";

export interface RuleDocs {
  /** The first preset that turns the rule on. */
  readonly preset: "recommended" | "strict";
  readonly requiresTypeChecking: true;
}

type Context<Id extends string, Options extends readonly unknown[] = []> = Readonly<
  TSESLint.RuleContext<Id, Options>
>;

interface Definition<Id extends string, Options extends readonly unknown[]> {
  readonly name: string;
  readonly meta: Omit<TSESLint.RuleMetaData<Id, unknown, Options>, "docs"> & {
    readonly docs: { readonly description: string; readonly preset: RuleDocs["preset"] };
  };
  readonly create: (context: Context<Id, Options>, file: LintedFile) => TSESLint.RuleListener;
}

interface Opened {
  readonly settings: unknown;
  /** The rule that came first. It alone reports a problem with the setup. */
  readonly firstRule: string;
  readonly fileOrProblem: LintedFile | string;
}

const opened = new WeakMap<object, Opened>();

function open({
  sourceCode,
  settings: all,
  cwd,
}: Context<string, readonly unknown[]>): LintedFile | string {
  const settings = readSettings(all.narrowing);
  if (typeof settings === "string") return settings;
  const scopes = new Scopes(sourceCode);
  // The compiler's paths have forward slashes on every platform.
  const helpers = settings.helpers && resolve(cwd, settings.helpers).replaceAll(sep, "/");
  const typing = typingFrom(sourceCode, scopes, helpers);
  if (typeof typing === "string") return typing;
  return { sourceCode, settings, scopes, typing };
}

/** An overflow outside any one claim ends that call of the listener, and never the run of ESLint. */
function guarded(listeners: TSESLint.RuleListener): TSESLint.RuleListener {
  const entries = Object.entries(listeners).map(([selector, listener]) => {
    const call = (node: never): void => {
      unlessTooDeep(() => listener?.(node), undefined);
    };
    return [selector, call] as const;
  });
  return Object.fromEntries(entries);
}

/** Makes a rule that is handed the shared file, and runs only where the setup is sound. */
export function createRule<Id extends string, Options extends readonly unknown[] = []>({
  name,
  meta,
  create,
}: Definition<Id, Options>): TSESLint.RuleModule<Id | "setup", Options, RuleDocs> {
  // The pages ship in the package, so the link opens wherever it is installed.
  const url = new URL(`../../docs/rules/${name}.md`, import.meta.url).href;
  return {
    meta: {
      ...meta,
      docs: { ...meta.docs, url, requiresTypeChecking: true },
      messages: { ...meta.messages, setup: "{{problem}}" },
    },
    create(context): TSESLint.RuleListener {
      if (/\.d\.(?:[cm]?ts|[^./\\]+\.ts)$/.test(context.filename)) return {};
      const { sourceCode, settings, id } = context;
      let entry = opened.get(sourceCode);
      if (entry?.settings !== settings) {
        entry = { settings, firstRule: id, fileOrProblem: open(context) };
        opened.set(sourceCode, entry);
      }
      const { fileOrProblem, firstRule } = entry;
      if (typeof fileOrProblem !== "string") return guarded(create(context, fileOrProblem));
      if (firstRule !== id) return {};
      return {
        Program(): void {
          const loc = { line: 1, column: 0 };
          context.report({ loc, messageId: "setup", data: { problem: fileOrProblem } });
        },
      };
    },
  };
}
