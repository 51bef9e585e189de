/** For each row of the catalogue: its imports and schemas, and samples as `agreesWithLibrary` takes them. */

/** The same check proves the type of its schema, and no more. */
const checks = (...codes) =>
  codes.flatMap((code) => [
    ["proved", "Item", code],
    ["gap", "Named", code],
  ]);
const unless = (...conditions) =>
  checks(...conditions.map((condition) => `if (${condition}) fail()`));

const ZOD = [
  ...checks("S.parse(x)", "await S.parseAsync(x)", "const check = S.parse; check(x)"),
  ...checks(
    "await S.parseAsync(x).catch(() => fail())",
    "await Promise.all([S.parseAsync(x).then(() => 1)])",
  ),
  ...unless(
    "!S.safeParse(x).success",
    "S.safeParse(x).error",
    "!S.safeParse(x).data",
    "!(await S.spa(x)).success",
  ),
  ...unless("(await S.safeParseAsync(x)).success === false", "S.safeParse(x).error?.issues.length"),
  ...checks("const { error } = S.safeParse(x); if (error !== undefined) throw error"),
  ...unless(
    "'error' in S.safeParse(x)",
    "!('data' in S.safeParse(x))",
    "S.safeParse(x).error instanceof z.ZodError",
  ),
  ...checks(
    "const result = S.safeParse(x); ok(result.success)",
    "const result = S.safeParse(x); invariant(result.success)",
  ),
  ...checks("await later(x)", "S.catchall(count()).parse(x)"),
  ["gap", "Counts", "z.object({}).catchall(z.number().catch(1)).parse(x)"],
  ["gap", "Counts", "z.object({}).catchall(count()).parse(x)"],
  ["proved", "Counts", "z.object({}).catchall(z.number()).parse(x)"],
  ["proved", "Item", "S.catchall(z.number().catch(1)).parse(x)"],
  ["gap", "Item", "void later(x).catch(() => null)"],
  ["gap", "Item", "if (!('success' in S.safeParse(x))) fail()"],
  [
    "undecided",
    "Item",
    "const pending = S.safeParseAsync(x); if (!(await pending).success) fail()",
  ],
  ["undecided", "Item", "let result; result = S.safeParse(x); if (!result.success) fail()"],
  ["undecided", "Letter", "z.string().refine((v) => v === 'a').parse(x)"],
  ["gap", "Letter", "z.string().regex(/a/).parse(x)"],
  [
    "proved",
    "Item",
    "z.object({ id: z.number(), coerce: z.number().optional() }).pick({ id: true, coerce: true }).parse(x)",
  ],
  ["gap", "Item", "JSON.stringify(S.safeParse(x))"],
  ["gap", "Item", "if (!S.safeParse(x)) fail()"],
  ["gap", "Item", "if (S.safeParse(x).success) fail()"],
  ["gap", "Item", "if (S.safeParse(x).data) fail()"],
  ["gap", "Item", "if (!S.safeParseAsync(x)) fail()"],
  ["gap", "Item", "await S.parseAsync(x).catch(() => null)"],
  ["gap", "Item", "void S.parseAsync(x).catch(() => fail()).catch(() => null)"],
  ["undecided", "Item", "const pending = S.parseAsync(x); await pending"],
  [
    "gap",
    "number",
    "if (typeof x !== 'string' && typeof x !== 'number') fail(); if (z.string().min(2).safeParse(x).success) fail()",
  ],
  ["gap", "number", "z.coerce.number().parse(x)"],
  ["gap", "Item", "Coerced.parse(x)"],
  ["gap", "Item", "z.object({ id: count() }).parse(x)"],
  ["gap", "Item", "z.object({ ...Coerced.shape }).parse(x)"],
  ["gap", "Item", "z.object({ id: Coerced.shape.id }).parse(x)"],
  ["gap", "Item[]", "Coerced.array().parse(x)"],
  ["gap", "Item[]", "z.array(Coerced).parse(x)"],
  ["gap", "Boxed", "boxed(Coerced).parse(x)"],
  ["proved", "Boxed", "boxed(S).parse(x)"],
  ["proved", "unknown[]", "z.array(Coerced).parse(x)"],
  ["proved", "Labelled", "Coerced.extend({ name: z.string() }).parse(x)"],
  ["proved", "Item", "Coerced.extend({ id: z.number() }).parse(x)"],
  ["proved", "Item", "z.object({ ...Coerced.shape, id: z.number() }).parse(x)"],
  ["gap", "[number]", "z.tuple([count()]).parse(x)"],
  ["proved", "[number]", "z.tuple([z.number()]).parse(x)"],
  ["gap", "Counts", "z.record(z.string(), count()).parse(x)"],
  ["proved", "Counts", "z.record(z.string(), z.number()).parse(x)"],
  ["gap", "Item", "z.object({ id: z.number().catch(1) }).parse(x)"],
  ["gap", "Item", "z.lazy(() => S.catch({ id: 1 })).parse(x)"],
  ["gap", "Item", "z.object({ id: z.number().default(1) }).parse(x)"],
  ["gap", "number", "z.preprocess(Number, z.number()).refine(Boolean).parse(x)"],
  ["gap", "number", "z.string().transform(Number).parse(x)"],
  ["gap", "Item", "z.custom<Item>().parse(x)"],
  ["proved", "number", "z.custom<number>((v) => typeof v === 'number').parse(x)"],
  ["undecided", "number", "z.custom<number>().refine((v) => typeof v === 'number').parse(x)"],
  ["undecided", "number", "z.unknown().refine((v) => typeof v === 'number').parse(x)"],
  ["gap", "number", "z.unknown().parse(x)"],
  ["proved", "Letter", "z.string().pipe(z.enum(['a', 'b'])).parse(x)"],
  ["proved", "Item", "z.unknown().pipe(S).parse(x)"],
  ["gap", "Letter", "z.string().trim().pipe(z.enum(['a', 'b'])).parse(x)"],
  ["gap", "number", "z.string().pipe(z.coerce.number()).parse(x)"],
  ["proved", "Item", "", "Coerced.parse(x)"],
  ["gap", "Named", "", "S.parse(x)"],
  ["gap", "Named", "const output = await S.parseAsync(x)", "output"],
  [
    "gap",
    "Named",
    "const result = boxed(S).safeParse(x); if (!result.success) fail()",
    "result.data.item",
  ],
  ["gap", "Named", "let output: Item; try { output = S.parse(x); } catch { fail(); }", "output"],
  ["gap", "Letter", "", "z.string().parse(x)"],
  ["gap", "Item", "", "z.object({ item: z.unknown() }).parse(x).item"],
  ["undecided", "Letter", "", "z.string().refine((v) => /^[ab]$/.test(v)).parse(x)"],
  ["undecided", "MaybeNamed", "", "S.parse(x)"],
  ["undecided", "Item", "", "(await read(x, S))"],
  ["undecided", "Item", "const body = await readWith(x, { schema: boxed(S) })", "body.item"],
  ["gap", "Item", "", "(await skip(x, S))"],
];
const zodSchemas = (any) => `import { ok } from "node:assert";
function invariant(holds: unknown) { if (!holds) fail(); } const later = (v: unknown) => S.parseAsync(v);
const S = z.object({ id: z.number() }); const count = () => z.coerce.number(); const Coerced = z.object({ id: count() });
const boxed = <S extends ${any}>(item: S) => z.object({ item });
async function read(v: unknown, schema: ${any}): Promise<unknown> { return schema.parse(v); }
async function readWith(v: unknown, { schema }: { schema: ${any} }): Promise<any> { return schema.parse(v); }
async function skip(v: unknown, schema: ${any}): Promise<unknown> { return v; }`;

