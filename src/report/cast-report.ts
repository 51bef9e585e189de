import type { TSESTree } from "@typescript-eslint/utils";
import type { TypedCast } from "../claims/casts/typed-casts.js";
import type { Unchecked } from "../claims/casts/unchecked-claim.js";
import type { LintedFile } from "../outside/linted-file.js";
import { isFunction, membersOf } from "../shapes/shape-queries.js";
import type { Shape } from "../shapes/shape.js";
import { explain } from "./gap-wording.js";
import { code, quotable, typeWords, valueWords } from "./wording.js";

interface CastReport {
  readonly loc: TSESTree.SourceLocation;
  readonly data: Readonly<Record<"value" | "Value" | "type" | "why", string>>;
}

/** A cast that spans more lines than this is underlined by its first alone. */
const MAX_LINES = 3;

/** What the messages of the cast rules share: where to point, and the names to use. */
export function castReport({ sourceCode }: LintedFile, claim: Unchecked): CastReport {
  const { node, operand, annotation, shape, verdict } = claim;
  const { start, end } = node.loc;
  const lineEnd = { line: start.line, column: sourceCode.lines[start.line - 1]?.length ?? 0 };

  const written = annotation && quotable(sourceCode, annotation);
  const unwritten = annotation ? "the type written here" : "the type that is expected here";
  return {
    loc: { start, end: end.line - start.line < MAX_LINES ? end : lineEnd },
    data: {
      ...valueWords(sourceCode, operand),
      type:
        written === undefined ? typeWords(withoutWrapper(shape).label, unwritten) : code(written),
      why: explain(verdict),
    },
  };
}

/** `User` for React's `SetStateAction<User>`, which is a `User` or a function that makes one. */
function withoutWrapper(shape: Shape): Shape {
  const [held, other] = shape.name?.args ?? [];
  if (!held || other || shape.kind !== "union") return shape;
  const own = new Set(membersOf(held));
  const added = shape.members.filter((member) => !own.has(member));
  return added.length < shape.members.length && added.every(isFunction) ? held : shape;
}

/** The type that a value has, in words that tell it from the value and from the claimed type. */
export function declaredWords({ declared, shape }: TypedCast): string {
  const isThis = declared.kind === "parameter" && declared.label === "this";
  const { label } = (isThis && declared.constraint) || declared;
  const words = typeWords(label, "its own type");
  return words.startsWith("`") && label === shape.label && !isThis && declared !== shape
    ? `another ${words}`
    : words;
}
