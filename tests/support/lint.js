import { Linter } from "eslint";
import ts from "typescript";
import plugin from "../../src/index.js";
import { fixtures, languageOptions, parse, pathOf } from "./project.js";

const linter = new Linter({ cwd: fixtures });

/** `presets` are applied in order; `config` comes last. */
const configOf = ({ presets = ["recommended"], config = {} }) => [
  ...presets.map((name) => plugin.configs[name]),
  { languageOptions },
  config,
];

export function lint(code, options = {}) {
  const messages = linter.verify(code, configOf(options), pathOf(options));
  const fatal = messages.find((message) => message.fatal);
  if (fatal) throw new SyntaxError(`${fatal.message}\n${code}`);
  return messages;
}

/** As `eslint --fix`: gives `output` and the `messages` that are left. */
export const fix = (code, options = {}) =>
  linter.verifyAndFix(code, configOf(options), pathOf(options));

export const applyEdit = (code, { range, text }) =>
  code.slice(0, range[0]) + text + code.slice(range[1]);

export function compileErrors(code, options) {
  const { program } = parse(code, options).services;
  const file = program.getSourceFile(pathOf(options));
  return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
    (error) => ts.flattenDiagnosticMessageText(error.messageText, " "),
  );
}

/** Runs a module, and gives its exports. `load` gives it what it imports. */
export function execute(code, load) {
  const exports = {};
  const options = { target: "es2022", module: "commonjs", esModuleInterop: true };
  new Function("exports", "require", ts.transpile(code, options))(exports, load);
  return exports;
}
