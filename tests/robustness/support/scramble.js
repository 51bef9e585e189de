import { applyEdit } from "../../support/lint.js";
import { tryParse } from "./edits.js";

const ATTEMPTS = 30;

const WORDS = [
  ...["unknown", "any", "never", "object", "this", "null", "undefined", "Missing", "arguments"],
  ...["&&", "||", "??", "===", "!=", "=", "?.", ",", "in", "instanceof", "as", "satisfies"],
  ...["return", "throw", "break", "continue", "let", "var", "await", "void", "delete"],
  ...[`"object"`, `"__proto__"`, `"constructor"`, "``", "0", "1n", "/x/", "[]", "{}"],
];

const INSERTS = ["!", "...", "?", ";", "async ", "/* note */", "// note\n", "\r\n", "label: "];

const WRAPPERS = [
  ...["(_)", "!(_)", "(_)!", "(0, _)", "[_]", "[..._]", "(<any>_)", "(_ as Missing)", "(await _)"],
  ...["(() => _)", "(value = _)", "(_ ?? _)", "(_ ? _ : _)", "`${_}`", "_[]", "keyof _", "_ | _"],
  ...["{ _ }", "if (value) _", "do _ while (0);", "for (;;) _", "try { _ } finally { _ }"],
  ...["namespace N { _ }", "class C { static { _ } }", "switch (0) { default: _ }", "out: _"],
];

function nodesOf(node) {
  const children = Object.entries(node)
    .flatMap(([field, value]) => (field === "tokens" || field === "comments" ? [] : value))
    .filter((value) => typeof value?.type === "string");
  return children.flatMap((child) => [child, ...nodesOf(child)]);
}

function partsOf(code) {
  const tree = tryParse(code);
  const located = ({ type, range }) => ({ type, range, text: code.slice(...range) });
  return { tokens: tree.tokens.map(located), nodes: nodesOf(tree).map(located) };
}

const replace = ({ range }, text) => ({ range, text });
const category = ({ type }) => /^TS|Statement$|Declaration$|$/.exec(type)[0];

/** Each gives edits that do not overlap, the last in the code first. */
const MUTATIONS = [
  ({ tokens }, pick) => [replace(pick(tokens), "")],
  ({ nodes }, pick) => [replace(pick(nodes), "")],
  ({ tokens }, pick) => [replace(pick(tokens), pick(WORDS))],
  ({ tokens }, pick) => {
    const token = pick(tokens);
    return [replace(token, pick(INSERTS) + token.text)];
  },
  ({ tokens }, pick) => {
    const one = pick(tokens);
    const other = pick(tokens.filter(({ type }) => type === one.type));
    const edits = one === other ? [] : [replace(one, other.text), replace(other, one.text)];
    return edits.sort((a, b) => b.range[0] - a.range[0]);
  },
  ({ nodes }, pick) => {
    const node = pick(nodes);
    return [replace(node, pick(WRAPPERS).split("_").join(node.text))];
  },
  ({ nodes }, pick, donor) => {
    const graft = pick(pick([nodes, partsOf(donor).nodes]));
    const sites = nodes.filter((node) => category(node) === category(graft));
    return sites.length > 0 ? [replace(pick(sites), graft.text)] : [];
  },
  ({ tokens }, pick) => {
    const { text } = pick(tokens);
    return [{ range: [0, 0], text: `import { ${text} } from "./missing.js";\n` }];
  },
];

/** One random change that leaves code which parses. It need not compile. `donor` gives grafts. */
export function scramble(code, donor, pick) {
  const parts = partsOf(code);
  const mutation = pick(MUTATIONS);
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const changed = mutation(parts, pick, donor).reduce(applyEdit, code);
    if (tryParse(changed)?.body.length > 0) return changed;
  }
  return code;
}
