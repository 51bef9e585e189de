import { ranges } from "../evidence/facts/rewrite.js";
import { byImportance, type Gap, type Verdict } from "../proof/verdict.js";
import { BUDGETS } from "../resources/budgets.js";
import {
  firstIndexOf,
  isArgumentKey,
  isDynamicKey,
  isElementKey,
  isIndex,
  isName,
  isValueKey,
  printPath,
  wellKnownSymbolKey,
  type Key,
} from "../shapes/keys.js";
import { JSON_VALUE } from "../shapes/plain-shapes.js";
import { withoutNullish } from "../shapes/shape-queries.js";
import * as V from "../shapes/values.js";
import { code, list, typeWords } from "./wording.js";

const MAX_GAPS = 3;

const LOOPHOLES = {
  "inherited key":
    '`in` also finds an inherited key such as `"toString"`, which `Object.hasOwn` does not',
  array: "an array passes for a record, unless `Array.isArray` rules it out",
} as const;

/** "a `User`", "an `Order`". */
export function withArticle(type: string): string {
  const isSpelledOut = /^[FHLMNRSX][B-DF-HJ-NP-TV-Z]/.test(type);
  const article =
    isSpelledOut || /^(?:[aeio]|ht[mt]|u(?!ser|ni|r[il]|uid|sa))/i.test(type) ? "an" : "a";
  const words = typeWords(type, "");
  return words === "" ? "of the claimed type" : `${article} ${words}`;
}

const KINDS: readonly (readonly [string, V.Values])[] = [
  ["string", V.STRINGS],
  ["number", V.NUMBERS],
  ["array", V.ARRAYS],
  ["object", V.ofKinds(V.Kind.Object)],
  ["boolean", V.BOOLEANS],
  ["function", V.FUNCTIONS],
  ["bigint", V.ofKinds(V.Kind.BigInt)],
  ["symbol", V.SYMBOLS],
];

const DATA_PRIMITIVES = V.unite([V.STRINGS, V.NUMBERS, V.BOOLEANS]);

const JSON_KINDS = V.subtract(JSON_VALUE.bounds, V.FUNCTIONS);

/** What gets through, kind by kind. */
function straysOf(gap: Gap): string[] {
  const { expected } = gap;
  // Nothing shows that a change to parsed JSON puts a bigint, a symbol or a function there.
  const found = gap.wasParsed ? V.intersect(gap.found, JSON_KINDS) : gap.found;
  const kinds = KINDS.flatMap(([kind, values]) => {
    // "Any other object" takes in the arrays and functions that could be of the type too.
    const isImplied = V.overlaps(values, V.OBJECTS) && V.isSubset(V.OBJECTS, expected.bounds);
    if (isImplied && kind !== "object" && V.isSubset(V.OBJECTS, found)) return [];
    const part = V.intersect(found, values);
    const constants = V.constantsOf(part);
    if (constants && (constants.length < 2 || kind !== "boolean"))
      return constants.map((value) => code(V.printConstant(value)));
    if (!V.overlaps(expected.bounds, values)) return `${/^[ao]/.test(kind) ? "an" : "a"} ${kind}`;
    return /^[ao]/.test(kind) ? `any other ${kind}` : `any ${kind}`;
  });
  const nullish = V.constantsOf(V.intersect(found, V.NULLISH)) ?? [];
  return [...kinds, ...nullish.map((value) => code(String(value)))];
}

/** The same in a few words. Undefined where it is nearly anything, or merely missing. */
function fewStrays(gap: Gap): string | undefined {
  if (withoutNullish(gap.expected).kind === "parameter") return undefined;
  // JSON has few kinds, but to list those that are no objects would suggest that any object fits.
  if (!gap.looked && V.isSubset(DATA_PRIMITIVES, gap.found)) return undefined;
  // Nothing at all is known of such a part, not even that parsed JSON can have it.
  if (!gap.looked && gap.wasParsed && V.overlaps(gap.found, V.SYMBOLS)) return undefined;
  const strays = straysOf(gap);
  const isFew =
    strays.length <= MAX_GAPS || (!!V.constantsOf(gap.found) && !V.overlaps(gap.found, V.FALSY));
  if (!isFew || strays.length === 0 || V.isSubset(gap.found, V.ABSENT)) return undefined;
  // Of a member, what it should be says more than that it can be any object.
  const isVague =
    (gap.path.length > 0 || !gap.looked) &&
    V.overlaps(V.intersect(gap.found, gap.expected.bounds), V.OBJECTS);
  return isVague ? undefined : list(strays, MAX_GAPS, "or");
}

/** An `Iterable`, as in React's `ReactNode`, is missed by way of a member that nobody would test for. */
function lacksIterator({ path }: Gap): boolean {
  return path.at(-1) === wellKnownSymbolKey("iterator");
}

function clauseFor(gap: Gap): string {
  if (lacksIterator(gap)) {
    const holder = gap.path.slice(0, gap.path.findLastIndex(isName) + 1);
    return `${nameOfPart(holder).words} can be or hold an object that is not iterable`;
  }
  const { words, isPlural } = nameOfPart(gap.path);
  if (V.isEmpty(gap.expected.bounds) && gap.path.length === 0)
    return "that type comes to `never`, which no value is";
  const few = fewStrays(gap);
  if (few !== undefined) return `${words} can be ${few}`;
  const { label, bounds, name, kind } = withoutNullish(gap.expected);
  const strays = straysOf(gap);
  if (gap.path.length === 0 && kind !== "parameter" && strays.length > 0)
    return `it can be ${list(strays.slice(0, 2), 2, "or")}`;
  const isLiteral = !name && V.constantsOf(bounds) !== undefined && label !== "boolean";
  const wanted =
    isLiteral || isPlural ? typeWords(label, "of the claimed type") : withArticle(label);
  return `${words} ${isPlural ? "are" : "is"} not checked to be ${wanted}`;
}

