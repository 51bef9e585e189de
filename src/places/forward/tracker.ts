import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { BUDGETS } from "../../resources/budgets.js";
import { cached } from "../../resources/caching.js";
import { ITEM, type Key } from "../../shapes/keys.js";
import { isFunctionNode, writtenTypeOf, type FunctionNode, type Node } from "../../syntax/nodes.js";
import { writerOf } from "../../syntax/writes.js";
import type { Place } from "../place.js";
import { NO_ENV, resolverOf } from "../resolver.js";
import type { SourceFile } from "../source-file.js";
import { advance, select, type Flow } from "./flow.js";
import { followParent } from "./steps.js";
import { readsOf } from "./variables.js";

/** How far a value is to be followed. By default, all the way to the ends of its function. */
export interface Policy<O> {
  /** Whether it is still of interest once it has this type. */
  readonly passesType?: (flow: Flow<O>, type: TSESTree.TypeNode) => boolean;
  /** Whether to go on from an expression. */
  readonly goesOn?: (flow: Flow<O>) => boolean;
  /** Whether to go on from a `return` to the calls of the function. */
  readonly reachesCallers?: (flow: Flow<O>, fn: FunctionNode) => boolean;
  /** Those calls. By default they are the ones in the linted file. */
  readonly callersOf?: (fn: FunctionNode) => readonly Caller[];
  /** Whether the value is text, which a method such as `trim` only tidies. */
  readonly isText?: (flow: Flow<O>) => boolean;
}

/** A call that gives what a function returns. */
export interface Caller {
  readonly node: Node;
  /** Where it puts that result, once awaited, if it does not simply return it. */
  readonly within?: readonly Key[];
}

/** Data that a built-in hands to a function: `greet` in `users.forEach(greet)`. */
export interface Delivery<O> {
  /** Its node is the parameter where the function is written in place, or else the function. */
  readonly flow: Flow<O>;
  readonly index: number;
  readonly call: TSESTree.CallExpression;
}

/** Something that changes the data, or puts it where other code can. */
export interface Effect<O> {
  /** It is `replaced`, its members are `assigned`, or it is `stored` in a member or `handed` to a function. */
  readonly kind: "replaced" | "assigned" | "stored" | "handed";
  /** The assignment or the call. */
  readonly node: Node;
  readonly flow: Flow<O>;
  readonly place: Place;
  readonly to?: Handover;
}

/** The function that a value is handed to, and as which argument. */
export interface Handover {
  readonly callee: Node;
  readonly index: number;
}

/** The one way to follow a value forward: through names, members, literals and built-ins. */
export class Tracker<O> {
  /** Every flow at an expression, each after the one that it came from. */
  readonly flows: Flow<O>[] = [];
  /** The flows at the names that the value is given. */
  readonly names: Flow<O>[] = [];
  readonly deliveries: Delivery<O>[] = [];
  readonly effects: Effect<O>[] = [];
  /** Whether a budget has left some flow unfollowed. */
  isCut = false;
  private readonly byNode = new Map<Node, Flow<O>[]>();
  private readonly bound = new Set<Node>();

  constructor(
    readonly file: SourceFile,
    readonly policy: Policy<O>,
  ) {}

  /** Follows a value from an expression or a pattern to everywhere that it goes. */
  follow(start: Flow<O>): this {
    let done = this.flows.length;
    if (isBound(start.node)) this.bind(start);
    else this.emit(start);
    for (let flow = this.flows[done]; flow; flow = this.flows[++done]) {
      if (this.policy.goesOn?.(flow) ?? true) followParent(this, flow);
    }
    return this;
  }

  /** Whether the value gets to an expression or a pattern. */
  reaches(node: Node): boolean {
    return this.byNode.has(node) || this.bound.has(node);
  }

  flowsAt(node: Node): readonly Flow<O>[] {
    return this.byNode.get(node) ?? [];
  }

  /** Whether the value is still followed once it has the type, if any, that a node writes. */
  passes(flow: Flow<O>, typed: Node | undefined): boolean {
    const type = writtenTypeOf(typed);
    return !type || (this.policy.passesType?.(flow, type) ?? true);
  }

  /** Goes on from an expression. */
  emit(flow: Flow<O> | undefined): void {
    if (!flow) return;
    const known = cached(this.byNode, flow.node, () => []);
    const layers = flow.layers.join();
    if (known.some((other) => other.place === flow.place && other.layers.join() === layers)) return;
    if (
      known.length >= BUDGETS.flows ||
      flow.distance > BUDGETS.nesting ||
      flow.layers.length > BUDGETS.depth
    ) {
      this.isCut = true;
      return;
    }
    known.push(flow);
    this.flows.push(flow);
  }

  /** The key that a member access or a property of a pattern selects. */
  keyOf(node: TSESTree.MemberExpression | TSESTree.Property): Key {
    const resolver = resolverOf(this.file);
    const holder =
      node.computed && node.type === T.MemberExpression ? resolver.resolve(node.object) : {};
    return resolver.keyOf(node, holder, NO_ENV) ?? ITEM;
  }

  /** Goes on from a pattern, to the reads of the names in it. */
  bind(flow: Flow<O> | undefined): void {
    if (!flow) return;
    const { node } = flow;
    this.bound.add(node);
    if (!this.passes(flow, node)) return;
    switch (node.type) {
      case T.Identifier:
        this.bindName(flow, node);
        break;
      case T.AssignmentPattern:
        this.bind(advance(flow, node.left, "alias", { rivals: [node.right] }));
        break;
      case T.ObjectPattern:
        for (const entry of node.properties) {
          if (entry.type === T.RestElement) this.bind(advance(flow, entry.argument, "copy"));
          else this.bind(select(flow, entry.value, this.keyOf(entry)));
        }
        break;
      case T.ArrayPattern:
        for (const [index, item] of node.elements.entries()) {
          if (item?.type !== T.RestElement)
            this.bind(item ? select(flow, item, String(index)) : undefined);
          else if ((flow.layers[0] ?? ITEM) === ITEM)
            this.bind(advance(flow, item.argument, "copy"));
        }
        break;
      default:
        // Whoever can reach the holder can now change the data.
        this.effects.push({ kind: "stored", node: node.parent ?? node, flow, place: flow.place });
    }
  }

  private bindName(flow: Flow<O>, name: TSESTree.Identifier): void {
    const { scopes } = this.file;
    const variable = scopes.variableOf(name);
    if (!this.passes(flow, scopes.declarationOf(name))) return;
    this.names.push(flow);
    if (!variable?.defs.length) return;
    const step = scopes.isReassigned(variable) ? "copy" : "alias";
    for (const { node, rivals } of readsOf(variable, name))
      this.emit(advance(flow, node, step, { rivals }));
  }
}

/** Whether a node is a parameter, or what a property of an object pattern binds. */
function isBound(node: Node): boolean {
  const writer = writerOf(node);
  return !!writer && (isFunctionNode(writer) || node.parent?.type === T.Property);
}
