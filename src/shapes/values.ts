import { extended, type Literal, type Literals } from "./literals.js";

/** The run-time kinds that tests tell apart, as bits. `Absent` is a property that is not there. */
export const Kind = {
  String: 1,
  Number: 2,
  BigInt: 4,
  True: 8,
  False: 16,
  Symbol: 32,
  Undefined: 64,
  Absent: 128,
  Null: 256,
  Function: 512,
  Array: 1024,
  Object: 2048,
} as const;

const EVERY_KIND = 4095;
const LITERAL_KINDS = Kind.String | Kind.Number | Kind.BigInt;

/** Past this many literals, a set is worth sharing rather than copying. */
const MANY = 32;

export type { Literal };
export type Constant = Literal | boolean | null | undefined;

/**
 * A set of run-time values: whole kinds, with single literals flipped in or out.
 * The form is closed under complement, so a test and its negation are the same sort of thing.
 */
export interface Values {
  readonly kinds: number;
  readonly flips: Literals;
}

const NO_FLIPS: Literals = new Set();

export function ofKinds(kinds: number): Values {
  return { kinds, flips: NO_FLIPS };
}

export const NOTHING = ofKinds(0);
export const ANYTHING = ofKinds(EVERY_KIND);
export const STRINGS = ofKinds(Kind.String);
export const NUMBERS = ofKinds(Kind.Number);
export const BOOLEANS = ofKinds(Kind.True | Kind.False);
export const SYMBOLS = ofKinds(Kind.Symbol);
export const NULL = ofKinds(Kind.Null);
export const ABSENT = ofKinds(Kind.Absent);
export const UNDEFINED = ofKinds(Kind.Undefined | Kind.Absent);
export const NULLISH = ofKinds(Kind.Null | UNDEFINED.kinds);
export const FUNCTIONS = ofKinds(Kind.Function);
export const ARRAYS = ofKinds(Kind.Array);
export const OBJECTS = ofKinds(Kind.Object | Kind.Array | Kind.Function);
export const PRESENT = complement(ABSENT);
export const NON_NULLISH = complement(NULLISH);
export const FALSY: Values = {
  kinds: NULLISH.kinds | Kind.False,
  flips: new Set(["", 0, 0n, NaN]),
};
export const TRUTHY = complement(FALSY);

/** What a search gives that finds nothing. */
export const MINUS_ONE = ofConstants([-1]);
/** The lengths of what is not empty. */
export const POSITIVE: Values = { kinds: Kind.Number, flips: new Set([0, -1, NaN]) };

/** The values for which `typeof` gives each answer. */
export const TYPEOF: ReadonlyMap<string, Values> = new Map([
  ["string", STRINGS],
  ["number", NUMBERS],
  ["bigint", ofKinds(Kind.BigInt)],
  ["boolean", BOOLEANS],
  ["symbol", SYMBOLS],
  ["undefined", UNDEFINED],
  ["object", ofKinds(Kind.Object | Kind.Array | Kind.Null)],
  ["function", FUNCTIONS],
]);

function kindOf(value: unknown): number {
  switch (typeof value) {
    case "string":
      return Kind.String;
    case "number":
      return Kind.Number;
    case "bigint":
      return Kind.BigInt;
    case "boolean":
      return value ? Kind.True : Kind.False;
    case "symbol":
      return Kind.Symbol;
    case "undefined":
      return Kind.Undefined;
    case "function":
      return Kind.Function;
    default:
      if (value === null) return Kind.Null;
      return Array.isArray(value) ? Kind.Array : Kind.Object;
  }
}

function isLiteral(value: unknown): value is Literal {
  return typeof value === "string" || typeof value === "number" || typeof value === "bigint";
}

export function ofConstants(constants: readonly Constant[]): Values {
  let kinds = 0;
  const flips = new Set<Literal>();
  for (const constant of constants) {
    if (isLiteral(constant)) flips.add(constant);
    else kinds |= constant === undefined ? UNDEFINED.kinds : kindOf(constant);
  }
  return { kinds, flips };
}

export function contains(values: Values, value: unknown): boolean {
  const inKind = (values.kinds & kindOf(value)) !== 0;
  return isLiteral(value) && values.flips.has(value) ? !inKind : inKind;
}

export function complement(values: Values): Values {
  return { kinds: EVERY_KIND & ~values.kinds, flips: values.flips };
}

