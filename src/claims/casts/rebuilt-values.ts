// The program's own data, taken apart and put together again, is recognised as what it was.

import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { declaredShape } from "../../checker/declared-types.js";
import { isStandardFunction } from "../../checker/functions/signatures.js";
import { copiedBy } from "../../outside/copies.js";
import { trackerOf } from "../../outside/flow.js";
import type { LintedFile } from "../../outside/linted-file.js";
import { alternativesOf } from "../../places/alternatives.js";
import { valuesByForm } from "../../places/constants.js";
import { functionOf, resultsOf } from "../../places/functions.js";
import type { Verdict } from "../../proof/verdict.js";
import { BUDGETS } from "../../resources/budgets.js";
import { awaited, isUntrusted, withoutNullish } from "../../shapes/shape-queries.js";
import type { Shape } from "../../shapes/shape.js";
import { OBJECTS, overlaps } from "../../shapes/values.js";
import { bindingOf, iterationFeeding } from "../../syntax/bindings.js";
import { calleeName, callTaking, receiverOf } from "../../syntax/calls.js";
import { encloses, isFunctionNode, memberOff, type Node } from "../../syntax/nodes.js";
import type { Variable } from "../../syntax/scopes.js";
import { outermost, unwrap } from "../../syntax/wrappers.js";
import { assignmentTo } from "../../syntax/writes.js";

/** Where a value comes from, worst last: from code that has types, from a value of the claimed type, or from neither. */
const TYPED = 0;
const REBUILT = 1;
const FOREIGN = 2;

/** Built-ins whose result is made of their arguments. */
const COPIES: ReadonlySet<string> = new Set([
  "Object.assign",
  "Object.entries",
  "Object.values",
  "Object.keys",
  "Object.fromEntries",
  "Object.freeze",
  "Array.from",
  "Promise.race",
  "Promise.any",
  "structuredClone",
  "JSON.stringify",
]);

/** The list whose `reduce` has this parameter for its accumulator, which is made of the items. */
function listFoldedInto(parameter: Node): Node | undefined {
  const fn = parameter.parent;
  const call = fn && isFunctionNode(fn) && fn.params[0] === parameter && callTaking(fn);
  return call && calleeName(call) === "reduce" ? receiverOf(call) : undefined;
}

/** `new Promise((_, reject) => …)` is typed as giving `unknown`, and gives nothing. */
function onlyRejects({ scopes }: LintedFile, node: TSESTree.NewExpression): boolean {
  const [executor] = node.arguments;
  if (scopes.globalName(node.callee) !== "Promise" || executor?.type !== T.ArrowFunctionExpression)
    return false;
  return scopes.variableOf(executor.params[0])?.references.length === 0;
}

/** An object that is open to more members, as a schema may leave it, still has a type for those that are claimed. */
function declaresAllOf(known: Shape, wanted: Shape): boolean {
  if (known.kind !== "object" || wanted.kind !== "object" || wanted.properties.size === 0)
    return false;
  return [...wanted.properties.keys()].every((key) => known.properties.has(key));
}

class Provenance {
  private readonly known = new Map<Variable | Node, number>();
  private depth = 0;

  constructor(
    private readonly file: LintedFile,
    private readonly target: Shape,
  ) {}

  private ofAll(nodes: readonly (Node | null | undefined)[]): number {
    return nodes.reduce(
      (worst, node) => (node && worst !== FOREIGN ? Math.max(worst, this.of(node)) : worst),
      TYPED,
    );
  }

  of(expression: Node): number {
    if (this.depth >= BUDGETS.depth) return FOREIGN;
    this.depth++;
    const node = unwrap(expression);
    const found = this.byForm(node);
    this.depth--;
    if (found === REBUILT || node.type === T.Literal || valuesByForm(node)) return found;
    const shape = declaredShape(this.file.typing, node);
    if (this.isTarget(shape) || (awaited(shape) !== shape && this.isTarget(awaited(shape))))
      return REBUILT;
    return isUntrusted(shape) ? found : TYPED;
  }

  private isTarget(shape: Shape): boolean {
    const known = withoutNullish(shape);
    const wanted = withoutNullish(this.target);
    if (known.kind === "unknown" || (isUntrusted(known) && !declaresAllOf(known, wanted)))
      return false;
    return known === wanted || (overlaps(known.bounds, OBJECTS) && known.fits(this.target));
  }

