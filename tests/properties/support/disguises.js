// Changes to a file that leave what it does alone. Each keeps its tokens in place, so a finding is known by its token.
import { parseForESLint } from "@typescript-eslint/parser";
import ts from "typescript";

const parse = (code) =>
  parseForESLint(code, { range: true, sourceType: "module", filePath: "file.ts" });

const edited = (code, edits) =>
  edits
    .toSorted((a, b) => b.range[0] - a.range[0])
    .reduce(
      (text, { range, text: put }) => text.slice(0, range[0]) + put + text.slice(range[1]),
      code,
    );

const NAMES = [
  "validate",
  "assertIs",
  "sendError",
  "isUser",
  "setValue",
  "log",
  "reviveDates",
  "parse",
  "expect",
  "brand",
  "onmessage",
  "schema",
  "x",
];

/** Renames the functions that have a body, the variables and the parameters. `pick` chooses from a list. */
export function renamed(code, pick) {
  const { ast, scopeManager } = parse(code);
  const shorthands = new Set();
  JSON.stringify(ast, (_, node) => {
    if (node?.shorthand) shorthands.add(node.key.range[0]);
    if (node?.type === "ExportSpecifier") shorthands.add(node.local.range[0]);
    return typeof node === "bigint" ? 0 : node;
  });
  const isOwn = ({ type, node, parent }) =>
    type === "Parameter"
      ? node.body && !parent
      : type === "FunctionName"
        ? node.body
        : type === "Variable" && !parent.declare;
  const edits = scopeManager.scopes
    .flatMap(({ variables }) => variables)
    .flatMap(({ name, defs, identifiers, references }, index) => {
      const starts = new Set(
        [...identifiers, ...references.map(({ identifier }) => identifier)].map(
          ({ range }) => range[0],
        ),
      );
      const isProperty = defs.some(({ node }) =>
        node.params?.some(({ type }) => type === "TSParameterProperty"),
      );
      if (
        defs.length === 0 ||
        !defs.every(isOwn) ||
        isProperty ||
        name === "this" ||
        [...starts].some((start) => shorthands.has(start))
      )
        return [];
      const text = `${pick(NAMES)}_${index}`;
      return [...starts].map((start) => ({ range: [start, start + name.length], text }));
    });
  return edited(code, edits);
}

const METHOD_NAMES = [
  ...["includes", "has", "indexOf", "hasOwnProperty", "test", "get", "delete", "push"],
  ...["validate", "assertIs", "parse", "safeParse", "json", "admits", "keep", "x"],
];
/** The language calls these by name. */
const PROTOCOL = new Set(["then", "toJSON", "toString", "valueOf"]);

/** Renames the methods of the classes that stand alone. `program` has `code` as its file at `path`. */
export function methodsRenamed(code, pick, program, path) {
  const checker = program.getTypeChecker();
  const words = [];
  const visit = (node) => {
    if (ts.isIdentifier(node) || ts.isStringLiteralLike(node)) words.push(node);
    ts.forEachChild(node, visit);
  };
  visit(program.getSourceFile(path));
  const isMethod = (node) =>
    ts.isMethodDeclaration(node) &&
    !!node.body &&
    ts.isClassLike(node.parent) &&
    !node.parent.heritageClauses;
  const methods = words
    .filter((word) => isMethod(word.parent) && word.parent.name === word)
    .filter(({ text }) => !PROTOCOL.has(text));
  const taken = new Set(
    words.filter(({ parent }) => ts.isClassElement(parent)).map(({ text }) => text),
  );
  const edits = methods.flatMap((method) => {
    const namesakes = words.filter(({ text }) => text === method.text);
    const uses = namesakes.filter(
      (word) => checker.getSymbolAtLocation(word)?.valueDeclaration === method.parent,
    );
    const free = METHOD_NAMES.filter((name) => !taken.has(name));
    // `"bark" in pet` may speak of the method too.
    if (namesakes.some(ts.isStringLiteralLike) || free.length === 0) return [];
    const text = pick(free);
    taken.add(text);
    return uses.map((use) => ({ range: [use.getStart(), use.end], text }));
  });
  return edited(code, edits);
}

const FILLERS = [
  "",
  "",
  " ",
  "\n",
  "\n\n\t",
  "/* MessageEvent, any, JSON.parse(text) */",
  "// responseType: 'blob'\n",
  `/* ${"long ".repeat(150)}*/`,
];

/** Adds comments and white space where they cannot end a statement. */
export function padded(code, pick) {
  const gaps = parse(code).ast.tokens.filter(
    ({ type, value }) => type === "Punctuator" && "{(,;".includes(value),
  );
  return edited(
    code,
    gaps.map(({ range }) => ({ range: [range[1], range[1]], text: pick(FILLERS) })),
  );
}

/** Moves some of the functions that the file keeps to itself into `helpers.ts`, and blanks them out. */
export function split(code, pick) {
  const { ast, scopeManager } = parse(code);
  const { variables } = scopeManager.scopes.find(({ type }) => type === "module");
  const isIn = ({ range }, node) => range[0] <= node.range[0] && node.range[1] <= range[1];
  const statementOf = ({ defs }) => ast.body.find((statement) => isIn(statement, defs[0].name));
  const isFunction = ({ defs: [{ node, type }, overload] }) =>
    !overload &&
    (type === "FunctionName" ? node.body : node.init?.type === "ArrowFunctionExpression");
  const isPrivate = (variable) =>
    !statementOf(variable).type.startsWith("Export") &&
    (statementOf(variable).declarations?.length ?? 1) === 1;
  const moved = variables.filter(
    (variable) => isFunction(variable) && isPrivate(variable) && pick([true, true, false]),
  );
  const statements = moved.map(statementOf);
  const needed = variables.filter(
    (variable) =>
      !moved.includes(variable) &&
      variable.references.some(({ identifier }) =>
        statements.some((statement) => isIn(statement, identifier)),
      ),
  );
  const names = (list) => list.map(({ name }) => name).join(", ");
  const blanks = statements.map(({ range }) => ({
    range,
    text: code.slice(...range).replace(/\S/g, " "),
  }));
  return {
    file: `${edited(code, blanks)}\nimport { ${names(moved)} } from "./helpers.js";\nexport { ${names(needed.filter((variable) => !statementOf(variable).type.startsWith("Export")))} };`,
    helpers: [
      `import { ${names(needed)} } from "./file.js";`,
      ...statements.map(({ range }) => `export ${code.slice(...range)}`),
    ].join("\n"),
    // A function that is now exported no longer starts with what its callers tested.
    lines: [...statements, ...needed.filter(isFunction).map(statementOf)].map(({ loc }) => [
      loc.start.line,
      loc.end.line,
    ]),
  };
}

/** Each finding as its rule and the index of its first token. */
export function byToken(code, messages) {
  const indexes = new Map(
    parse(code).ast.tokens.map(({ loc: { start } }, index) => [
      `${start.line}:${start.column + 1}`,
      index,
    ]),
  );
  return messages.map(
    ({ ruleId, line, column }) => `${ruleId} at token ${indexes.get(`${line}:${column}`)}`,
  );
}
