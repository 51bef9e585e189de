import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import type { Node } from "../syntax/nodes.js";
import { compute } from "./expressions.js";
import { Thrown, Unsure } from "./natives.js";
import type { Frame } from "./trial.js";

/** How a statement ended, if not by running on. */
export type Jump = "break" | "continue" | { readonly returned: unknown } | undefined;

export function perform(frame: Frame, node: Node): Jump {
  frame.tick();
  switch (node.type) {
    case T.BlockStatement:
      return performAll(frame, node.body);
    case T.ExpressionStatement:
      compute(frame, node.expression);
      return undefined;
    case T.VariableDeclaration:
      for (const { id, init } of node.declarations)
        frame.declare(id, init ? compute(frame, init) : undefined);
      return undefined;
    case T.ReturnStatement:
      return { returned: node.argument ? compute(frame, node.argument) : undefined };
    case T.ThrowStatement:
      throw new Thrown();
    case T.IfStatement: {
      const branch = compute(frame, node.test) ? node.consequent : node.alternate;
      return branch ? perform(frame, branch) : undefined;
    }
    case T.BreakStatement:
    case T.ContinueStatement:
      if (node.label) throw new Unsure();
      return node.type === T.BreakStatement ? "break" : "continue";
    case T.SwitchStatement:
      return performSwitch(frame, node);
    case T.ForOfStatement:
    case T.ForInStatement:
      return repeat(frame, node.body, itemRounds(frame, node));
    case T.ForStatement:
      return repeat(frame, node.body, countedRounds(frame, node));
    case T.FunctionDeclaration:
    case T.EmptyStatement:
    case T.TSTypeAliasDeclaration:
    case T.TSInterfaceDeclaration:
      return undefined;
    default:
      throw new Unsure();
  }
}

function performAll(frame: Frame, statements: readonly Node[]): Jump {
  for (const statement of statements) {
    const jump = perform(frame, statement);
    if (jump) return jump;
  }
  return undefined;
}

function performSwitch(frame: Frame, { discriminant, cases }: TSESTree.SwitchStatement): Jump {
  const value = compute(frame, discriminant);
  const matched = cases.findIndex(({ test }) => test && compute(frame, test) === value);
  const first = matched >= 0 ? matched : cases.findIndex(({ test }) => !test);
  const jump =
    first < 0
      ? undefined
      : performAll(
          frame,
          cases.slice(first).flatMap(({ consequent }) => consequent),
        );
  return jump === "break" ? undefined : jump;
}

/** Runs the body once for each round that the generator sets up. */
function repeat(frame: Frame, body: Node, rounds: Iterator<void>): Jump {
  while (!rounds.next().done) {
    const jump = perform(frame, body);
    if (jump && jump !== "continue") return jump === "break" ? undefined : jump;
  }
  return undefined;
}

function* itemRounds(
  frame: Frame,
  { type, left, right }: TSESTree.ForOfStatement | TSESTree.ForInStatement,
): Iterator<void> {
  const source = compute(frame, right);
  const items =
    type === T.ForInStatement && typeof source === "object" ? Object.keys(source ?? {}) : source;
  if (!Array.isArray(items) || left.type !== T.VariableDeclaration) throw new Unsure();
  for (const item of items) {
    frame.declare(left.declarations[0].id, item);
    yield;
  }
}

function* countedRounds(
  frame: Frame,
  { init, test, update }: TSESTree.ForStatement,
): Iterator<void> {
  if (init?.type !== T.VariableDeclaration || !test || !update) throw new Unsure();
  for (perform(frame, init); compute(frame, test); compute(frame, update)) yield;
}
