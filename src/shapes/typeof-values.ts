import type { ObjectShape, Shape } from "./shape.js";
import * as V from "./values.js";

const PLAIN_OBJECTS = V.ofKinds(V.Kind.Object);

/** Whether instances are functions: the type has signatures, or extends `Function`. */
export function isFunctionLike(shape: ObjectShape): boolean {
  return shape.callable || ["apply", "call", "bind"].every((key) => shape.properties.has(key));
}

/**
 * The values that a switch on `typeof` must expect of a type. A function may carry an interface's
 * members, but nobody means one by it. The compiler's view is narrower still: to it, neither is
 * `object` a function nor `Iterable` a string.
 */
export function typeofValues(shape: Shape, view: "runtime" | "compiler" = "runtime"): V.Values {
  const inner = (part: Shape): V.Values => typeofValues(part, view);
  switch (shape.kind) {
    case "union":
      return V.unite(shape.members.map(inner));
    case "intersection":
      return shape.members.map(inner).reduce(meet, V.ANYTHING);
    case "parameter":
      return shape.constraint ? inner(shape.constraint) : V.ANYTHING;
    case "object":
      if (isFunctionLike(shape)) return V.FUNCTIONS;
      if (view === "compiler") return PLAIN_OBJECTS;
      return V.unite([PLAIN_OBJECTS, V.subtract(shape.bounds, V.OBJECTS)]);
    default: {
      const isBareObject = shape.bounds.kinds === V.OBJECTS.kinds;
      return view === "compiler" && isBareObject ? PLAIN_OBJECTS : shape.bounds;
    }
  }
}

/** In `Callback & { id: string }` the object part adds members, and takes no kind away. */
function meet(a: V.Values, b: V.Values): V.Values {
  const both = V.intersect(a, b);
  if (!V.isEmpty(both)) return both;
  return a.kinds === PLAIN_OBJECTS.kinds ? b : a;
}

/** Whether the values are those of `unknown`, `any` or `{}`, which name no kinds to cover. */
export function isOpenEnded(values: V.Values): boolean {
  return V.isSubset(V.NON_NULLISH, values);
}

/** What `typeof` can answer for these values. */
export function typeofAnswers(values: V.Values): string[] {
  return [...V.TYPEOF].filter(([, kind]) => V.overlaps(kind, values)).map(([name]) => name);
}

/** The values for which `typeof` gives one of these answers. */
export function valuesAnswering(answers: V.Values): V.Values {
  return V.unite([...V.TYPEOF].flatMap(([name, kind]) => (V.contains(answers, name) ? kind : [])));
}
