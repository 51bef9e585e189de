import { isName } from "../shapes/keys.js";
import { demandedProperties } from "../shapes/shape-queries.js";
import type { ObjectShape, Property, Shape, TupleShape } from "../shapes/shape.js";
import * as V from "../shapes/values.js";

/** Undefined where it cannot be told. */
type Answer = boolean | undefined;

function every(answers: readonly Answer[]): Answer {
  return answers.includes(false) ? false : answers.includes(undefined) ? undefined : true;
}

/** Whether a value of plain data has a shape. `lenient` lets null and undefined fit everywhere. */
export function conforms(value: unknown, shape: Shape, lenient: boolean): Answer {
  if (V.contains(shape.admits, value) || (lenient && V.contains(V.NULLISH, value))) return true;
  if (!V.contains(shape.bounds, value)) return false;
  switch (shape.kind) {
    case "union": {
      const answers = shape.members.map((member) => conforms(value, member, lenient));
      return answers.includes(true) ? true : answers.includes(undefined) ? undefined : false;
    }
    case "intersection":
      return every(shape.members.map((member) => conforms(value, member, lenient)));
    case "template":
      return shape.matches(String(value));
    case "array":
      return (
        Array.isArray(value) && every(value.map((item) => conforms(item, shape.element, lenient)))
      );
    case "tuple":
      return Array.isArray(value) && conformsToTuple(value, shape, lenient);
    case "object":
      return typeof value === "object" && value !== null
        ? conformsToObject(value, shape, lenient)
        : undefined;
    default:
      return undefined;
  }
}

function conformsAt(holder: object, { key, shape, optional }: Property, lenient: boolean): Answer {
  if (!isName(key)) return Array.isArray(holder) ? undefined : optional;
  const member: unknown = Reflect.get(holder, key);
  return (optional && member === undefined) || conforms(member, shape, lenient);
}

function conformsToTuple(items: readonly unknown[], shape: TupleShape, lenient: boolean): Answer {
  const { leading, rest, trailing, minLength } = shape;
  if (items.length < minLength || (!rest && items.length > leading.length)) return false;
  if (trailing.length > 0) return undefined;
  const others = rest
    ? items.slice(leading.length).map((item) => conforms(item, rest, lenient))
    : [];
  return every([...leading.map((item) => conformsAt(items, item, lenient)), ...others]);
}

function conformsToObject(value: object, shape: ObjectShape, lenient: boolean): Answer {
  const { stringIndex } = shape;
  const answers = demandedProperties(shape).map((property) => conformsAt(value, property, lenient));
  if (stringIndex)
    answers.push(...Object.values(value).map((member) => conforms(member, stringIndex, lenient)));
  else if (shape.numberIndex) answers.push(undefined);
  return every(answers);
}
