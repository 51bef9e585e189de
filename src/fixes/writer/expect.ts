import { nonNullable } from "../../checker/names-in-scope.js";
import type { SourceFile } from "../../places/source-file.js";
import { isNullish, membersOf } from "../../shapes/shape-queries.js";
import type { ObjectShape, Shape } from "../../shapes/shape.js";
import * as V from "../../shapes/values.js";
import { hasComments } from "../text/layout.js";
import { inTemplate, shortened, type Lines } from "../text/lines.js";
import { quoted } from "../text/style.js";
import { assertionFor } from "./assertions.js";
import { spelledOut } from "./checks.js";
import * as C from "./condition.js";
import { helperFor } from "./existing.js";
import { expressionOf, ifLines, throwLine } from "./expressions.js";
import { functionName, guardFor, isAlias, spellingFor, stemFor, type Subject } from "./guards.js";
import { use, type Callee, type Declaration, type Draft, type Guard } from "./helpers.js";
import { homesAround } from "./homes.js";
import { isArrayTest, isOpenList } from "./lists.js";
import { narrowingTest } from "./narrowing.js";
import { hasParts } from "./objects.js";
import { isOpenRecord, projectAssertion, projectGuard } from "./project-guards.js";
import { recordTest } from "./record-test.js";
import { memberText, MOST_COMPARISONS, nullishTests } from "./scalars.js";
import { AT_TOP } from "./slot.js";
import { spellingOf } from "./spelling.js";
import { isNamed } from "./stems.js";

