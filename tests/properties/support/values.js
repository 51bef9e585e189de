import fc from "fast-check";

/** What is put in the place of a part. No number is large: a faulty guard may count up to it. */
const STRAYS = [
  ...[undefined, null, "", "stray", "A", 0, 3, NaN, true, false, 0n, Symbol("stray")],
  ...[{}, { stray: null }, [], [null], () => 0],
];

const PRIMITIVES = {
  string: ["text", "", "on", "0"],
  number: [1, 0, -1, 2.5, NaN],
  boolean: [true, false],
  bigint: [1n, 0n],
  symbol: [Symbol("member")],
};

const ABSENT = Symbol("absent");
const MAX_RECURSION = 3;

/** Gives nothing where a recursive type must end, and the nearest container then stays empty. */
function memberOf(type, entered = []) {
  const inner = (part) => memberOf(part, entered);
  const several = (part) => {
    const item = part && inner(part);
    return item ? fc.array(item, { maxLength: 3 }) : fc.constant([]);
  };
  switch (type.kind) {
    case "primitive":
      return fc.constantFrom(...PRIMITIVES[type.name]);
    case "literal":
      return fc.constant(type.value);
    case "unknown":
      return fc.constantFrom(...STRAYS);
    case "enum":
      return fc.constantFrom(...type.values);
    case "array":
      return several(type.element);
    case "tuple": {
      const fixed = fc.tuple(...[...type.required, ...type.optional].map(inner));
      return fc
        .tuple(fixed, several(type.rest), fc.nat(type.optional.length))
        .map(([items, rest, cut]) => (cut > 0 ? items.slice(0, -cut) : [...items, ...rest]));
    }
    case "record":
      return several(type.value).map((items) =>
        Object.fromEntries(items.map((item, index) => [`key${index}`, item])),
      );
    case "object": {
      const entries = type.members.map(({ key, type: part, optional }) => {
        const value = inner(part);
        const choices = optional ? [value, value, fc.constantFrom(ABSENT, undefined)] : [value];
        return fc.oneof(...choices.filter(Boolean)).map((chosen) => [key, chosen]);
      });
      return fc
        .tuple(...entries)
        .map((all) => Object.fromEntries(all.filter(([, value]) => value !== ABSENT)));
    }
    case "union":
      return fc.oneof(...type.options.map(inner).filter(Boolean));
    case "intersection":
      return fc.tuple(...type.parts.map(inner)).map((parts) => Object.assign({}, ...parts));
    case "named":
      if (entered.filter((outer) => outer === type).length === MAX_RECURSION) return undefined;
      return memberOf(type.type, [...entered, type]);
    case "parameter":
      return inner(type.type);
  }
}

/** Every value that is one edit away. Some are still of the type: ask the validator. */
function* nearMisses(value) {
  yield* STRAYS;
  if (Array.isArray(value)) {
    yield value.slice(0, -1);
    yield { ...value, length: value.length };
    for (const extra of [...STRAYS, ...value.slice(-1)]) yield [...value, extra];
    for (const [index, item] of value.entries())
      for (const miss of nearMisses(item)) yield value.with(index, miss);
  } else if (typeof value === "object" && value !== null) {
    for (const extra of [null, "stray", 3]) yield { ...value, extra };
    for (const [key, item] of Object.entries(value)) {
      const others = Object.fromEntries(Object.entries(value).filter(([name]) => name !== key));
      yield others;
      yield { ...others, other: item };
      for (const miss of nearMisses(item)) yield { ...value, [key]: miss };
    }
  }
}

/** `members` are of the type. `values` are those and their near misses. */
export function valuesFor(type, seed, count = 12) {
  const members = fc.sample(memberOf(type), { seed, numRuns: count, unbiased: true });
  return { members, values: members.flatMap((member) => [member, ...nearMisses(member)]) };
}