export function intersect(a: Values, b: Values): Values {
  const kinds = a.kinds & b.kinds;
  if (a.flips.size === 0 && b.flips.size === 0) return kinds === a.kinds ? a : ofKinds(kinds);
  const [fewer, more] = a.flips.size <= b.flips.size ? [a, b] : [b, a];
  const isLarge = more.flips.size > MANY;
  const shared = isLarge ? sharedFlips(more, fewer) : undefined;
  if (shared) return { kinds, flips: shared };
  const flips = new Set<Literal>();
  for (const side of isLarge && (fewer.kinds & LITERAL_KINDS) === 0 ? [fewer] : [a, b]) {
    for (const literal of side.flips) {
      const inBoth = contains(a, literal) && contains(b, literal);
      if (inBoth !== ((kinds & kindOf(literal)) !== 0)) flips.add(literal);
    }
  }
  return { kinds, flips };
}

/** The literals of an intersection, where they can be had without a copy of the larger side's. */
function sharedFlips(more: Values, fewer: Values): Literals | undefined {
  const own = more.kinds & LITERAL_KINDS;
  const other = fewer.kinds & LITERAL_KINDS;
  if (more.flips === fewer.flips) {
    if (own === other) return more.flips;
    return (own ^ other) === LITERAL_KINDS ? NO_FLIPS : undefined;
  }
  if (other !== LITERAL_KINDS) return undefined;
  // The other side only rules out some literals.
  if (fewer.flips.size === 0) return more.flips;
  const areNew = [...fewer.flips].every(
    (literal) => (own & kindOf(literal)) !== 0 && contains(more, literal),
  );
  return areNew ? extended(more.flips, fewer.flips) : undefined;
}

export function subtract(a: Values, b: Values): Values {
  return intersect(a, complement(b));
}

/** Linear in the literals of all the sets together, where folding pairs would be quadratic. */
export function unite(sets: readonly Values[]): Values {
  const kinds = sets.reduce((all, set) => all | set.kinds, 0);
  const wide = sets.filter((set) => set.kinds !== 0);
  const added = new Set<Literal>();
  const removed = new Set<Literal>();
  for (const set of sets) {
    for (const literal of set.flips) (contains(set, literal) ? added : removed).add(literal);
  }
  const flips = new Set([...added].filter((literal) => (kinds & kindOf(literal)) === 0));
  for (const literal of removed) {
    if (!added.has(literal) && !wide.some((set) => contains(set, literal))) flips.add(literal);
  }
  return { kinds, flips };
}

export function isEmpty(values: Values): boolean {
  return values.kinds === 0 && values.flips.size === 0;
}

export function overlaps(a: Values, b: Values): boolean {
  if ((a.kinds & b.kinds) !== 0) return true;
  // Where one side is a plain list of literals, only its literals can be shared.
  const [first, second] = a.flips.size <= b.flips.size ? [a, b] : [b, a];
  const sides = (first.kinds & LITERAL_KINDS) === 0 ? [first] : [first, second];
  for (const side of sides) {
    for (const literal of side.flips) if (contains(a, literal) && contains(b, literal)) return true;
  }
  return false;
}

export function isSubset(a: Values, b: Values): boolean {
  return !overlaps(a, complement(b));
}

const SINGLETONS: readonly (readonly [number, Constant])[] = [
  [Kind.True, true],
  [Kind.False, false],
  [Kind.Null, null],
  [UNDEFINED.kinds, undefined],
];

/** The members of a finite set, or undefined for an infinite one. */
export function constantsOf(values: Values): Constant[] | undefined {
  if ((values.kinds & ~(BOOLEANS.kinds | NULLISH.kinds)) !== 0) return undefined;
  const singletons = SINGLETONS.filter(([kinds]) => (values.kinds & kinds) !== 0);
  return [...values.flips, ...singletons.map(([, constant]) => constant)];
}

/** The one member of a set that has no other. */
export function onlyConstantOf(values: Values): { readonly value: Constant } | undefined {
  const constants = constantsOf(values);
  return constants?.length === 1 ? { value: constants[0] } : undefined;
}

/** The whole numbers from `least` to `most`. */
export function ofRange(least: number, most: number): Values {
  return ofConstants(Array.from({ length: Math.max(0, most - least + 1) }, (_, at) => least + at));
}

export function printConstant(constant: Constant): string {
  if (typeof constant === "string") return JSON.stringify(constant);
  return typeof constant === "bigint" ? `${String(constant)}n` : String(constant);
}
