// Reads an object of options backward, through variables, spreads, factories and fields of any file.

import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { definitionBehind } from "../checker/other-files.js";
import { fieldBehind } from "../checker/where-declared.js";
import { alternativesOf } from "../places/alternatives.js";
import { functionOf, resultsOf } from "../places/functions.js";
import { outlineOf } from "../places/outline.js";
import { isNothing } from "../places/references.js";
import type { SourceFile } from "../places/source-file.js";
import { BUDGETS } from "../resources/budgets.js";
import { cached, oncePer } from "../resources/caching.js";
import * as V from "../shapes/values.js";
import { bindingOf } from "../syntax/bindings.js";
import { passedFor } from "../syntax/calls.js";
import { isFunctionNode, isLoop, writtenName, type Node } from "../syntax/nodes.js";
import type { Variable } from "../syntax/scopes.js";
import { unwrap } from "../syntax/wrappers.js";
import { assignmentTo } from "../syntax/writes.js";
import type { Calls } from "./origin.js";

/** Where the file that declares a field reads or assigns it. */
const usesOfField = oncePer((file: SourceFile, field: TSESTree.PropertyDefinition) =>
  outlineOf(file, field).members.filter(
    (use) =>
      writtenName(use, true) === writtenName(field, true) &&
      fieldBehind(file.typing, use) === field,
  ),
);

/** A variable or a field, through which code can change the options that it holds. */
export interface Holder {
  /** Its name in its declaration. */
  readonly name: Node;
  /** Its uses in the file that declares it. */
  readonly reads: readonly Node[];
}

/** An option is absent, has some values, or is unreadable. */
export class OptionReader {
  /** Whether something on the way was out of sight, so that any option may have any value. */
  isUnreadable = false;
  /** The variables and fields on the way. */
  readonly holders = new Map<object, Holder>();
  private readonly calls: Map<Node, TSESTree.CallExpression>;
  private readonly open = new Set<object>();
  private readsLeft: number = BUDGETS.calls;

  constructor(
    private readonly file: SourceFile,
    calls: Calls = new Map(),
  ) {
    this.calls = new Map(calls);
  }

  giveUp(): Node[] {
    this.isUnreadable = true;
    return [];
  }

  /** The values that an option of an object can have. None where it is absent. */
  valuesOf(object: Node, key: string): Node[] {
    return this.unlessOpen(object, () =>
      this.definitionsOf(object).flatMap((literal) => {
        if (literal.type !== T.ObjectExpression) return this.giveUp();
        const values: Node[] = [];
        for (const entry of literal.properties.toReversed()) {
          const name = entry.type === T.Property ? writtenName(entry) : undefined;
          if (entry.type === T.SpreadElement) values.push(...this.valuesOf(entry.argument, key));
          else if (name === undefined) this.giveUp();
          else if (name === key)
            return isNothing(this.file, entry.value) ? values : [...values, entry.value];
        }
        return values;
      }),
    );
  }

  /** The literals, and the names and calls of packages, that an expression can stand for. */
  definitionsOf(expression: Node): Node[] {
    const node = unwrap(expression);
    if (isNothing(this.file, node)) return [];
    switch (node.type) {
      case T.AwaitExpression:
        return this.definitionsOf(node.argument);
      case T.ConditionalExpression:
      case T.LogicalExpression:
        return alternativesOf(node).flatMap((one) =>
          V.isSubset(one.values, V.FALSY) ? [] : this.definitionsOf(one.node),
        );
      case T.Identifier:
        return this.behindName(node);
      case T.MemberExpression:
        return this.behindMember(node);
      case T.CallExpression:
        return this.behindCall(node);
      default:
        return [node];
    }
  }

