import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { neverReturns } from "../../checker/functions/signatures.js";
import { childrenOf, writesIn } from "../../places/outline.js";
import { ofConstants, TRUTHY } from "../../shapes/values.js";
import { partsOf, reactiveBodyOf } from "../../syntax/markup.js";
import { isLoop, labelsOf, type FunctionNode, type Node } from "../../syntax/nodes.js";
import { unwrap } from "../../syntax/wrappers.js";
import { attemptedCheck } from "../calls/unread-calls.js";
import { extend, join, resumed, UNREACHABLE, type Trail } from "../facts/trail.js";
import { compare } from "../tests/comparisons.js";
import { read } from "../tests/conditions.js";
import type { Target, Walk } from "../walk.js";
import { captured, declare } from "./assignments.js";
import { evaluate } from "./expressions.js";
import { runLoop } from "./loops.js";

/** Runs a statement, and gives the trail on which it completes. */
export function run(walk: Walk, node: Node, trail: Trail): Trail {
  // A branch that a literal argument rules out shows nothing, and has no way out.
  if (trail === UNREACHABLE && !walk.records && walk.following.length > 1) return trail;
  return walk.nested(
    trail,
    () => runStatement(walk, node, trail),
    (stopped) => {
      walk.exits.push({ trail: stopped, node, value: undefined, env: walk.env, isUnread: true });
      return stopped;
    },
  );
}

/** Runs a function's parameters and body, and leaves its ways out in `walk.exits`. */
export function runBody(walk: Walk, fn: FunctionNode, start: Trail): void {
  const { body } = fn;
  for (const parameter of fn.params)
    if (parameter.type !== T.Identifier) evaluate(walk, parameter, start);
  if (body.type !== T.BlockStatement) {
    exit(walk, body, body, start);
    return;
  }
  const end = run(walk, body, start);
  if (end !== UNREACHABLE) exit(walk, body, undefined, end);
}

function exit(walk: Walk, node: Node, value: Node | undefined, trail: Trail): Trail {
  // Whoever follows the function reads the value; only a recording walk must visit it now.
  if (value && walk.records) evaluate(walk, value, trail);
  walk.exits.push({ trail, node, value, env: walk.env });
  return UNREACHABLE;
}

function runStatement(walk: Walk, node: Node, trail: Trail): Trail {
  if (isLoop(node)) return walk.skips(node) ? trail : runLoop(walk, node, trail);
  switch (node.type) {
    case T.Program:
      return runProgram(walk, node, trail);
    case T.BlockStatement:
    case T.StaticBlock:
    case T.TSModuleBlock:
      return runList(walk, node, node.body, trail);
    case T.ExpressionStatement:
      return runExpression(walk, node, trail);
    case T.VariableDeclaration:
      return node.declarations.reduce(
        (before, declarator) => declare(walk, declarator, before),
        trail,
      );
    case T.ReturnStatement:
      return exit(walk, node, node.argument ?? undefined, trail);
    case T.ThrowStatement:
      if (walk.records) evaluate(walk, node.argument, trail);
      return UNREACHABLE;
    case T.BreakStatement:
    case T.ContinueStatement:
      return jump(walk, node, trail);
    case T.IfStatement:
      return runIf(walk, node, trail);
    case T.SwitchStatement:
      return leavable(walk, node, () => runSwitch(walk, node, trail));
    case T.LabeledStatement:
      return leavable(walk, node, () => run(walk, node.body, trail));
    case T.TryStatement:
      return runTry(walk, node, trail);
    case T.CatchClause:
      return run(walk, node.body, trail);
    case T.ExportNamedDeclaration:
    case T.TSModuleDeclaration:
      return childrenOf(walk.file, node).reduce((before, child) => run(walk, child, before), trail);
    default: {
      const body = reactiveBodyOf(node);
      return body ? run(walk, body, trail) : evaluate(walk, node, trail);
    }
  }
}

function runProgram(walk: Walk, program: TSESTree.Program, start: Trail): Trail {
  const { scripts, markup } = partsOf(program);
  const end = scripts.reduce((trail, [holder, list]) => runList(walk, holder, list, trail), start);
  // Markup is rendered again after any assignment, as a closure may be called.
  const rendered = markup.length > 0 ? captured(walk, end, program) : end;
  for (const part of markup) evaluate(walk, part, rendered);
  return end;
}

function runList(walk: Walk, parent: Node, statements: readonly Node[], start: Trail): Trail {
  // Inside a loop or a switch, any statement may jump. Elsewhere only the last decides the way on.
  let visited = statements;
  if (walk.slice && walk.targets.length === 0) {
    const last = statements.findLast((statement) => statement.type !== T.FunctionDeclaration);
    const relevant = walk.slice.childrenOf(parent);
    visited =
      last && walk.skips(last) && parent !== walk.slice.start ? [...relevant, last] : relevant;
  }
  let trail = start;
  let reached = start;
  for (const statement of visited) {
    if (walk.isPastEnd(statement.range[0])) break;
    if (
      statement.type === T.FunctionDeclaration ||
      (statement.type === T.ExportNamedDeclaration &&
        statement.declaration?.type === T.FunctionDeclaration)
    ) {
      run(walk, statement, isUsedEarly(walk, statement) ? start : reached);
    } else trail = run(walk, statement, trail);
    if (trail !== UNREACHABLE) reached = trail;
  }
  return trail;
}

