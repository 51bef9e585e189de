import { nonNullable } from "../../checker/names-in-scope.js";
import type { Typing } from "../../checker/typing.js";
import { isName } from "../../shapes/keys.js";
import { ARRAY_NAMES, isNullish, membersOf } from "../../shapes/shape-queries.js";
import type { Shape } from "../../shapes/shape.js";
import * as V from "../../shapes/values.js";
import { joinAll } from "./spelling.js";

/** A longer name is not read. It only decides what a function is called. */
const LONGEST_STEM = 40;

/** `post-code` as `PostCode`. */
export function pascalCase(text: string): string {
  // `FEATURE_FLAGS` has its words between underscores, and not in its capitals.
  const plain = /^[A-Z\d]+(?:_[A-Z\d]+)+$/.test(text) ? text.toLowerCase() : text;
  const words = plain.match(/[\p{L}\p{Nd}]+/gu) ?? [];
  return words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join("");
}

/** Whether the program, or a library, has given the type a name that says what it is. */
export function isNamed({ name }: Shape): boolean {
  return !!name && !ARRAY_NAMES.has(name.text) && name.text !== "Record";
}

/** What a type is called in the name of a function. Undefined where no name would say what it is. */
export function stemOf(typing: Typing, shape: Shape, depth = 3): string | undefined {
  const stem =
    depth > 0 ? describe(typing, shape, (part) => stemOf(typing, part, depth - 1)) : undefined;
  return stem && (stem.length <= LONGEST_STEM || stem === shape.name?.text) ? stem : undefined;
}

/** `ObjectWithId`: the last resort, for an object type that has one or two keys. */
export function keyStemOf(shape: Shape): string | undefined {
  if (shape.kind === "array") return joinAll([keyStemOf(shape.element), "Array"], "");
  const keys = shape.kind === "object" ? [...shape.properties.keys()] : [];
  const stem = keys.length <= 2 && keys.every(isName) && joinAll(keys.map(pascalCase), "And");
  return stem && stem.length <= LONGEST_STEM ? `ObjectWith${stem}` : undefined;
}

/** `Pick<User, "id">` is `UserFields`. */
const PICKING_TYPES: ReadonlySet<string> = new Set(["Pick", "Omit"]);

/** `Partial<User>` is `PartialUser`, with no `Of`. */
const ADJECTIVE_TYPES: ReadonlySet<string> = new Set(["Partial", "Required", "Readonly"]);

function describe(
  typing: Typing,
  shape: Shape,
  stem: (part: Shape) => string | undefined,
): string | undefined {
  if (shape.name && isNamed(shape)) {
    const { text, args } = shape.name;
    const isSaid = (arg: Shape): boolean =>
      arg.kind !== "unknown" && !arg.label.startsWith("ArrayBuffer");
    const parts = args.filter(isSaid);
    if (PICKING_TYPES.has(text) && args[0]) return joinAll([stem(args[0]), "Fields"], "");
    if (parts.some((arg) => isNamed(arg) && arg.name?.args.length)) return pascalCase(text);
    const needsNoLink = ADJECTIVE_TYPES.has(text) || text.endsWith("Of");
    const link = needsNoLink || parts.length === 0 ? "" : "Of";
    return (
      joinAll([pascalCase(text), joinAll(parts.map(stem), "And")], link) ??
      (link ? pascalCase(text) : undefined)
    );
  }
  const holding = (part: Shape, kind: string): string | undefined =>
    part.kind === "unknown"
      ? kind
      : joinAll([stem(part), kind], "")?.replace(new RegExp(`^(.*${kind})${kind}$`), "Nested$1");
  switch (shape.kind) {
    case "array":
      return holding(shape.element, "Array");
    case "tuple":
      return joinAll([...shape.leading.map((item) => stem(item.shape)), "Tuple"], "");
    case "object": {
      if (shape.callable) return "Function";
      if (shape.properties.size > 0) return undefined;
      const index = shape.stringIndex ?? shape.numberIndex;
      return index ? holding(index, "Record") : "Object";
    }
    case "union": {
      const core = nonNullable(typing, shape);
      const prefix = V.overlaps(shape.admits, V.NULL) ? "Nullable" : "Optional";
      if (core !== shape) return joinAll([prefix, stem(core)], "");
      return joinAll([...new Set(membersOf(shape).slice(0, LONGEST_STEM).map(stem))], "Or");
    }
    case "scalar":
      if (V.isSubset(shape.bounds, V.BOOLEANS) && !isNullish(shape)) return "Boolean";
      return pascalCase(shape.label) || "Present";
    default:
      return pascalCase(shape.label);
  }
}
