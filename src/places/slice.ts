import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { BUDGETS } from "../resources/budgets.js";
import { cached } from "../resources/caching.js";
import { itemsTakenBy } from "../syntax/bindings.js";
import { calleeName, receiverOf } from "../syntax/calls.js";
import { eachBlockOf } from "../syntax/markup.js";
import { encloses, isFunctionNode, type Node } from "../syntax/nodes.js";
import { thisScopeOf, type Variable } from "../syntax/scopes.js";
import { unwrap } from "../syntax/wrappers.js";
import { targetsOf } from "../syntax/writes.js";
import { inside, outlineOf } from "./outline.js";
import type { Owner } from "./resolver.js";
import type { SourceFile } from "./source-file.js";

/**
 * The code that bears on one variable: its uses, the uses of what is derived from it, and all that
 * encloses them. A walk skips the rest, so its cost follows the uses and not the size of the file.
 */
export class Slice {
  /** Where the variable comes into being. */
  readonly start: Node;
  /** Variables that may record how a test on the value went, such as `let ok = true`. */
  readonly flags = new Set<Variable>();
  /** Whether a value that is computed from it, at too many removes, is left out. */
  isCut = false;
  private readonly children = new Map<Node, Node[]>();
  private readonly nodes = new Set<Node>();
  private readonly derivations = new Map<Variable, number>();
  private readonly flagWrites = new Map<Variable, number>();

  constructor(
    private readonly file: SourceFile,
    owner: Owner,
  ) {
    const { ast, scopeManager } = file.sourceCode;
    if (typeof owner === "string") {
      this.start = ast;
      const globals = scopeManager?.globalScope;
      const references = [
        ...(globals?.through ?? []),
        ...(globals?.set.get(owner)?.references ?? []),
      ];
      for (const { identifier } of references)
        if (identifier.name === owner) this.mark(identifier, 0);
    } else if ("references" in owner) {
      this.start = owner.scope.block;
      this.derivations.set(owner, 0);
    } else if (
      owner.type === T.ObjectPattern ||
      owner.type === T.ArrayPattern ||
      owner.type === T.AssignmentPattern
    ) {
      this.watchNames(owner, 0);
      this.start = [...this.derivations.keys()][0]?.scope.block ?? ast;
    } else {
      this.start = owner;
      const uses = inside(outlineOf(file, owner).thises, owner);
      for (const use of uses) if (thisScopeOf(use) === owner) this.mark(use, 0);
    }
    // The map grows while it is walked.
    for (const [variable, depth] of this.derivations) {
      for (const { identifier } of variable.references) {
        if (this.start === ast || encloses(this.start, identifier)) this.mark(identifier, depth);
      }
    }
  }

  has(node: Node): boolean {
    return this.nodes.has(node);
  }

  /** Those that would be flags, if so many other values did not share them. */
  get crowdedFlags(): Variable[] {
    return [...this.flagWrites.keys()].filter((variable) => !this.flags.has(variable));
  }

  /** The children of a node that are in the slice, in source order. */
  childrenOf(node: Node): readonly Node[] {
    return this.children.get(node)?.sort((a, b) => a.range[0] - b.range[0]) ?? [];
  }

  private mark(use: Node, derivations: number): void {
    let depth = derivations;
    for (let node = use; !this.nodes.has(node);) {
      this.nodes.add(node);
      const { parent } = node;
      if (!parent || node === this.start) return;
      cached(this.children, parent, () => []).push(node);
      if (
        depth === derivations &&
        (parent.type === T.CallExpression ||
          parent.type === T.BinaryExpression ||
          isFunctionNode(parent))
      )
        depth++;
      if (depth <= BUDGETS.derivations) this.derive(node, parent, depth, derivations);
      else if (derivations <= BUDGETS.derivations && parent.type === T.VariableDeclarator)
        this.isCut = true;
      node = parent;
    }
  }

  private derive(node: Node, parent: Node, depth: number, itemDepth: number): void {
    const each = eachBlockOf(parent);
    if (each?.list === node) this.watchNames(each.pattern, itemDepth);
    if (parent.type === T.VariableDeclarator && parent.init === node)
      this.watchNames(parent.id, depth);
    else if (parent.type === T.FunctionDeclaration && parent.id) this.watchNames(parent.id, depth);
    else if (
      (parent.type === T.ForOfStatement || parent.type === T.ForInStatement) &&
      parent.right === node
    ) {
      if (parent.left.type === T.VariableDeclaration)
        for (const { id } of parent.left.declarations) this.watchNames(id, itemDepth);
    } else if (parent.type === T.CallExpression && parent.callee === node) {
      const [callback] = parent.arguments;
      if (callback && isFunctionNode(callback) && callback.params[0])
        this.watchNames(callback.params[0], itemDepth);
      for (const item of itemsTakenBy(parent)) this.watchNames(item, itemDepth);
    } else if (parent.type === T.AssignmentExpression && parent.right === node)
      this.watchFlag(parent);
    else if (parent.type === T.IfStatement && parent.test === node) {
      for (const branch of [parent.consequent, parent.alternate]) {
        for (const statement of branch?.type === T.BlockStatement ? branch.body : [branch]) {
          if (statement?.type === T.ExpressionStatement) this.watchFlag(statement.expression);
        }
      }
    }
  }

  private watchNames(pattern: Node, depth: number): void {
    for (const name of targetsOf(pattern)) this.watch(name, depth);
  }

  private watch(name: Node, depth: number): void {
    const variable = this.file.scopes.variableOf(name);
    if (variable && !this.derivations.has(variable)) this.derivations.set(variable, depth);
  }

  private watchFlag(expression: Node): void {
    const isPush = expression.type === T.CallExpression && calleeName(expression) === "push";
    const list = isPush ? receiverOf(expression) : undefined;
    const name =
      expression.type === T.AssignmentExpression ? expression.left : list && unwrap(list);
    const variable = this.file.scopes.variableOf(name);
    if (!name || !variable || !encloses(this.start, variable.scope.block)) return;
    const writes = (this.flagWrites.get(variable) ?? 0) + 1;
    this.flagWrites.set(variable, writes);
    // One flag that many values share, such as a list of results, would put them all in every slice.
    if (variable.references.length > writes * BUDGETS.flags) return;
    this.watch(name, BUDGETS.derivations + 1);
    this.flags.add(variable);
  }
}
