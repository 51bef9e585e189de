import type { TemplateShape } from "../../shapes/shape.js";
import { ts, tsutils } from "../compiler.js";

/** What can be said of a template literal type, or of `Uppercase<string>` and its kin. */
export function templateParts(type: ts.Type): Pick<TemplateShape, "ends" | "matches"> {
  if (!tsutils.isTemplateLiteralType(type)) return { ends: undefined, matches: () => undefined };
  const prefix = type.texts[0] ?? "";
  const suffix = type.texts.at(-1) ?? "";
  const onlyEnds = type.types.length === 1 && type.types[0]?.flags === ts.TypeFlags.String;
  return {
    ends: onlyEnds ? { prefix, suffix } : undefined,
    matches(text: string): boolean | undefined {
      const roomy = text.length >= type.texts.join("").length;
      if (!roomy || !text.startsWith(prefix) || !text.endsWith(suffix)) return false;
      return onlyEnds ? true : undefined;
    },
  };
}
