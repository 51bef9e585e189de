import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { compilerStopsAt } from "../../checker/functions/body-ends.js";
import { neverReturns, predicateOfCall } from "../../checker/functions/signatures.js";
import { literalText } from "../../evidence/tests/typeof-comparisons.js";
import { resolverOf } from "../../places/resolver.js";
import type { SourceFile } from "../../places/source-file.js";
import { oncePer } from "../../resources/caching.js";
import { isFlat } from "../../shapes/shape-queries.js";
import { typeofAnswers, typeofValues } from "../../shapes/typeof-values.js";
import * as V from "../../shapes/values.js";
import { testOver, typeofOperand } from "../../syntax/conditions.js";
import { encloses, labelsOf, type Loop, type Node } from "../../syntax/nodes.js";
import { unwrap } from "../../syntax/wrappers.js";

/**
 * A report must go by what happens at run time. A fix must go by what the compiler knows, which is
 * less: it overlooks a call that always throws unless the types spell that out. The cautious view
 * also doubts a switch with no default, whose cases cover only what the types promise.
 */
export type View = "runtime" | "compiler" | "cautious";

export type Jump = TSESTree.BreakStatement | TSESTree.ContinueStatement;

/** The ways, other than `return` and `throw`, in which control leaves some statements. */
export interface Completion {
  /** It can run past the last of them. */
  readonly runsOut: boolean;
  /** The jumps whose target lies outside them. */
  readonly jumps: readonly Jump[];
}

export function completionOf(
  file: SourceFile,
  statements: readonly Node[],
  view: View,
): Completion {
  const walk = new CompletionWalk(file, view);
  return { runsOut: walk.list(statements), jumps: walk.jumps };
}

/** Whether the code of a case needs a `break` to keep out of a case that is put after it. */
export function needsBreak(file: SourceFile, statements: readonly Node[]): boolean {
  const view = file.typing.hasFlag("noUnreachableCode") ? "compiler" : "cautious";
  return completionOf(file, statements, view).runsOut;
}

export function isPlainBreak(jump: Jump): boolean {
  return jump.type === T.BreakStatement && !jump.label;
}

/** The list that a statement stands in, if it stands in one. */
export function siblingsOf({ parent }: Node): readonly Node[] | undefined {
  switch (parent?.type) {
    case T.BlockStatement:
    case T.Program:
    case T.StaticBlock:
    case T.TSModuleBlock:
      return parent.body;
    case T.SwitchCase:
      return parent.consequent;
    default:
      return undefined;
  }
}

export function statementsAfter(node: Node): readonly Node[] {
  const siblings = siblingsOf(node) ?? [];
  return siblings.slice(siblings.indexOf(node) + 1);
}

/** Whether the compiler sees that control never runs past a statement. */
export const alwaysLeaves = oncePer(
  (file: SourceFile, statement: Node) => !completionOf(file, [statement], "compiler").runsOut,
);

/** The tests that the compiler sees on the way from `start` to a node, nearest first, and how each went. */
export function testsBetween(
  file: SourceFile,
  start: Node,
  end: Node,
): (readonly [test: Node, holds?: boolean])[] {
  const tests: ReturnType<typeof testsBetween> = [];
  // The end of a block comes after all its statements.
  const last = end.type === T.BlockStatement ? end.body : [];
  const pass = (statements: readonly Node[]): void => {
    for (const one of statements) {
      const isExit = one.type === T.IfStatement && one.range[0] >= start.range[0];
      if (isExit && alwaysLeaves(file, one.consequent)) tests.push([one.test, false]);
    }
  };
  for (let node = end; node.parent && !encloses(node, start); node = node.parent) {
    const test = testOver(node);
    const siblings = siblingsOf(node) ?? [];
    if (test) tests.push(test);
    pass(siblings.slice(0, siblings.indexOf(node)));
  }
  pass(last);
  return tests;
}

/** Whether the compiler takes it that some case always matches. */
export function isExhaustive({ typing }: SourceFile, node: TSESTree.SwitchStatement): boolean {
  const tests = node.cases.flatMap(({ test }) => test ?? []);
  if (tests.length < node.cases.length) return true;
  const operand = typeofOperand(node.discriminant);
  if (operand) {
    const handled = new Set(tests.map(literalText));
    const answers = typeofAnswers(typeofValues(typing.shapeAt(operand), "compiler"));
    return !handled.has(undefined) && answers.every((answer) => handled.has(answer));
  }
  const declared = typing.shapeAt(node.discriminant);
  const shape = (declared.kind === "parameter" && declared.constraint) || declared;
  if (!isFlat(shape) || !V.constantsOf(shape.bounds)) return false;
  const cases = tests.map((test) => typing.shapeAt(test).bounds);
  const isUnit = (values: V.Values): boolean => V.constantsOf(values)?.length === 1;
  return cases.every(isUnit) && V.isSubset(shape.bounds, V.unite(cases));
}

function isLiterally(node: Node | undefined, value: boolean): boolean {
  return node?.type === T.Literal && node.value === value;
}

