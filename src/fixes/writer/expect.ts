import type { TSESTree } from "@typescript-eslint/utils";
import { perFile, type SourceFile } from "../../places/source-file.js";
import { cached } from "../../resources/caching.js";
import { isNullish, membersOf } from "../../shapes/shape-queries.js";
import type { ObjectShape, Shape } from "../../shapes/shape.js";
import * as V from "../../shapes/values.js";
import type { Node } from "../../syntax/nodes.js";
import { quoted, styleOf } from "../text/style.js";
import { spelledOut } from "./checks.js";
import * as C from "./condition.js";
import { existingFunction, signatureText } from "./existing.js";
import { guardFor, stemFor } from "./guards.js";
import { declareHelper, use, type Callee, type Draft } from "./helpers.js";
import { builtInAt, homesAround, type Home } from "./homes.js";
import { narrowingTest } from "./narrowing.js";
import { unlessLines, type Lines } from "./print.js";
import { spellingOf } from "./spelling.js";

/** The type that a value is to be checked for. */
export interface Target {
  readonly shape: Shape;
  readonly written: TSESTree.TypeNode | undefined;
  /** It was written with a `| null` or `| undefined` that the compiler has dropped. */
  readonly nullish: boolean;
}

/** A longer type is spelled out, and no help in an error message. */
const LONGEST_LABEL = 60;

/** Whether the compiler narrows `unknown`, and `any` too, to just this type by the plain test. */
export function isSimple({ shape, nullish }: Target): boolean {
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
  const subject = { ...target, lineage: [] };
  if (V.isEmpty(target.shape.bounds) || isNullish(target.shape)) return undefined;
  if (isSimple(target)) return spelledOut(draft, { ...subject, ref, depth: 0 });
  const guard = guardFor(draft, subject);
  return guard?.narrows ? C.calls(use(draft, guard), ref) : undefined;
}

/** An `if` that throws where the test fails. The error names the type, and never the value. */
export function throwLines(
  { file, at }: Draft,
  test: C.Condition,
  { shape, written }: Target,
  room: number,
): Lines {
  const style = styleOf(file);
  const hasComments = !!written && file.sourceCode.getCommentsInside(written).length > 0;
  const words = written && !hasComments ? file.sourceCode.getText(written) : shape.label;
  const label = words.replace(/^[|&]\s*/, "").replace(/\s*\n\s*/g, " ");
  const shown = label.length <= LONGEST_LABEL ? label : `${label.slice(0, LONGEST_LABEL)}...`;
  const thrown = `throw new ${builtInAt(file, at, "TypeError")}(${quoted(style, `Expected ${shown}`)})`;
  return unlessLines(style, test, thrown, room);
}

const plannedIn = perFile(() => new Map<Home, Map<string, Map<Shape | string, Callee>>>());

interface Expectation {
  readonly stem: string;
  readonly accepts: string;
  readonly returns: string;
  readonly home: Home;
  /** Set where any function that checks for this shape will do. */
  readonly shape?: Shape;
  readonly test: (draft: Draft) => C.Check;
}

function declareExpect(file: SourceFile, at: Node, target: Target, wanted: Expectation): Callee {
  const { stem, accepts, returns, home, shape } = wanted;
  const signature = { text: signatureText(accepts, returns), home };
  const name = existingFunction(file, at, { role: "expect", stem, shape, signature });
  if (name !== undefined) return { name };
  const byStem = cached(plannedIn(file), home, () => new Map());
  const planned = cached(byStem, stem, () => new Map());
  const callee =
    (shape && planned.get(shape)) ??
    cached(planned, signature.text, () =>
      declareHelper(file, {
        name: `expect${stem}`,
        parameter: `value: ${accepts}`,
        returns,
        home,
        body(draft, room) {
          const test = wanted.test(draft);
          if (!test || test === C.ALWAYS || test === C.NEVER) return undefined;
          return [
            ...throwLines(draft, test, target, room),
            `return value${styleOf(file).semicolon}`,
          ];
        },
      }),
    );
  if (shape) planned.set(shape, callee);
  return callee;
}

/**
 * A function that gives back a value of any type as the target, or throws. `orMissing` lets null
 * and undefined through as well.
 */
export function expectFor(
  { file, at }: Draft,
  target: Target,
  orMissing = false,
): Callee | undefined {
  const { shape, written } = target;
  const spelling = spellingOf(file, shape, at, written);
  if (!spelling) return undefined;
  const { text, home } = spelling;
  const stem = stemFor(file, { ...target, lineage: [] });
  const test = (draft: Draft): C.Check => targetTest(draft, "value", target);
  const plain = { stem, accepts: "unknown", returns: text, home, shape, test };
  if (!orMissing) return declareExpect(file, at, target, plain);
  const missing = [V.NULL, V.UNDEFINED].filter((values) => !V.overlaps(shape.admits, values));
  const words = missing.map((values) => (values === V.NULL ? "null" : "undefined"));
  return declareExpect(file, at, target, {
    stem: `${stem}OrNothing`,
    accepts: "unknown",
    returns: [/=>|\bextends\b/.test(text) ? `(${text})` : text, ...words].join(" | "),
    home,
    test: (draft) => C.anyOf([...words.map((word) => C.equals("value", word)), test(draft)]),
  });
}

/** As `expectFor`, for a value whose type is a union: telling its members apart is enough. */
export function expectMemberFor(draft: Draft, declared: Shape, target: Target): Callee | undefined {
  const { file, at } = draft;
  const test = (inner: Draft): C.Check => narrowingTest(inner, "value", declared, target.shape);
  if (!test(draft)) return undefined;
  const from = spellingOf(file, declared, at);
  const to = spellingOf(file, target.shape, at, target.written);
  if (!from || !to) return undefined;
  return declareExpect(file, at, target, {
    stem: stemFor(file, { ...target, lineage: [] }),
    accepts: from.text,
    returns: to.text,
    home: homesAround(at).findLast((home) => home === from.home || home === to.home) ?? to.home,
    test,
  });
}
