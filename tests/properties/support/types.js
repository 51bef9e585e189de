import fc from "fast-check";

/*
 * Plain data types, as a model. Each has a `kind`:
 *
 *   primitive     name: a `typeof` name
 *   literal       value: null and undefined too
 *   unknown
 *   enum          name, values
 *   array         element
 *   tuple         required, optional, rest?
 *   record        value
 *   object        members: [{ key, type, optional }]
 *   union         options, tag?: the key that tells the options apart
 *   intersection  parts
 *   named         name, type, argument?, recursive?: a recursive one contains this very node
 *   parameter     type: the argument that a generic's `T` stands for
 *
 * `spelling` picks among ways to write the same type.
 */

const literal = (value) => ({ kind: "literal", value });
const array = (element, spelling = 0) => ({ kind: "array", element, spelling });
const record = (value, spelling = 0) => ({ kind: "record", value, spelling });
const object = (members, spelling = 0) => ({ kind: "object", members, spelling });
const member = (key, type, optional = false) => ({ key, type, optional });
const union = (...options) => ({ kind: "union", options });
const named = (type, spelling = 0) => ({ kind: "named", type, spelling });

const weighted = (...entries) =>
  fc.oneof(
    { withCrossShrink: true },
    ...entries.map(([weight, arbitrary]) => ({ weight, arbitrary })),
  );
const spelling = fc.nat(5);

// Arrays, strings and functions have some of the awkward keys too.
const key = weighted(
  [5, fc.constantFrom("id", "size", "owner", "tags", "state", "note")],
  [1, fc.constantFrom("length", "name", "0", "a-b", "", "default", "it's", "größe", "_id", "$ref")],
);

const primitive = weighted(
  [8, fc.constantFrom("string", "number", "boolean")],
  [1, fc.constantFrom("bigint", "symbol")],
).map((name) => ({ kind: "primitive", name }));

const constant = fc.constantFrom("on", "off", "idle", "", 'a"b', 0, 1, -1, 2.5, true, false, 7n);

const leaf = weighted(
  [10, primitive],
  [1, constant.map(literal)],
  [
    3,
    fc
      .uniqueArray(constant, { minLength: 2, maxLength: 4 })
      .map((values) => union(...values.map(literal))),
  ],
  [
    2,
    fc
      .constantFrom(["low", "high"], ["on", "off", ""], [0, 1, 2], [1, 4], [1, "off"])
      .map((values) => ({ kind: "enum", values })),
  ],
);

const membersOf = (inner, minLength = 1, maxLength = 3) =>
  fc.uniqueArray(
    fc
      .tuple(key, weighted([20, inner], [1, fc.constant({ kind: "unknown" })]), fc.nat(3))
      .map(([name, type, roll]) => member(name, type, roll === 3)),
    { minLength, maxLength, selector: (entry) => entry.key },
  );

const objectOf = (inner) => fc.tuple(membersOf(inner), spelling).map((parts) => object(...parts));

const nullableOf = (inner) =>
  fc
    .tuple(inner, fc.constantFrom([null], [undefined], [null, undefined]))
    .map(([type, absent]) => union(type, ...absent.map(literal)));

const tupleOf = (inner) =>
  fc.record({
    kind: fc.constant("tuple"),
    required: fc.array(inner, { minLength: 1, maxLength: 2 }),
    optional: weighted([2, fc.constant([])], [1, fc.array(inner, { minLength: 1, maxLength: 2 })]),
    rest: weighted([3, fc.constant(undefined)], [1, inner]),
  });

const taggedOf = (inner) =>
  fc
    .tuple(
      fc.constantFrom("kind", "type", "@type"),
      fc.constantFrom(["circle", "square", "line"], [0, 1, 2], [true, false]),
      fc.array(membersOf(inner, 0, 2), { minLength: 2, maxLength: 3 }),
    )
    .map(([tag, values, bodies]) => ({
      kind: "union",
      tag,
      options: bodies
        .slice(0, values.length)
        .map((members, index) => object([member(tag, literal(values[index])), ...members])),
    }));

// The parts share no key, or most intersections would have no value.
const intersectionOf = (inner) =>
  fc.tuple(membersOf(inner, 2, 4), fc.boolean()).map(([[first, ...others], isNamed]) => ({
    kind: "intersection",
    parts: [isNamed ? named(object([first])) : object([first]), object(others)],
  }));

const GENERICS = [
  (T) => object([member("value", T)]),
  (T) => object([member("items", array(T)), member("first", T, true)]),
  (T) => union(T, array(T)),
];

const genericOf = (inner) =>
  fc.tuple(inner, fc.constantFrom(...GENERICS)).map(([argument, body]) => ({
    ...named(body({ kind: "parameter", type: argument })),
    argument,
  }));

const SELF = { kind: "self" };
const RECURSIONS = [
  (members) => object([...members, member("children", array(SELF))]),
  (members) => object([...members, member("next", union(SELF, literal(null)))]),
  (members) => object([...members, member("parent", SELF, true)]),
  (members) => object([...members, member("byName", record(SELF))]),
  (members) => object([...members, member("group", named(object([member("all", array(SELF))])))]),
  (members) => union(object(members), array(SELF)),
];

const recursiveOf = (inner) =>
  fc
    .tuple(membersOf(inner, 1, 2), fc.constantFrom(...RECURSIONS), spelling)
    .map(([members, body, style]) => ({ ...named(body(members), style), recursive: true }));

function typeOfDepth(depth, leaves) {
  if (depth === 0) return leaf;
  const inner = typeOfDepth(depth - 1, 20);
  return weighted(
    [leaves, leaf],
    [3, objectOf(inner)],
    [4, fc.tuple(objectOf(inner), spelling).map((parts) => named(...parts))],
    [3, fc.tuple(inner, spelling).map((parts) => array(...parts))],
    [2, fc.tuple(inner, spelling).map((parts) => record(...parts))],
    [2, nullableOf(inner)],
    [2, tupleOf(inner)],
    [1, fc.tuple(inner, inner).map((options) => union(...options))],
    [1, fc.tuple(objectOf(inner), objectOf(inner)).map((options) => union(...options))],
    [2, taggedOf(inner)],
    [1, intersectionOf(inner)],
    [1, genericOf(inner)],
    [1, recursiveOf(inner)],
  );
}

/** A type whose declarations have no names yet. Pass it to `nameType` before any other use. */
export const draftType = weighted(
  [3, typeOfDepth(1, 2)],
  [4, typeOfDepth(2, 1)],
  [1, typeOfDepth(3, 1)],
);

/** Names the declarations and ties the recursions. Types with different prefixes can share a file. */
export function nameType(draft, prefix) {
  const copies = new Map();
  let count = 0;
  function copy(part, self) {
    if (typeof part !== "object" || part === null) return part;
    if (Array.isArray(part)) return part.map((item) => copy(item, self));
    if (part.kind === "self") return self;
    if (copies.has(part)) return copies.get(part);
    const made = {};
    copies.set(part, made);
    if (part.kind === "named" || part.kind === "enum") made.name = `${prefix}T${count++}`;
    for (const [field, value] of Object.entries(part))
      made[field] = copy(value, part.recursive ? made : self);
    return made;
  }
  return copy(draft);
}
