/** The assertion libraries, and lodash's type tests. `docs/libraries.md` lists the same rows. */

import * as V from "../shapes/values.js";

/** What a function or a word asks of the value, and of the argument that follows the value. */
export type Test =
  | ValuesTest
  | { readonly not: Test }
  | "typeof" // the argument is what `typeof` gives
  | "type name" // the argument is one of `CHAI_TYPES`
  | "identical"
  | "loosely equal"
  | "deeply equal"
  | "includes" // deeply equal, but for members that the argument does not have
  | "instance"
  | "key"
  | "path" // a key, unless it has a dot or a bracket in it
  | "pattern" // a string that matches
  | "listed"
  | "satisfies";

export interface ValuesTest {
  /** No other value passes. */
  readonly passes: V.Values;
  /** Set where some of those fail too, so that a failure shows nothing. */
  readonly isPartial?: true;
}

/** Functions that take the value first. */
export interface TestFunctions {
  readonly name: string;
  readonly modules: readonly string[];
  /** The interface or namespace that declares them, where the module has other functions. */
  readonly owner?: string;
  readonly answer: "throws" | "boolean";
  readonly tests: Readonly<Record<string, Test>>;
}

/** `expect(value)`, and the words that follow it. */
export interface Matchers {
  readonly name: string;
  readonly modules: readonly string[];
  /** The types that declare `expect` itself. */
  readonly starts: readonly string[];
  /** Words that change nothing. */
  readonly fillers: readonly string[];
  /** Words that test, whether they are called or only read. */
  readonly tests: Readonly<Record<string, Test>>;
  /** Words after which the rest of the chain speaks of the member that they name. */
  readonly descents?: readonly string[];
}

const only = (passes: V.Values): ValuesTest => ({ passes });
const some = (passes: V.Values): ValuesTest => ({ passes, isPartial: true });
const not = (test: Test): Test => ({ not: test });

const COMPARABLE = some(V.ofKinds(V.Kind.Number | V.Kind.BigInt));
const PLAIN_OBJECTS = V.ofKinds(V.Kind.Object);
const TRUTHY_TEST = only(V.TRUTHY);
const NULL_TEST = only(V.NULL);
const UNDEFINED_TEST = only(V.UNDEFINED);
const TRUE_TEST = only(V.ofConstants([true]));
const FALSE_TEST = only(V.ofConstants([false]));

export const CHAI_TYPES: Readonly<Record<string, ValuesTest>> = {
  string: only(V.STRINGS),
  number: only(V.NUMBERS),
  boolean: only(V.BOOLEANS),
  bigint: only(V.ofKinds(V.Kind.BigInt)),
  symbol: only(V.SYMBOLS),
  null: NULL_TEST,
  undefined: UNDEFINED_TEST,
  array: only(V.ARRAYS),
  function: some(V.FUNCTIONS),
  object: some(PLAIN_OBJECTS),
};

/** What stands for a value in an expected one: `expect.any(Number)`. */
export const ASYMMETRIC_MATCHERS: Readonly<Record<string, ValuesTest | "made by" | "includes">> = {
  any: "made by",
  anything: only(V.NON_NULLISH),
  objectContaining: "includes",
  stringContaining: some(V.STRINGS),
  stringMatching: some(V.STRINGS),
  closeTo: some(V.NUMBERS),
};

/** Members of `expect` that have its type, and go on after a failure. */
export const LENIENT_STARTS = ["soft", "poll"];

const CHAI_MODULES = ["chai", "@vitest/expect", "vitest"];