export const SAMPLES = {
  "zod 4": [
    `import { z } from "zod"; import * as mini from "zod/mini"; import { safeParse as attempt } from "zod/mini";
const M = mini.object({ id: mini.number() }); ${zodSchemas("z.ZodType")}`,
    [
      ...ZOD,
      ...checks(
        "z.parse(S, x)",
        "M.parse(x)",
        "await mini.parseAsync(M, x)",
        "S.decode(x as any)",
        "await S.decodeAsync(x as any)",
      ),
      ...unless(
        "!attempt(M, x).success",
        "!S.validate(x)",
        "!S.safeDecode(x as any).success",
        "!S.safeEncode(x as any).success",
      ),
      ...unless(
        "!(await S.safeDecodeAsync(x as any)).success",
        "!(await S.safeEncodeAsync(x as any)).success",
      ),
      ["gap", "number", "mini.coerce.number<number>().parse(x)"],
      ["gap", "number", "mini.catch(mini.number(), 1).parse(x)"],
      ["proved", "Letter", "mini.pipe(mini.string(), mini.enum(['a', 'b'])).parse(x)"],
      ["gap", "Counts", "z.looseRecord(z.string().regex(/^a/), z.number()).parse(x)"],
      ["undecided", "Item", "const vague: z.ZodType<Item> = S; vague.parse(x)"],
      ["undecided", "Item", "const vague: z.ZodType = S", "vague.parse(x)"],
      ["gap", "Item", "const [unseen] = [z.object({ id: z.number().catch(1) })]; unseen.parse(x)"],
    ],
  ],
  "zod 3": [
    `import { z } from "zod/v3"; ${zodSchemas("z.ZodTypeAny")}`,
    [
      ...ZOD,
      [
        "gap",
        "Counts",
        "const [unseen] = [z.object({}).catchall(z.number().catch(1))]; unseen.parse(x)",
      ],
      ["gap", "number", "z.number({ coerce: true }).parse(x)"],
      ["proved", "number", "z.number({ coerce: false }).parse(x)"],
    ],
  ],
  valibot: [
    `import * as v from "valibot"; const S = v.object({ id: v.number() }); const parse = v.safeParser(S);`,
    [
      ...checks(
        "v.parse(S, x)",
        "v.assert(S, x)",
        "await v.parseAsync(S, x)",
        "v.parser(S)(x)",
        "await v.parserAsync(S)(x)",
      ),
      ...unless(
        "!v.is(S, x)",
        "v.safeParse(S, x).issues",
        "!(await v.safeParseAsync(S, x)).success",
        "!parse(x).success",
        "(await v.safeParserAsync(S)(x)).issues",
      ),
      ["gap", "Item", "parse(x)"],
      ["gap", "Counts", "v.parse(v.record(v.string(), v.number()), x)"],
      ["gap", "Counts", "v.parse(v.objectWithRest({}, v.number()), x)"],
      ["proved", "Counts", "", "v.parse(v.record(v.string(), v.number()), x)"],
      ["proved", "object", "v.parse(v.record(v.string(), v.number()), x)"],
      [
        "gap",
        "Item[]",
        "v.parse(v.record(v.string(), v.number()), x); if (!Array.isArray(x)) fail()",
      ],
      ["proved", "Item", "v.parse(v.objectWithRest(S.entries, v.fallback(v.number(), 1)), x)"],
      ["gap", "Item", "if (!v.safeParse(S, x).output) fail()"],
      ["gap", "Item", "if (!v.is(v.object({ id: v.fallback(v.number(), 1) }), x)) fail()", "x"],
      [
        "gap",
        "Item",
        "const [unseen] = [v.object({ id: v.fallback(v.number(), 1) })]; v.parse(unseen, x)",
      ],
      ["gap", "Item", "v.parse(v.object({ id: v.optional(v.number(), 1) }), x)"],
      ["gap", "number[]", "v.parse(v.tuple([v.number()]), x)"],
      ["proved", "number[]", "v.parse(v.strictTuple([v.number()]), x)"],
      ["proved", "Item", "v.parse(v.pipe(v.unknown(), S), x)"],
      ["gap", "number", "v.parse(v.pipe(v.unknown(), v.transform(Number), v.number()), x)"],
      [
        "undecided",
        "number",
        "v.parse(v.pipe(v.unknown(), v.check((n) => typeof n === 'number')), x)",
      ],
      ["gap", "Named", "", "v.parse(S, x)"],
      ["gap", "Named", "const { success, output } = parse(x); if (!success) fail()", "output"],
      ["gap", "Item", "", "parse(x).output"],
    ],
  ],
  arktype: [
    `import { type, ArkErrors as Refusal } from "arktype"; const S = type({ id: "number" }); class errors {}`,
    [
      ...checks(
        "S.assert(x)",
        "S.from(x as any)",
        "const result = S(x); if (result instanceof Refusal) fail()",
      ),
      ...unless("!S.allows(x)", "S(x) instanceof type.errors"),
      ["gap", "Item", "if (S(x) instanceof errors) fail()"],
      ["gap", "Item", "if (!S(x)) fail()"],
      ["gap", "number", "type('string.numeric.parse').assert(x)"],
      ["gap", "Item", "type({ id: 'number = 1' }).assert(x)"],
      ["gap", "Named", "", "S.assert(x)"],
      ["gap", "Named", "const result = S(x); if (result instanceof Refusal) fail()", "result"],
    ],
  ],
  TypeBox: [
    `import { Type } from "@sinclair/typebox"; import { Value } from "@sinclair/typebox/value"; import { TypeCompiler } from "@sinclair/typebox/compiler";
const S = Type.Object({ id: Type.Number() }); const compiled = TypeCompiler.Compile(S);`,
    [
      ...checks("Value.Decode(S, x)"),
      ["undecided", "Item", "compiled.Decode(x)"],
      ...checks("const assert: typeof Value.Assert = Value.Assert; assert(S, x)"),
      ...unless("!Value.Check(S, x)", "!Value.Check(S, [], x)", "!compiled.Check(x)"),
      ["gap", "Item", "Value.Parse(S, x)"],
      ...[
        ["proved", "Type.String(), Type.Number()"],
        ["gap", "Type.String({ pattern: '^a' }), Type.Number()"],
        ["gap", "Type.RegExp(/^a/), Type.Number()"],
        ["proved", "Type.RegExp(/^i/), Type.Number(), { additionalProperties: false }"],
      ].map(([verdict, args]) => [
        verdict,
        "Counts",
        `if (!Value.Check(Type.Record(${args}), x)) fail()`,
      ]),
      [
        "proved",
        "Item",
        "Value.Decode(Type.Object({ id: Type.Number(), pattern: Type.Optional(Type.Record(Type.RegExp(/^a/), S)) }), x)",
      ],
      ["undecided", "Item", "if ([...Value.Errors(S, x)].length > 0) fail()"],
      ["undecided", "Item", "if (compiled.Errors(x).First()) fail()"],
      ["gap", "Item", "Value.Errors(S, x)"],
      [
        "gap",
        "number",
        "if (typeof x !== 'string' && typeof x !== 'number') fail(); if (Value.Check(Type.String({ minLength: 2 }), x)) fail()",
        "x",
      ],
      ["gap", "Named", "const output = Value.Parse(S, x)", "output"],
    ],
  ],
  Ajv: [
    `import { Ajv } from "ajv"; const ajv = new Ajv();
const schema = { type: "object", required: ["id"], properties: { id: { type: "number" } } };
const typed = ajv.compile<Item>(schema); const untyped = ajv.compile(schema);
const guessed = ajv.compile({ type: "object", required: ["id"], properties: { id: { type: "number" } } });
const later = ajv.compile<Item>({ ...schema, $async: true as const } as import("ajv").AsyncSchema) as import("ajv").AsyncValidateFunction<Item>;`,
    [
      ...unless("!typed(x)", "!ajv.validate<Item>(schema, x)"),
      ["undecided", "Item", "if (!untyped(x)) fail()"],
      ["undecided", "Item", "if (!guessed(x)) fail()"],
      ["undecided", "Item", "if (!ajv.validate(schema, x)) fail()"],
      ["undecided", "Item", "typed(x); if (typed.errors) fail()"],
      ["undecided", "Item", "await later(x)"],
      ["gap", "Item", "if (untyped(x)) fail()"],
      ["gap", "Item", "typed(x)"],
    ],
  ],
  Joi: [
    `import Joi from "joi"; const Loose = Joi.object({ id: Joi.number().required(), name: Joi.string().required() }).required();
const S = Loose.strict(); const Text = Joi.string().required();`,
    [
      ...[
        "if (S.validate(x).error) fail()",
        "await S.validateAsync(x)",
        "Joi.assert(x, S)",
        "Joi.attempt(x, S)",
      ].map((code) => ["undecided", "Named", code]),
      ["undecided", "Named", "Joi.assert(x, Loose, { convert: false })"],
      ["undecided", "Named", "await Loose.prefs({ convert: false }).validateAsync(x)"],
      ["undecided", "string", "Joi.assert(x, Text)"],
      ["undecided", "Labelled", "await Loose.validateAsync(x)"],
      ["gap", "Named", "await Loose.validateAsync(x)"],
      ["gap", "number", "Joi.attempt(x, Joi.number().required())"],
      ["gap", "string", "Joi.attempt(x, Text.failover('a'))"],
      ["gap", "Named", "S.validate(x)"],
      ["gap", "Named", "if (!S.validate(x)) fail()"],
      [
        "undecided",
        "Named",
        "const { error, value } = Loose.validate(x); if (error) throw error",
        "value",
      ],
      ["undecided", "Named", "", "(await Loose.validateAsync(x))"],
      ["gap", "Named", "const { value } = Loose.validate(x)", "value"],
    ],
  ],
  yup: [
    `import * as yup from "yup"; const Loose = yup.object({ id: yup.number().required() }).required(); const S = Loose.strict();`,
    [
      ...checks(
        "S.validateSync(x)",
        "await S.validate(x)",
        "Loose.validateSync(x, { strict: true })",
      ),
      ...unless("!S.isValidSync(x)", "!(await S.isValid(x))"),
      ["gap", "Item", "Loose.validateSync(x)"],
      ["gap", "Item", "S.validateSync(x, { strict: false })"],
      ["gap", "Item", "if (!S.isValidSync(x, { strict: false })) fail()"],
      ["gap", "Item", "S.strict(false).validateSync(x)"],
      ["proved", "Item", "S.validateSync(x, { abortEarly: false })"],
      ["proved", "Item", "S.strict(false).validateSync(x, { strict: true })"],
      ["gap", "Item", "Loose.strict(false).validateSync(x)"],
      ["gap", "Item", "if (!Loose.isValidSync(x)) fail()"],
      ["gap", "Item", "if (!S.isValid(x)) fail()"],
      ["gap", "Item", "yup.mixed<Item>().required().strict().validateSync(x)"],
      ["gap", "number", "yup.number().default(1).strict().validateSync(x)"],
      ["undecided", "Item", "const [unseen] = [S]; unseen.validateSync(x)"],
      [
        "undecided",
        "Item",
        "yup.object({ id: yup.number().required().strict() }).required().validateSync(x)",
      ],
      ["proved", "Item", "", "Loose.validateSync(x)"],
      ["gap", "Named", "", "(await Loose.validate(x))"],
    ],
  ],
  "io-ts": [
    `import * as t from "io-ts"; import * as E from "fp-ts/lib/Either.js"; const S = t.type({ id: t.number });`,
    [
      ...unless("!S.is(x)", "S.decode(x)._tag === 'Left'", "!E.isRight(S.decode(x))"),
      ...checks("const result = S.decode(x); if (E.isLeft(result)) fail()"),
      ["gap", "Item", "if (!S.decode(x)) fail()"],
      ["undecided", "Item", "E.getOrElseW(fail)(S.decode(x))"],
      ["gap", "Item", "if (E.isRight(S.decode(x))) fail()"],
      ["gap", "Named", "const result = S.decode(x); if (E.isLeft(result)) fail()", "result.right"],
    ],
  ],
  "Effect Schema": [
    `import * as Schema from "effect/Schema"; import * as Option from "effect/Option"; import * as Result from "effect/Result"; import * as Exit from "effect/Exit"; import * as Effect from "effect/Effect";
const S = Schema.Struct({ id: Schema.Number }); const decode = Schema.decodeUnknownSync(S);
const Caught = Schema.Number.pipe(Schema.catchDecoding(() => Effect.succeed(Option.some(1))));`,
    [
      ...checks("decode(x)", "await Schema.decodeUnknownPromise(S)(x)", "Schema.asserts(S, x)"),
      ...unless(
        "!Schema.is(S)(x)",
        "Option.isNone(Schema.decodeUnknownOption(S)(x))",
        "Result.isFailure(Schema.decodeUnknownResult(S)(x))",
        "!Exit.isSuccess(Schema.decodeUnknownExit(S)(x))",
      ),
      ["gap", "number", "Schema.decodeUnknownSync(Schema.NumberFromString)(x)"],
      ["proved", "number", "if (!Schema.is(Schema.NumberFromString)(x)) fail()"],
      ["gap", "number", "Schema.decodeUnknownSync(Caught)(x)"],
      ["gap", "Item", "if (!Schema.decodeUnknownOption(S)(x)) fail()"],
      ["gap", "Named", "", "decode(x)"],
      ...checks("Schema.decodeSync(S)(x as any)", "await Schema.decodePromise(S)(x as any)"),
      ...unless(
        "Option.isNone(Schema.decodeOption(S)(x as any))",
        "Result.isFailure(Schema.decodeResult(S)(x as any))",
        "!Exit.isSuccess(Schema.decodeExit(S)(x as any))",
      ),
      ["undecided", "Item", "Effect.runSync(Schema.decodeEffect(S)(x as any))"],
      ...[
        ["proved", "Schema.String"],
        ["gap", "Schema.String.check(Schema.isPattern(/^a/))"],
        ["gap", "Schema.NonEmptyString"],
        ["gap", "Schema.Trimmed"],
        ["gap", "Schema.Char"],
      ].map(([verdict, key]) => [
        verdict,
        "Counts",
        `if (!Schema.is(Schema.Record(${key}, Schema.Number))(x)) fail()`,
      ]),
    ],
  ],
  superstruct: [
    `import * as s from "superstruct"; const S: s.Struct<Item> = s.type({ id: s.number() });
const Coerced = s.type({ id: s.coerce(s.number(), s.string(), Number) });`,
    [
      ...checks(
        "s.assert(x, S)",
        "S.assert(x)",
        "s.create(x, S)",
        "S.mask(x)",
        "s.assert(x, Coerced)",
        "const [error] = s.validate(x, S); if (error) throw error",
      ),
      ...unless("!s.is(x, S)", "!S.is(x)", "S.validate(x)[0]"),
      ["gap", "Item", "s.create(x, Coerced)"],
      ["gap", "Item", "if (s.validate(x, Coerced, { coerce: true })[0]) fail()"],
      ["gap", "number", "s.create(x, s.defaulted(s.number(), 1))"],
      ["gap", "Item", "if (!s.validate(x, S)) fail()"],
      ["gap", "Named", "", "s.create(x, S)"],
    ],
  ],
  "Standard Schema": [
    `import type { StandardSchemaV1 } from "@standard-schema/spec"; import { z } from "zod/v3"; import * as yup from "yup";
const S = z.object({ id: z.number() }); const typed: StandardSchemaV1<Item> = S; const vague: StandardSchemaV1 = S;`,
    [
      ...unless(
        "(await typed['~standard'].validate(x)).issues",
        "(await S['~standard'].validate(x)).issues",
      ),
      ["undecided", "Item", "if ((await vague['~standard'].validate(x)).issues) fail()"],
      ["gap", "Item", "if (!(await typed['~standard'].validate(x))) fail()"],
      ["gap", "number", "if ((await z.coerce.number()['~standard'].validate(x)).issues) fail()"],
      [
        "gap",
        "number",
        "if ((await yup.number().required()['~standard'].validate(x)).issues) fail()",
      ],
      [
        "undecided",
        "Item",
        "let result = vague['~standard'].validate(x); if (result instanceof Promise) result = await result; if (result.issues) fail()",
        "result.value",
      ],
      [
        "gap",
        "Named",
        "const result = await typed['~standard'].validate(x); if (result.issues) fail()",
        "result.value",
      ],
    ],
  ],
};
