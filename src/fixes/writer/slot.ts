import type { Identity, Shape } from "../../shapes/shape.js";
import * as V from "../../shapes/values.js";
import type { Spelling } from "./spelling.js";

/** An expression that is to be tested for a shape. */
export interface Slot {
  readonly ref: string;
  readonly shape: Shape;
  /** The type was written with a `| null` or `| undefined` that the compiler has dropped. */
  readonly nullish: boolean;
  /** The type as a part of one that can be named, such as `User["home"]`. */
  readonly access?: Spelling | undefined;
  /** For a part, what to call it if it has no name: `UserHome`. */
  readonly hint?: string | undefined;
  /** The way to it from the function's parameter, as the text of a template: `.lines[${index}]`. */
  readonly path: string;
  /** The named types that led here. */
  readonly lineage: readonly Identity[];
  /** How many holders the same function has already looked into. */
  readonly depth: number;
  /** The compiler types the expression `any`, so that `in` does not narrow it. */
  readonly isAny?: boolean;
  /** An earlier test has let null through. */
  readonly notNull?: boolean;
}

/** The position of a slot that is a whole value, and no part of one. */
export const AT_TOP = { path: "", lineage: [], depth: 0 } as const;

/** A longer way to name a type is harder to read than no name. */
const LONGEST_ACCESS = 60;

/** The spelling of a part, made from that of its holder. */
export function accessed(
  { access }: Slot,
  spell: (holder: string) => string | undefined,
): Spelling | undefined {
  const text =
    access && /^[\p{ID_Start}$_](?:[^|&]|<.*>)*$/u.test(access.text) && spell(access.text);
  const isPlain = !!text && !/^(?:readonly|keyof|typeof|new) /.test(access.text);
  return isPlain && text.length <= LONGEST_ACCESS ? { text, home: access.home } : undefined;
}

/** Whether the test of a slot lets undefined through by itself. */
export function takesUndefined({ nullish, shape }: Slot): boolean {
  return nullish || V.overlaps(shape.admits, V.UNDEFINED);
}
