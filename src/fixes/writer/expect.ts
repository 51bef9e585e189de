import { nonNullable } from "../../checker/names-in-scope.js";
import type { SourceFile } from "../../places/source-file.js";
import { isNullish, membersOf } from "../../shapes/shape-queries.js";
import type { ObjectShape, Shape } from "../../shapes/shape.js";
import * as V from "../../shapes/values.js";
import { hasComments } from "../text/layout.js";
import { quoted } from "../text/style.js";
import { assertionFor, hasParts } from "./assertions.js";
import { spelledOut } from "./checks.js";
import * as C from "./condition.js";
import { helperFor } from "./existing.js";
import {
  guardFor,
  isAlias,
  named,
  spellingFor,
  stemFor,
  type Guard,
  type Subject,
} from "./guards.js";
import { builtIn, use, type Callee, type Declaration, type Draft } from "./helpers.js";
import { homesAround } from "./homes.js";
import { isArrayTest, isOpenList } from "./lists.js";
import { narrowingTest } from "./narrowing.js";
import {
  callLines,
  ifLines,
  indented,
  inTemplate,
  shortened,
  unlessLines,
  type Lines,
} from "./print.js";
import { isOpenRecord, projectGuard } from "./project-guards.js";
import { memberText, MOST_COMPARISONS, nullishTests } from "./scalars.js";
import { recordTest } from "./shared-helpers.js";
import { spellingOf } from "./spelling.js";
import { isNamed } from "./stems.js";

/** The type that a value is to be checked for. */
export interface Target extends Subject {
  /** What an error calls a type that the fix has made up. */
  readonly label?: string;
  /** Which of null and undefined pass as well. */
  readonly missing?: V.Values | undefined;
}

/** Whether the compiler narrows `unknown`, and `any` too, to just this type by the plain test. */
export function isSimple({ shape, nullish }: Pick<Target, "shape" | "nullish">): boolean {
  const isBare = ({ isClass, declaration }: ObjectShape): boolean =>
    isClass && declaration?.args.length === 0;
  if (nullish) return false;
  if (shape.kind === "object") return isBare(shape);
  const isWhole = (member: Shape): boolean =>
    member.kind === "scalar" && !member.nominal && member.bounds.flips.size === 0;
  const kinds = [...V.TYPEOF.values()].filter((kind) => V.isSubset(kind, shape.bounds));
  const covered = V.unite([...kinds, V.NULL]);
  return membersOf(shape).every(isWhole) && V.isSubset(shape.bounds, covered);
}

/** A test after which the compiler takes `ref`, which is `unknown`, for the target. */
export function targetTest(draft: Draft, ref: string, target: Target): C.Check {
  const slot = { ...target, ref, lineage: [], depth: 0 };
  if (V.isEmpty(target.shape.bounds) || isNullish(target.shape)) return undefined;
  if (isSimple(target)) return spelledOut(draft, slot);
  if (isOpenRecord(target.shape) && !target.nullish) return recordTest(draft, ref);
  if (isOpenList(target.shape) && !target.nullish) return isArrayTest(draft, ref);
  if (isFewLiterals(draft, target) && !projectGuard(draft, target)) return spelledOut(draft, slot);
  const guard = guardFor(draft, target);
  return guard?.narrows ? C.calls(use(draft, guard), ref) : undefined;
}

/** Whether comparing `unknown` with each literal narrows it to the type. For an enum it takes the members' names. */
function isFewLiterals(draft: Draft, { shape, nullish }: Target): boolean {
  const members = membersOf(shape);
  const isLiteral = (one: Shape): boolean =>
    one.kind === "scalar" &&
    (one.enumMember ? !!memberText(draft, one) : !one.nominal) &&
    !!V.constantsOf(one.bounds);
  return !nullish && members.length <= MOST_COMPARISONS && members.every(isLiteral);
}

/** What an error calls the type. */
function labelOf(file: SourceFile, { shape, written, label }: Target): string {
  const isQuotable = written && !hasComments(file, written);
  return label ?? shortened(isQuotable ? file.sourceCode.getText(written) : shape.label);
}

/** An `if` that throws where the test fails. `why` follows the type, as the text of a template. */
export function throwLines(
  draft: Draft,
  test: C.Check,
  target: Target,
  why: string,
  room: number,
): Lines | undefined {
  if (!test || test === C.ALWAYS || test === C.NEVER) return undefined;
  const { file, style } = draft;
  const expected = `Expected ${labelOf(file, target)}`;
  const message = why.includes("${")
    ? `\`${inTemplate(expected)}${why}\``
    : quoted(style, expected + why);
  const thrown = callLines(
    style,
    `throw new ${builtIn(draft, "TypeError")}`,
    [message],
    room - style.indent.length,
  );
  return ifLines(style, C.not(test), thrown, room);
}

/** The end of an error that says what kind of value came, and never the value. */
export function whatCame(ref: string, target: Target): string {
  const isKind =
    isOpenRecord(target.shape) ||
    isOpenList(target.shape) ||
    (target.shape.kind !== "object" && isSimple(target));
  return `, got ${isKind ? "" : "some other "}\${typeof ${ref}}`;
}

