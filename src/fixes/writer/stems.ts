import { nonNullable } from "../../checker/names-in-scope.js";
import type { Typing } from "../../checker/typing.js";
import { isName } from "../../shapes/keys.js";
import { isNullish, membersOf } from "../../shapes/shape-queries.js";
import type { Shape } from "../../shapes/shape.js";
import * as V from "../../shapes/values.js";

const LONGEST_STEM = 40;

/** `post-code` as `PostCode`. */
export function pascalCase(text: string): string {
  const words = text.match(/[\p{L}\p{Nd}]+/gu) ?? [];
  return words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join("");
}

/** Whether the program, or a library, has given the type a name that says what it is. */
export function isNamed({ name }: Shape): boolean {
  return !!name && !/^(?:Array|ReadonlyArray|Record)$/.test(name.text);
}

/** What follows `is` or `expect` in the name of a function for this type. */
export function stemOf(typing: Typing, shape: Shape, depth = 3): string {
  const stem =
    depth === 0 ? "" : describe(typing, shape, (part) => stemOf(typing, part, depth - 1));
  if (stem !== "" && stem.length <= LONGEST_STEM) return stem;
  const [first, second] = membersOf(shape);
  if (!shape.name && first && second && isNamed(first)) return `${stemOf(typing, first, 1)}OrOther`;
  if (!shape.name && second && V.constantsOf(shape.bounds)) return "Choice";
  return pascalCase(shape.name?.text ?? "") || "Value";
}

function describe(typing: Typing, shape: Shape, stem: (part: Shape) => string): string {
  if (shape.name && isNamed(shape)) {
    const { text, args } = shape.name;
    const known = args.filter((arg) => arg.kind !== "unknown" && !/^ArrayBuffer/.test(stem(arg)));
    const link = /^(?:Partial|Required|Readonly)$/.test(text) || known.length === 0 ? "" : "Of";
    return pascalCase(text) + link + known.map(stem).join("And");
  }
  const holding = (part: Shape, kind: string): string =>
    (part.kind === "unknown" ? "" : stem(part)) + kind;
  switch (shape.kind) {
    case "array":
      return holding(shape.element, "Array");
    case "tuple":
      return `${shape.leading.map((item) => stem(item.shape)).join("")}Tuple`;
    case "object": {
      if (shape.callable) return "Function";
      const keys = [...shape.properties.keys()].filter(isName).slice(0, 2);
      if (keys.length > 0) return `ObjectWith${keys.map(pascalCase).join("And")}`;
      const index = shape.stringIndex ?? shape.numberIndex;
      return index ? holding(index, "Record") : "Object";
    }
    case "union": {
      const core = nonNullable(typing, shape);
      const prefix = V.overlaps(shape.admits, V.NULL) ? "Nullable" : "Optional";
      if (core !== shape) return prefix + stem(core);
      const stems = membersOf(shape).slice(0, LONGEST_STEM).map(stem);
      return [...new Set(stems)].join("Or");
    }
    case "scalar":
      if (V.isSubset(shape.bounds, V.BOOLEANS) && !isNullish(shape)) return "Boolean";
      return pascalCase(shape.label);
    default:
      return pascalCase(shape.label);
  }
}
