import { AST_NODE_TYPES as T, type TSESLint, type TSESTree } from "@typescript-eslint/utils";
import { BUDGETS } from "../resources/budgets.js";
import { cached, once } from "../resources/caching.js";
import { calleeName } from "./calls.js";
import { freeNamesIn } from "./markup.js";
import { moduleOf } from "./modules.js";
import {
  ancestor,
  isFunctionNode,
  topOf,
  writtenName,
  type FunctionNode,
  type Node,
} from "./nodes.js";
import { unwrap } from "./wrappers.js";

export type Variable = TSESLint.Scope.Variable;

/** An object that is like another but for some members. */
function derived<Base extends object>(base: Base, changes: object): Base {
  const copy = { ...base, ...changes };
  Reflect.setPrototypeOf(copy, Reflect.getPrototypeOf(base));
  return copy;
}

const isWrittenAgain = once(
  ({ defs, references, identifiers }: Variable): boolean =>
    defs.filter(({ node }) => node.type === T.VariableDeclarator).length > 1 ||
    references.some((use) => use.isWrite() && !identifiers.some((id) => id === use.identifier)),
);

/** Resolves the names of the linted file, and of the files whose helpers it calls. */
export class Scopes {
  private readonly variables = new Map<Node, Variable>();
  private readonly indexed = new Set<TSESLint.Scope.Scope>();

  /** Stand-ins for the variables that a Vue template uses. The parser's own are shared with other rules. */
  private readonly withTemplate = new Map<Variable, Variable>();

  constructor(private readonly sourceCode: Readonly<TSESLint.SourceCode>) {
    const names = freeNamesIn(sourceCode.ast);
    if (names.size > 0) this.linkTemplate(names);
  }

  /** Vue's parser says that a template uses a variable by one made-up read, at its declaration. */
  private linkTemplate(names: ReadonlySet<Node>): void {
    const { ast, scopeManager } = this.sourceCode;
    const scope = scopeManager?.acquire(ast, true);
    for (const name of names) {
      const variable = name.type === T.Identifier ? scope?.set.get(name.name) : undefined;
      const madeUp = variable?.references.find((one) => "vueUsedInTemplate" in one);
      if (!variable || !madeUp) continue;
      const linked = cached(this.withTemplate, variable, () =>
        derived(variable, { references: variable.references.filter((one) => one !== madeUp) }),
      );
      linked.references.push(derived(madeUp, { identifier: name }));
      this.variables.set(name, linked);
    }
  }

  /** The variable that a name refers to or declares. Any other node has none. */
  variableOf(name: Node | null | undefined): Variable | undefined {
    if (name?.type !== T.Identifier) return undefined;
    let scope: TSESLint.Scope.Scope | null = null;
    while (!this.variables.has(name)) {
      scope = scope ? scope.upper : this.scopeAt(name);
      if (!scope) return undefined;
      this.index(scope);
    }
    return this.variables.get(name);
  }

  /** The same, where the variable keeps its first value for good. */
  constantOf(name: Node | null | undefined): Variable | undefined {
    const variable = this.variableOf(name);
    return variable && !this.isReassigned(variable) ? variable : undefined;
  }

  /** A name as it stands in its declaration. */
  declarationOf(name: Node | undefined): TSESTree.Identifier | undefined {
    return this.variableOf(name)?.identifiers[0];
  }

  /** Every read of the variable that a name refers to or declares. */
  readsOf(name: Node | null | undefined): Node[] {
    return (this.variableOf(name)?.references ?? []).flatMap((use) =>
      use.isRead() ? use.identifier : [],
    );
  }

  private scopeAt(node: Node): TSESLint.Scope.Scope | null {
    const scopeManager = moduleOf(node)?.scopeManager;
    if (!scopeManager) return this.sourceCode.getScope(node);
    for (let at: Node | undefined = node; at; at = at.parent) {
      const scope = scopeManager.acquire(at, true);
      if (scope) return scope;
    }
    return null;
  }

  private index(scope: TSESLint.Scope.Scope): void {
    if (this.indexed.has(scope)) return;
    for (const { identifier, resolved } of scope.references) {
      if (resolved) this.variables.set(identifier, this.withTemplate.get(resolved) ?? resolved);
    }
    for (const variable of scope.variables) {
      for (const identifier of variable.identifiers)
        this.variables.set(identifier, this.withTemplate.get(variable) ?? variable);
    }
    this.indexed.add(scope);
  }

  /** The name of a built-in, such as `Array.isArray`, unless the file has declared its own. */
  globalName(expression: Node): string | undefined {
    const node = unwrap(expression);
    if (node.type === T.Identifier) {
      return this.variableOf(node)?.defs.some((def) => def.isVariableDefinition)
        ? undefined
        : node.name;
    }
    if (node.type !== T.MemberExpression) return undefined;
    const name = writtenName(node);
    const owner = name === undefined ? undefined : this.globalName(node.object);
    if (name === undefined || owner === undefined) return undefined;
    return owner === "globalThis" || owner === "window" ? name : `${owner}.${name}`;
  }

