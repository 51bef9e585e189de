/** Thrown at anything whose outcome the trial cannot be sure of. */
export class Unsure extends Error {}

/** Thrown where the program itself would throw. */
export class Thrown extends Error {}

function methodsOf(holder: object, names: string): unknown[] {
  return names.split(" ").map((name): unknown => Reflect.get(holder, name));
}

/** The only real functions that a trial calls. None changes anything. */
export const PURE_FUNCTIONS: ReadonlySet<unknown> = new Set([
  Boolean,
  Number,
  String,
  isNaN,
  isFinite,
  ...methodsOf(Array, "isArray"),
  ...methodsOf(Number, "isInteger isSafeInteger isFinite isNaN"),
  ...methodsOf(Object, "keys values entries hasOwn is getPrototypeOf"),
  ...methodsOf(Object.prototype, "hasOwnProperty toString"),
  ...methodsOf(Array.prototype, "every some forEach includes indexOf findIndex filter slice"),
  ...methodsOf(String.prototype, "startsWith endsWith includes trim slice"),
  ...methodsOf(Set.prototype, "has"),
]);

export const GLOBALS: ReadonlyMap<string, unknown> = new Map(
  Object.entries({
    undefined,
    NaN,
    Infinity,
    Array,
    Object,
    Number,
    String,
    Boolean,
    Function,
    Set,
    isNaN,
    isFinite,
  }),
);

export function memberOf(holder: unknown, key: unknown): unknown {
  if (holder === null || holder === undefined) throw new Thrown();
  if (typeof key !== "string" && typeof key !== "number") throw new Unsure();
  const boxed: unknown = Object(holder);
  if (typeof boxed !== "function" && (typeof boxed !== "object" || boxed === null))
    throw new Unsure();
  return Reflect.get(boxed, key);
}

const ORDERINGS: ReadonlySet<string> = new Set(["<", "<=", ">", ">="]);

function ordered(operator: string, left: string | number, right: string | number): boolean {
  if (operator === "<") return left < right;
  if (operator === "<=") return left <= right;
  return operator === ">" ? left > right : left >= right;
}

/** Operators that coerce are only run on operands of one plain kind. */
export function operate(operator: string, left: unknown, right: unknown): unknown {
  const isNullish = (value: unknown): boolean => value === null || value === undefined;
  if (operator === "===" || operator === "!==") return (left === right) === (operator === "===");
  if (operator === "==" || operator === "!=") {
    if (isNullish(left) || isNullish(right))
      return (isNullish(left) && isNullish(right)) === (operator === "==");
    if (typeof left === typeof right) return (left === right) === (operator === "==");
  } else if (operator === "in" && (typeof left === "string" || typeof left === "number")) {
    if (typeof right !== "function" && (typeof right !== "object" || right === null))
      throw new Thrown();
    return left in right;
  } else if (typeof left === "number" && typeof right === "number") {
    if (operator === "+") return left + right;
    if (ORDERINGS.has(operator)) return ordered(operator, left, right);
  }
  throw new Unsure();
}
