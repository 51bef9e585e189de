// How a fix asks each library's schema about a value.

/** `library` names the library's own functions. */
interface SchemaCalls {
  readonly accepts: (schema: string, ref: string, library: () => string) => string;
  /** The function that gives what the schema makes of a value, and the arguments before that value. */
  readonly parses: (schema: string, library: () => string) => readonly [string, ...string[]];
  /** The result of a parse of `value`, and the paths of that result's faults. */
  readonly explains?: (
    schema: string,
    library: () => string,
    dot: string,
  ) => readonly [string, string];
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
      explains: (schema, _, dot) => [
        `${schema}.safeParse(value)`,
        `result.error.issues.map(({ path }) => path.join(${dot}))`,
      ],
    },
  ],
  [
    "valibot",
    {
      accepts: (schema, ref, v) => `${v()}.is(${schema}, ${ref})`,
      parses: (schema, v) => [`${v()}.parse`, schema],
      explains: (schema, v) => [
        `${v()}.safeParse(${schema}, value)`,
        `result.issues.map((issue) => ${v()}.getDotPath(issue))`,
      ],
    },
  ],
]);
