import type { TSESTree } from "@typescript-eslint/utils";
import type { TypedCast } from "../claims/casts/typed-casts.js";
import type { Unchecked } from "../claims/casts/unchecked-claim.js";
import type { LintedFile } from "../outside/linted-file.js";
import { explain } from "./gap-wording.js";
import { code } from "./wording.js";

interface CastReport {
  readonly loc: TSESTree.SourceLocation;
  readonly data: Readonly<Record<"value" | "type" | "why", string>>;
}

/** A cast that spans more lines than this is underlined by its first alone. */
const MAX_LINES = 3;

/** What the messages of the cast rules share: where to point, and the names to use. */
export function castReport({ sourceCode }: LintedFile, claim: Unchecked): CastReport {
  const { node, operand, annotation, shape, verdict } = claim;
  const { start, end } = node.loc;
  const lineEnd = { line: start.line, column: sourceCode.lines[start.line - 1]?.length ?? 0 };
  const value = sourceCode.getText(operand);
  return {
    loc: { start, end: end.line - start.line < MAX_LINES ? end : lineEnd },
    data: {
      value: code(value),
      type: code(annotation ? sourceCode.getText(annotation) : shape.label),
      why: explain(verdict, value),
    },
  };
}

/** The type that a value has, in words that tell it from the value and from the claimed type. */
export function declaredWords({ declared, shape }: TypedCast): string {
  const isThis = declared.kind === "parameter" && declared.label === "this";
  const { label } = (isThis && declared.constraint) || declared;
  return label === shape.label && !isThis && declared !== shape
    ? `another ${code(label)}`
    : code(label);
}
