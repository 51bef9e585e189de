// Lets plain Node load the plugin from its sources, so that no test depends on a fresh build.
import { readFileSync } from "node:fs";
import ts from "typescript";

const SOURCES = new URL("../../../src/", import.meta.url).href;

export function resolve(specifier, context, next) {
  const url = specifier.startsWith(".") ? new URL(specifier, context.parentURL).href : "";
  if (!url.startsWith(SOURCES)) return next(specifier, context);
  return { url: url.replace(/\.js$/, ".ts"), shortCircuit: true };
}

export function load(url, context, next) {
  if (!url.startsWith(SOURCES)) return next(url, context);
  const options = { target: "es2023", module: "nodenext", verbatimModuleSyntax: true };
  const source = ts.transpile(readFileSync(new URL(url), "utf8"), options, "source.mts");
  return { format: "module", source, shortCircuit: true };
}
