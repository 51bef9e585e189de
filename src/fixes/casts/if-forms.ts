import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { declaredShape } from "../../checker/declared-types.js";
import { siblingsOf } from "../../claims/typeof/completion.js";
import type { SourceFile } from "../../places/source-file.js";
import { UNKNOWN } from "../../shapes/plain-shapes.js";
import { holds, isAny } from "../../shapes/shape-queries.js";
import type { Shape } from "../../shapes/shape.js";
import { isInTemplate } from "../../syntax/markup.js";
import { encloses, type Node } from "../../syntax/nodes.js";
import { unwrap, type Cast } from "../../syntax/wrappers.js";
import { finish, type CheckingFix } from "../checking.js";
import { insertAt } from "../text/edit.js";
import { endsLine, hasComments, lastOnLine, startsLine } from "../text/layout.js";
import { insertAbove, insertBelow, type Lines } from "../text/lines.js";
import { checkLines, isSimple, throwLines, whichMember, type Target } from "../writer/expect.js";
import { draftAt, type Draft } from "../writer/helpers.js";
import { isOpenList } from "../writer/lists.js";
import { narrowingTest } from "../writer/narrowing.js";
import { isOpenRecord } from "../writer/project-guards.js";
import { inSameFunction, isReachedFrom, otherUses, sameCastsOf } from "./narrowed-uses.js";
import { uncast } from "./rewrap.js";

export interface CastSite {
  readonly node: Cast;
  readonly operand: Node;
  readonly target: Target;
  /** The type of the operand, where it has one to go by. */
  readonly declared: Shape | undefined;
}

/** Whether evaluating an expression can do nothing that anyone would notice. */
function isInert(expression: Node): boolean {
  const { type } = unwrap(expression);
  return type === T.Identifier || type === T.Literal;
}

/** Whether the parent always evaluates this child, and does nothing before that. */
function comesFirst(node: Node, parent: Node): boolean {
  switch (parent.type) {
    case T.MemberExpression:
      return parent.object === node;
    case T.CallExpression:
      return parent.callee === node;
    case T.BinaryExpression:
      return parent.left === node || isInert(parent.left);
    case T.AssignmentExpression:
      return parent.operator === "=" && (parent.left === node || isInert(parent.left));
    case T.VariableDeclarator:
      return parent.init === node;
    case T.VariableDeclaration:
      return parent.declarations[0] === node;
    case T.UnaryExpression:
    case T.AwaitExpression:
    case T.ReturnStatement:
    case T.ExpressionStatement:
      return true;
    default:
      return false;
  }
}

/** The statement that begins by evaluating the node, if another can be put above it. */
function statementOpenedBy(node: Node): Node | undefined {
  const { parent } = node;
  if (!parent || !comesFirst(node, parent)) return undefined;
  return siblingsOf(parent) ? parent : statementOpenedBy(parent);
}

/** Whether the compiler takes a value of this type, once checked, for exactly the target. */
function narrowsCleanly(shape: Shape, target: Target): boolean {
  if (shape.kind !== "unknown" || target.nullish) return false;
  // The plain tests give `any[]` and `Record<string, unknown>`, whatever was claimed of the items.
  const { shape: wanted } = target;
  if (isOpenList(wanted) || (isOpenRecord(wanted) && holds(wanted, isAny))) return false;
  if (isAny(shape) && !isSimple(target)) return false;
  // Comparing `any` with null does not narrow it.
  return shape.declared === "unknown" || target.shape.kind !== "union";
}

/** The statements that check a variable. `isFirstUse`: no test has narrowed it yet. */
function linesFor(draft: Draft, site: CastSite, isFirstUse: boolean): Lines | undefined {
  const { operand, target, declared } = site;
  const { typing, sourceCode } = draft.file;
  const ref = sourceCode.getText(operand);
  if (!declared) {
    const shape = isFirstUse ? declaredShape(typing, operand) : typing.shapeAt(operand);
    return narrowsCleanly(shape, target) ? checkLines(draft, ref, target) : undefined;
  }
  // `shape as Circle`
  const test = narrowingTest(draft, ref, declared, target.shape);
  if (test) return throwLines(draft, test, target, whichMember(declared));
  // `element as HTMLInputElement`
  const isClass = target.shape.kind === "object" && isSimple(target);
  const isSubclass = isClass && declared.kind === "object" && target.shape.fits(declared);
  return isSubclass ? checkLines(draft, ref, target) : undefined;
}

