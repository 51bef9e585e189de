import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { predicateOfCall } from "../../checker/functions/signatures.js";
import { nodesRunBy } from "../../places/outline.js";
import type { SourceFile } from "../../places/source-file.js";
import { writtenBy, type Subject } from "../../places/subjects.js";
import { cached } from "../../resources/caching.js";
import type { Node } from "../../syntax/nodes.js";
import type { Variable } from "../../syntax/scopes.js";

/**
 * The code that runs along one path, and what it may change. Time is the count of pieces run.
 * Most paths are never asked about, so a piece is read only when that happens, and then once.
 */
export class Changes {
  private readonly pieces: Node[] = [];
  private read = 0;
  private lastEffect = -1;
  private readonly lastWrites = new Map<Variable, number>();
  private readonly captured = new Map<Variable, boolean>();

  constructor(private readonly file: SourceFile) {}

  get now(): number {
    return this.pieces.length;
  }

  run(piece: Node): void {
    this.pieces.push(piece);
  }

  mayHaveChanged({ variables, shared }: Subject, since: number): boolean {
    this.catchUp();
    if (variables.some((variable) => (this.lastWrites.get(variable) ?? -1) >= since)) return true;
    return this.lastEffect >= since && (shared || variables.some((v) => this.isCaptured(v)));
  }

  private catchUp(): void {
    const { file } = this;
    for (const piece of this.pieces.slice(this.read)) {
      for (const node of nodesRunBy(file, piece)) {
        if (this.lastEffect < this.read && this.runsOtherCode(node)) this.lastEffect = this.read;
        for (const target of writtenBy(node)) {
          const variable = target.type === T.Identifier && file.scopes.variableOf(target);
          if (variable && variable.defs.length > 0) this.lastWrites.set(variable, this.read);
          else this.lastEffect = this.read;
        }
      }
      this.read++;
    }
  }

  private runsOtherCode(node: Node): boolean {
    switch (node.type) {
      case T.CallExpression:
        return predicateOfCall(this.file.typing, node)?.asserts ?? true;
      case T.ForOfStatement:
      case T.AwaitExpression:
      case T.NewExpression:
      case T.TaggedTemplateExpression:
      case T.YieldExpression:
        return true;
      default:
        return false;
    }
  }

  /** Whether the variable is both assigned and shared with another function. */
  private isCaptured(variable: Variable): boolean {
    const home = variable.scope.variableScope;
    return cached(
      this.captured,
      variable,
      () =>
        this.file.scopes.isReassigned(variable) &&
        variable.references.some(({ from }) => from.variableScope !== home),
    );
  }
}
