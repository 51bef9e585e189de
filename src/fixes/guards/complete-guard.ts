import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import {
  judgedGuards,
  type JudgedExit,
  type JudgedGuard,
} from "../../claims/guards/judged-guards.js";
import { siblingsOf } from "../../claims/typeof/completion.js";
import { is } from "../../evidence/facts/fact.js";
import type { LintedFile } from "../../outside/linted-file.js";
import { mentionsOf } from "../../places/callers.js";
import { familyOf } from "../../places/overloads.js";
import { gapsOf } from "../../proof/verdict.js";
import { printPath, type Key } from "../../shapes/keys.js";
import { shapeInside } from "../../shapes/layers.js";
import { unionShape } from "../../shapes/plain-shapes.js";
import { isUntrusted, membersOf, propertyOf } from "../../shapes/shape-queries.js";
import type { Shape } from "../../shapes/shape.js";
import { encloses, type Node } from "../../syntax/nodes.js";
import { finish, type CheckingFix } from "../checking.js";
import { holdsInstance, holdsUntrueType, isPlainType } from "../plain-types.js";
import { insertAt, type Edit } from "../text/edit.js";
import { contentEnd, startsLine } from "../text/layout.js";
import { indented, insertAbove, joined, shortened, type Lines } from "../text/lines.js";
import { indentAt } from "../text/style.js";
import { mayThrowAt } from "../throws.js";
import * as C from "../writer/condition.js";
import { throwLines, type Target } from "../writer/expect.js";
import { stemFor } from "../writer/guards.js";
import { draftAt, type Draft } from "../writer/helpers.js";
import { variableAt } from "../writer/homes.js";
import { isOpenList } from "../writer/lists.js";
import { narrowingTest } from "../writer/narrowing.js";
import { isOpenRecord } from "../writer/project-guards.js";
import { isRequired } from "../writer/properties.js";
import { AT_TOP } from "../writer/slot.js";
import { spellingOf } from "../writer/spelling.js";
import { conjoin } from "./conjoin.js";
import { KnownTests } from "./known-tests.js";
import { MissingChecks } from "./missing-checks.js";
import { Passing } from "./passing.js";

/** Whether a guard for a member of the union calls this one, which then must not call it back. */
function servesMember(file: LintedFile, { fn, shape }: JudgedGuard): boolean {
  if (shape.kind !== "union") return false;
  return judgedGuards(file).some(
    (other) =>
      membersOf(shape).includes(other.shape) &&
      mentionsOf(file, fn).some((name) => encloses(other.fn, name)),
  );
}

function missingAt(draft: Draft, guard: JudgedGuard, exit: JudgedExit, target: Target): C.Check {
  const { file } = draft;
  const { fn, parameter, subject, declared, shape } = guard;
  const variable = file.scopes.constantOf(parameter);
  if (!variable || !subject) return undefined;
  const ref = variable.name;
  if (variableAt(file, exit.value ?? exit.node, ref) !== variable) return undefined;

  const given = [is(subject, declared, "declaration")];
  const passing = new Passing(file, { place: subject, evidence: exit.yes, given });
  const root = { ...AT_TOP, shape, nullish: target.nullish };
  const access = spellingOf(file, shape, fn, target.written);
  const slot = { ...root, ref, access, hint: stemFor(file, root) };
  const known = new KnownTests(draft, exit.node, exit.value);
  const missing = new MissingChecks(draft, known);
  // Among the members of a declared union, the tag says all.
  const left = declared.kind === "union" ? passing.membersOf(declared) : [];
  const isChoice = membersOf(shape).every((member) => left.includes(member));
  const test = isChoice ? narrowingTest(draft, ref, unionShape(left), shape) : undefined;
  const check = test ?? missing.of({ slot, passing, seenAs: declared });
  return passing.isExhausted ? undefined : check;
}

