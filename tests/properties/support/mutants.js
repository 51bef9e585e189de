import ts from "typescript";

const KINDS = ["string", "number", "boolean", "bigint", "symbol", "undefined", "object"];
const CONNECTIVES = { "&&": "||", "||": "&&" };
const OPPOSITES = {
  "===": "!==",
  "!==": "===",
  "==": "!=",
  "!=": "==",
  ">=": "<",
  "<": ">=",
  "<=": ">",
  ">": "<=",
};
const QUANTIFIERS = { every: "some", some: "every" };

const operatorOf = (node) => (ts.isBinaryExpression(node) ? node.operatorToken.getText() : "");
const isKind = (node) => ts.isStringLiteral(node) && KINDS.includes(node.text);

/** A member of the value: neither a method that is called nor a member of an enum. */
const isDataRead = (node) =>
  ts.isPropertyAccessExpression(node) &&
  !(ts.isCallExpression(node.parent) && node.parent.expression === node) &&
  !/^[A-Z]$/.test(node.name.text);

/** Each gives the edits that it can make at a node, as pairs of a node and its new text. */
const MUTATIONS = {
  "a dropped check"(node) {
    if (operatorOf(node) in CONNECTIVES)
      return [node.left, node.right].map((kept) => [node, kept.getText()]);
    const isCheck = ts.isIfStatement(node) || ts.isIterationStatement(node, false);
    return isCheck ? [[node, "{}"]] : [];
  },
  "a wrong connective"(node) {
    const other = CONNECTIVES[operatorOf(node)];
    return other ? [[node.operatorToken, other]] : [];
  },
  "a wrong key"(node) {
    if (isDataRead(node))
      return ["other", node.name.text === "id" ? "size" : "id"].map((key) => [node.name, key]);
    if (ts.isBindingElement(node) && node.propertyName) return [[node.propertyName, "other"]];
    const key = operatorOf(node) === "in" ? node.left : node.argumentExpression;
    return key && ts.isStringLiteral(key) ? [[key, `"other"`]] : [];
  },
  "a wrong kind"(node) {
    if (!isKind(node)) return [];
    return KINDS.filter((kind) => kind !== node.text).map((kind) => [node, `"${kind}"`]);
  },
  "a wrong constant"(node) {
    if (ts.isNumericLiteral(node)) return [[node, String(Number(node.text) + 1)]];
    return ts.isStringLiteral(node) && !isKind(node) ? [[node, `"stray"`]] : [];
  },
  "a flipped comparison"(node) {
    if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.ExclamationToken)
      return [[node, node.operand.getText()]];
    const opposite = OPPOSITES[operatorOf(node)];
    // A loop with its test flipped may never end.
    return opposite && !ts.isForStatement(node.parent) ? [[node.operatorToken, opposite]] : [];
  },
  "a wrong exit"(node) {
    if (ts.isBreakStatement(node)) return [[node, ";"]];
    if (!ts.isThrowStatement(node) && node.getText() !== "return false;") return [];
    const inLoop = ts.findAncestor(node, (outer) => ts.isIterationStatement(outer, false));
    const exits = ["return true;", `new TypeError("invalid");`, "return;"];
    return [...exits, ...(inLoop ? ["break;", "continue;"] : [])].map((exit) => [node, exit]);
  },
  "a loop that skips"(node) {
    if (ts.isPostfixUnaryExpression(node)) return [[node, `${node.operand.getText()} += 2`]];
    if (ts.isForStatement(node)) return [[node.condition, `${node.condition.getText()} - 1`]];
    if (ts.isForOfStatement(node))
      return [[node.expression, `${node.expression.getText()}.slice(1)`]];
    if (!ts.isBlock(node) || !ts.isIterationStatement(node.parent, false)) return [];
    const body = node.getText();
    return [`{ ${body} break; }`, `{ ${body} return true; }`].map((text) => [node, text]);
  },
  "a wrong variable"(node) {
    const isLocal = ts.isIdentifier(node) && /^(item|field|part)\d+$/.test(node.text);
    return isLocal && node.parent.name !== node ? [[node, "value"]] : [];
  },
  "a wrong quantifier"(node) {
    const isQuantifier =
      ts.isPropertyAccessExpression(node) && Object.hasOwn(QUANTIFIERS, node.name.text);
    return isQuantifier ? [[node.name, QUANTIFIERS[node.name.text]]] : [];
  },
};

function* runningNodes(node) {
  if (ts.isTypeNode(node)) return;
  yield node;
  const children = [];
  node.forEachChild((child) => void children.push(child));
  for (const child of children) yield* runningNodes(child);
}

/** The code with one slip in it. The two numbers pick the kind of slip and its place. */
export function mutate(code, [kindChoice, placeChoice]) {
  const nodes = [...runningNodes(ts.createSourceFile("guard.ts", code, "latest", true))];
  const possible = Object.entries(MUTATIONS)
    .map(([mutation, editsAt]) => ({ mutation, edits: nodes.flatMap(editsAt) }))
    .filter(({ edits }) => edits.length > 0);
  if (possible.length === 0) return { mutation: "nothing", code };
  const { mutation, edits } = possible[kindChoice % possible.length];
  const [node, text] = edits[placeChoice % edits.length];
  return { mutation, code: code.slice(0, node.getStart()) + text + code.slice(node.end) };
}
