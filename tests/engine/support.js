import { Scopes } from "../../src/syntax/scopes.js";
import { Typing } from "../../src/checker/typing.js";
import { lint } from "../support/lint.js";

/** Parses code with types, and gives what the engine works on. No rule of the plugin runs. */
export function open(code, where = {}) {
  let file;
  const capture = {
    create({ sourceCode }) {
      const typing = new Typing(sourceCode.parserServices, sourceCode.ast, new Scopes(sourceCode));
      file = { sourceCode, scopes: new Scopes(sourceCode), typing };
      return {};
    },
  };
  const config = { plugins: { test: { rules: { capture } } }, rules: { "test/capture": "error" } };
  lint(code, { ...where, presets: ["off"], config });
  return file;
}

/** The shape of a type, written after any declarations that it needs. */
export function shapeOf(type, declarations = "") {
  const { sourceCode, typing } = open(`export {}; ${declarations}\ntype Subject = ${type};`);
  return typing.shapeOfType(sourceCode.ast.body.at(-1).typeAnnotation);
}
