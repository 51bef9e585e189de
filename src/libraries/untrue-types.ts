/** Types that the real values of a package do not fit, so that a check for one would refuse them. */
export const UNTRUE_TYPES: readonly {
  readonly module: string;
  readonly names: readonly string[];
}[] = [
  // `oid` is declared a number, and is null for every SELECT.
  { module: "pg", names: ["QueryResult", "QueryArrayResult", "QueryResultBase"] },
];
