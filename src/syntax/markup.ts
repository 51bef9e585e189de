// The markup of Vue and Svelte components, whose nodes ESTree does not know. Astro's is JSX.

import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { once } from "../resources/caching.js";
import { isNode, topOf, type Node } from "./nodes.js";

function is(node: Node | undefined, type: string): boolean {
  const own: string | undefined = node?.type;
  return own === type;
}

function field(holder: unknown, ...keys: string[]): unknown {
  return keys.reduce(
    (value, key): unknown =>
      typeof value === "object" && value ? Reflect.get(value, key) : undefined,
    holder,
  );
}

function nodeAt(holder: unknown, ...keys: string[]): Node | undefined {
  const value = field(holder, ...keys);
  return isNode(value) ? value : undefined;
}

function listAt(holder: unknown, ...keys: string[]): readonly unknown[] {
  const value = field(holder, ...keys);
  return Array.isArray(value) ? value : [];
}

interface Parts {
  /** Each list of top-level statements, with the node that holds it. */
  readonly scripts: readonly (readonly [holder: Node, statements: readonly Node[]])[];
  /** What is rendered once they have run, wherever it is written. */
  readonly markup: readonly Node[];
}

export const partsOf = once((program: TSESTree.Program): Parts => {
  const body: readonly Node[] = program.body;
  if (!body[0]?.type.startsWith("Svelte")) {
    const document = nodeAt(program, "templateBody", "parent");
    return { scripts: [[program, body]], markup: document ? [document] : [] };
  }
  const isScript = (node: Node): boolean => is(node, "SvelteScriptElement");
  return {
    scripts: body.filter(isScript).map((script) => [script, listAt(script, "body").filter(isNode)]),
    markup: body.filter((node) => !isScript(node)),
  };
});

/** The statement after Svelte's `$:`. */
export function reactiveBodyOf(node: Node): Node | undefined {
  return is(node, "SvelteReactiveStatement") ? nodeAt(node, "body") : undefined;
}

function directiveName(attribute: unknown): unknown {
  return field(attribute, "key", "name", "name");
}

const BRANCH_DIRECTIVES: ReadonlySet<string> = new Set(["if", "else-if", "else"]);

/** The `v-if`, `v-else-if` or `v-else` of an element. */
function branchOf(element: unknown): unknown {
  return listAt(element, "startTag", "attributes").find((attribute) =>
    BRANCH_DIRECTIVES.has(String(directiveName(attribute))),
  );
}

export type Condition = readonly [test: Node, holds: boolean];

const ALWAYS: readonly Condition[] = [];

/** The tests that decide whether a child of markup is rendered, in the order in which they run. */
export function conditionsFor(node: Node): readonly Condition[] {
  const { parent } = node;
  if (is(parent, "SvelteIfBlock")) {
    const test = nodeAt(parent, "expression");
    return test && test !== node ? [[test, nodeAt(parent, "else") !== node]] : ALWAYS;
  }
  if (!is(node, "VElement") || !branchOf(node)) return ALWAYS;
  const siblings = listAt(parent, "children");
  const branches = siblings.slice(0, siblings.indexOf(node) + 1).map(branchOf);
  const first = branches.findLastIndex((branch) => directiveName(branch) === "if");
  return branches.slice(Math.max(first, 0)).flatMap((branch): Condition[] => {
    const test = nodeAt(branch, "value", "expression");
    return test ? [[test, branch === branches.at(-1)]] : [];
  });
}

const TEST_DIRECTIVES: ReadonlySet<string> = new Set(["if", "else-if", "show"]);

/** Whether an expression is the test of `{#if}`, `v-if`, `v-else-if` or `v-show`. */
export function isMarkupTest(node: Node): boolean {
  const { parent } = node;
  if (is(parent, "SvelteIfBlock")) return nodeAt(parent, "expression") === node;
  return (
    is(parent, "VExpressionContainer") && TEST_DIRECTIVES.has(String(directiveName(parent?.parent)))
  );
}

/** Whether markup assigns to an expression, as `bind:value={…}` does. */
export function isBoundByMarkup({ parent }: Node): boolean {
  return is(parent, "SvelteDirective") && field(parent, "kind") === "Binding";
}

/** The list and the pattern of `{#each list as pattern}`. */
export function eachBlockOf(node: Node | undefined): { list: Node; pattern: Node } | undefined {
  if (!is(node, "SvelteEachBlock")) return undefined;
  const list = nodeAt(node, "expression");
  const pattern = nodeAt(node, "context");
  return list && pattern && { list, pattern };
}

/** Whether a node is in a Vue template, which the parser keeps apart from the program and its types. */
export function isInTemplate(node: Node): boolean {
  return is(topOf(node), "VDocumentFragment");
}

/** The names in a Vue template that it does not declare itself. */
export const freeNamesIn = once((program: TSESTree.Program): ReadonlySet<Node> => {
  const names = new Set<Node>();
  const nodes: unknown[] = [nodeAt(program, "templateBody", "parent")];
  for (const node of nodes) {
    for (const child of listAt(node, "children")) nodes.push(child);
    for (const attribute of listAt(node, "startTag", "attributes"))
      nodes.push(field(attribute, "key", "argument"), field(attribute, "value"));
    for (const reference of listAt(node, "references")) {
      const name = nodeAt(reference, "id");
      if (name?.type === T.Identifier && !field(reference, "variable")) names.add(name);
    }
  }
  return names;
});
