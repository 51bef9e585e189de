// What a type demands of a value. A guard prints it as one expression, and an assertion as statements.

import type { Guard } from "./helpers.js";
import type { Slot } from "./slot.js";

export type Condition = Test | Group | Every | GuardCall | OfSlot;

interface Test {
  readonly kind: "test";
  readonly text: string;
  readonly opposite: string;
}

interface Group {
  readonly kind: "&&" | "||";
  readonly parts: readonly Condition[];
}

/** A demand on each element of a list, or on each value of a record. */
export interface Every {
  readonly kind: "every";
  /** The list or the record. */
  readonly holder: string;
  readonly over: "elements" | "values";
  /** The names of the item and of its index or key. */
  readonly item: string;
  readonly position: string;
  /** Whether a callback must declare the item `unknown` for its tests to narrow it. */
  readonly isAnnotated: boolean;
  readonly body: Condition;
}

/** That a slot passes the guard of its type. */
export interface GuardCall {
  readonly kind: "guard";
  readonly guard: Guard;
  readonly slot: Slot;
}

/** Marks the tests that are about one slot, so that an error can name it. */
interface OfSlot {
  readonly kind: "slot";
  readonly slot: Slot;
  readonly body: Condition;
}

/** Undefined stands for what cannot be tested, and spreads to whatever holds it. */
export type Check = Condition | undefined;

/** The parser recurses down a run of one operator, and overflows its stack on some 900. It only withholds a fix. */
const MOST_OPERANDS = 400;

export const ALWAYS: Condition = { kind: "&&", parts: [] };
export const NEVER: Condition = { kind: "||", parts: [] };

export function equals(left: string, right: string): Condition {
  return { kind: "test", text: `${left} === ${right}`, opposite: `${left} !== ${right}` };
}

export function compares(left: string, operator: ">=" | "<=", right: number): Condition {
  const opposite = `${left} ${operator === ">=" ? "<" : ">"} ${String(right)}`;
  return { kind: "test", text: `${left} ${operator} ${String(right)}`, opposite };
}

export function relates(left: string, operator: "in" | "instanceof", right: string): Condition {
  const text = `${left} ${operator} ${right}`;
  return { kind: "test", text, opposite: `!(${text})` };
}

export function calls(callee: string, argument: string): Condition {
  return truthy(`${callee}(${argument})`);
}

/** An expression that binds as tightly as a call, taken for its truth. */
export function truthy(text: string): Condition {
  return { kind: "test", text, opposite: `!${text}` };
}

export function about(slot: Slot, check: Check): Check {
  return check && !isConstant(check) ? { kind: "slot", slot, body: check } : check;
}

/** Whether a condition gives one answer for all values. */
export function isConstant(condition: Condition): boolean {
  return condition === ALWAYS || condition === NEVER;
}

/** The operands of a run of one operator, whichever slots they are about. */
export function partsOf(condition: Condition, kind: Group["kind"]): readonly Condition[] {
  if (condition.kind === "slot") return partsOf(condition.body, kind);
  if (condition.kind !== kind) return [condition];
  return condition.parts.flatMap((part) => partsOf(part, kind));
}

/** Several members of a union, such as function types, may have one and the same test. */
function distinct(parts: readonly Condition[]): Condition[] {
  const byText = new Map<unknown, Condition>();
  for (const part of parts) byText.set(part.kind === "test" ? part.text : part, part);
  return [...byText.values()];
}

function group(kind: Group["kind"], checks: readonly Check[]): Check {
  const neutral = kind === "&&" ? ALWAYS : NEVER;
  const decisive = kind === "&&" ? NEVER : ALWAYS;
  if (!checks.every((check) => check !== undefined)) return undefined;
  if (checks.includes(decisive)) return decisive;
  const parts = distinct(checks.flatMap((check) => (check.kind === kind ? check.parts : check)));
  if (parts.length <= 1) return parts[0] ?? neutral;
  const whole = { kind, parts };
  return partsOf(whole, kind).length > MOST_OPERANDS ? undefined : whole;
}

export const allOf = (checks: readonly Check[]): Check => group("&&", checks);
export const anyOf = (checks: readonly Check[]): Check => group("||", checks);

/** The opposite of tests that call no guard and walk no list. */
export function not(condition: Condition): Condition {
  switch (condition.kind) {
    case "test":
      return { kind: "test", text: condition.opposite, opposite: condition.text };
    case "slot":
      return not(condition.body);
    case "&&":
    case "||":
      return { kind: condition.kind === "&&" ? "||" : "&&", parts: condition.parts.map(not) };
    default:
      throw new TypeError("A guard or a loop is negated as it is printed.");
  }
}
