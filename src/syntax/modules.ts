// The project's other files, parsed when a helper in them is to be read.

import type { TSESLint, TSESTree } from "@typescript-eslint/utils";
import { partsOf } from "./markup.js";
import { topOf, type Node } from "./nodes.js";

/** What the engine needs of any parsed file. */
export interface Module {
  readonly ast: TSESTree.Program;
  readonly scopeManager: TSESLint.Scope.ScopeManager | null;
}

/** The offsets of other files start here, so that no two nodes of different files overlap. */
const FIRST_FOREIGN_OFFSET = 2 ** 30;
let nextOffset = FIRST_FOREIGN_OFFSET;

const modules = new WeakMap<Node, Module>();

/** Links the nodes of another file to their parents, and moves them to offsets of their own. */
export function adopt(module: Module, childrenOf: (node: Node) => readonly Node[]): void {
  const base = nextOffset;
  nextOffset += module.ast.range[1] + 1;
  const nodes: Node[] = [module.ast];
  for (const node of nodes) {
    // A shorthand such as `import { a }` may list one node twice.
    if (isForeign(node)) continue;
    node.range = [node.range[0] + base, node.range[1] + base];
    for (const child of childrenOf(node)) nodes.push(Object.assign(child, { parent: node }));
  }
  modules.set(module.ast, module);
}

/** Whether a node is in another file than the one being linted. */
export function isForeign(node: Node): boolean {
  return node.range[0] >= FIRST_FOREIGN_OFFSET;
}

/** The file of a foreign node. */
export function moduleOf(node: Node): Module | undefined {
  return isForeign(node) ? modules.get(topOf(node)) : undefined;
}

/** Astro's parser puts markup among the statements, as nodes of its own and of JSX. */
function isAstroMarkup({ type }: Node): boolean {
  return type.startsWith("Astro") || type.startsWith("JSX");
}

/** The top-level statements, less a component's markup. */
export function statementsOf(program: TSESTree.Program): Node[] {
  return partsOf(program).scripts.flatMap(([, statements]) =>
    statements.filter((statement) => !isAstroMarkup(statement)),
  );
}