export const TEST_FUNCTIONS: readonly TestFunctions[] = [
  {
    name: "node:assert",
    modules: ["node:assert", "node:assert/strict"],
    answer: "throws",
    tests: {
      assert: TRUTHY_TEST,
      strict: TRUTHY_TEST,
      ok: TRUTHY_TEST,
      ifError: only(V.NULLISH),
      equal: "loosely equal",
      notEqual: not("loosely equal"),
      strictEqual: "identical",
      notStrictEqual: not("identical"),
      deepEqual: "loosely equal",
      deepStrictEqual: "deeply equal",
      notDeepStrictEqual: not("deeply equal"),
      match: "pattern",
    },
  },
  {
    name: "Chai's assert",
    modules: CHAI_MODULES,
    owner: "Assert",
    answer: "throws",
    tests: {
      Assert: TRUTHY_TEST,
      ok: TRUTHY_TEST,
      isOk: TRUTHY_TEST,
      isNotOk: not(TRUTHY_TEST),
      isTrue: TRUE_TEST,
      isFalse: FALSE_TEST,
      isNull: NULL_TEST,
      isNotNull: not(NULL_TEST),
      isUndefined: UNDEFINED_TEST,
      isDefined: not(UNDEFINED_TEST),
      exists: only(V.NON_NULLISH),
      notExists: only(V.NULLISH),
      isString: only(V.STRINGS),
      isNumber: only(V.NUMBERS),
      isFinite: some(V.NUMBERS),
      isBoolean: only(V.BOOLEANS),
      isFunction: only(V.FUNCTIONS),
      isArray: only(V.ARRAYS),
      isNotArray: not(only(V.ARRAYS)),
      isObject: some(PLAIN_OBJECTS),
      typeOf: "type name",
      instanceOf: "instance",
      property: "key",
      oneOf: "listed",
      equal: "loosely equal",
      notEqual: not("loosely equal"),
      strictEqual: "identical",
      notStrictEqual: not("identical"),
      deepEqual: "deeply equal",
      deepStrictEqual: "deeply equal",
    },
  },
  {
    // The other tests declare a predicate, and need no row.
    name: "lodash",
    modules: ["lodash"],
    answer: "boolean",
    tests: {
      isPlainObject: some(PLAIN_OBJECTS),
      isObjectLike: only(V.ofKinds(V.Kind.Object | V.Kind.Array)),
      isInteger: some(V.NUMBERS),
      isSafeInteger: some(V.NUMBERS),
      isFinite: some(V.NUMBERS),
      isLength: some(V.NUMBERS),
      isNaN: some(V.NUMBERS),
      isEmpty: not(some(V.NON_NULLISH)),
      isEqual: "deeply equal",
      has: "path",
    },
  },
];

export const MATCHERS: readonly Matchers[] = [
  {
    name: "Vitest and Jest",
    modules: [
      "@vitest/expect",
      "vitest",
      "expect",
      "@jest/expect",
      "jest",
      "bun-types",
      "playwright",
    ],
    starts: ["ExpectStatic", "Expect", "BaseExpect", "JestExpect"],
    fillers: [],
    tests: {
      toBeTruthy: TRUTHY_TEST,
      toBeFalsy: not(TRUTHY_TEST),
      toBeNull: NULL_TEST,
      toBeUndefined: UNDEFINED_TEST,
      toBeDefined: not(UNDEFINED_TEST),
      toBeNaN: some(V.NUMBERS),
      toBeGreaterThan: COMPARABLE,
      toBeGreaterThanOrEqual: COMPARABLE,
      toBeLessThan: COMPARABLE,
      toBeLessThanOrEqual: COMPARABLE,
      toBeTypeOf: "typeof",
      toBeInstanceOf: "instance",
      toBe: "identical",
      toBeOneOf: "listed",
      toEqual: "deeply equal",
      toStrictEqual: "deeply equal",
      toMatchObject: "includes",
      toHaveProperty: "path",
      toMatch: "pattern",
      toSatisfy: "satisfies",
    },
  },
  {
    name: "Chai's expect",
    modules: CHAI_MODULES,
    starts: ["ExpectStatic"],
    fillers: [
      "to",
      "be",
      "been",
      "is",
      "that",
      "which",
      "and",
      "has",
      "have",
      "with",
      "does",
      "also",
      "own",
    ],
    tests: {
      ok: TRUTHY_TEST,
      true: TRUE_TEST,
      false: FALSE_TEST,
      null: NULL_TEST,
      undefined: UNDEFINED_TEST,
      exist: only(V.NON_NULLISH),
      finite: some(V.NUMBERS),
      a: "type name",
      an: "type name",
      instanceOf: "instance",
      instanceof: "instance",
      equal: "identical",
      equals: "identical",
      eq: "identical",
      eql: "deeply equal",
      oneOf: "listed",
      property: "key",
      satisfy: "satisfies",
    },
    descents: ["property"],
  },
];

/** The entry of a table for a name, which may be that of a member of every object. */
export function rowFor<Row>(
  table: Readonly<Record<string, Row>>,
  name: string | undefined,
): Row | undefined {
  return name !== undefined && Object.hasOwn(table, name) ? table[name] : undefined;
}
