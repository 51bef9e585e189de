import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { predicateOfCall } from "../../checker/functions/signatures.js";
import { testsBetween } from "../../claims/typeof/completion.js";
import { nodesRunBy } from "../../places/outline.js";
import { isIndex } from "../../shapes/keys.js";
import type { Shape } from "../../shapes/shape.js";
import { isEquality, operandsOf, typeofOperand } from "../../syntax/conditions.js";
import { ancestor, isFunctionNode, writtenName, type Node } from "../../syntax/nodes.js";
import type { Condition } from "../writer/condition.js";
import { expressionOf } from "../writer/expressions.js";
import type { Draft } from "../writer/helpers.js";
import { memberRef } from "../writer/properties.js";
import { constantText } from "../writer/spelling.js";

/** A long test, however it is broken over lines. */
function squeezed(text: string): string {
  return text.replace(/\s+/g, "").replace(/,(?=[)\]])/g, "");
}

/**
 * The tests that the compiler, which sees less than the prover, has seen pass on the way to an
 * exit. They are in the guard writer's words, so that it can leave out what they already say.
 */
export class KnownTests {
  private readonly texts = new Set<string>();
  /** What a predicate has narrowed an expression to. */
  readonly shapes = new Map<string, Shape>();

  constructor(
    private readonly draft: Draft,
    exit: Node,
    value?: Node,
  ) {
    const { file } = draft;
    for (const [test, holds] of testsBetween(
      file,
      ancestor(exit, isFunctionNode) ?? file.sourceCode.ast,
      exit,
    ))
      if (holds !== undefined) this.add(test, holds);
    if (value) this.add(value, true);
  }

  has(condition: Condition): boolean {
    // A draft of its own, since a test that is left out needs none of its guards.
    const text = expressionOf({ ...this.draft, needs: new Set() }, condition);
    return this.texts.has(text) || (condition.kind !== "test" && this.texts.has(squeezed(text)));
  }

  private add(test: Node, holds: boolean): void {
    const operands = operandsOf(test, holds ? "&&" : "||");
    if (operands.length > 1) for (const operand of operands) this.add(operand, holds);
    else if (test.type === T.UnaryExpression && test.operator === "!")
      this.add(test.argument, !holds);
    else if (isEquality(test)) {
      const operator = test.operator.startsWith("=") === holds ? "===" : "!==";
      const left = this.textOf(test.left);
      const right = this.textOf(test.right);
      const isLooseNull = test.operator.length === 2 && right === "undefined" && operator === "!==";
      this.texts.add(`${left} ${operator} ${isLooseNull ? "null" : right}`);
      this.texts.add(`${right} ${operator} ${left}`);
    } else if (holds) this.addTruthy(test);
    else this.texts.add(`!${this.textOf(test)}`);
  }

  private addTruthy(test: Node): void {
    const { file } = this.draft;
    // The compiler follows a condition that is kept in a constant, though not into members.
    const kept = file.scopes.initOf(test);
    const isFollowed =
      kept?.parent.type === T.VariableDeclarator &&
      kept.parent.parent.kind === "const" &&
      !kept.parent.id.typeAnnotation;
    for (const operand of isFollowed ? operandsOf(kept, "&&") : []) {
      const isOfWhole = nodesRunBy(file, operand).every(({ type }) => type !== T.MemberExpression);
      if (isOfWhole && operand.type === T.BinaryExpression) this.add(operand, true);
    }
    const text = this.textOf(test);
    this.texts.add(text).add(squeezed(text)).add(`${text} !== null`);
    if (test.type !== T.CallExpression) return;
    const predicate = predicateOfCall(file.typing, test);
    const argument = typeof predicate?.subject === "number" && test.arguments[predicate.subject];
    if (argument && predicate.shape) this.shapes.set(this.textOf(argument), predicate.shape);
  }

  private textOf(node: Node): string {
    const { file } = this.draft;
    const operand = typeofOperand(node);
    if (operand) return `typeof ${this.textOf(operand)}`;
    if (node.type === T.Literal && typeof node.value === "string")
      return constantText(file, node.value);
    if (node.type === T.BinaryExpression) {
      return `${this.textOf(node.left)} ${node.operator} ${this.textOf(node.right)}`;
    }
    const key = node.type === T.MemberExpression ? writtenName(node) : undefined;
    if (key === undefined || node.type !== T.MemberExpression) return file.sourceCode.getText(node);
    const holder = this.textOf(node.object);
    return isIndex(key) ? `${holder}[${key}]` : memberRef(this.draft, holder, key);
  }
}
