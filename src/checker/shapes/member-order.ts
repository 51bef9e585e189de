import { cached } from "../../resources/caching.js";
import { ts, tsutils } from "../compiler.js";

/**
 * The compiler lists the members of a union in the order in which it first met them, which depends
 * on the files that were linted before, and TypeScript 7 has an order of its own. Messages and fixes must not.
 */

/** Instances of one generic type are told apart by printing them. That is slow, so more than this go by their parts. */
const MAX_PRINTED = 16;

type Rank = readonly [group: number, text: string, position: number];

/** The project's files, then its packages, wherever on the disk either lies. */
function fileOf(node: ts.Node): string {
  return node
    .getSourceFile()
    .fileName.replace(/^.*\/(?:node_modules\/|(?=lib\.[\w.]+\.d\.ts$))/, "~");
}

function rankOf(type: ts.Type, index = 0): Rank {
  const declaration = (type.aliasSymbol ?? type.getSymbol())?.declarations?.[0];
  if (declaration) return [3, fileOf(declaration), declaration.pos];
  if (type.isStringLiteral()) return [1, type.value, 0];
  if (type.isNumberLiteral()) return [2, "", type.value];
  // The compiler makes its primitives before all else, so their order is fixed.
  return type.flags & ts.TypeFlags.StructuredOrInstantiable ? [4, "", 0] : [0, "", index];
}

function compareText(a: string, b: string): number {
  return Number(a > b) - Number(a < b);
}

function compareRanks(a: Rank, b: Rank): number {
  return a[0] - b[0] || compareText(a[1], b[1]) || a[2] - b[2];
}

export function inStableOrder(checker: ts.TypeChecker, types: readonly ts.Type[]): ts.Type[] {
  const printed = new Map<ts.Type, string>();
  const print = (type: ts.Type): string => cached(printed, type, () => labelOf(checker, type));
  const partsOf = (type: ts.Type): readonly ts.Type[] => {
    if (type.isIntersection()) return type.types;
    return (
      type.aliasTypeArguments ??
      (tsutils.isTypeReference(type) ? checker.getTypeArguments(type) : [])
    );
  };
  const compareInstances = (a: ts.Type, b: ts.Type): number => {
    if (types.length <= MAX_PRINTED) return compareText(print(a), print(b));
    const ours = partsOf(a);
    const theirs = partsOf(b);
    const orders = ours.map((part, at) => compareRanks(rankOf(part), rankOf(theirs[at] ?? part)));
    return ours.length - theirs.length || (orders.find(Boolean) ?? 0);
  };
  return types
    .map((type, index) => ({ type, rank: rankOf(type, index) }))
    .sort((a, b) => compareRanks(a.rank, b.rank) || compareInstances(a.type, b.type))
    .map(({ type }) => type);
}

/** The members of a mapped type come in the order of a union of keys, so they go by their declarations. */
export function inDeclaredOrder(symbols: readonly ts.Symbol[]): ts.Symbol[] {
  return symbols
    .map((symbol) => {
      const node = symbol.declarations?.[0];
      return { symbol, file: node ? fileOf(node) : "", position: node?.pos ?? 0 };
    })
    .sort(
      (a, b) =>
        compareText(a.file, b.file) ||
        a.position - b.position ||
        compareText(a.symbol.name, b.symbol.name),
    )
    .map(({ symbol }) => symbol);
}

const PRINTED_ORDER =
  "string number bigint boolean false true symbol void object * null undefined".split(" ");

function comparePrinted(a: string, b: string): number {
  const rank = (member: string): number =>
    PRINTED_ORDER.indexOf(PRINTED_ORDER.includes(member) ? member : "*");
  return rank(a) - rank(b) || compareText(a, b);
}

function withSortedUnions(node: ts.Node, file: ts.SourceFile): string {
  if (ts.isUnionTypeNode(node))
    return node.types
      .map((member) => withSortedUnions(member, file))
      .sort(comparePrinted)
      .join(" | ");
  let text = "";
  let from = node.getStart(file);
  node.forEachChild((child) => {
    text += file.text.slice(from, child.getStart(file)) + withSortedUnions(child, file);
    from = child.end;
  });
  return text + file.text.slice(from, node.end);
}

const IS_SHORTENED = /\.\.\.(?![\w$[({])/;
const ALIAS = "type T = ";

/** A type as the compiler prints it, but with every union in it in one order. */
export function labelOf(checker: ts.TypeChecker, type: ts.Type): string {
  let label = checker.typeToString(type);
  // Which literals a shortened list leaves out depends on their order too.
  if (IS_SHORTENED.test(label) && type.isUnion() && !type.types.some(tsutils.isObjectType))
    label = checker.typeToString(type, undefined, ts.TypeFormatFlags.NoTruncation);
  if (!label.includes(" | ") || IS_SHORTENED.test(label)) return label;
  const file = ts.createSourceFile("label.ts", ALIAS + label, ts.ScriptTarget.Latest);
  return withSortedUnions(file, file).slice(ALIAS.length);
}
