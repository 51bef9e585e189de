import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { typeTestOf } from "../../evidence/tests/type-tests.js";
import type { SourceFile } from "../../places/source-file.js";
import { BUDGETS } from "../../resources/budgets.js";
import { Kind, NULLISH } from "../../shapes/values.js";
import { operandsOf } from "../../syntax/conditions.js";
import type { Node } from "../../syntax/nodes.js";
import { unwrap } from "../../syntax/wrappers.js";
import { completionOf, statementsAfter } from "./completion.js";
import { FailedTests, kindsTakenBy, type Branch, type Preemption } from "./failed-tests.js";

export interface ShadowedTest extends Preemption {
  readonly test: Node;
  readonly branch: Branch;
}

export type SequenceStart =
  TSESTree.IfStatement | TSESTree.ConditionalExpression | TSESTree.SwitchStatement;

/** The shadowed tests of a sequence. Ask in source order: `seen` gathers the steps that are done. */
export function shadowedTestsFrom(
  file: SourceFile,
  start: SequenceStart,
  seen: Set<Node>,
): readonly ShadowedTest[] {
  if (seen.has(start)) return [];
  const rest = start.type === T.IfStatement ? statementsAfter(start) : [];
  const last = rest.findLastIndex(holdsTests);
  const goesOn = start.type === T.SwitchStatement ? isSwitchOnTrue(start) : hasNextBranch(start);
  if (last < 0 && !goesOn) return [];
  const path = new FailingPath(file, seen);
  path.list([start, ...rest.slice(0, last + 1)]);
  return path.found;
}

function isSwitchOnTrue({ discriminant }: TSESTree.SwitchStatement): boolean {
  return discriminant.type === T.Literal && discriminant.value === true;
}

function hasNextBranch({
  alternate,
}: TSESTree.IfStatement | TSESTree.ConditionalExpression): boolean {
  if (alternate?.type === T.BlockStatement) return alternate.body.some(holdsTests);
  return !!alternate && holdsTests(alternate);
}

/** The `?:` that a statement evaluates before anything else. */
function leadingConditional(node: Node): TSESTree.ConditionalExpression | undefined {
  let value: Node | null | undefined = node;
  if (node.type === T.ReturnStatement || node.type === T.ThrowStatement) value = node.argument;
  else if (node.type === T.VariableDeclaration) value = node.declarations[0].init;
  const inner = value && unwrap(value);
  return inner?.type === T.ConditionalExpression ? inner : undefined;
}

function holdsTests(node: Node): boolean {
  if (node.type === T.SwitchStatement) return isSwitchOnTrue(node);
  return node.type === T.IfStatement || !!leadingConditional(node);
}

/** Follows the path on which every test fails, and holds each test against those before it. */
class FailingPath {
  readonly found: ShadowedTest[] = [];
  private readonly failed: FailedTests;
  private depth = 0;

  constructor(
    private readonly file: SourceFile,
    private readonly seen: Set<Node>,
  ) {
    this.failed = new FailedTests(file);
  }

  list(nodes: readonly Node[]): void {
    // Past the budget the tests go unread here, and start a sequence of their own.
    if (this.depth++ < BUDGETS.nesting) {
      for (const node of nodes) this.step(node, node !== nodes.at(-1));
    }
    this.depth--;
  }

  private step(node: Node, goesOn: boolean): void {
    if (node.type === T.IfStatement) {
      this.chain(node, goesOn);
      return;
    }
    const { mark } = this.failed;
    if (node.type === T.SwitchStatement && isSwitchOnTrue(node)) this.cases(node);
    for (let at = leadingConditional(node); at; at = leadingConditional(at.alternate)) {
      this.failed.add(at, this.check(at));
    }
    this.failed.forget(mark);
    this.failed.effects.run(node);
  }

  private chain(head: TSESTree.IfStatement, goesOn: boolean): void {
    const { failed } = this;
    const bodies: { readonly body: Node; readonly mark: number }[] = [];
    let node: Node | null = head;
    for (; node?.type === T.IfStatement; node = node.alternate) {
      const time = this.check(node);
      bodies.push({ body: node.consequent, mark: failed.mark });
      failed.add(node, time);
    }
    const { mark } = failed;
    if (node) this.list(node.type === T.BlockStatement ? node.body : [node]);
    failed.forget(mark);
    if (!goesOn || mark === 0) return;
    // Past the chain, a test is known to have failed only if neither its branch nor one before it
    // comes back.
    const returning = bodies.filter(
      ({ body }) => completionOf(this.file, [body], "runtime").runsOut,
    );
    failed.forget(returning[0]?.mark ?? mark);
    for (const { body } of returning) failed.effects.run(body);
    if (node) failed.effects.run(node);
  }

  /** Stacked cases share their code, so it does not matter which of them matches. */
  private cases(node: TSESTree.SwitchStatement): void {
    this.seen.add(node);
    const stacked: (readonly [Branch, number])[] = [];
    for (const clause of node.cases) {
      stacked.push([clause, this.check(clause)]);
      if (clause.consequent.length === 0) continue;
      for (const [branch, time] of stacked.splice(0)) this.failed.add(branch, time);
    }
  }

  /** Gives the time at which the test began. */
  private check(branch: Branch): number {
    const { effects } = this.failed;
    const time = effects.now;
    this.seen.add(branch);
    if (!branch.test) return time;
    // The test may itself change the value, as in `(x = next()) && x instanceof A`.
    effects.run(branch.test);
    if (this.failed.mark > 0) this.found.push(...this.shadowedIn(branch, branch.test, 0));
    return time;
  }

  private shadowedIn(branch: Branch, condition: Node, depth: number): ShadowedTest[] {
    const test = unwrap(condition);
    const preemption = this.failed.preemptionOf(test);
    if (preemption) return [{ ...preemption, test, branch }];
    if (test.type !== T.LogicalExpression || test.operator === "??") return [];
    if (depth > BUDGETS.nesting) return [];
    const parts = operandsOf(test, test.operator).flatMap((operand) =>
      this.shadowedIn(branch, operand, depth + 1),
    );
    const faults = test.operator === "&&" ? parts : parts.filter((part) => !this.isCaution(part));
    return faults.slice(0, 1);
  }

  /**
   * In `typeof x !== "object" || x === null` after `x === null`, the repeat is a habit and no
   * value goes astray. After `typeof x === "object"` null does.
   */
  private isCaution({ test, winners }: ShadowedTest): boolean {
    const isNegated =
      (test.type === T.UnaryExpression || test.type === T.BinaryExpression) &&
      test.operator.startsWith("!");
    const possible = typeTestOf(this.file, test)?.sorting()?.possible;
    const isNullTest = possible !== undefined && (possible & ~NULLISH.kinds) === 0;
    return (
      isNegated || (isNullTest && !winners.some((winner) => kindsTakenBy(winner) & Kind.Object))
    );
  }
}
