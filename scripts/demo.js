import { existsSync, statSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import plugin from "../dist/index.js";
import { fail, readArguments } from "./command-line.js";
import { filesOf } from "./tsconfig.js";
import { createLinter } from "./typed-linter.js";

const USAGE = `Usage: npm run demo [-- path]

Lints the example project, or the TypeScript project at \`path\`, and changes nothing.`;
const REMEDY = "Give the folder that holds the project's tsconfig.json.";

const { positionals } = readArguments(USAGE);
if (positionals.length > 1) fail(`Give one project at a time.\n\n${USAGE}`);

// npm runs a script in the package's folder, and keeps the user's own in INIT_CWD.
const path = positionals[0]
  ? resolve(process.env.INIT_CWD ?? ".", positionals[0])
  : join(import.meta.dirname, "../examples/shop-client");
if (!existsSync(path)) fail(`${path} does not exist. ${REMEDY}`);
const root = basename(path) === "tsconfig.json" ? dirname(path) : path;
if (!statSync(root).isDirectory()) fail(`${path} is not a folder. ${REMEDY}`);
const tsconfig = join(root, "tsconfig.json");
if (!existsSync(tsconfig)) {
  fail(`${root} has no tsconfig.json. ${REMEDY} To make one, run \`npx tsc --init\` there.`);
}

const files = filesOf(tsconfig).filter(
  (file) => /\.(?:[cm]?ts|tsx)$/.test(file) && !relative(root, file).startsWith(".."),
);
if (files.length === 0) {
  fail(`${tsconfig} takes in no TypeScript file of its folder. Check its \`include\`.`);
}

const eslint = createLinter(root, [plugin.configs.recommended], { warnIgnored: false });
const results = await eslint.lintFiles(files);
const formatter = await eslint.loadFormatter("stylish");
console.log((await formatter.format(results)) || `No findings in ${root}.`);

// Findings are what the demo is for. Only a file that could not be read is a failure.
if (results.some(({ fatalErrorCount }) => fatalErrorCount > 0)) process.exitCode = 1;
