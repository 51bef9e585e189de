// Which types a check can hold a value to with nobody looking.

import { packagesDeclaring } from "../checker/where-declared.js";
import { UNTRUE_TYPES } from "../libraries/untrue-types.js";
import type { SourceFile } from "../places/source-file.js";
import { holdsAnywhere, isFunction, isInstance } from "../shapes/shape-queries.js";
import type { Shape } from "../shapes/shape.js";
import { openProperties } from "./writer/objects.js";

function hasMethods(shape: Shape): boolean {
  if (shape.kind !== "object") return false;
  return (
    shape.callable || openProperties(shape).some((one) => one.isMethod || isFunction(one.shape))
  );
}

/**
 * Whether a type is plain data, or is tested by `instanceof` alone. The check of an object with methods
 * runs its getters and refuses its mocks, and what a package declares is often untrue at run time.
 */
export function isPlainType({ typing }: SourceFile, shape: Shape): boolean {
  const isDoubtful = (part: Shape): boolean =>
    hasMethods(part) || packagesDeclaring(typing, part).length > 0;
  return !holdsAnywhere(shape, isDoubtful, openProperties);
}

export function holdsInstance(shape: Shape): boolean {
  return holdsAnywhere(shape, (part) => part.kind === "object" && isInstance(part), openProperties);
}

/** Whether a type holds one that real values are known not to fit. */
export function holdsUntrueType({ typing }: SourceFile, shape: Shape): boolean {
  const isUntrue = (part: Shape): boolean =>
    UNTRUE_TYPES.some(
      ({ module, names }) =>
        part.kind === "object" &&
        names.includes(part.declaration?.text ?? "") &&
        packagesDeclaring(typing, part).includes(module),
    );
  return holdsAnywhere(shape, isUntrue, openProperties, false);
}
