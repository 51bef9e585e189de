import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import type { Format, SourceRow } from "../libraries/source-row.js";
import { flowsTo, type Flow } from "../places/forward/flow.js";
import type { Node } from "../syntax/nodes.js";

/** Where outside data comes in. */
export interface Origin {
  readonly node: Node;
  /**
   * The format of a source, or `validated` for one that the project checks out of sight. `array` and
   * `any` are untrusted values that `Array.isArray` and `as any` have widened to `any`.
   */
  readonly kind: Format | "validated" | "array" | "any";
  /** Widened values are found by syntax. This asks the checker, once something depends on it. */
  readonly isConfirmed: () => boolean;
  /** Undefined for a widened value, and for a source that only the settings name. */
  readonly row?: SourceRow | undefined;
  /** Whether the type that the source has is the user's claim, as that of `get<User>(url)` is. */
  readonly isTyped?: boolean;
  /** Whether the compiler infers the type argument of the source from the surroundings of the call. */
  readonly isOpen?: boolean;
  /** For a part of a request. */
  readonly routing?: Routing | undefined;
  /** Where options come in through parameters: the format, given the calls that the data has left by. */
  readonly formatFor?: ((calls: Calls) => Format) | undefined;
}

/** What the routes of a handler say of a part of its request. */
export interface Routing {
  /** Whether they check it. With a package's middleware that is `unknown`, and with no route in sight it is `unrouted`. */
  readonly check: "none" | "unknown" | "checked" | "unrouted";
  /** For the parameters of a path, the names that every route fills with a string. */
  readonly filled?: readonly string[] | "unknown";
}

/** Outside data, seen at one expression or pattern. */
export type DataFlow = Flow<Origin>;

/** For some functions, the one call that gives their parameters a value. */
export type Calls = ReadonlyMap<Node, TSESTree.CallExpression>;

export function isWidened({ kind }: Origin): boolean {
  return kind === "array" || kind === "any";
}

/** Whether reports may take data of this kind for JSON. Only `json` is certain. */
export function countsAsJson(kind: Origin["kind"]): boolean {
  return kind === "json" || kind === "presumed json" || kind === "body";
}

export function isText({ kind }: Origin): boolean {
  return kind === "text" || kind === "named text" || kind === "string";
}

/** The calls by which the data has left functions on its way here. */
export function callsBehind(flow: DataFlow): Calls {
  const exits = flowsTo(flow).flatMap(({ leaves, node }) =>
    leaves && node.type === T.CallExpression ? [[leaves, node] as const] : [],
  );
  return new Map(exits.reverse());
}