/** A hoisted function that is named before its declaration may run before the checks above it. */
function isUsedEarly(walk: Walk, statement: Node): boolean {
  if (!walk.records || statement.type !== T.FunctionDeclaration) return false;
  return walk.file.scopes.readsOf(statement.id).some(({ range }) => range[0] < statement.range[0]);
}

function runExpression(walk: Walk, node: TSESTree.ExpressionStatement, trail: Trail): Trail {
  const after = extend(evaluate(walk, node.expression, trail), attemptedCheck(walk, node));
  const call = unwrap(node.expression);
  const mayEnd = call.type === T.CallExpression && after !== UNREACHABLE && endsBranch(node);
  return mayEnd && neverReturns(walk.file.typing, call) ? UNREACHABLE : after;
}

/** Only there is a call that never returns of any use, so only there is the checker asked. */
function endsBranch(statement: TSESTree.ExpressionStatement): boolean {
  const { parent } = statement;
  if (parent.type === T.IfStatement || parent.type === T.SwitchCase) return true;
  return parent.type === T.BlockStatement && parent.body.at(-1) === statement;
}

function jump(
  walk: Walk,
  node: TSESTree.BreakStatement | TSESTree.ContinueStatement,
  trail: Trail,
): Trail {
  const isBreak = node.type === T.BreakStatement;
  const label = node.label?.name;
  const target = walk.targets.findLast(({ node: candidate }) => {
    if (label === undefined)
      return isLoop(candidate) || (isBreak && candidate.type === T.SwitchStatement);
    if (!isBreak) return isLoop(candidate) && labelsOf(candidate).includes(label);
    return candidate.type === T.LabeledStatement && candidate.label.name === label;
  });
  (isBreak ? target?.breaks : target?.continues)?.push(trail);
  return UNREACHABLE;
}

/** Runs a statement that can be left by a jump, and joins those ways out to its end. */
export function leavable(walk: Walk, node: Node, body: (target: Target) => Trail): Trail {
  const target: Target = { node, breaks: [], continues: [] };
  walk.targets.push(target);
  const end = body(target);
  walk.targets.pop();
  return join([...target.breaks, end]);
}

function runIf(walk: Walk, first: TSESTree.IfStatement, start: Trail): Trail {
  const ends: Trail[] = [];
  let idle = writesIn(walk.file, first).length === 0;
  let trail = start;
  let node: Node | null = first;
  for (; node?.type === T.IfStatement; node = node.alternate) {
    const { yes, no } = read(walk, node.test, TRUTHY, trail);
    const end = run(walk, node.consequent, yes);
    idle &&= end === yes && yes !== UNREACHABLE;
    ends.push(end);
    trail = no;
  }
  const end = node ? run(walk, node, trail) : trail;
  // Where every branch just runs on, the tests have shown nothing.
  return idle && end === trail && end !== UNREACHABLE ? start : join([...ends, end]);
}

function runSwitch(walk: Walk, node: TSESTree.SwitchStatement, start: Trail): Trail {
  const { discriminant, cases } = node;
  const constant = walk.resolve(discriminant).constant;
  let unmatched = evaluate(walk, discriminant, start);
  const entries = cases.map(({ test }) => {
    if (!test) return undefined;
    const { yes, no } =
      constant?.value === true
        ? read(walk, test, ofConstants([true]), unmatched)
        : compare(walk, { left: discriminant, right: test, loose: false, node: test }, unmatched);
    unmatched = no;
    return yes;
  });
  let waiting: Trail[] = [];
  cases.forEach((clause, index) => {
    waiting.push(entries[index] ?? unmatched);
    if (clause.consequent.length > 0)
      waiting = [runList(walk, clause, clause.consequent, join(waiting))];
  });
  return join(entries.includes(undefined) ? waiting : [...waiting, unmatched]);
}

function runTry(
  walk: Walk,
  { block, handler, finalizer }: TSESTree.TryStatement,
  start: Trail,
): Trail {
  const jumps = finalizer
    ? walk.targets.flatMap(({ breaks, continues }) => [breaks, continues])
    : [];
  const counts = jumps.map(({ length }) => length);
  const ends = [run(walk, block, start)];
  let interrupted = walk.surviving(start, block);
  if (handler) {
    ends.push(run(walk, handler, interrupted));
    interrupted = walk.surviving(interrupted, handler);
  }
  if (!finalizer) return join(ends);
  // A jump out of the block runs the finalizer on its way.
  for (const [index, trails] of jumps.entries()) {
    trails.push(
      ...trails.splice(counts[index] ?? 0).map((trail) => walk.surviving(trail, finalizer)),
    );
  }
  const end = run(walk, finalizer, interrupted);
  if (end === UNREACHABLE) return end;
  return resumed(join(ends), interrupted, end, (trail) => walk.surviving(trail, finalizer));
}
