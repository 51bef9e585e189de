import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { perFile, type SourceFile } from "../../places/source-file.js";
import { cached } from "../../resources/caching.js";
import type { Shape } from "../../shapes/shape.js";
import { styleOf } from "../text/style.js";
import { spelledOut, type Slot } from "./checks.js";
import { ALWAYS, NEVER } from "./condition.js";
import { existingFunction } from "./existing.js";
import { declareHelper, type Callee, type Draft } from "./helpers.js";
import { homesAround, type Home } from "./homes.js";
import { returnLines } from "./print.js";
import { spellingOf, type Spelling } from "./spelling.js";
import { isNamed, pascalCase, stemOf } from "./stems.js";

/** What a guard is wanted for. */
export interface Subject extends Pick<Slot, "shape" | "nullish" | "access" | "hint" | "lineage"> {
  readonly written?: TSESTree.TypeNode | undefined;
  /** Set where the guard in scope may be the very one that asks. */
  readonly mustBeNew?: boolean;
}

export interface Guard extends Callee {
  /** Whether it has a predicate. The guard of a type that cannot be named gives a plain boolean. */
  readonly narrows: boolean;
}

/** A generic type that has come back this often, with other arguments each time, never ends. */
const MOST_RETURNS = 6;

const plannedIn = perFile(() => new Map<Home, Map<string, Map<Shape | string, Guard>>>());

export function stemFor(file: SourceFile, { shape, nullish, hint, written }: Subject): string {
  // The compiler forgets some aliases, such as one for a primitive or for `keyof`.
  const isAlias = written?.type === T.TSTypeReference && !written.typeArguments;
  const alias = isAlias
    ? pascalCase(file.sourceCode.getLastToken(written)?.value ?? "")
    : undefined;
  const given = isNamed(shape)
    ? undefined
    : (alias ?? (shape.kind === "object" ? hint : undefined));
  return (nullish ? "Nullable" : "") + (given ?? stemOf(file.typing, shape));
}

/** The guard that the file already has for a type. */
export function existingGuard({ file, at }: Draft, subject: Subject): Guard | undefined {
  const { shape } = subject;
  const name = existingFunction(file, at, { role: "guard", stem: stemFor(file, subject), shape });
  return name === undefined ? undefined : { name, narrows: true };
}

/** A function that tests a value of any type for the shape. */
export function guardFor(draft: Draft, subject: Subject): Guard | undefined {
  const { file, at } = draft;
  const { shape, written, lineage } = subject;
  const stem = stemFor(file, subject);
  const homes = homesAround(at);
  const plannedAt = (home: Home): Map<Shape | string, Guard> =>
    cached(
      cached(plannedIn(file), home, () => new Map()),
      String(subject.nullish),
      () => new Map(),
    );
  const planned = homes.map((home) => plannedAt(home).get(shape)).find(Boolean);
  if (planned && (planned.narrows || subject.hint !== undefined)) return planned;

  const identity = shape.name?.identity;
  if (identity && lineage.filter((other) => other === identity).length > MOST_RETURNS) return;
  // A part with no name reads better as `User["home"]` than written out again.
  const isPart = subject.hint !== undefined && !isNamed(shape) && shape.kind !== "scalar";
  const own = isPart ? undefined : spellingOf(file, shape, at, written);
  const spelling = own ?? subject.access;
  const wanted = { role: "guard", stem, shape, signature: spelling } as const;
  const name = subject.mustBeNew ? undefined : existingFunction(file, at, wanted);
  if (name !== undefined) return { name, narrows: true };

  const home = spelling?.home ?? homes.at(-1);
  if (!home) return undefined;
  const guard =
    (spelling && plannedAt(home).get(spelling.text)) ??
    declareGuard(file, subject, stem, spelling, home);
  plannedAt(home).set(shape, guard);
  if (spelling) plannedAt(home).set(spelling.text, guard);
  return guard;
}

function declareGuard(
  file: SourceFile,
  { shape, nullish, lineage: outer }: Subject,
  stem: string,
  access: Spelling | undefined,
  home: Home,
): Guard {
  const lineage = shape.name ? [...outer, shape.name.identity] : outer;
  const callee = declareHelper(file, {
    name: `is${stem}`,
    parameter: "value: unknown",
    returns: access ? `value is ${access.text}` : "boolean",
    home,
    body(draft, room) {
      const slot = { ref: "value", shape, nullish, access, hint: stem, lineage, depth: 0 };
      const check = spelledOut(draft, slot);
      if (!check || check === NEVER || check === ALWAYS) return undefined;
      return returnLines(styleOf(file), check, room);
    },
  });
  return { ...callee, narrows: !!access };
}