/** Without semicolons, a statement that starts with one of these would continue the `throw` above it. */
const CONTINUES_LINE: ReadonlySet<string> = new Set(["(", "[", "`", "+", "-", "<"]);

/** `if (typeof v !== "string") throw …` above the statement, which then needs no cast. */
export function checkAbove(file: SourceFile, site: CastSite): CheckingFix | undefined {
  const { node, operand } = site;
  const statement = statementOpenedBy(node);
  const uses = otherUses(file, operand);
  if (!statement || !uses || !startsLine(file, statement)) return undefined;
  if (hasComments(file, node.typeAnnotation)) return undefined;

  // The test narrows the variable from here on, which a later use may not compile with.
  const later = uses.filter((use) => isReachedFrom(statement, use));
  const casts = sameCastsOf(file, later, node.typeAnnotation);
  if (!casts) return undefined;
  // The same cast further down the block goes too.
  const settles = casts.filter(
    (cast) => encloses(statement.parent ?? statement, cast) && inSameFunction(cast, node),
  );

  const draft = draftAt(file, node);
  const isFirstUse = uses.every((use) => use.range[0] > node.range[0]);
  const lines = linesFor(draft, site, isFirstUse);
  if (!lines) return undefined;
  const fix = finish(draft, [
    insertAbove(file, statement, lines),
    ...uncast(file, site),
    ...settles.flatMap((cast) => uncast(file, { node: cast, operand: cast.expression })),
  ]);
  const opener = file.sourceCode.text.charAt(statement.range[0]);
  if (!draft.style.semicolon && CONTINUES_LINE.has(opener)) return undefined;
  return { ...fix, settles };
}

/** The parts of `const id = node;`, where that is a whole statement of a block and states no type. */
function loneConstant(node: Node): { id: TSESTree.Identifier; statement: Node } | undefined {
  const declarator = node.parent;
  if (declarator?.type !== T.VariableDeclarator) return undefined;
  const { id, parent: statement } = declarator;
  if (statement.kind !== "const" || statement.declarations.length !== 1) return undefined;
  if (!siblingsOf(statement) || id.type !== T.Identifier || id.typeAnnotation) return undefined;
  return { id, statement };
}

/** Parents that see the declared type of a name: `export { n }`, and the types `typeof n` and `typeof n.length`. */
const NEVER_NARROWED: ReadonlySet<T> = new Set([
  T.ExportAllDeclaration,
  T.ExportDefaultDeclaration,
  T.ExportNamedDeclaration,
  T.ExportSpecifier,
  T.TSQualifiedName,
  T.TSTypeQuery,
]);

/** `const n = read();` with `if (typeof n !== "number") throw …` below it. */
export function checkBelow(file: SourceFile, site: CastSite): CheckingFix | undefined {
  const { node, operand, target, declared } = site;
  const constant = loneConstant(node);
  if (!constant || declared) return undefined;
  const { id, statement } = constant;
  const last = lastOnLine(file, statement);
  if (!startsLine(file, statement) || !endsLine(file, last)) return undefined;
  if (statement.loc.end.line !== node.loc.end.line) return undefined;
  if (hasComments(file, node.typeAnnotation)) return undefined;
  // Narrowing does not reach a hoisted function, an export or a type.
  const isNarrowed = (use: Node): boolean =>
    inSameFunction(use, node) &&
    !isInTemplate(use) &&
    !(use.parent && NEVER_NARROWED.has(use.parent.type));
  if (!otherUses(file, id)?.every(isNarrowed)) return undefined;

  const shape = declaredShape(file.typing, operand);
  if (shape.kind !== "unknown" || !narrowsCleanly(UNKNOWN, target)) return undefined;
  // An `unknown` that a test has narrowed would give the constant the narrower type.
  if (!isAny(shape) && file.typing.shapeAt(operand) !== shape) return undefined;
  const draft = draftAt(file, node);
  const lines = checkLines(draft, id.name, target);
  if (!lines) return undefined;
  // The constant is declared `unknown` where it would be `any`.
  const annotation = isAny(shape) ? [insertAt(id.range[1], ": unknown")] : [];
  return finish(draft, [...annotation, ...uncast(file, site), insertBelow(file, statement, lines)]);
}
