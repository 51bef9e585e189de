import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { bodyEndOf, type BodyEnd } from "../../checker/functions/body-ends.js";
import { nodesRunBy, writesIn } from "../../places/outline.js";
import type { Place } from "../../places/place.js";
import { referenceOf } from "../../places/references.js";
import type { SourceFile } from "../../places/source-file.js";
import { ancestor, encloses, isFunctionNode, isLoop, type Node } from "../../syntax/nodes.js";
import {
  completionOf,
  isExhaustive,
  isPlainBreak,
  statementsAfter,
  type View,
} from "./completion.js";
import { namesDeclaredIn, type TypeofSwitch } from "./typeof-switch.js";

/** What awaits a value that matches no case, and so falls out of the switch. */
export interface SwitchExit {
  /** `forbidden` where the code around compiles only while nothing falls out. */
  readonly fallingOut: BodyEnd;
  /** Whether any code deals with such a value afterwards. */
  readonly hasFallback: boolean;
  /** The `return` or `throw` that follows, where it would do the same in a default. */
  readonly movable: Node | undefined;
}

export function exitOf(file: SourceFile, found: TypeofSwitch): SwitchExit {
  const { node } = found;
  const leaving = casesLeaving(file, node, "compiler");
  const staysInLoop = leaving.length > 0 || completionOf(file, [node], "compiler").jumps.length > 0;
  const tail = endedBy(node);
  const end = demandAfter(file, node);
  const isRelied =
    end !== "forbidden" && isExhaustive(file, node) && isReliedOn(file, found, tail, leaving);
  return {
    fallingOut: isRelied ? "forbidden" : end,
    hasFallback: hasFallback(tail, staysInLoop),
    movable: movableAfter(file, node),
  };
}

/** What the compiler says to a path that gets past a statement, and from there to the end of its function. */
export function demandAfter(file: SourceFile, node: Node): BodyEnd {
  const fn = ancestor(node, isFunctionNode);
  const demand = fn ? bodyEndOf(file.typing, fn) : "allowed";
  return demand !== "allowed" && mayReachBodyEnd(file, node) ? demand : "allowed";
}

/** The cases from which control may go on to the code after the switch. */
function casesLeaving(file: SourceFile, { cases }: TSESTree.SwitchStatement, view: View): Node[] {
  return cases.filter((clause) => {
    const { runsOut, jumps } = completionOf(file, clause.consequent, view);
    return jumps.some(isPlainBreak) || (runsOut && clause === cases.at(-1));
  });
}

/** The outermost statement that ends when this one does. */
function endedBy(statement: Node): Node {
  let node = statement;
  for (let { parent } = node; parent && statementsAfter(node).length === 0; { parent } = node) {
    const passesOn =
      parent.type === T.BlockStatement ||
      parent.type === T.IfStatement ||
      parent.type === T.LabeledStatement ||
      parent.type === T.TryStatement ||
      parent.type === T.CatchClause;
    if (!passesOn) break;
    node = parent;
  }
  return node;
}

function hasFallback(tail: Node, staysInLoop: boolean): boolean {
  const { parent } = tail;
  const [next] = statementsAfter(tail).filter(({ type }) => type !== T.FunctionDeclaration);
  if (parent?.type === T.SwitchCase) {
    const leaves = next ? next.type === T.BreakStatement : parent === parent.parent.cases.at(-1);
    return !leaves || hasFallback(endedBy(parent.parent), staysInLoop);
  }
  if (next) return true;
  // A loop whose every case leaves it is a search, and what follows it is the fallback.
  return !!parent && isLoop(parent) && !staysInLoop && hasFallback(endedBy(parent), false);
}

/** Whether control may get from the end of the statement to the end of its function. */
function mayReachBodyEnd(file: SourceFile, statement: Node): boolean {
  let jumped = false;
  for (let node = statement; node.parent; node = node.parent) {
    if (isFunctionNode(node.parent)) return true;
    if (node.parent.type === T.StaticBlock) return false;
    const { runsOut, jumps } = completionOf(file, statementsAfter(node), "compiler");
    jumped ||= jumps.length > 0;
    if (isLoop(node) || node.type === T.SwitchStatement) jumped = jumps.length > 0;
    if (!runsOut && !jumped) return false;
  }
  return false;
}

/** Whether later code has a type only because the compiler takes the switch to be exhaustive. */
function isReliedOn(
  file: SourceFile,
  { node, operand }: TypeofSwitch,
  tail: Node,
  leaving: readonly Node[],
): boolean {
  const [first, ...others] = leaving.map((clause) => narrowedBy(file, clause, tail));
  if (first) return [...first].some((key) => others.every((keys) => keys.has(key)));
  if (statementsAfter(node).length > 0) return false;
  if (tail.parent?.type === T.SwitchCase && statementsAfter(tail).length === 0) return true;
  if (tail === node) return false;
  if (narrowedBy(file, tail, tail).size > 0) return true;
  const reference = referenceOf(file, operand);
  return nodesRunBy(file, tail)
    .flatMap((outer) => (outer.type === T.IfStatement && encloses(outer, node) ? outer.test : []))
    .flatMap((test) => nodesRunBy(file, test))
    .some((part) => referenceOf(file, part) !== reference && isReadAfter(file, part, tail));
}

/** What the code assigns to, where that changes how the code after `tail` is typed. */
function narrowedBy(file: SourceFile, root: Node, tail: Node): Set<Place> {
  const fn = ancestor(root, isFunctionNode);
  const targets = writesIn(file, root)
    .filter(
      ({ node }) => node.type === T.AssignmentExpression && ancestor(node, isFunctionNode) === fn,
    )
    .map(({ target }) => target)
    .filter((target) => isNarrowedByWrite(file, target, tail));
  return new Set(targets.flatMap((target) => referenceOf(file, target) ?? []));
}

function isNarrowedByWrite(file: SourceFile, target: Node, tail: Node): boolean {
  const { scopes, typing } = file;
  if (target.type === T.MemberExpression) {
    const method =
      target.object.type === T.ThisExpression && ancestor(target, isFunctionNode)?.parent;
    const isField = method && method.type === T.MethodDefinition && method.kind === "constructor";
    return isField === true || typing.shapeAt(target).kind === "union";
  }
  if (target.type !== T.Identifier || !isReadAfter(file, target, tail)) return false;
  const declarator = scopes.variableOf(target)?.defs[0]?.node;
  const startsEmpty = declarator?.type === T.VariableDeclarator && !declarator.init;
  if (startsEmpty && typing.strictNullChecks) return true;
  // `let result = null` has no type of its own, and takes that of what it is given.
  const evolves = declarator?.type === T.VariableDeclarator && !declarator.id.typeAnnotation;
  const { kind } = typing.shapeAt(target);
  return kind === "union" || (evolves && kind === "unknown" && typing.strictNullChecks);
}

function isReadAfter({ scopes }: SourceFile, name: Node, statement: Node): boolean {
  return scopes.readsOf(name).some(({ range }) => range[0] >= statement.range[1]);
}

function movableAfter(file: SourceFile, node: TSESTree.SwitchStatement): Node | undefined {
  const [next] = statementsAfter(node);
  if (next?.type !== T.ReturnStatement && next?.type !== T.ThrowStatement) return undefined;
  if (casesLeaving(file, node, "cautious").length > 0) return undefined;
  const declared = namesDeclaredIn(file, node);
  return file.sourceCode.getTokens(next).some(({ value }) => declared.has(value))
    ? undefined
    : next;
}