  /** A value that is made from itself, as by `config = { ...config }`, adds nothing new. */
  private unlessOpen(node: object, read: () => Node[]): Node[] {
    if (this.open.has(node)) return [];
    if (this.readsLeft === 0 || this.open.size > BUDGETS.nesting) return this.giveUp();
    this.readsLeft--;
    this.open.add(node);
    const found = read();
    this.open.delete(node);
    return found;
  }

  private behindAll(holder: object, values: readonly Node[]): Node[] {
    return this.unlessOpen(holder, () => values.flatMap((value) => this.definitionsOf(value)));
  }

  private behindName(node: TSESTree.Identifier): Node[] {
    const { scopes, typing } = this.file;
    const variable = scopes.variableOf(node);
    const [name] = variable?.identifiers ?? [];
    if (!variable || !name) return [node];
    cached(this.holders, variable, () => ({ name, reads: scopes.readsOf(node) }));
    if (scopes.importOf(node)) {
      const definition = definitionBehind(typing, node, "value");
      return definition ? this.behindAll(variable, [definition]) : [node];
    }
    const binding = bindingOf(name);
    const owner = binding?.pattern.parent;
    if (!binding || !owner) return this.giveUp();
    const assigned = this.assignedTo(variable, name);
    const given = isFunctionNode(owner)
      ? (passedFor(binding.pattern, this.calls.get(owner)) ?? this.giveUp())
      : this.initialValue(owner);
    // `const { http: { options } = {} } = config`
    const values = binding.steps.reduce((holders, step) => this.membersOf(holders, step), given);
    const defaults = binding.fallback ? [binding.fallback] : [];
    return this.behindAll(variable, [...values, ...assigned, ...defaults]);
  }

  /** What a variable is given after its declaration at `name`. */
  private assignedTo({ references }: Variable, name: Node): Node[] {
    return references.flatMap(({ identifier, writeExpr }) => {
      if (!writeExpr || identifier === name) return [];
      return identifier.parent.type === T.AssignmentExpression ? [writeExpr] : this.giveUp();
    });
  }

  private membersOf(holders: readonly Node[], step: TSESTree.Property | number): Node[] {
    const key = typeof step === "number" ? undefined : writtenName(step);
    if (key === undefined) return this.giveUp();
    return holders.flatMap((holder) => this.valuesOf(holder, key));
  }

  private initialValue(declarator: Node): Node[] {
    if (declarator.type !== T.VariableDeclarator) return this.giveUp();
    if (declarator.init) return [declarator.init];
    const { declare, parent } = declarator.parent;
    return declare || isLoop(parent) ? this.giveUp() : [];
  }

  private behindMember(node: TSESTree.MemberExpression): Node[] {
    const { typing, scopes } = this.file;
    const field = fieldBehind(typing, node);
    if (field?.type === T.PropertyDefinition) {
      const uses = usesOfField(this.file, field);
      this.holders.set(field, { name: field.key, reads: uses });
      const assigned = uses.flatMap((use) => assignmentTo(use)?.right ?? []);
      const values = field.value ? [field.value, ...assigned] : assigned;
      return values.length > 0 ? this.behindAll(field, values) : this.giveUp();
    }
    const key = writtenName(node);
    if (key === undefined) return this.giveUp();
    if (!scopes.importOf(node.object))
      return this.behindAll(node.property, this.valuesOf(node.object, key));
    const definition = definitionBehind(typing, node, "value");
    return definition ? this.behindAll(node.property, [definition]) : [node];
  }

  private behindCall(call: TSESTree.CallExpression): Node[] {
    const { file } = this;
    if (file.scopes.globalName(call.callee) === "Object.freeze")
      return call.arguments.flatMap((one) => this.definitionsOf(one));
    const fn = functionOf(file, call.callee);
    if (!fn) return [call];
    // Two calls of one factory would mix their arguments, so then its parameters are not read.
    if ((this.calls.get(fn) ?? call) !== call && fn.params.length > 0) return this.giveUp();
    this.calls.set(fn, call);
    return this.behindAll(fn, resultsOf(file, fn));
  }
}
