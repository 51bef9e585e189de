/** A boolean expression that knows its operator, so that joining and negating bracket correctly. */
export type Condition = Test | Group | Call;

interface Test {
  readonly kind: "test";
  readonly text: string;
  readonly opposite: string;
}

interface Group {
  readonly kind: "&&" | "||";
  readonly parts: readonly Condition[];
}

/** Brackets that may be broken over lines: around a callback, or around the items of a list. */
interface Call {
  readonly kind: "call";
  readonly open: string;
  readonly inside: readonly string[] | { readonly parameter: string; readonly body: Condition };
  readonly close: string;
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

export function forEvery(list: string, parameter: string, body: Condition): Condition {
  return { kind: "call", open: `${list}.every(`, inside: { parameter, body }, close: ")" };
}

export function listed(items: readonly string[], value: string): Condition {
  return { kind: "call", open: "[", inside: items, close: `].includes(${value})` };
}

export function partsOf(condition: Condition, kind: Group["kind"]): readonly Condition[] {
  return condition.kind === kind ? condition.parts : [condition];
}

/** Several members of a union, such as function types, may have one and the same test. */
function distinct(parts: readonly Condition[]): Condition[] {
  const seen = new Set<string>();
  return parts.filter(
    (part) => part.kind !== "test" || (!seen.has(part.text) && !!seen.add(part.text)),
  );
}

function group(kind: Group["kind"], checks: readonly Check[]): Check {
  const [neutral, decisive] = kind === "&&" ? [ALWAYS, NEVER] : [NEVER, ALWAYS];
  if (!checks.every((check) => check !== undefined)) return undefined;
  if (checks.includes(decisive)) return decisive;
  const parts = distinct(checks.flatMap((check) => partsOf(check, kind)));
  if (parts.length > MOST_OPERANDS) return undefined;
  return parts.length > 1 ? { kind, parts } : (parts[0] ?? neutral);
}

export const allOf = (checks: readonly Check[]): Check => group("&&", checks);
export const anyOf = (checks: readonly Check[]): Check => group("||", checks);

export function not(condition: Condition): Condition {
  if (condition.kind === "test") {
    return { kind: "test", text: condition.opposite, opposite: condition.text };
  }
  if (condition.kind === "call") {
    const { open } = condition;
    return { ...condition, open: open.startsWith("!") ? open.slice(1) : `!${open}` };
  }
  return { kind: condition.kind === "&&" ? "||" : "&&", parts: condition.parts.map(not) };
}

export function isGroup(condition: Condition): boolean {
  return condition.kind === "&&" || condition.kind === "||";
}

export function onOneLine(condition: Condition): string {
  if (condition.kind === "test") return condition.text;
  if (condition.kind === "call") {
    const { open, inside, close } = condition;
    const text =
      "body" in inside ? `(${inside.parameter}) => ${onOneLine(inside.body)}` : inside.join(", ");
    return open + text + close;
  }
  if (condition.parts.length === 0) return String(condition.kind === "&&");
  return condition.parts
    .map((part) => (isGroup(part) ? `(${onOneLine(part)})` : onOneLine(part)))
    .join(` ${condition.kind} `);
}
