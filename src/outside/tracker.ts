import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { perFile } from "../places/source-file.js";
import { BUDGETS } from "../resources/budgets.js";
import { cached } from "../resources/caching.js";
import { writtenName, type Node } from "../syntax/nodes.js";
import { advance, ITEM, select, type Flow } from "./flow.js";
import type { LintedFile } from "./linted-file.js";
import { originsIn } from "./origins.js";
import { follow, passesType } from "./steps.js";
import { readsOf } from "./variables.js";

/** Data that a built-in hands to a function: `greet` in `users.forEach(greet)`. */
export interface Delivery {
  /** Its node is the parameter where the function is written in place, or else the function. */
  readonly flow: Flow;
  readonly index: number;
}

/** More flows than this through one expression add nothing, and could go round for ever. */
const MOST_FLOWS = 4;

/** Follows outside data forward through one file, by syntax alone. */
export class Tracker {
  /** Every flow at an expression, each after the one that it came from. */
  readonly flows: Flow[] = [];
  readonly deliveries: Delivery[] = [];
  private readonly byNode = new Map<Node, Flow[]>();

  constructor(readonly file: LintedFile) {
    // One origin at a time, JSON first, so that the best known flow through a node comes first.
    let done = 0;
    for (const start of originsIn(file)) {
      if (isBound(start.node)) this.bind(start);
      else this.emit(start);
      for (let flow = this.flows[done]; flow; flow = this.flows[++done]) follow(this, flow);
    }
  }

  flowsAt(node: Node): readonly Flow[] {
    return this.byNode.get(node) ?? [];
  }

  /** Goes on from an expression. */
  emit(flow: Flow | undefined): void {
    if (!flow || flow.distance > BUDGETS.nesting || flow.layers.length > BUDGETS.depth) return;
    const known = cached(this.byNode, flow.node, () => []);
    const layers = flow.layers.join();
    const isKnown = known.some(
      (other) => other.spot === flow.spot && other.layers.join() === layers,
    );
    if (isKnown || known.length >= MOST_FLOWS) return;
    known.push(flow);
    this.flows.push(flow);
  }

  /** Goes on from a pattern, to the reads of the names in it. */
  bind(flow: Flow | undefined): void {
    if (!flow) return;
    const { node } = flow;
    if ("typeAnnotation" in node && node.typeAnnotation?.type === T.TSTypeAnnotation) {
      if (!passesType(flow, node.typeAnnotation.typeAnnotation)) return;
    }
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
          else this.bind(select(flow, entry.value, writtenName(entry) ?? ITEM));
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
        break;
    }
  }

  private bindName(flow: Flow, name: TSESTree.Identifier): void {
    const { scopes } = this.file;
    const variable = scopes.variableOf(name);
    if (!variable?.defs.length) return;
    const declared = variable.identifiers[0]?.typeAnnotation?.typeAnnotation;
    if (declared && !passesType(flow, declared)) return;
    const step = scopes.isReassigned(variable) ? "copy" : "alias";
    for (const { node, rivals } of readsOf(variable, name)) {
      this.emit(advance(flow, node, step, { rivals }));
    }
  }
}

/** Whether a node is what a property of an object pattern binds. */
function isBound(node: Node): boolean {
  const { parent } = node;
  return (
    parent?.type === T.Property && parent.parent.type === T.ObjectPattern && parent.value === node
  );
}

export const trackerOf = perFile((file: LintedFile) => new Tracker(file));
