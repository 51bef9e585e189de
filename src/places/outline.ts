import { AST_NODE_TYPES as T, type TSESLint, type TSESTree } from "@typescript-eslint/utils";
import { cached } from "../resources/caching.js";
import type { Signature } from "../syntax/calls.js";
import { moduleOf } from "../syntax/modules.js";
import {
  childrenBy,
  declaresPredicate,
  isFunctionNode,
  isNode,
  type Node,
} from "../syntax/nodes.js";
import type { Cast } from "../syntax/wrappers.js";
import { changesEntries, targetsOf } from "../syntax/writes.js";
import type { SourceFile } from "./source-file.js";

export interface Write extends Pick<Node, "range"> {
  readonly target: Node;
  /** The assignment, update or deletion. A call such as `map.set(…)` is its own target. */
  readonly node: Node;
}

/** The nodes that analyses start from, in source order, gathered in one walk. */
export interface Outline {
  readonly casts: Cast[];
  readonly calls: TSESTree.CallExpression[];
  readonly tags: TSESTree.TaggedTemplateExpression[];
  readonly members: TSESTree.MemberExpression[];
  /** The properties that patterns take. */
  readonly entries: TSESTree.Property[];
  readonly typeofs: TSESTree.UnaryExpression[];
  readonly thises: TSESTree.ThisExpression[];
  /** Functions that declare a predicate, and overloads that declare one for their implementation. */
  readonly predicates: Signature[];
  readonly writes: Write[];
}

export function childrenOf({ sourceCode }: SourceFile, node: Node): Node[] {
  return childrenBy(sourceCode.visitorKeys, node);
}

const TYPES_ONLY: ReadonlySet<T> = new Set([
  T.TSTypeAnnotation,
  T.TSInterfaceDeclaration,
  T.TSTypeAliasDeclaration,
  T.TSTypeParameterDeclaration,
  T.TSTypeParameterInstantiation,
  T.TSTypeReference,
  T.TemplateElement,
  T.ImportDeclaration,
  T.Identifier,
  T.Literal,
]);

const outlines = new WeakMap<Node, Outline>();

/** The outline of the linted file, or of the file that holds `at`. */
export function outlineOf({ sourceCode }: SourceFile, at?: Node): Outline {
  const { ast } = (at && moduleOf(at)) ?? sourceCode;
  return cached(outlines, ast, () => findOutline(ast, sourceCode.visitorKeys));
}

function findOutline(ast: Node, visitorKeys: TSESLint.SourceCode.VisitorKeys): Outline {
  const outline: Outline = {
    casts: [],
    calls: [],
    tags: [],
    members: [],
    entries: [],
    typeofs: [],
    thises: [],
    predicates: [],
    writes: [],
  };

  const stack: Node[] = [ast];
  const push = (value: unknown): void => {
    if (isNode(value) && !TYPES_ONLY.has(value.type)) stack.push(value);
  };
  // Every file is walked, so this makes no list of children. It goes backwards to fill the stack.
  for (let node = stack.pop(); node; node = stack.pop()) {
    enter(outline, node);
    const keys = visitorKeys[node.type] ?? [];
    for (let at = keys.length - 1; at >= 0; at--) {
      const value: unknown = Reflect.get(node, keys[at] ?? "");
      if (Array.isArray(value))
        for (let item = value.length - 1; item >= 0; item--) push(value[item]);
      else if (value) push(value);
    }
  }
  return outline;
}

function enter(outline: Outline, node: Node): void {
  let written: Node | undefined;
  switch (node.type) {
    case T.MemberExpression:
      outline.members.push(node);
      break;
    case T.CallExpression:
      outline.calls.push(node);
      if (changesEntries(node)) written = node;
      break;
    case T.TaggedTemplateExpression:
      outline.tags.push(node);
      break;
    case T.TSAsExpression:
    case T.TSTypeAssertion:
      outline.casts.push(node);
      break;
    case T.Property:
      if (node.parent.type === T.ObjectPattern) outline.entries.push(node);
      break;
    case T.ThisExpression:
      outline.thises.push(node);
      break;
    case T.UnaryExpression:
      if (node.operator === "typeof") outline.typeofs.push(node);
      else if (node.operator === "delete") written = node.argument;
      break;
    case T.UpdateExpression:
      written = node.argument;
      break;
    case T.AssignmentExpression:
      written = node.left;
      break;
    case T.ForInStatement:
    case T.ForOfStatement:
      if (node.left.type !== T.VariableDeclaration) written = node.left;
      break;
    case T.ArrowFunctionExpression:
    case T.FunctionDeclaration:
    case T.FunctionExpression:
    case T.TSDeclareFunction:
    case T.TSEmptyBodyFunctionExpression:
      if (declaresPredicate(node)) outline.predicates.push(node);
      break;
    default:
      break;
  }
  if (written)
    for (const target of targetsOf(written))
      outline.writes.push({ target, node, range: node.range });
}

/** The index of the first item that starts at or after an offset, in a list in source order. */
export function firstFrom(items: readonly Pick<Node, "range">[], offset: number): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((items[middle]?.range[0] ?? offset) < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The nodes of a list in source order that lie inside another. */
export function inside<Item extends Pick<Node, "range">>(
  nodes: readonly Item[],
  { range }: Node,
): Item[] {
  return nodes.slice(firstFrom(nodes, range[0]), firstFrom(nodes, range[1]));
}

export function writesIn(file: SourceFile, node: Node): Write[] {
  return inside(outlineOf(file, node).writes, node);
}

/** A node and all that is written inside it, as far as `enters` allows. */
export function nodesWithin(
  file: SourceFile,
  root: Node,
  enters?: (node: Node) => boolean,
): Node[] {
  const nodes = [root];
  for (const node of nodes) {
    if (enters && !enters(node)) continue;
    for (const child of childrenOf(file, node)) nodes.push(child);
  }
  return nodes;
}

/** Every node that runs when `root` does, which leaves out the insides of functions. */
export function nodesRunBy(file: SourceFile, root: Node): Node[] {
  return nodesWithin(file, root, (node) => !isFunctionNode(node));
}
