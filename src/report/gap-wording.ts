import type { Gap, Verdict } from "../proof/verdict.js";
import { BUDGETS } from "../resources/budgets.js";
import { isArgumentKey, printPath } from "../shapes/keys.js";
import { withoutNullish } from "../shapes/shape-queries.js";
import * as V from "../shapes/values.js";
import { code, list } from "./wording.js";

const MAX_GAPS = 3;

const LOOPHOLES = {
  "inherited key":
    '`in` also finds an inherited key such as `"toString"`, which `Object.hasOwn` does not',
  array: "an array passes for a record, unless `Array.isArray` rules it out",
} as const;

/** "a `User`", "an `Order`". */
export function withArticle(type: string): string {
  return `${/^(?:[aeio]|ht[mt]|u(?!ser|ni|r[il]|uid|sa))/i.test(type) ? "an" : "a"} ${code(type)}`;
}

/** What gets through, where that can be said in a few words. */
function strays({ found, expected }: Gap): string | undefined {
  if (V.isSubset(found, V.ABSENT)) return undefined;
  const constants = V.constantsOf(found);
  if (constants && constants.length > MAX_GAPS && V.overlaps(found, V.FALSY)) return undefined;
  if (constants)
    return list(
      constants.map((value) => code(V.printConstant(value))),
      MAX_GAPS,
      "or",
    );
  const [kind, values] = [...V.TYPEOF].find(([, all]) => V.isSubset(found, all)) ?? [];
  if (kind === undefined || !values || kind === "object") return undefined;
  return V.overlaps(expected.bounds, values) ? `any ${kind}` : `a ${kind}`;
}

function clauseFor(gap: Gap, name: string): string {
  const through = strays(gap);
  if (through !== undefined) return `${name} can be ${through}`;
  const { label, bounds, name: named } = withoutNullish(gap.expected);
  const isLiteral = !named && V.constantsOf(bounds) !== undefined && label !== "boolean";
  return `${name} is not checked to be ${isLiteral ? code(label) : withArticle(label)}`;
}

/** Why a claim is not proved, as a clause. `subject` is the source text of the value. */
export function explain(verdict: Verdict, subject: string): string {
  if (verdict.kind === "undecided") {
    const { budget } = verdict;
    return budget
      ? `the proof ran past the \`${budget}\` budget of ${String(BUDGETS[budget])}`
      : "that rests on a test which cannot be read";
  }
  if (verdict.kind === "recognised" && verdict.loophole) return LOOPHOLES[verdict.loophole];
  if (verdict.kind !== "gap") return "it is only recognised, not validated";

  // Where parts are named, that the whole is unchecked too goes without saying.
  const telling = verdict.gaps.filter((gap) => gap.path.length > 0 || strays(gap) !== undefined);
  const gaps = telling.length > 0 ? telling : verdict.gaps;
  const shown = gaps.slice(0, MAX_GAPS);
  const nameOf = ({ path }: Gap): string => {
    if (path.some(isArgumentKey)) return "what it holds";
    const text = printPath(path);
    return path.length === 0
      ? "it"
      : code(text.startsWith("[") ? `${short(subject)}${text}` : text);
  };
  const isUnseen = (gap: Gap): boolean => !gap.looked && strays(gap) === undefined;
  const unseen = [...new Set(shown.filter(isUnseen).map(nameOf))];
  const clauses = shown.filter((gap) => !isUnseen(gap)).map((gap) => clauseFor(gap, nameOf(gap)));
  if (unseen.length > 0) {
    clauses.push(`${list(unseen)} ${unseen.length > 1 ? "are" : "is"} never checked`);
  }
  const more = gaps.length - shown.length;
  const rest = more > 0 ? ` (and ${String(more)} more ${more > 1 ? "gaps" : "gap"})` : "";
  return `${[...new Set(clauses)].join(clauses.length > 2 ? "; " : ", and ")}${rest}`;
}

/** A path reads well after a name, and not after a long call. */
function short(subject: string): string {
  if (/^[^\s(]{1,24}$/.test(subject)) return subject;
  return /\.([\w$]+)$/.exec(subject)?.[1] ?? "value";
}
