import type { Dialect } from "../checker/schema-types.js";
import * as V from "../shapes/values.js";

/** What a row of `validators.ts` says. It is all that the engine knows of a library. */
export interface Validator extends Dialect {
  readonly name: string;
  readonly checks: readonly Check[];
  /** What its checks convert before they test, unless they are told to be strict. */
  readonly converts?: Conversion;
  /** What `rewrites` a value does so where it is, so that a check may be called for that alone. */
  readonly rewritesInPlace?: true;
}

/** Every value, or only what a builder marked `converts` stands for. */
type Conversion = "all" | "marked";

/** The functions that test a value in one way. */
export interface Check {
  readonly names: readonly string[];
  /**
   * Where the schema is: the receiver, an argument, the function that is called, or the first
   * argument of the call that made that function.
   */
  readonly schema: "receiver" | number | "callee" | "maker";
  /** The argument that is tested. The first, if not given. */
  readonly value?: number;
  /**
   * It throws and gives the output, answers true or false, or gives a result with these members.
   * A result that lists none cannot be read, and leaves the value undecided.
   */
  readonly answer: "throws" | "boolean" | Readonly<Record<string, ResultMember>>;
  /** `maybe`: only for a schema with an async part. */
  readonly promised?: true | "maybe";
  /** It tests for the schema's output type, not for its input type. */
  readonly testsOutput?: true;
  readonly converts?: Conversion;
  /** The member in which a refusal is also left, on the function or its owner, and those that read it. */
  readonly leaves?: { readonly member: string; readonly readers: readonly string[] };
}

export interface ResultMember {
  /** What it can be after a refusal. Any other value shows that the schema has accepted. */
  readonly refused: V.Values;
  readonly isOutput?: true;
}

export const SUCCESS: ResultMember = { refused: V.ofConstants([false]) };
/** The key under which a result has `SUCCESS`, if it has it. Fixes test a result by it. */
export const SUCCESS_KEY = "success";
export const FAILURE: ResultMember = { refused: V.ofConstants([true]) };
export const PROBLEM: ResultMember = { refused: V.OBJECTS };
export const OUTPUT: ResultMember = { refused: V.ABSENT, isOutput: true };
/** It is there after a refusal too, and then is whatever was given. */
export const RAW_OUTPUT: ResultMember = { refused: V.ANYTHING, isOutput: true };

/** The key under which a result lists what `instanceof` a class of the library gives for it. */
export function instanceKey(className: string): string {
  return `instanceof ${className}`;
}

/** The key under which a result lists itself, where it is the output. */
export const WHOLE_RESULT = "";
