import { BUDGETS } from "../resources/budgets.js";
import { contentsOf, isFlat, isFunction, isInstance } from "../shapes/shape-queries.js";
import type { ObjectShape, Shape } from "../shapes/shape.js";
import { openProperties } from "./writer/objects.js";

/** Whether an object type anywhere in a shape meets a test. Past the budget, it is taken to. */
function holdsObject(root: Shape, test: (shape: ObjectShape) => boolean): boolean {
  const seen = new Set([root]);
  for (const shape of seen) {
    if (seen.size > BUDGETS.types) return true;
    if (shape.kind === "object" && test(shape)) return true;
    const members = shape.kind === "union" || shape.kind === "intersection" ? shape.members : [];
    const properties = shape.kind === "object" ? openProperties(shape) : [];
    const parts = [...members, ...contentsOf(shape), ...properties.map((one) => one.shape)];
    for (const part of parts) if (!isFlat(part)) seen.add(part);
  }
  return false;
}

export function hasMethods(shape: Shape): boolean {
  return (
    shape.kind === "object" &&
    openProperties(shape).some((one) => one.isMethod || isFunction(one.shape))
  );
}

/** Whether a check reads the members of an object with methods, whose getters may run and whose mocks lack some. */
export function holdsLiveObject(shape: Shape): boolean {
  return holdsObject(shape, hasMethods);
}

export function holdsInstance(shape: Shape): boolean {
  return holdsObject(shape, isInstance);
}