/** The type that a value is to be checked for. */
export interface Target extends Subject {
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

/** The type `object`. */
function isBareObject({ shape, nullish }: Target): boolean {
  return !nullish && shape.kind === "scalar" && shape.bounds.kinds === V.OBJECTS.kinds;
}

/** A test after which the compiler takes `ref`, which is `unknown`, for the target. */
function targetTest(draft: Draft, ref: string, target: Target): C.Check {
  const slot = { ...target, ...AT_TOP, ref };
  if (V.isEmpty(target.shape.bounds) || isNullish(target.shape)) return undefined;
  if (isSimple(target) || isBareObject(target)) return spelledOut(draft, slot);
  if (isOpenRecord(target.shape) && !target.nullish) return recordTest(draft, ref);
  if (isOpenList(target.shape) && !target.nullish) return isArrayTest(draft, ref);
  if (isFewLiterals(draft, target) && !projectGuard(draft, target)) return spelledOut(draft, slot);
  const guard = guardFor(draft, target);
  return guard?.narrows ? { kind: "guard", guard, slot } : undefined;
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
function labelOf(file: SourceFile, { shape, written }: Target): string {
  const isQuotable = written && !hasComments(file, written);
  return shortened(isQuotable ? file.sourceCode.getText(written) : shape.label);
}

/** An `if` that throws where the test fails. `why` follows the type, as the text of a template. */
export function throwLines(
  draft: Draft,
  test: C.Check,
  target: Target,
  why: string,
): Lines | undefined {
  if (!test || C.isConstant(test)) return undefined;
  const expected = `Expected ${labelOf(draft.file, target)}`;
  const message = why.includes("${")
    ? `\`${inTemplate(expected)}${why}\``
    : quoted(draft.style, expected + why);
  return ifLines(draft, test, false, [throwLine(draft, message)]);
}

/** The end of an error that says what kind of value came, and never the value. */
function whatCame(ref: string, target: Target): string {
  const isKind =
    isOpenRecord(target.shape) ||
    isOpenList(target.shape) ||
    isBareObject(target) ||
    (target.shape.kind !== "object" && isSimple(target));
  return `, got ${isKind ? "" : "some other "}\${typeof ${ref}}`;
}

function assertedBy(draft: Draft, callee: Callee, ref: string): Lines {
  return [`${use(draft, callee)}(${ref})${draft.style.semicolon}`];
}

/** The statements after which the compiler takes `ref` for the target. `guard` is one that the author has picked. */
export function checkLines(
  draft: Draft,
  ref: string,
  target: Target,
  guard?: Guard,
): Lines | undefined {
  const { shape, written } = target;
  const hasName = isNamed(shape) || isAlias(written);
  const assertion = hasName && !guard ? projectAssertion(draft, target) : undefined;
  if (assertion) return assertedBy(draft, assertion, ref);
  const theirs = guard ?? (hasName ? projectGuard(draft, target) : undefined);
  if (theirs) {
    const test = C.calls(use(draft, theirs), ref);
    return throwLines(draft, test, target, `: ${theirs.name} refuses it`);
  }
  const needsFunction = hasParts(shape) && !isOpenRecord(shape) && !isOpenList(shape);
  const own = needsFunction ? assertionFor(draft, target) : undefined;
  if (own) return assertedBy(draft, own, ref);
  return throwLines(draft, targetTest(draft, ref, target), target, whatCame(ref, target));
}

function withMissing(text: string, missing: V.Values): string {
  const words = (V.constantsOf(missing) ?? []).map(String);
  return [words.length > 0 && /=>|\bextends\b/.test(text) ? `(${text})` : text, ...words].join(
    " | ",
  );
}

function missingLines(draft: Draft, missing: V.Values): Lines {
  const { file, style } = draft;
  const tests = nullishTests("value", missing);
  const any = tests.length > 0 ? C.anyOf(tests) : undefined;
  if (!any) return [];
  if (file.typing.strictNullChecks)
    return ifLines(draft, any, true, [`return value${style.semicolon}`]);
  // Without `strictNullChecks`, these tests narrow nothing.
  return (V.constantsOf(missing) ?? [])
    .map(String)
    .flatMap((word) =>
      ifLines(draft, C.equals("value", word), true, [`return ${word}${style.semicolon}`]),
    );
}

/** A function that gives back a value of any type as the target, or throws. */
export function expectFor(draft: Draft, target: Target, guard?: Guard): Callee | undefined {
  const { file, style } = draft;
  const { missing = V.NOTHING } = target;
  const spelling = spellingFor(draft, target);
  if (!spelling) return undefined;
  const stem = stemFor(file, target);
  const absence = V.overlaps(missing, V.UNDEFINED) ? "Optional" : "Nullable";
  const prefix = V.isEmpty(missing) ? "" : absence;
  const giveBack = `return value${style.semicolon}`;
  const declaration: Declaration = {
    name: functionName("expect", prefix + stem),
    parameters: ["value: unknown"],
    returns: withMissing(spelling.text, missing),
    home: spelling.home,
    body(inner) {
      const lines = checkLines(inner, "value", target, guard);
      return lines && [...missingLines(inner, missing), ...lines, giveBack];
    },
  };
  return helperFor(draft, declaration, guard?.name);
}

/** A function that gives back a value of the target's type, and undefined for any other. */
export function keeperFor(draft: Draft, wanted: Target): Callee | undefined {
  // Undefined is the answer for a missing value anyway.
  const target =
    isSimple(wanted) && !V.overlaps(wanted.shape.admits, V.NULL)
      ? { ...wanted, shape: nonNullable(draft.file.typing, wanted.shape), written: undefined }
      : wanted;
  const spelling = spellingFor(draft, target);
  if (!spelling) return undefined;
  const { style } = draft;
  return helperFor(draft, {
    name: functionName("as", stemFor(draft.file, target)),
    parameters: ["value: unknown"],
    returns: withMissing(spelling.text, V.subtract(V.UNDEFINED, target.shape.admits)),
    home: spelling.home,
    body(inner) {
      const test = targetTest(inner, "value", target);
      if (!test || C.isConstant(test)) return undefined;
      return [`return ${expressionOf(inner, test)} ? value : undefined${style.semicolon}`];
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
    name: functionName("expect", stemFor(file, target)),
    parameters: [`value: ${from.text}`],
    returns: to.text,
    home: homesAround(at).findLast((home) => home === from.home || home === to.home) ?? to.home,
    body(inner) {
      const lines = throwLines(inner, testIn(inner), target, whichMember(declared));
      return lines && [...lines, `return value${inner.style.semicolon}`];
    },
  });
}

/** The end of the error for a value that is of its declared type, and not of the narrower one. */
export function whichMember({ label }: Shape): string {
  return `, got another ${shortened(label).replaceAll("${", "$ {")}`;
}
