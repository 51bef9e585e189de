// Checks a parameter that a framework fills, on the first line of its function.

import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import type { ParameterClaim } from "../claims/slots/parameter-claims.js";
import type { LintedFile } from "../outside/linted-file.js";
import type { SourceFile } from "../places/source-file.js";
import { isFlat } from "../shapes/shape-queries.js";
import type { FunctionNode, Node } from "../syntax/nodes.js";
import { editsOf, finish, withAllHelpers } from "./checking.js";
import { holdsInstance, holdsUntrueType } from "./plain-types.js";
import type { Edit } from "./text/edit.js";
import { startsLine } from "./text/layout.js";
import { insertAbove } from "./text/lines.js";
import { isTypeScriptAt } from "./text/scripts.js";
import { styleOf } from "./text/style.js";
import { checkLines, type Target } from "./writer/expect.js";
import { draftAt } from "./writer/helpers.js";
import { pascalCase } from "./writer/stems.js";

/** The first statement after any directives, if lines can go above it. */
function openingStatement(file: SourceFile, { body }: FunctionNode): Node | undefined {
  if (body.type !== T.BlockStatement) return undefined;
  const first = body.body.find((one) => one.type !== T.ExpressionStatement || !one.directive);
  if (!first || !startsLine(file, first)) return undefined;
  // Without semicolons, a statement that starts with a bracket would continue the check.
  const opener = file.sourceCode.text.charAt(first.range[0]);
  return styleOf(file).semicolon || !/[([`+<-]/.test(opener) ? first : undefined;
}

/** Whether a good request is sure to pass a check of the type as it is written. */
function canPass({ filled: { row, shape } }: ParameterClaim): boolean {
  if (row.format === "unknown") return true;
  return row.format === "body" ? !holdsInstance(shape) : isFlat(shape);
}

function targetOf(
  { typing }: SourceFile,
  claim: ParameterClaim,
  name: TSESTree.Identifier,
): Target {
  const { shape, annotation } = claim;
  const written = annotation && typing.shapeOfType(annotation) === shape ? annotation : undefined;
  // Without `strictNullChecks`, the type does not show that a value may be missing.
  const nullish =
    written && !name.optional ? typing.writtenNullish(written) : !typing.strictNullChecks;
  return { shape, written, nullish, hint: pascalCase(name.name) };
}

/** The annotation stays, since callers and the framework's own tools read it. */
export function checkParameter(file: LintedFile, claim: ParameterClaim): Edit[] | undefined {
  const { node, filled } = claim;
  if (node.type !== T.Identifier || !filled.row.answersThrow || !canPass(claim)) return undefined;
  const statement = openingStatement(file, filled.fn);
  if (!statement || !isTypeScriptAt(file, node) || holdsUntrueType(file, claim.shape))
    return undefined;
  const draft = draftAt(file, statement);
  const lines = checkLines(draft, node.name, targetOf(file, claim, node));
  const fix = lines && withAllHelpers(finish(draft, [insertAbove(file, statement, lines)]));
  return fix && editsOf(file, [fix]);
}
