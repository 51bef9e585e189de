import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { tryParse } from "./edits.js";

const root = join(import.meta.dirname, "../../..");

/** What some rule looks at. Strings without any of it are test names and messages. */
const RELEVANT = /typeof |instanceof | as \w|\): (asserts )?\w+ is |JSON\.parse|safeParse|\.json\(/;

function filesIn(folder, extension) {
  return readdirSync(join(root, folder), { recursive: true })
    .filter((name) => name.endsWith(extension))
    .sort()
    .map((name) => readFileSync(join(root, folder, name), "utf8"));
}

/** The code in a test file's strings. What its constants declare is put before each piece. */
function snippetsOfTest(text) {
  const constants = new Map();
  const snippets = [];
  const textOf = (node) => {
    if (ts.isStringLiteralLike(node)) return node.text;
    if (!ts.isTemplateExpression(node)) return undefined;
    const spans = node.templateSpans.map(
      ({ expression, literal }) => (constants.get(expression.getText()) ?? "value") + literal.text,
    );
    return node.head.text + spans.join("");
  };
  (function visit(node) {
    const code = textOf(node);
    if (code === undefined) return node.forEachChild(visit);
    if (ts.isVariableDeclaration(node.parent)) constants.set(node.parent.name.getText(), code);
    snippets.push(code);
  })(ts.createSourceFile("test.js", text, "latest", true));
  const prelude = [...constants.values()].find(
    (code) => /^\s*(interface|declare|type|import) /.test(code) && tryParse(code),
  );
  return snippets
    .filter((code) => RELEVANT.test(code))
    .map((code) => ({ prelude: prelude && !code.includes(prelude) ? prelude : "", code }));
}

const snippetsOfPage = (text) =>
  [...text.matchAll(/^```ts\n(.*?)^```/gms)].map(([, code]) => ({ prelude: "", code }));

/** Every piece of TypeScript that the rules' tests, the docs and the demo hold. */
export const seedSources = () =>
  [
    ...filesIn("tests/rules", ".js").flatMap(snippetsOfTest),
    ...filesIn("docs", ".md").flatMap(snippetsOfPage),
    ...filesIn("examples/shop-client/src", ".ts").map((code) => ({ prelude: "", code })),
  ].filter(({ code }) => tryParse(code));
