// Finds the routes of a handler, in any file of the program.

import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { mentionsInProgram } from "../../checker/program-index.js";
import { declaredFunction } from "../../checker/where-declared.js";
import type { Server } from "../../libraries/servers.js";
import type { SourceFile } from "../../places/source-file.js";
import { bindingOf } from "../../syntax/bindings.js";
import { calleeName, callOf, parametersOf, type Call } from "../../syntax/calls.js";
import {
  ancestor,
  isFunctionNode,
  memberOff,
  writtenName,
  type FunctionNode,
  type Node,
} from "../../syntax/nodes.js";
import { outermost, rootOf } from "../../syntax/wrappers.js";

/** The function whose first parameter a part is read from: `(req) => req.body`, `({ body }) => …`, `(c) => c.req.json()`. */
export function handlerOf({ scopes }: SourceFile, use: Node): FunctionNode | undefined {
  const seen = new Set<Node>();
  for (let node: Node | undefined = use; node && !seen.has(node);) {
    seen.add(node);
    const start: Node = node.type === T.Property ? node.parent : rootOf(node);
    const pattern: Node | undefined = bindingOf(scopes.declarationOf(start) ?? start)?.pattern;
    const owner: Node | undefined = pattern?.parent;
    if (owner && isFunctionNode(owner))
      return parametersOf(owner)[0] === pattern ? owner : undefined;
    node = owner?.type === T.VariableDeclarator ? (owner.init ?? undefined) : undefined;
  }
  return undefined;
}

/** A call of the server's that is given a value, such as a handler or a router. */
export interface Registration {
  readonly call: Call;
  /** The argument that is the value, or holds it. */
  readonly argument: Node;
  /** The calls that the value went through on its way: `asyncHandler(fn)`. */
  readonly wrappers: readonly Call[];
}

export interface Registrations {
  readonly found: readonly Registration[];
  /** Whether the value also goes somewhere that it cannot be followed. */
  readonly escapes: boolean;
}

function isServerCall(
  file: SourceFile,
  call: Call,
  server: Server,
  methods: readonly string[],
): boolean {
  if (!methods.includes(calleeName(call) ?? "")) return false;
  return server.packages.includes(declaredFunction(file.typing, call.callee)?.module ?? "");
}

/** The uses of a name that may hand its value on. Those of a local name are all in its own file. */
export function handoversOf(file: SourceFile, name: Node): Node[] {
  const isLocal = !!file.scopes.variableOf(name) && !!ancestor(name.parent ?? name, isFunctionNode);
  if (!isLocal) return mentionsInProgram(file.typing, name);
  return file.scopes.readsOf(name).filter((read) => !callOf(read) && !isMethodReceiver(read));
}

function isMethodReceiver(node: Node): boolean {
  const member = memberOff(node);
  return !!callOf(member) && !!member && writtenName(member) !== "bind";
}

/** Follows a value to the server's calls that take it. */
class RegistrationSearch implements Registrations {
  readonly found: Registration[] = [];
  escapes = false;
  private readonly seen = new Set<Node>();

  constructor(
    private readonly file: SourceFile,
    private readonly server: Server,
    private readonly methods: readonly string[],
  ) {}

  followName(name: Node, wrappers: readonly Call[]): void {
    for (const mention of handoversOf(this.file, name)) this.follow(mention, wrappers);
  }

  follow(expression: Node, wrappers: readonly Call[]): void {
    const node = outermost(expression);
    const { parent } = node;
    if (!parent || this.seen.has(node)) return;
    this.seen.add(node);
    switch (parent.type) {
      case T.CallExpression:
        if (isServerCall(this.file, parent, this.server, this.methods))
          this.found.push({ call: parent, argument: node, wrappers });
        else this.follow(parent, [...wrappers, parent]);
        break;
      case T.MemberExpression: {
        // `this.list.bind(this)`. Any other member, such as `router.stack`, is not the value.
        const call = writtenName(parent) === "bind" ? callOf(parent) : undefined;
        if (call) this.follow(call, wrappers);
        break;
      }
      case T.ArrayExpression:
        this.follow(parent, wrappers);
        break;
      case T.SpreadElement:
        this.follow(parent.parent.type === T.CallExpression ? parent : parent.parent, wrappers);
        break;
      case T.Property:
        this.followEntry(parent, wrappers);
        break;
      case T.VariableDeclarator:
        this.followName(parent.id, wrappers);
        break;
      case T.MethodDefinition:
      case T.PropertyDefinition:
        this.followName(parent.key, wrappers);
        break;
      case T.ExportDefaultDeclaration:
        // The importers of a name are among its mentions already.
        if (node.type !== T.Identifier) this.followName(parent, wrappers);
        break;
      default:
        this.escapes = true;
    }
  }

  private followEntry(entry: TSESTree.Property, wrappers: readonly Call[]): void {
    const { handler, hooks = [] } = this.server.options ?? {};
    const isOption = [handler, ...hooks].includes(writtenName(entry) ?? "");
    if (isOption) this.follow(entry.parent, wrappers);
    // `routes.list` is among the mentions of `list` already, after `const routes = { list }`.
    else if (!entry.shorthand) this.followName(entry.key, wrappers);
  }
}

/** Where a function, or the value of a variable or a field, is given to one of a server's methods. */
export function registrationsOf(
  file: SourceFile,
  value: Node,
  server: Server,
  methods: readonly string[],
): Registrations {
  const search = new RegistrationSearch(file, server, methods);
  if (value.type === T.FunctionDeclaration && value.id) search.followName(value.id, []);
  else if (isFunctionNode(value)) search.follow(value, []);
  else search.followName(value, []);
  return search;
}
