const isObject = (value) => Object(value) === value;

/** Whether the value is of the type. This is the oracle, so it imports nothing. */
export function fits(type, value) {
  switch (type.kind) {
    case "primitive":
      return typeof value === type.name;
    case "literal":
      return value === type.value;
    case "unknown":
      return true;
    case "enum":
      return type.values.includes(value);
    case "array":
      return Array.isArray(value) && value.every((item) => fits(type.element, item));
    case "tuple":
      return Array.isArray(value) && fitsTuple(type, value);
    case "record":
      return isObject(value) && Object.values(value).every((item) => fits(type.value, item));
    case "object":
      return fitsMembers(type.members, value);
    case "union":
      return type.options.some((option) => fits(option, value));
    case "intersection":
      return fitsMembers(
        type.parts.flatMap((part) => (part.type ?? part).members),
        value,
      );
    case "named":
    case "parameter":
      return fits(type.type, value);
  }
}

function fitsTuple({ required, optional, rest }, items) {
  if (items.length < required.length) return false;
  return items.every((item, index) => {
    if (index < required.length) return fits(required[index], item);
    const element = optional[index - required.length];
    if (element) return item === undefined || fits(element, item);
    return rest !== undefined && fits(rest, item);
  });
}

/** A missing member reads as undefined, and no use of the value can tell the two apart. */
function fitsMembers(members, value) {
  if (value === null || value === undefined) return false;
  if (!isObject(value)) {
    // As for the compiler, "abc" is a `{ length: number }`, but no `{ id?: number }` or `{ 0: string }`.
    const isDeclared = ({ key }) => key in Object.getPrototypeOf(value);
    if (!members.some(isDeclared)) return false;
    if (members.some((member) => member.key === "0" && !member.optional)) return false;
  }
  return members.every(
    ({ key, type, optional }) => (optional && value[key] === undefined) || fits(type, value[key]),
  );
}
