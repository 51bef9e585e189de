import { readFileSync } from "node:fs";
import type { ESLint, Linter } from "eslint";
import { createConfigs } from "./configs/index.js";
import { rules } from "./rules/index.js";

// Written in ESLint's types alone, so that a user's compiler loads none of our inner declarations.
interface NarrowingPlugin extends ESLint.Plugin {
  meta: { name: string; version: string; namespace: string };
  rules: NonNullable<ESLint.Plugin["rules"]>;
  configs: Record<"recommended" | "essential" | "strict" | "harden" | "off", Linter.Config>;
}

function readVersion(): string {
  const manifest: unknown = JSON.parse(
    readFileSync(new URL("../package.json", import.meta.url), "utf8"),
  );
  const listed = typeof manifest === "object" && manifest !== null && "version" in manifest;
  return listed ? String(manifest.version) : "unknown";
}

const base = {
  meta: { name: "eslint-plugin-narrowing", version: readVersion(), namespace: "narrowing" },
  // eslint-disable-next-line narrowing/no-double-cast -- the rule types of ESLint and of typescript-eslint describe the same objects, but do not fit each other
  rules: rules as unknown as NarrowingPlugin["rules"],
};

// The presets must hold this very object: ESLint refuses two plugins under one name.
const plugin: NarrowingPlugin = Object.assign(base, { configs: createConfigs(base, rules) });

export default plugin;

/** @internal What `require` returns. Kept out of the declarations: TypeScript 5.5 cannot parse it. */
export { plugin as "module.exports" };