/** An `if` that throws, just before an assertion function returns. */
function throwBefore(
  draft: Draft,
  { node, value, verdict }: JudgedExit,
  test: C.Condition,
  target: Target,
): Edit[] | undefined {
  const { file, style } = draft;
  const paths = new Set(
    gapsOf(verdict)
      .map(({ path }) => printPath(path.slice(0, 1)))
      .filter(Boolean),
  );
  const why =
    paths.size > 0
      ? `: ${shortened([...paths].join(" or ")).replaceAll("${", "$ {")} does not fit`
      : "";
  const lines = throwLines(draft, test, target, why);
  if (value || !lines) return undefined;
  if (node.type === T.BlockStatement) return throwAtEnd(draft, node, lines);
  const margin = indentAt(file, node);
  if (siblingsOf(node) && startsLine(file, node)) return [insertAbove(file, node, lines)];
  const inner = margin + style.indent;
  const opening = joined(style, ["{", ...indented(style, lines)], margin);
  return [
    insertAt(node.range[0], opening + style.newline + inner),
    insertAt(node.range[1], `${style.newline}${margin}}`),
  ];
}

function throwAtEnd({ file, style }: Draft, body: Node, lines: Lines): Edit[] {
  const brace = file.sourceCode.getLastToken(body) ?? body;
  const end = contentEnd(file, body);
  const outer = indentAt(file, startsLine(file, brace) ? brace : body);
  const margin = outer + style.indent;
  const text = joined(style, ["", ...lines], margin);
  if (startsLine(file, brace)) return [insertAt(end, text)];
  return [{ range: [end, brace.range[0]], text: text + style.newline + outer }];
}

/** Whether every step of a path is to a part that the type requires, and that is no bag of extras. */
function isRequiredAt(shape: Shape, path: readonly Key[]): boolean {
  const [key, ...rest] = path;
  if (key === undefined) return !isOpenList(shape) && !isOpenRecord(shape);
  return membersOf(shape).some((member) => {
    const property = propertyOf(member, key);
    const part = property ? isRequired(property) && property.shape : shapeInside(member, [key]);
    return !!part && isRequiredAt(part, rest);
  });
}

/** A predicate that gets stricter fails with no word said, so it is changed only where data is plainly unchecked. */
function isPlainlyRight(file: LintedFile, guard: JudgedGuard): boolean {
  const { fn, shape, declared, asserts, verdict } = guard;
  if (!isUntrusted(declared) || !isPlainType(file, shape)) return false;
  if (asserts) return mayThrowAt(file, fn.body);
  const lacksRequired = gapsOf(verdict).some(
    ({ path }) => path.length > 0 && isRequiredAt(shape, path),
  );
  return lacksRequired && !holdsInstance(shape);
}

/** Adds the missing checks at each exit by which a guard lets another value through. */
export function completeGuard(file: LintedFile, guard: JudgedGuard): CheckingFix | undefined {
  const { node, fn, shape, asserts, verdict } = guard;
  // One body that serves several overloads cannot ask for the type of one of them.
  const isShared = !encloses(fn, node) && familyOf(file, fn).length > 2;
  if (verdict.kind !== "gap" || isShared || servesMember(file, guard)) return undefined;
  if (holdsUntrueType(file, shape)) return undefined;
  const written = node.typeAnnotation?.typeAnnotation;
  const target = { shape, written, nullish: !!written && file.typing.writtenNullish(written) };
  const whole = draftAt(file, fn);

  const edits: Edit[] = [];
  const exits = guard.exits.filter((exit) => exit.verdict.kind === "gap");
  // A `return` in a loop over a list is an exit for each item, and no one check suits them all.
  if (new Set(exits.map((exit) => exit.node)).size < exits.length) return undefined;
  for (const exit of exits) {
    const draft = { ...whole, at: exit.value ?? exit.node, completes: fn };
    const test = missingAt(draft, guard, exit, target);
    if (!test || C.isConstant(test)) return undefined;
    const added = asserts
      ? throwBefore(draft, exit, test, target)
      : exit.value && conjoin(draft, exit.value, test);
    if (!added) return undefined;
    edits.push(...added);
  }
  return finish(whole, edits, () => isPlainlyRight(file, guard));
}
