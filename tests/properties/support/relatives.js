const primitive = (name) => ({ kind: "primitive", name });
const or = (type, value) => ({ kind: "union", options: [type, { kind: "literal", value }] });

/** What a part of a type can be changed into. Members of an object have no `kind`. */
function changesOf(part) {
  switch (part.kind) {
    case undefined:
      return [
        { ...part, optional: true },
        { ...part, key: "other" },
      ];
    case "primitive":
      return [primitive(part.name === "string" ? "number" : "string"), or(part, null)];
    case "literal":
    case "enum":
      return [primitive("string"), primitive("number"), or(part, undefined)];
    case "array":
      return [{ kind: "record", value: part.element, spelling: 5 }];
    case "tuple":
      return [
        { ...part, rest: primitive("string") },
        { kind: "array", element: part.required[0] },
      ];
    default:
      return [];
  }
}

/** Every draft that differs from this one in one part. */
function relativesOf(part) {
  if (typeof part !== "object" || part === null || part.kind === "parameter") return [];
  if (Array.isArray(part))
    return part.flatMap((item, index) => relativesOf(item).map((near) => part.with(index, near)));
  // A generic's argument is also held by each use of its parameter, which would not change with it.
  const fields = Object.entries(part).filter(([field]) => field !== "argument");
  const inner = fields.flatMap(([field, value]) =>
    relativesOf(value).map((near) => ({ ...part, [field]: near })),
  );
  return [...changesOf(part), ...inner];
}

/** A type that a guard must look closely to tell from this one. */
export function relativeOf(draft, choice) {
  const relatives = relativesOf(draft);
  return relatives[choice % relatives.length] ?? primitive("string");
}