  private byForm(node: Node): number {
    if (isFunctionNode(node))
      return this.once(node, TYPED, () => this.ofAll(resultsOf(this.file, node)));
    switch (node.type) {
      case T.Literal:
      case T.TemplateLiteral:
        return TYPED;
      case T.ObjectExpression:
        return this.ofAll(
          node.properties.map((entry) => (entry.type === T.Property ? entry.value : entry)),
        );
      case T.ArrayExpression:
        return this.ofAll(node.elements);
      case T.SpreadElement:
      case T.AwaitExpression:
        return this.of(node.argument);
      case T.ConditionalExpression:
        return this.ofAll([node.consequent, node.alternate]);
      case T.LogicalExpression:
        return this.ofAll([node.left, node.right]);
      case T.MemberExpression:
        return this.ofPart(this.of(node.object));
      case T.CallExpression:
        return this.ofCall(node);
      case T.NewExpression:
        return onlyRejects(this.file, node) ? TYPED : FOREIGN;
      case T.Identifier: {
        const variable = this.file.scopes.variableOf(node);
        return variable?.defs.length
          ? this.once(variable, TYPED, () => this.ofVariable(variable))
          : FOREIGN;
      }
      default:
        return FOREIGN;
    }
  }

  /** An untyped member of some other typed value, such as `request.body`, may hold anything. */
  private ofPart(holder: number): number {
    return holder === REBUILT ? REBUILT : FOREIGN;
  }

  private once(key: Variable | Node, meanwhile: number, find: () => number): number {
    if (!this.known.has(key)) this.known.set(key, meanwhile).set(key, find());
    return this.known.get(key) ?? FOREIGN;
  }

  private ofCall(call: TSESTree.CallExpression): number {
    const { file } = this;
    const name = file.scopes.globalName(call.callee) ?? "";
    if (COPIES.has(name)) return this.ofAll(call.arguments);
    if (name === "JSON.parse") return this.ofPart(this.ofAll([copiedBy(file, call)]));
    const receiver = receiverOf(call);
    const fn = functionOf(file, call.callee);
    if (!fn) {
      const isMethod =
        !!receiver &&
        !name &&
        trackerOf(file).flowsAt(call).length === 0 &&
        isStandardFunction(file.typing, call.callee);
      return isMethod ? this.ofPart(this.ofAll([receiver, ...call.arguments])) : FOREIGN;
    }
    const given = call.arguments.map((argument) => this.of(argument));
    if (!given.includes(REBUILT) || given.includes(FOREIGN)) return FOREIGN;
    if (encloses(fn, call)) return REBUILT;
    for (const parameter of fn.params) this.known.set(parameter, REBUILT);
    return this.ofPart(this.of(fn));
  }

  /** All that a variable is given, or has put into it. */
  private ofVariable(variable: Variable): number {
    const { file } = this;
    const [name] = variable.identifiers;
    const binding = name && (bindingOf(name) ?? bindingOf(name.parent.parent ?? name));
    if (!binding) return FOREIGN;
    const { pattern, steps } = binding;
    const feed = iterationFeeding(file.scopes, pattern)?.subject ?? listFoldedInto(pattern);
    const { parent } = pattern;
    let first = this.known.get(pattern) ?? FOREIGN;
    if (feed) first = this.ofPart(this.of(feed));
    else if (parent?.type === T.VariableDeclarator)
      first = steps.length > 0 ? this.ofPart(this.ofAll([parent.init])) : this.ofAll([parent.init]);

    // What is stored may be a part of the variable itself.
    this.known.set(variable, first);
    const stored = variable.references.flatMap(({ identifier, init }): (Node | null)[] => {
      let path: Node = outermost(identifier);
      for (let member = memberOff(path); member; member = memberOff(path)) path = outermost(member);
      const { parent: user } = path;
      const assignment = assignmentTo(path);
      if (assignment) return [assignment.right];
      const isStatement =
        !init && user?.type === T.CallExpression && user.parent.type === T.ExpressionStatement;
      if (!isStatement) return [];
      // `list.push(…)` and `Object.assign(record, …)` put their arguments in. Another function may put in anything.
      if (user.callee === path || isStandardFunction(file.typing, user.callee))
        return user.arguments.filter((other) => other !== path);
      return [null];
    });
    return stored.includes(null) ? FOREIGN : Math.max(first, this.ofAll(stored));
  }
}

/** Whether a value is built from one of the claimed type, and from nothing that has no type. */
function isRebuilt(file: LintedFile, operand: Node, target: Shape): boolean {
  const node = file.scopes.definitionOf(operand);
  // A part of a value is not that value.
  const isPart = (one: Node): boolean =>
    one.type === T.MemberExpression &&
    (one === node || isUntrusted(declaredShape(file.typing, one)));
  if (alternativesOf(node).some((one) => isPart(unwrap(one.node)))) return false;
  const name = file.scopes.declarationOf(node);
  if (name && name.parent.type !== T.VariableDeclarator) return false;
  if (name && iterationFeeding(file.scopes, name)) return false;
  return new Provenance(file, target).of(operand) === REBUILT;
}

/** Marks the gaps of a cast as those of the program's own data, where it is that. */
export function recogniseRebuilt(
  file: LintedFile,
  operand: Node,
  target: Shape,
  verdict: Verdict,
): Verdict {
  return verdict.kind === "gap" && isRebuilt(file, operand, target)
    ? { ...verdict, isOwnData: true }
    : verdict;
}
