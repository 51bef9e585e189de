// Lets plain Node load the plugin from its sources, so that no test depends on a fresh build.
import { createHash, randomUUID } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const SOURCES = new URL("../../../src/", import.meta.url).href;
const CACHE = join(import.meta.dirname, "../../../node_modules/.cache/transpiled-sources");
const OPTIONS = { target: "es2023", module: "nodenext", verbatimModuleSyntax: true };

/** Each process would spend longer on this than on its tests, so the result is kept by content. */
async function transpiled(text) {
  const hash = createHash("sha256").update(JSON.stringify([OPTIONS, text]));
  const path = join(CACHE, hash.digest("hex"));
  if (existsSync(path)) return readFileSync(path, "utf8");

  const { default: ts } = await import("typescript");
  const output = ts.transpile(text, OPTIONS, "source.mts");
  // Another process must never read half a file.
  const draft = `${path}.${randomUUID()}`;
  mkdirSync(CACHE, { recursive: true });
  writeFileSync(draft, output);
  renameSync(draft, path);
  return output;
}

export function resolve(specifier, context, next) {
  const url = specifier.startsWith(".") ? new URL(specifier, context.parentURL).href : "";
  if (!url.startsWith(SOURCES)) return next(specifier, context);
  return { url: url.replace(/\.js$/, ".ts"), shortCircuit: true };
}

export async function load(url, context, next) {
  if (!url.startsWith(SOURCES)) return next(url, context);
  const source = await transpiled(readFileSync(new URL(url), "utf8"));
  return { format: "module", source, shortCircuit: true };
}