/** Whether a constant is truthy. Undefined for what is no constant. */
function truthOf(file: SourceFile, expression: Node): boolean | undefined {
  const node = unwrap(expression);
  if (node.type === T.UnaryExpression && node.operator === "!") {
    const truth = truthOf(file, node.argument);
    return truth === undefined ? undefined : !truth;
  }
  const { constant } = resolverOf(file).resolve(node);
  return constant && Boolean(constant.value);
}

/** Each method tells whether control can run past its node, and notes the jumps that leave it. */
class CompletionWalk {
  readonly jumps: Jump[] = [];

  constructor(
    private readonly file: SourceFile,
    private readonly view: View,
  ) {}

  list(statements: readonly Node[]): boolean {
    // To ask whether a call returns costs a type, so it is done only where the other statements
    // leave a way through, or a jump, that the call could cut off.
    const mark = this.jumps.length;
    const isCall = (node: Node): boolean => node.type === T.ExpressionStatement;
    const runsOut = statements.every((node) => isCall(node) || this.statement(node));
    const end = runsOut ? Infinity : (this.jumps.slice(mark).at(-1)?.range[0] ?? 0);
    const stop = statements.find(
      (node) => isCall(node) && node.range[0] < end && !this.statement(node),
    );
    if (!stop) return runsOut;
    this.land(mark, ({ range }) => range[0] > stop.range[0]);
    return false;
  }

  private statement(node: Node): boolean {
    const mark = this.jumps.length;
    switch (node.type) {
      case T.ReturnStatement:
      case T.ThrowStatement:
        return false;
      case T.BreakStatement:
      case T.ContinueStatement:
        this.jumps.push(node);
        return false;
      case T.ExpressionStatement:
        return !this.stops(node.expression);
      case T.BlockStatement:
        return this.list(node.body);
      case T.IfStatement:
        return this.chain(node);
      case T.LabeledStatement: {
        const runsOut = this.statement(node.body);
        const landed = this.land(mark, ({ label }) => label?.name === node.label.name);
        return runsOut || landed.some(({ type }) => type === T.BreakStatement);
      }
      case T.SwitchStatement: {
        const runsOut = node.cases.map(({ consequent }) => this.list(consequent)).at(-1) ?? true;
        const breaks = this.land(mark, isPlainBreak).length > 0;
        return runsOut || breaks || this.doubts(node) || !isExhaustive(this.file, node);
      }
      case T.TryStatement: {
        const tried = this.statement(node.block);
        const caught = !!node.handler && this.statement(node.handler.body);
        return (!node.finalizer || this.statement(node.finalizer)) && (tried || caught);
      }
      case T.DoWhileStatement:
      case T.WhileStatement:
      case T.ForStatement:
      case T.ForInStatement:
      case T.ForOfStatement:
        return this.loop(node);
      default:
        return true;
    }
  }

  private loop(node: Loop): boolean {
    const mark = this.jumps.length;
    const runsOut = this.statement(node.body);
    const labels = labelsOf(node);
    const landed = this.land(
      mark,
      ({ type, label }) => !label || (type === T.ContinueStatement && labels.includes(label.name)),
    );
    if (landed.some(isPlainBreak)) return true;
    if ("test" in node && (!node.test || this.alwaysHolds(node.test))) return false;
    return node.type !== T.DoWhileStatement || runsOut || landed.length > 0;
  }

  /** The compiler takes `while (true)` to be endless, and not `while (1)` or `while (!0)`. */
  private alwaysHolds(test: Node): boolean {
    return this.view === "runtime" ? truthOf(this.file, test) === true : isLiterally(test, true);
  }

  private doubts({ cases }: TSESTree.SwitchStatement): boolean {
    return this.view === "cautious" && cases.every(({ test }) => test);
  }

  private chain(head: TSESTree.IfStatement): boolean {
    let runsOut = false;
    let node: Node | null = head;
    for (; node?.type === T.IfStatement; node = node.alternate) {
      runsOut = this.statement(node.consequent) || runsOut;
    }
    return !node || this.statement(node) || runsOut;
  }

  /** Takes out the jumps since `mark` that end at the statement in hand. */
  private land(mark: number, endsHere: (jump: Jump) => boolean): Jump[] {
    const landed: Jump[] = [];
    for (const jump of this.jumps.splice(mark)) (endsHere(jump) ? landed : this.jumps).push(jump);
    return landed;
  }

  private stops(node: Node): boolean {
    const { typing } = this.file;
    if (node.type === T.AwaitExpression) {
      return this.view === "runtime" && V.isEmpty(typing.shapeAt(node).bounds);
    }
    if (node.type !== T.CallExpression) return false;
    if (isLiterally(node.arguments[0], false)) {
      const predicate = predicateOfCall(typing, node);
      if (predicate?.asserts && !predicate.shape && predicate.subject === 0) return true;
    }
    return (this.view === "runtime" ? neverReturns : compilerStopsAt)(typing, node);
  }
}
