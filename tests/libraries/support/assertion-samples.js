/** For each row of the catalogue: its imports, and samples as `agreesWithLibrary` takes them. */

/** Each piece of code proves the type that it is listed under, and not the other one. */
const proving = (table) =>
  Object.entries(table).flatMap(([type, codes]) =>
    codes.flatMap((code) => [
      ["proved", type, code],
      ["gap", type === "string" ? "number" : "string", code],
    ]),
  );
const nothing = (type, ...codes) => codes.map((code) => ["gap", type, code]);

const EQUALITIES = {
  number: [
    "assert.strictEqual(x, 1)",
    "assert.equal(typeof x, 'number')",
    "assert(typeof x === 'number')",
  ],
  string: ["assert.ok(typeof x === 'string', 'text')", "assert.deepStrictEqual(x, 'a')"],
  "{}": [
    "assert.notEqual(x, null)",
    "assert.notStrictEqual(x, null); assert.notStrictEqual(x, undefined)",
  ],
  MaybeNamed: ["assert.deepStrictEqual(x, { id: 1 })"],
};

const JEST = [
  ...proving({
    "{}": [
      "expect(x).toBeTruthy()",
      "expect(x).not.toBeFalsy()",
      "expect(x).toBeDefined(); expect(x).not.toBeNull()",
    ],
    null: ["expect(x).toBeNull()"],
    undefined: ["expect(x).toBeUndefined()"],
    number: [
      "expect(x).toBe(1)",
      "expect(x).toBeNaN()",
      ...["toBeGreaterThan", "toBeGreaterThanOrEqual", "toBeLessThan", "toBeLessThanOrEqual"].map(
        (name) => `if (typeof x === 'bigint') fail(); expect(x).${name}(1)`,
      ),
      "expect(typeof x).toEqual('number')",
      "expect(x).toEqual(expect.any(Number))",
      "expect(x).toEqual(expect.closeTo(1))",
    ],
    string: ["expect(x).toMatch(/a/)", "expect(x).toEqual(expect.stringContaining('a'))"],
    Date: ["expect(x).toBeInstanceOf(Date)", "expect(x instanceof Date).toBe(true)"],
    Item: [
      "expect(x).toMatchObject({ id: expect.any(Number) })",
      "expect(x).toHaveProperty('id', 1)",
      "expect(x).toEqual(expect.objectContaining({ id: 1 }))",
    ],
    MaybeNamed: [
      "expect(x).toEqual({ id: 1 })",
      "const wanted = { id: 1 }; expect(x).toStrictEqual(wanted)",
    ],
    Named: ["expect(x).toEqual({ id: 1, name: expect.stringMatching(/a/) })"],
    Boxed: [
      "expect(x).toHaveProperty('item.id', 1)",
      "expect(x).toMatchObject({ item: { id: 1 } })",
    ],
    "Item[]": ["expect(x).toEqual([{ id: 1 }])"],
    "[number]": ["expect(x).toEqual([1])"],
  }),
  ...nothing(
    "Item",
    "expect(x).toHaveProperty('id')",
    "expect(x).not.toEqual({ id: 1 })",
    "expect(x).toMatchObject({ id: expect.anything() })",
  ),
  ...nothing("MaybeNamed", "expect(x).toMatchObject({ id: 1 })"),
  ...nothing("Named", "expect(x).toEqual({ id: 1 })"),
  ...nothing("Date", "expect(x).not.toBeInstanceOf(Date)"),
  ...nothing(
    "string",
    "expect(x)",
    "const expect = (v: unknown) => ({ toMatch(p: RegExp) {} }); expect(x).toMatch(/a/)",
  ),
];