/** The statements after which the compiler takes `value` for the target. */
function checkLines(draft: Draft, target: Target, room: number, guard?: Guard): Lines | undefined {
  const { file, style } = draft;
  const { shape, written } = target;
  const theirs =
    guard ?? (isNamed(shape) || isAlias(written) ? projectGuard(draft, target) : undefined);
  if (theirs) {
    const test = C.calls(use(draft, theirs), "value");
    return throwLines(draft, test, target, `: ${theirs.name} refuses it`, room);
  }
  const assertion =
    hasParts(shape) && !isOpenRecord(shape) && !isOpenList(shape) && assertionFor(draft, target);
  if (!assertion) {
    const test = targetTest(draft, "value", target);
    return throwLines(draft, test, target, whatCame("value", target), room);
  }
  // A dot ends the type in the path that an error is made of.
  const label = labelOf(file, target);
  const at = /^[^.{]+$/.test(label) ? label : stemFor(file, target) || "object";
  return callLines(style, use(draft, assertion), ["value", quoted(style, at)], room);
}

export function withMissing(text: string, missing: V.Values): string {
  const words = (V.constantsOf(missing) ?? []).map(String);
  return [words.length > 0 && /=>|\bextends\b/.test(text) ? `(${text})` : text, ...words].join(
    " | ",
  );
}

function missingLines({ file, style }: Draft, missing: V.Values, room: number): Lines {
  const tests = nullishTests("value", missing);
  const any = tests.length > 0 ? C.anyOf(tests) : undefined;
  if (!any) return [];
  if (file.typing.strictNullChecks)
    return ifLines(style, any, [`return value${style.semicolon}`], room);
  // Without `strictNullChecks`, these tests narrow nothing.
  return (V.constantsOf(missing) ?? [])
    .map(String)
    .map((word) => `if (value === ${word}) return ${word}${style.semicolon}`);
}

/** A function that gives back a value of any type as the target, or throws. */
export function expectFor(draft: Draft, target: Target, guard?: Guard): Callee | undefined {
  const { file, style } = draft;
  const { missing = V.NOTHING } = target;
  const spelling = spellingFor(draft, target);
  if (!spelling) return undefined;
  const stem = stemFor(file, target);
  const prefix = V.isEmpty(missing)
    ? ""
    : V.overlaps(missing, V.UNDEFINED)
      ? "Optional"
      : "Nullable";
  const giveBack = `return value${style.semicolon}`;
  const declaration: Declaration = {
    ...named(`expect${prefix}`, stem),
    parameters: ["value: unknown"],
    returns: withMissing(spelling.text, missing),
    home: spelling.home,
    body(inner, room) {
      const lines = checkLines(inner, { ...target, spelling }, room, guard);
      return lines && [...missingLines(draft, missing, room), ...lines, giveBack];
    },
  };
  return helperFor(draft, declaration, guard?.name);
}

/** A function that gives back a value of the target's type, and undefined for any other. */
export function keeperFor(draft: Draft, wanted: Target): Callee | undefined {
  // Undefined is the answer for a missing value anyway.
  const target =
    isSimple(wanted) && !wanted.spelling && !V.overlaps(wanted.shape.admits, V.NULL)
      ? { ...wanted, shape: nonNullable(draft.file.typing, wanted.shape), written: undefined }
      : wanted;
  const spelling = spellingFor(draft, target);
  if (!spelling) return undefined;
  const { style } = draft;
  return helperFor(draft, {
    ...named("as", stemFor(draft.file, target)),
    parameters: ["value: unknown"],
    returns: withMissing(spelling.text, V.subtract(V.UNDEFINED, target.shape.admits)),
    home: spelling.home,
    body(inner, room) {
      const test = targetTest(inner, "value", { ...target, spelling });
      if (!test || test === C.ALWAYS || test === C.NEVER) return undefined;
      const line = `return ${C.onOneLine(test)} ? value : undefined${style.semicolon}`;
      if (line.length <= room) return [line];
      const [head = "", ...branches] = line.split(/ (?=\? value : |: undefined;?$)/);
      if (head.length <= room) return [head, ...indented(style, branches)];
      return [
        ...unlessLines(style, test, "return undefined", room),
        `return value${style.semicolon}`,
      ];
    },
  });
}

/** As `expectFor`, for a value whose type is a union: telling its members apart is enough. */
export function expectMemberFor(draft: Draft, declared: Shape, target: Target): Callee | undefined {
  const { file, at } = draft;
  const testIn = (inner: Draft): C.Check => narrowingTest(inner, "value", declared, target.shape);
  if (!testIn(draft)) return undefined;
  const from = spellingOf(file, declared, at);
  const to = spellingFor(draft, target);
  if (!from || !to) return undefined;
  return helperFor(draft, {
    ...named("expect", stemFor(file, target)),
    parameters: [`value: ${from.text}`],
    returns: to.text,
    home: homesAround(at).findLast((home) => home === from.home || home === to.home) ?? to.home,
    body(inner, room) {
      const lines = throwLines(inner, testIn(inner), target, whichMember(declared), room);
      return lines && [...lines, `return value${inner.style.semicolon}`];
    },
  });
}

/** The end of the error for a value that is of its declared type, and not of the narrower one. */
export function whichMember({ label }: Shape): string {
  return `, got another ${shortened(label).replaceAll("${", "$ {")}`;
}