  /** Whether the variable is written anywhere but in its one declaration. */
  isReassigned(variable: Variable | undefined): boolean {
    return !!variable && isWrittenAgain(variable);
  }

  /** The initialiser of a plain variable that keeps it for good. */
  initOf(expression: Node): TSESTree.Expression | undefined {
    const node = this.constantOf(expression)?.defs.find((def) => def.isVariableDefinition)?.node;
    const isPlain = node?.type === T.VariableDeclarator && node.id.type === T.Identifier;
    return isPlain ? (node.init ?? undefined) : undefined;
  }

  /** The expression behind any chain of constants: `typeof x` for `kind` in `const kind = typeof x`. */
  definitionOf(expression: Node): Node {
    let node = unwrap(expression);
    // Bounded, since code that does not compile may say `const a = b, b = a`.
    for (
      let hops = 0, init = this.initOf(node);
      init && hops < BUDGETS.nesting;
      init = this.initOf(node), hops++
    ) {
      node = unwrap(init);
    }
    return node;
  }

  /** The function of this file that an expression names or spells. */
  functionOf(expression: Node): FunctionNode | undefined {
    const node = this.definitionOf(expression);
    if (isFunctionNode(node)) return node;
    if (node.type === T.MemberExpression) return this.methodOf(node);
    const definitions = this.constantOf(node)?.defs ?? [];
    // A parameter's definition points at its function too, so the name must be the function's own.
    return definitions
      .map((def) => (isFunctionNode(def.node) && def.node.id === def.name ? def.node : undefined))
      .find(Boolean);
  }

  /** `this.check`, `Class.check` or `helpers.check`. */
  private methodOf(node: TSESTree.MemberExpression): FunctionNode | undefined {
    if (node.computed) return undefined;
    const owner = this.definitionOf(node.object);
    let members: readonly Node[] = [];
    let isStatic = owner.type === T.Identifier;
    if (owner.type === T.ObjectExpression) members = owner.properties;
    else if (owner.type === T.Identifier) {
      const declaration = this.variableOf(owner)?.defs[0]?.node;
      if (declaration?.type === T.ClassDeclaration) members = declaration.body.body;
    } else if (owner.type === T.ThisExpression) {
      const { parent } = thisScopeOf(owner);
      if (parent?.type === T.MethodDefinition) {
        members = parent.parent.body;
        isStatic = parent.static;
      }
    }
    const name = writtenName(node, true);
    for (const member of members) {
      if (
        member.type !== T.Property &&
        member.type !== T.MethodDefinition &&
        member.type !== T.PropertyDefinition
      )
        continue;
      if (writtenName(member, true) !== name) continue;
      if (member.type !== T.Property && member.static !== isStatic) continue;
      if ("kind" in member && (member.kind === "get" || member.kind === "set")) continue;
      if (member.value && isFunctionNode(member.value)) return member.value;
    }
    return undefined;
  }

  /** The module and export behind an imported name: `["node:assert", "default"]`. */
  importOf(expression: Node): readonly [module: string, name: string] | undefined {
    const node = this.variableOf(expression)?.defs[0]?.node;
    if (
      node?.type === T.TSImportEqualsDeclaration &&
      node.moduleReference.type === T.TSExternalModuleReference
    ) {
      return [node.moduleReference.expression.value, "default"];
    }
    if (node?.parent.type !== T.ImportDeclaration) return undefined;
    const module = node.parent.source.value;
    if (node.type !== T.ImportSpecifier) return [module, "default"];
    return [module, node.imported.type === T.Identifier ? node.imported.name : node.imported.value];
  }
}

const BINDS_THIS: ReadonlySet<T> = new Set([
  T.FunctionDeclaration,
  T.FunctionExpression,
  T.PropertyDefinition,
  T.StaticBlock,
]);

/** The function, class field or file that gives `this` its meaning at a node. */
export function thisScopeOf(node: Node): Node {
  return ancestor(node, ({ type }) => BINDS_THIS.has(type)) ?? topOf(node);
}

/** Whether a function other than its own uses a variable. */
export function isShared({ references, scope }: Variable): boolean {
  return references.some(({ from }) => from.variableScope !== scope.variableScope);
}

/** The object and the key of `Reflect.get(object, key)`. */
export function reflectedRead(scopes: Scopes, node: Node): readonly Node[] | undefined {
  if (node.type !== T.CallExpression || calleeName(node) !== "get") return undefined;
  return scopes.globalName(node.callee) === "Reflect.get" ? node.arguments : undefined;
}
