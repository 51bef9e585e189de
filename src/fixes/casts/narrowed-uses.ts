import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { siblingsOf } from "../../claims/typeof/completion.js";
import type { SourceFile } from "../../places/source-file.js";
import { ancestor, encloses, isFunctionNode, type Node } from "../../syntax/nodes.js";
import { isCast, type Cast } from "../../syntax/wrappers.js";

/** Past this, looking at every use for every cast would be quadratic. The fix then takes another form. */
const MOST_USES = 50;

/** The other places that read the variable of a name, if it keeps its value and they are few. */
export function otherUses({ scopes }: SourceFile, name: Node): Node[] | undefined {
  const variable = scopes.constantOf(name);
  if (!variable?.defs.length || variable.references.length > MOST_USES) return undefined;
  return scopes.readsOf(name).filter((read) => read !== name);
}

/** `${value}` compiles with `unknown`, and means the same with any narrower type. */
function isInterpolated({ parent }: Node): boolean {
  return parent?.type === T.TemplateLiteral && parent.parent.type !== T.TaggedTemplateExpression;
}

/**
 * The casts of these uses to the type that `written` stands for. Undefined where a use is of another
 * kind, which may not compile once the variable has that type.
 */
export function sameCastsOf(
  { typing }: SourceFile,
  uses: readonly Node[],
  written: TSESTree.TypeNode,
): Cast[] | undefined {
  const casts: Cast[] = [];
  for (const use of uses) {
    if (isInterpolated(use)) continue;
    const { parent } = use;
    if (!parent || !isCast(parent)) return undefined;
    if (typing.shapeOfType(parent.typeAnnotation) !== typing.shapeOfType(written)) return undefined;
    casts.push(parent);
  }
  return casts;
}

const OTHER_FLOW_CONTAINERS: ReadonlySet<T> = new Set([T.ClassBody, T.TSModuleBlock]);

/** The function, class or namespace within which the compiler follows the flow around a node. */
function flowContainerOf(node: Node): Node | undefined {
  return ancestor(node, (one) => isFunctionNode(one) || OTHER_FLOW_CONTAINERS.has(one.type));
}

export function inSameFunction(a: Node, b: Node): boolean {
  return flowContainerOf(a) === flowContainerOf(b);
}

/** Whether a test just before the statement would narrow the variable at a use. */
export function isReachedFrom(statement: Node, use: Node): boolean {
  if (use.range[0] < statement.range[0]) return false;
  if (statement.parent && encloses(statement.parent, use)) return true;
  // A `catch` or a `finally` runs however the block ends.
  if (ancestor(statement, (node) => node.type === T.TryStatement)) return true;
  // `if (a) { …; return; } use(value)` never gets from the block to the use.
  const last = siblingsOf(statement)?.at(-1)?.type;
  return last !== T.ReturnStatement && last !== T.ThrowStatement;
}