const CHAI = [
  ...proving({
    "{}": [
      "expect(x).to.be.ok",
      "expect(x).to.exist",
      "expect(x).to.not.be.null; expect(x).not.to.be.undefined",
    ],
    boolean: ["expect(x).to.be.true", "expect(x).to.be.false", "expect(x).to.be.a('boolean')"],
    number: [
      "expect(x).to.be.a('Number')",
      "expect(x).to.be.finite",
      "expect(x).to.equal(1)",
      "expect(x).equals(1)",
      "expect(x).eq(1)",
    ],
    string: [
      "expect(x).to.be.a('string').that.is.not.empty",
      "expect(x).to.satisfy((v: unknown) => typeof v === 'string')",
    ],
    bigint: ["expect(x).to.be.a('bigint')"],
    symbol: ["expect(x).to.be.a('symbol')"],
    Function: ["expect(x).to.be.a('function')"],
    "unknown[]": ["expect(x).to.be.an('array')"],
    Date: ["expect(x).to.be.instanceOf(Date)", "expect(x).to.be.an.instanceof(Date)"],
    Item: [
      "expect(x).to.be.an('object').and.have.property('id').that.is.a('number')",
      "expect(x).to.have.property('id', 1)",
    ],
    MaybeNamed: ["expect(x).to.deep.equal({ id: 1 })", "expect(x).to.eql({ id: 1 })"],
  }),
  ["proved", "Letter", "expect(x).to.be.oneOf(['a', 'b'])"],
  ["undecided", "Date", "expect(x).to.be.a('date')"],
  ...nothing(
    "number",
    "expect(x).to.have.property('id').that.is.a('number')",
    "expect(x).to.not.be.a('number')",
  ),
  ...nothing("string", "expect(x).to.match(/1/)"),
];

export const SAMPLES = {
  "node:assert": [
    `import assert from "node:assert"; import strict, { equal as same } from "node:assert/strict";`,
    [
      ...proving(EQUALITIES),
      ...proving({
        string: ["assert.match(x as any, /a/)", "strict(typeof x === 'string')"],
        number: ["same(x, 1)", "assert.strict.equal(x, 1)"],
        null: ["assert.ifError(x); assert.notDeepStrictEqual(x, undefined)"],
      }),
      ...nothing("number", "assert.equal(x, 1)", "assert.deepEqual(x, 1)"),
      ...nothing("Item", "assert.deepEqual(x, { id: 1 })"),
    ],
  ],
  "Chai's assert": [
    `import { assert as chai } from "chai"; const assert: typeof chai = chai;`,
    [
      ...proving(EQUALITIES),
      ...proving({
        "{}": ["assert.isOk(x)", "assert.exists(x)", "assert.isNotNull(x); assert.isDefined(x)"],
        null: ["assert.isNull(x)", "assert.notExists(x); assert.isDefined(x)"],
        undefined: ["assert.isUndefined(x)"],
        boolean: ["assert.isTrue(x)", "assert.isFalse(x)", "assert.isBoolean(x)"],
        number: [
          "assert.isNumber(x)",
          "assert.isFinite(x)",
          "assert.typeOf(x, 'number')",
          "assert.isNotOk(typeof x !== 'number')",
        ],
        string: ["assert.isString(x)"],
        Function: ["assert.isFunction(x)"],
        "unknown[]": ["assert.isArray(x)"],
        object: ["assert.isObject(x)"],
        Date: ["assert.instanceOf(x, Date)"],
        Item: [
          "assert.deepEqual(x, { id: 1 })",
          "assert.property(x, 'id'); assert.isNumber((x as any).id)",
        ],
      }),
      ["proved", "Letter", "assert.oneOf(x, ['a', 'b'])"],
      ...nothing("Item", "assert.property(x, 'id', 'a')"),
      ...nothing("unknown[]", "assert.isNotArray(x)"),
    ],
  ],
  lodash: [
    `import * as _ from "lodash-es"; import { isPlainObject as isRecord } from "lodash-es";`,
    [
      ...proving({
        object: ["if (!isRecord(x)) fail()", "if (!_.isObjectLike(x)) fail()"],
        number: ["isInteger", "isSafeInteger", "isFinite", "isLength", "isNaN", "isNumber"].map(
          (name) => `if (!_.${name}(x)) fail()`,
        ),
        "{}": ["if (_.isEmpty(x)) fail()"],
        Item: [
          "if (!_.isEqual(x, { id: 1 })) fail()",
          "if (!isRecord(x) || !_.isInteger((x as any).id)) fail()",
        ],
      }),
      ...nothing("Item", "if (!isRecord(x)) fail()", "if (!_.has(x, 'id')) fail()"),
      ...nothing(
        "string",
        "if (typeof x !== 'string' && typeof x !== 'number') fail(); if (_.isInteger(x)) fail()",
      ),
    ],
  ],
  Jest: [`import { expect } from "expect";`, JEST],
  Vitest: [
    `import { expect } from "vitest";`,
    [
      ...JEST,
      ...CHAI,
      ...proving({
        number: [
          "expect(x).toBeTypeOf('number')",
          "expect(x).toBeOneOf([0, 1])",
          "expect(x).toSatisfy(Number.isInteger)",
        ],
      }),
    ],
  ],
  "Chai's expect": [`import { expect } from "chai";`, CHAI],
};
