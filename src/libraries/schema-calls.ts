// How a fix writes each library's schemas, and asks them about a value.

/** `library` names the library's own functions. */
interface SchemaCalls {
  readonly accepts: (schema: string, ref: string, library: () => string) => string;
  /** The function that gives what the schema makes of a value, and the arguments before that value. */
  readonly parses: (schema: string, library: () => string) => readonly [string, ...string[]];
  /** The result of a parse of `value`, and the keys that lead to the first fault in `result`. */
  readonly explains?: (
    schema: string,
    library: () => string,
  ) => { readonly result: string; readonly keys: string };
}

const ARKTYPE: SchemaCalls = {
  accepts: (schema, ref) => `${schema}.allows(${ref})`,
  parses: (schema) => [`${schema}.assert`],
};

/** By the package that declares the schema. */
export const SCHEMA_CALLS = new Map<string, SchemaCalls>([
  ["arktype", ARKTYPE],
  ["@ark/schema", ARKTYPE],
  [
    "zod",
    {
      accepts: (schema, ref) => `${schema}.safeParse(${ref}).success`,
      parses: (schema) => [`${schema}.parse`],
      explains: (schema) => ({
        result: `${schema}.safeParse(value)`,
        keys: "(result.error.issues[0]?.path ?? [])",
      }),
    },
  ],
  [
    "valibot",
    {
      accepts: (schema, ref, v) => `${v()}.is(${schema}, ${ref})`,
      parses: (schema, v) => [`${v()}.parse`, schema],
      explains: (schema, v) => ({
        result: `${v()}.safeParse(${schema}, value)`,
        keys: "(result.issues[0].path ?? []).map(({ key }) => key)",
      }),
    },
  ],
]);

/** The words in which a library's schemas differ from the others'. */
export interface SchemaWords {
  readonly module: string;
  /** The ranges of versions that the row is for. The first row that fits is taken. */
  readonly versions?: RegExp;
  /** The usual name for its functions, and whether that stands for the whole module. */
  readonly name: string;
  readonly isNamespace?: true;
  /** The type of a schema that gives this type. */
  readonly annotation: (type: string) => string;
  readonly tuple: string;
  readonly choice: string;
  /** An object schema that keeps the members that it does not list, and any method that it needs for that. */
  readonly object: readonly [name: string, method?: string];
  /** Whether `optional` and its kin are methods. */
  readonly chains?: true;
  /** Left out where its records skip some keys, or turn an array into an object. */
  readonly record?: string;
}

const ZOD: SchemaWords = {
  module: "zod",
  name: "z",
  annotation: (type) => `ZodType<${type}>`,
  tuple: "tuple",
  choice: "enum",
  object: ["looseObject"],
  chains: true,
  record: "record",
};

export const SCHEMA_WORDS: readonly SchemaWords[] = [
  { ...ZOD, versions: /^[\^~>=\s]*(?:[4-9]|\d\d)/ },
  // What zod 3 has, zod 4 has too.
  { ...ZOD, object: ["object", ".passthrough()"] },
  {
    module: "valibot",
    name: "v",
    isNamespace: true,
    annotation: (type) => `GenericSchema<unknown, ${type}>`,
    tuple: "strictTuple",
    choice: "picklist",
    object: ["looseObject"],
  },
];