interface PartName {
  readonly words: string;
  readonly isPlural: boolean;
  /** The end of the words, where it says which items the part is a member of. */
  readonly within?: string;
}

/** Neighbours that are members of the same items say so once. */
function listOfParts(names: readonly PartName[]): string {
  return list(
    names.map(({ words, within }, at) =>
      within !== undefined && within === names[at + 1]?.within
        ? words.slice(0, -within.length)
        : words,
    ),
  );
}

/** A part, by the keys that the type gives it. Elements and record values have no names, and are described. */
export function nameOfPart(path: readonly Key[]): PartName {
  if (path.some(isArgumentKey)) return { words: "what it holds", isPlural: false };
  const at = path.findLastIndex(
    (key, index) =>
      isValueKey(key) ||
      isDynamicKey(key) ||
      (isElementKey(key) && !path.slice(0, index).some(isName)),
  );
  const key = path[at];
  if (key === undefined) {
    const [first, ...rest] = path;
    const isItem = first !== undefined && isIndex(first) && rest.length === 0;
    return {
      words: path.length === 0 ? "it" : isItem ? `its element ${first}` : code(printPath(path)),
      isPlural: false,
    };
  }
  const before = path.slice(0, at);
  const after = path.slice(at + 1);
  // The rest of a tuple starts after the elements that have a type of their own.
  const elements = firstIndexOf(key) > 0 ? "later elements" : "elements";
  const sort = isElementKey(key) ? elements : "values";
  const isNamed =
    before.length > 0 &&
    before.every((step) => isName(step) || isElementKey(step)) &&
    before.some(isName);
  const items = isNamed
    ? `the ${sort} of ${code(printPath(before))}`
    : before.length > 0
      ? `its nested ${sort}`
      : `its ${sort}`;
  return after.length === 0
    ? { words: items, isPlural: true }
    : { words: `${code(printPath(after))} in ${items}`, isPlural: false, within: ` in ${items}` };
}

function isUnseen(gap: Gap): boolean {
  return !gap.looked && !lacksIterator(gap) && fewStrays(gap) === undefined;
}

/** Whether saying that `outer` is never checked says so of `inner`: `meta` of `meta.next`, `tags[]` of `tags[0]`. */
function takesIn(outer: Gap, inner: Gap): boolean {
  if (outer.path.length === 0 || !isUnseen(outer)) return false;
  return outer.path.every((key, at) => {
    const other = inner.path[at];
    if (other === undefined) return false;
    return key === other || ((isElementKey(key) || isValueKey(key)) && ranges(key, other));
  });
}

/** The gaps to name, and one more if there are more. Each part comes once, and none inside one that is never checked. */
function gapsToName(sorted: readonly Gap[]): Gap[] {
  const gaps: Gap[] = [];
  const isSaid = (gap: Gap): boolean =>
    gaps.some(
      (said) => takesIn(said, gap) || nameOfPart(said.path).words === nameOfPart(gap.path).words,
    );
  for (const gap of sorted) {
    if (gaps.length > MAX_GAPS) break;
    if (isSaid(gap)) continue;
    gaps.push(sorted.reduce((widest, other) => (takesIn(other, widest) ? other : widest), gap));
  }
  return gaps;
}

/** Why a claim is not proved, as a clause. `shown` is the gap that a counterexample falls in. */
export function explain(verdict: Verdict, shown?: Gap): string {
  if (verdict.kind === "undecided") {
    const { budget } = verdict;
    return budget
      ? `the proof ran past the \`${budget}\` budget of ${String(BUDGETS[budget])}`
      : "that rests on a test which cannot be read";
  }
  if (verdict.kind === "recognised" && verdict.loophole) return LOOPHOLES[verdict.loophole];
  if (verdict.kind !== "gap") return "it is only recognised, not validated";

  // Where parts are named, that the whole is unchecked too goes without saying.
  const others = verdict.gaps.filter(({ path }) => !shown || path.join() !== shown.path.join());
  const telling = others.filter((gap) => gap.path.length > 0 || fewStrays(gap) !== undefined);
  const sorted = [
    ...(shown ? [shown] : []),
    ...(telling.length > 0 || shown ? telling : others).toSorted(byImportance),
  ];
  const gaps = gapsToName(sorted);
  const named = gaps.slice(0, MAX_GAPS);
  const unseen = named.filter(isUnseen).map(({ path }) => nameOfPart(path));
  const clauses = [...new Set(named.filter((gap) => !isUnseen(gap)).map(clauseFor))];
  if (unseen.length > 0) {
    const verb = unseen.length > 1 || unseen[0]?.isPlural ? "are" : "is";
    const clause = `${listOfParts(unseen)} ${verb} never checked`;
    clauses.splice(named[0] && isUnseen(named[0]) ? 0 : clauses.length, 0, clause);
  }
  return (
    clauses.join(clauses.length > 2 ? "; " : ", and ") +
    (gaps.length > named.length ? ", among others" : "")
  );
}
