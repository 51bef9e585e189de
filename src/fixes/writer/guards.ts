import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import type { SourceFile } from "../../places/source-file.js";
import { once, oncePer } from "../../resources/caching.js";
import type { Shape } from "../../shapes/shape.js";
import { spelledOut } from "./checks.js";
import { helperFor } from "./existing.js";
import { returnLines } from "./expressions.js";
import { declareHelper, type Declaration, type Draft, type Guard } from "./helpers.js";
import { homesAround, type Home } from "./homes.js";
import { projectGuard } from "./project-guards.js";
import { faithfulSchema } from "./project-schemas.js";
import { AT_TOP, type Slot } from "./slot.js";
import { spellingOf, type Spelling } from "./spelling.js";
import { isNamed, keyStemOf, pascalCase, stemOf } from "./stems.js";

/** What a guard is wanted for. */
export interface Subject extends Pick<Slot, "shape" | "nullish" | "access" | "hint"> {
  readonly lineage?: Slot["lineage"];
  readonly written?: TSESTree.TypeNode | undefined;
  /** Set where the guard in scope may be the very one that asks. */
  readonly mustBeNew?: boolean;
}

/** A generic type that has come back this often, with other arguments each time, never ends. It only withholds a fix. */
const MOST_RETURNS = 6;

const guardsIn = oncePer<SourceFile, boolean, (home: Home) => Map<Shape, Guard>>(() =>
  once(() => new Map()),
);

/** The compiler forgets some aliases, such as one for a primitive or for what a schema gives. */
export function isAlias(written: TSESTree.TypeNode | undefined): boolean {
  return written?.type === T.TSTypeReference && !written.typeArguments;
}

/** What follows `is` or `expect` in the name of a function for the subject. Empty where nothing fits. */
export function stemFor(file: SourceFile, { shape, nullish, hint, written }: Subject): string {
  const alias =
    written && isAlias(written)
      ? pascalCase(file.sourceCode.getLastToken(written)?.value ?? "")
      : undefined;
  const own = alias ?? stemOf(file.typing, shape) ?? hint ?? keyStemOf(shape);
  return own ? (nullish ? "Nullable" : "") + own : "";
}

/** The name of a function for a stem. */
export function functionName(role: "is" | "assert" | "expect" | "as", stem: string): string {
  return role + (stem || "Value");
}

export function spellingFor({ file, at }: Draft, subject: Subject): Spelling | undefined {
  return spellingOf(file, subject.shape, at, subject.written);
}

/** A function that tests a value of any type for the shape. */
export function guardFor(draft: Draft, subject: Subject): Guard | undefined {
  const { file, at } = draft;
  const { shape, lineage = [] } = subject;
  const homes = homesAround(at);
  const plannedAt = guardsIn(file, subject.nullish);
  const known = homes.map((home) => plannedAt(home).get(shape)).find(Boolean);
  if (known && (known.narrows || subject.hint !== undefined)) return known;

  const identity = shape.name?.identity;
  if (identity && lineage.filter((other) => other === identity).length > MOST_RETURNS) return;
  // A part with no name reads better as `User["home"]` than written out again.
  const isPart = subject.access && !isNamed(shape) && shape.kind !== "scalar";
  const spelling = (isPart ? undefined : spellingFor(draft, subject)) ?? subject.access;
  const theirs = subject.mustBeNew ? undefined : projectGuard(draft, subject);
  const home = spelling?.home ?? homes.at(-1);
  if (theirs ?? !home) return theirs;
  const wanted = guardDeclaration(file, subject, spelling, home);
  const isShared = spelling && !subject.mustBeNew;
  const callee = isShared ? helperFor(draft, wanted) : declareHelper(file, wanted);
  const guard = { ...callee, narrows: !!spelling };
  plannedAt(home).set(shape, guard);
  return guard;
}

function guardDeclaration(
  file: SourceFile,
  subject: Subject,
  access: Spelling | undefined,
  home: Home,
): Declaration {
  const { shape, nullish, lineage: outer = [] } = subject;
  const stem = stemFor(file, subject);
  const lineage = shape.name ? [...outer, shape.name.identity] : outer;
  return {
    name: functionName("is", stem),
    parameters: ["value: unknown"],
    returns: access ? `value is ${access.text}` : "boolean",
    home,
    body(draft) {
      const slot = { ...AT_TOP, ref: "value", shape, nullish, access, hint: stem, lineage };
      const check =
        faithfulSchema(draft, shape)?.accepts(draft, "value") ?? spelledOut(draft, slot);
      return returnLines(draft, check);
    },
  };
}
