import { holdsAnywhere, isFunction, isInstance } from "../shapes/shape-queries.js";
import type { Shape } from "../shapes/shape.js";
import { openProperties } from "./writer/objects.js";

export function hasMethods(shape: Shape): boolean {
  return (
    shape.kind === "object" &&
    openProperties(shape).some((one) => one.isMethod || isFunction(one.shape))
  );
}

/** Whether a check reads the members of an object with methods, whose getters may run and whose mocks lack some. */
export function holdsLiveObject(shape: Shape): boolean {
  return holdsAnywhere(shape, hasMethods, openProperties);
}

export function holdsInstance(shape: Shape): boolean {
  return holdsAnywhere(shape, (part) => part.kind === "object" && isInstance(part), openProperties);
}
