// Prints a condition as statements that throw at the first part of a value that does not fit.

import { nonNullable } from "../../checker/names-in-scope.js";
import { isFlat, isNullish, membersOf } from "../../shapes/shape-queries.js";
import type { Shape } from "../../shapes/shape.js";
import * as V from "../../shapes/values.js";
import { blockLines, inTemplate, shortened, type Lines } from "../text/lines.js";
import { quoted } from "../text/style.js";
import { casesOf } from "./cases.js";
import { spelledOut } from "./checks.js";
import * as C from "./condition.js";
import { helperFor } from "./existing.js";
import { ifLines, throwLine } from "./expressions.js";
import { functionName, spellingFor, stemFor, type Subject } from "./guards.js";
import { builtIn, use, type Callee, type Draft } from "./helpers.js";
import { hasParts, isData } from "./objects.js";
import { projectAssertion } from "./project-guards.js";
import { faithfulSchema } from "./project-schemas.js";
import { scalarTest } from "./scalars.js";
import { AT_TOP, type Slot } from "./slot.js";
import { constantText } from "./spelling.js";
import { isNamed } from "./stems.js";

/** Below this, a part gets a guard and a less exact error. It changes no check. */
const DEEPEST = 6;

/** `assertUser(value, at)`, for a type that can be named. `at` starts the path in its error. */
export function assertionFor(draft: Draft, subject: Subject): Callee | undefined {
  const { file, style } = draft;
  const { shape, nullish } = subject;
  const access = spellingFor(draft, subject);
  if (!access) return undefined;
  const stem = stemFor(file, subject);
  // `Order[]` would give `Order[][1]`, and a type literal is too long to start a path.
  const start = /^[\w$.]+$/.test(access.text) ? access.text : stem || "value";
  return helperFor(draft, {
    name: functionName("assert", stem),
    parameters: ["value: unknown", `at = ${quoted(style, start)}`],
    returns: `asserts value is ${access.text}`,
    home: access.home,
    body(inner) {
      const schema = faithfulSchema(inner, shape);
      if (schema) return schema.asserts(inner);
      const slot = { ...AT_TOP, ref: "value", shape, nullish, access, hint: stem };
      const lines = statementsInside(inner, slot);
      return lines?.length ? lines : undefined;
    },
  });
}

function allLines(parts: readonly (Lines | undefined)[]): Lines | undefined {
  return parts.every((lines) => lines !== undefined) ? parts.flat() : undefined;
}

/** The statements for a slot's own type, in the place of a call of its function. */
function statementsInside(draft: Draft, slot: Slot): Lines | undefined {
  const identity = isNamed(slot.shape) ? slot.shape.name?.identity : undefined;
  const inner = identity ? { ...slot, lineage: [...slot.lineage, identity] } : slot;
  return statementsByCase(draft, inner) ?? statementsOf(draft, inner, spelledOut(draft, inner));
}

/** `slot` is what the check is about, unless it says otherwise. */
function statementsOf(draft: Draft, slot: Slot, check: C.Check): Lines | undefined {
  if (!check || C.isConstant(check)) return check === C.ALWAYS ? [] : undefined;
  if (check.kind === "slot") {
    const { slot: part, body } = check;
    const isCall = body.kind === "guard";
    return (isCall ? undefined : statementsByCase(draft, part)) ?? statementsOf(draft, part, body);
  }
  if (isOneTest(slot, check)) return throwUnless(draft, slot, check);
  switch (check.kind) {
    case "guard":
      return statementsForGuard(draft, check);
    case "every":
      return loopOf(draft, slot, check);
    case "||":
      return statementsForAny(draft, slot, check.parts);
    default:
      return statementsForAll(draft, slot, check.kind === "&&" ? check.parts : []);
  }
}

/** Whether a condition looks at the slot alone, and at none of its parts. */
function isOneTest(slot: Slot, condition: C.Condition): boolean {
  switch (condition.kind) {
    case "test":
      return true;
    case "every":
      return false;
    case "guard":
      return !!condition.guard.isTheirs || !hasParts(condition.slot.shape);
    case "slot":
      return condition.slot.ref === slot.ref && isOneTest(slot, condition.body);
    default:
      return condition.parts.every((part) => isOneTest(slot, part));
  }
}

function statementsForAll(
  draft: Draft,
  slot: Slot,
  parts: readonly C.Condition[],
): Lines | undefined {
  const end = parts.findIndex((part) => !isOneTest(slot, part));
  // The tests of the value's own kind come first, and share one error.
  const kind = statementsOf(draft, slot, C.allOf(parts.slice(0, end)));
  return allLines([kind, ...parts.slice(end).map((part) => statementsOf(draft, slot, part))]);
}

function statementsForAny(
  draft: Draft,
  slot: Slot,
  parts: readonly C.Condition[],
): Lines | undefined {
  const [only, ...others] = parts.filter((part) => !isOneTest(slot, part));
  // With nothing to tell which member of a union was meant, the error is about all of it.
  if (others.length > 0) return throwUnless(draft, slot, { kind: "||", parts });
  const excuses = C.anyOf(parts.filter((part) => part !== only));
  return linesUnless(draft, excuses, statementsOf(draft, slot, only));
}

