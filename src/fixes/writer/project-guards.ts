// The guards and assertion functions that the project already has.

import { checksFor, type FoundCheck } from "../../checker/project-checks.js";
import { asksForItsType, isSoundGuard } from "../../claims/guards/faithful-guards.js";
import { functionOf } from "../../places/functions.js";
import type { SourceFile } from "../../places/source-file.js";
import { isInstance, recordValuesOf } from "../../shapes/shape-queries.js";
import type { Shape } from "../../shapes/shape.js";
import { isForeign } from "../../syntax/modules.js";
import type { FunctionNode } from "../../syntax/nodes.js";
import type { Callee, Draft, Guard } from "./helpers.js";
import { reached } from "./imports.js";
import type { Slot } from "./slot.js";
import { isNamed } from "./stems.js";

function bodyOf(file: SourceFile, { declared }: FoundCheck): FunctionNode | undefined {
  return declared && functionOf(file, declared);
}

/** Whether a function is shown to pass every value of its type, as `isAdult(user): user is User` does not. */
export function isFaithful(file: SourceFile, found: FoundCheck): boolean {
  const fn = bodyOf(file, found);
  return !!fn && asksForItsType(file, fn);
}

/** The functions for a type of which `no-unsound-guard` has nothing to say. */
export function soundChecksFor(
  draft: Draft,
  sought: Shape | ((shape: Shape) => boolean),
): FoundCheck[] {
  const { file, at, completes } = draft;
  return checksFor(file.typing, sought, at).filter((found) => {
    const fn = bodyOf(file, found);
    return !fn || fn === completes || isSoundGuard(file, fn);
  });
}

function checksAt(draft: Draft, shape: Shape): FoundCheck[] {
  return soundChecksFor(draft, shape).filter(
    ({ local, from }) => local !== undefined || from === "helpers" || isNamed(shape),
  );
}

function asGuards(draft: Draft, found: readonly FoundCheck[]): Guard[] {
  return found.flatMap((one) => {
    const callee = reached(draft, one);
    return callee ? { ...callee, narrows: true, isTheirs: true, takesMore: one.takesMore } : [];
  });
}

function guardsAt(draft: Draft, shape: Shape): FoundCheck[] {
  return checksAt(draft, shape).filter((found) => !found.asserts);
}

function faithfulAmong({ file }: Draft, guards: readonly FoundCheck[], shape: Shape): FoundCheck[] {
  // Only its guard knows what a brand stands for.
  const isBrand = shape.kind === "scalar" && shape.nominal && guards.length === 1;
  return guards.filter((found) => isBrand || isFaithful(file, found));
}

/** The guards that may ask for more than the type, which only the author can choose. */
export function stricterGuards(draft: Draft, shape: Shape): Guard[] {
  const guards = guardsAt(draft, shape);
  const faithful = faithfulAmong(draft, guards, shape);
  const others = guards.filter((found) => !faithful.includes(found));
  return asGuards(draft, others);
}

type Sought = Pick<Slot, "shape" | "nullish">;

export function projectGuard(draft: Draft, { shape, nullish }: Sought): Guard | undefined {
  if (nullish) return undefined;
  const faithful = faithfulAmong(draft, guardsAt(draft, shape), shape);
  return asGuards(draft, faithful.slice(0, 1))[0];
}

/** An assertion function of the project's. One that an earlier fix wrote here takes a path, and `helperFor` finds it. */
export function projectAssertion(draft: Draft, { shape, nullish }: Sought): Callee | undefined {
  const found = nullish ? [] : checksAt(draft, shape);
  const assertion = found.find(
    (one) => one.asserts && !(one.takesMore && isOwn(one)) && isFaithful(draft.file, one),
  );
  return assertion && reached(draft, assertion);
}

function isOwn({ declared }: FoundCheck): boolean {
  return !!declared && !isForeign(declared);
}

export function isOpenRecord(shape: Shape): boolean {
  const isPlain = shape.kind === "object" && !isInstance(shape) && !shape.callable;
  return isPlain && recordValuesOf(shape)?.kind === "unknown";
}
