import { AST_NODE_TYPES as T, ASTUtils } from "@typescript-eslint/utils";
import { declaredShape } from "../checker/declared-types.js";
import { catchingTry, nullMustCrash } from "../claims/null/certain-crash.js";
import type { NullPasses, NullProbe } from "../claims/null/null-uses.js";
import type { ParsedNull } from "../claims/null/parsed-nulls.js";
import { typeofOperandBehind } from "../evidence/tests/typeof-comparisons.js";
import type { SourceFile } from "../places/source-file.js";
import { isEquality, isTestedBy } from "../syntax/conditions.js";
import { memberOff, type Node } from "../syntax/nodes.js";
import { isCast, unwrap } from "../syntax/wrappers.js";
import { insertAt, type Edit } from "./text/edit.js";
import { isSwallowed } from "./throws.js";
import { variableAt } from "./writer/homes.js";

export interface Mend {
  readonly edits: readonly Edit[];
  /** Whether it changes nothing but a crash. */
  readonly isSafe: boolean;
}

/** The `x` of `typeof x === "object"`, of `case "object"`, or of a constant that holds `typeof x`. */
export function subjectOfTest(file: SourceFile, test: Node): Node | undefined {
  const { parent } = test;
  const switched = parent?.type === T.SwitchCase ? [parent.parent.discriminant] : [];
  const sides = isEquality(test) ? [test.left, test.right] : [test, ...switched];
  return sides.map((side) => typeofOperandBehind(file, side)).find(Boolean);
}

/** Whether the text of a path means the same at `at`, and reading it again does nothing. */
function isRepeatable(file: SourceFile, expression: Node, at: Node): boolean {
  const node = unwrap(expression);
  if (node.type === T.Identifier)
    return variableAt(file, at, node.name)?.identifiers[0] === file.scopes.declarationOf(node);
  if (node.type !== T.MemberExpression)
    return node.type === T.ThisExpression || node.type === T.Literal;
  return (
    isRepeatable(file, node.object, at) && (!node.computed || isRepeatable(file, node.property, at))
  );
}

export function addNullTest(file: SourceFile, { node, crashes }: NullPasses): Mend | undefined {
  const { sourceCode, typing } = file;
  const subject = subjectOfTest(file, node);
  if (!isEquality(node) || !subject || !isRepeatable(file, subject, node)) return undefined;
  // The other branch of a typed value would gain the null, and might no longer compile.
  const { parent } = node;
  const hasOtherBranch = parent.type !== T.ReturnStatement && !("body" in parent);
  const declared = declaredShape(typing, subject);
  if (hasOtherBranch && declared.kind === "union" && crashes.length > 0) return undefined;

  const isObject = !node.operator.startsWith("!");
  const operator = isObject ? "&&" : "||";
  const text = sourceCode.getText(subject);
  const value = isCast(subject) ? `(${text})` : text;
  const added = ` ${operator} ${value} ${isObject ? "!==" : "==="} null`;
  const bindsTighter =
    parent.type === T.LogicalExpression
      ? parent.operator !== operator && parent.operator !== "||"
      : parent.type === T.BinaryExpression || isCast(parent);
  const wraps = bindsTighter && !ASTUtils.isParenthesized(node, sourceCode);
  return {
    edits: wraps
      ? [insertAt(node.range[0], "("), insertAt(node.range[1], `${added})`)]
      : [insertAt(node.range[1], added)],
    isSafe: nullMustCrash(file, node, isObject, crashes) && !isSwallowed(file, node),
  };
}

export function readOptionally(
  file: SourceFile,
  { node, holder }: Pick<NullProbe, "node" | "holder">,
): Mend | undefined {
  const mark = file.sourceCode.getTokenAfter(holder, ({ value }) => value !== ")");
  if (node.type !== T.MemberExpression || !mark) return undefined;
  const edits = [insertAt(mark.range[0], node.computed ? "?." : "?")];
  // Where undefined is welcome, the type says why `?.` is there, and no other rule calls it needless.
  const isTested = isTestedBy(node, "typeof", "equality");
  const type = isCast(holder) ? holder.typeAnnotation : undefined;
  if (isTested && (type?.type === T.TSTypeReference || type?.type === T.TSTypeLiteral)) {
    edits.push(insertAt(type.range[1], " | null | undefined"));
  }
  return { edits, isSafe: !catchingTry(node) && !isSwallowed(file, node) };
}

/** `?.` on every read, where each is only compared, so that null fails the test as other junk does. */
export function readParsedOptionally(file: SourceFile, { reads }: ParsedNull): Edit[] | undefined {
  const edits: Edit[] = [];
  for (const holder of reads) {
    const node = memberOff(holder);
    const mend =
      node && isTestedBy(node, "typeof", "equality")
        ? readOptionally(file, { node, holder })
        : undefined;
    if (!mend) return undefined;
    edits.push(...mend.edits);
  }
  return edits;
}
