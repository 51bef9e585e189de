// What keeps values as JSON, and gives them back under the type that they had. `docs/sources.md` lists them.

/** A function whose call declares the type of what is kept. */
export interface StoreRow {
  /** Its name in `docs/sources.md`. */
  readonly label: string;
  readonly packages: readonly string[];
  /** The name by which it is called. */
  readonly call: string;
  /** The name of its type, where that declares its signature. */
  readonly declaredAs?: string;
  /** The call, or one before it in its chain, must be made on one of these classes. */
  readonly of?: readonly string[];
  /**
   * - `column`: the call's type argument is kept;
   * - `state`: the call gives a function that makes the state. That is kept, but for its functions;
   * - `cache`: the call gives a function, and what that resolves to is kept.
   */
  readonly keeps: "column" | "state" | "cache";
  readonly options?: StoreOptions;
}

/** The options that change what is kept, or what comes back. */
interface StoreOptions {
  /** The position of the argument that has them. */
  readonly position: number;
  /** A function whose result is kept in place of the whole. */
  readonly picker: string;
  /** Functions that decide what comes back. A message advises the first. */
  readonly revivers: readonly [string, ...string[]];
  /** A function that is shown what came back, and may change it. */
  readonly listener: string;
  /** What does the keeping. It keeps JSON only where `maker` made it, with none of the `converters`. */
  readonly storage: {
    readonly option: string;
    readonly maker: string;
    readonly position: number;
    readonly converters: readonly string[];
  };
}

export const JSON_STORES: readonly StoreRow[] = [
  {
    label: "Drizzle: `$type<T>()` on a JSON column",
    packages: ["drizzle-orm"],
    call: "$type",
    of: [
      "PgJsonBuilder",
      "PgJsonbBuilder",
      "MySqlJsonBuilder",
      "SingleStoreJsonBuilder",
      "SQLiteTextJsonBuilder",
      "SQLiteBlobJsonBuilder",
    ],
    keeps: "column",
  },
  {
    label: "zustand: `persist()`",
    packages: ["zustand"],
    call: "persist",
    declaredAs: "Persist",
    keeps: "state",
    options: {
      position: 1,
      picker: "partialize",
      // The last three are of version 4.
      revivers: ["merge", "serialize", "deserialize", "getStorage"],
      listener: "onRehydrateStorage",
      storage: {
        option: "storage",
        maker: "createJSONStorage",
        position: 1,
        converters: ["reviver", "replacer"],
      },
    },
  },
  {
    label: "Next.js: `unstable_cache()`",
    packages: ["next"],
    call: "unstable_cache",
    keeps: "cache",
  },
];