/** Statements that are skipped where a test holds. */
function linesUnless(draft: Draft, test: C.Check, body: Lines | undefined): Lines | undefined {
  if (!test || !body) return undefined;
  if (test === C.NEVER || body.length === 0) return body;
  return ifLines(draft, withoutOwnGuards(draft, test), false, body);
}

function statementsByCase(draft: Draft, slot: Slot): Lines | undefined {
  const members = membersOf(slot.shape);
  const scalars = members.filter((member) => member.kind === "scalar");
  const others = members.filter((member) => member.kind !== "scalar");
  // Null is dealt with first, and `object` takes in the other members.
  const hasExcuse = scalars.some((one) => isNullish(one) || V.overlaps(one.bounds, V.OBJECTS));
  if (others.length < 2 || slot.nullish || hasExcuse) return undefined;
  const found = faithfulSchema(draft, slot.shape) ? undefined : casesOf(draft, slot, others);
  if (!found) return undefined;
  const cases = found.cases.map(({ when, then }) => {
    const body = statementsOf(draft, slot, then);
    return when && body?.length ? ifLines(draft, when, true, body) : body;
  });
  const lines = allLines([statementsOf(draft, slot, found.first), ...cases]);
  return linesUnless(draft, scalarTest(draft, slot.ref, scalars, false), lines);
}

/** A named type has an assertion function of its own. Any other is spelled out. */
function statementsForGuard(draft: Draft, call: C.GuardCall): Lines | undefined {
  const { slot } = call;
  const { shape, ref, nullish, depth, lineage } = slot;
  const { semicolon } = draft.style;
  const theirs = projectAssertion(draft, slot);
  if (theirs) return [`${use(draft, theirs)}(${ref})${semicolon}`];
  const own = isNamed(shape) && !nullish ? assertionFor(draft, slot) : undefined;
  if (own) {
    const path = slot.path === "" ? "at" : `\`\${at}${slot.path}\``;
    return [`${use(draft, own)}(${ref}, ${path})${semicolon}`];
  }
  const isRecursive = !!shape.name && lineage.includes(shape.name.identity);
  if (isRecursive || depth > DEEPEST) return throwUnless(draft, slot, call);
  return statementsInside(draft, slot);
}

function loopOf(draft: Draft, slot: Slot, every: C.Every): Lines | undefined {
  const { style, file } = draft;
  const { holder, over, item, position } = every;
  const body = statementsOf(draft, slot, every.body);
  if (!body?.length) return body;
  if (over === "elements" && file.typing.hasFlag("onlyArraysIterate")) {
    const head = `for (let ${position} = 0; ${position} < ${holder}.length; ${position}++)`;
    const read = `const ${item}: unknown = ${holder}[${position}]${style.semicolon}`;
    return blockLines(style, head, [read, ...body]);
  }
  const entries =
    over === "values" ? `${builtIn(draft, "Object")}.entries(${holder})` : `${holder}.entries()`;
  return blockLines(style, `for (const [${position}, ${item}] of ${entries})`, body);
}

/** A type such as `Role` takes one `if`, and so no guard is declared for it. */
function withoutOwnGuards(draft: Draft, condition: C.Condition): C.Condition {
  switch (condition.kind) {
    case "guard": {
      const isSpelled = !condition.guard.isTheirs && isFlat(condition.slot.shape);
      return (isSpelled ? spelledOut(draft, condition.slot) : undefined) ?? condition;
    }
    case "slot":
      return withoutOwnGuards(draft, condition.body);
    case "&&":
    case "||":
      return { ...condition, parts: condition.parts.map((part) => withoutOwnGuards(draft, part)) };
    default:
      return condition;
  }
}

/** What an error says that a slot should be. */
function wantedAt({ file }: Draft, { shape }: Slot, test: C.Condition): string {
  const present = nonNullable(file.typing, shape);
  // The test may be that of a member's name, a guard or a schema, which says no more than the type.
  const isKindTest = C.partsOf(test, "||").length === 1 && !hasGuard(test);
  if (isKindTest && present.kind === "array") return "array";
  if (isKindTest && present.kind !== "tuple" && membersOf(present).every(isData)) return "object";
  const label = isFlat(shape) && isNamed(present) ? literalsOf(shape) : shape.label;
  return shortened(label.replace(/ \| undefined$/, ""));
}

function hasGuard(test: C.Condition): boolean {
  return C.partsOf(test, "&&").some(({ kind }) => kind === "guard");
}

/** `"admin" | "guest"` says more than `Role`, as long as it fits. */
function literalsOf(shape: Shape): string {
  const literals = V.constantsOf(shape.bounds)?.map(V.printConstant).join(" | ");
  return literals !== undefined && shortened(literals) === literals ? literals : shape.label;
}

/** The error says what kind of value came, and never the value. */
function throwUnless(draft: Draft, slot: Slot, test: C.Condition): Lines {
  const { ref, path, shape } = slot;
  const schema = faithfulSchema(draft, shape);
  const wanted = schema ? `what ${schema.name} accepts` : wantedAt(draft, slot, test);
  // "Expected object, got object" would help nobody.
  const word = constantText(draft.file, "null");
  const came = wanted === "object" ? `${ref} === null ? ${word} : typeof ${ref}` : `typeof ${ref}`;
  const message = `\`\${at}${path}: expected ${inTemplate(wanted)}, got \${${came}}\``;
  return ifLines(draft, withoutOwnGuards(draft, test), false, [throwLine(draft, message)]);
}
