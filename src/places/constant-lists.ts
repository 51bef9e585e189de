import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { definitionBehind } from "../checker/other-files.js";
import { BUDGETS, OverBudget } from "../resources/budgets.js";
import { isName } from "../shapes/keys.js";
import type { Shape } from "../shapes/shape.js";
import { ofConstants, onlyConstantOf, type Values } from "../shapes/values.js";
import { iterationOver, type Iteration } from "../syntax/bindings.js";
import { encloses, writtenName, type Node } from "../syntax/nodes.js";
import { outermost, rootOf, unwrap } from "../syntax/wrappers.js";
import { constantByType } from "./constants.js";
import { NO_ENV, resolverOf, type Env, type Value } from "./resolver.js";
import type { SourceFile } from "./source-file.js";

const MUTATORS: ReadonlySet<string> = new Set([
  "push",
  "unshift",
  "splice",
  "pop",
  "shift",
  "fill",
  "add",
  "delete",
  "clear",
]);

/** Whether the file calls a method that changes the list in this variable. */
export function isMutated({ scopes }: SourceFile, node: Node): boolean {
  return scopes.readsOf(node).some((read) => {
    const { parent } = outermost(read);
    return parent?.type === T.MemberExpression && MUTATORS.has(writtenName(parent) ?? "");
  });
}

/** The expression behind a name, past `Object.freeze` and `new Set`. */
function literalBehind(
  file: SourceFile,
  expression: Node,
  env: Env,
  imports: readonly Node[] = [],
): { node: Node; env: Env } | undefined {
  const { source, origin = unwrap(expression) } = resolverOf(file).resolve(expression, env);
  if (isMutated(file, unwrap(expression))) return undefined;
  if (!source && file.scopes.importOf(rootOf(origin))) {
    const imported = definitionBehind(file.typing, origin, "value");
    // Two files may each take the list from the other.
    if (!imported || imports.includes(imported)) return undefined;
    return literalBehind(file, imported, NO_ENV, [...imports, imported]);
  }
  if (!source || source.path.length > 0) return undefined;
  const { node } = source;
  if (node.type !== T.CallExpression && node.type !== T.NewExpression) return source;
  const [inner] = node.arguments;
  const wraps = ["Object.freeze", "Set"].includes(file.scopes.globalName(node.callee) ?? "");
  if (!wraps || !inner || encloses(inner, expression)) return source;
  return literalBehind(file, inner, source.env, imports) ?? { node: inner, env: source.env };
}

function constantOfShape({ kind, bounds }: Shape): Value {
  return { constant: kind === "scalar" ? onlyConstantOf(bounds) : undefined };
}

function valueOf(file: SourceFile, node: Node, env: Env): Value {
  const value = resolverOf(file).resolve(node, env);
  const constant = value.constant ?? constantByType(file, unwrap(node));
  return constant ? { constant } : value;
}

/** The keys and values of an enum or of a constant object. */
export function entriesOf(
  file: SourceFile,
  node: Node,
  env: Env,
): (readonly [string, Value])[] | undefined {
  const literal = literalBehind(file, node, env);
  if (literal?.node.type === T.ObjectExpression && literal.node.properties.length > 0) {
    const entries = literal.node.properties.map((property) => {
      const key = property.type === T.Property ? writtenName(property) : undefined;
      return key === undefined || property.type !== T.Property
        ? undefined
        : ([key, valueOf(file, property.value, literal.env)] as const);
    });
    if (entries.every((entry) => entry !== undefined)) return entries;
  }
  const shape = file.typing.shapeAt(unwrap(node));
  if (shape.kind !== "object" || shape.stringIndex || shape.properties.size === 0) return undefined;
  const members = [...shape.properties.values()].filter(({ key }) => isName(key));
  return members.flatMap(({ key, shape: member }) => {
    const value = constantOfShape(member);
    const number = shape.numberIndex && value.constant?.value;
    // A numeric enum also maps each number back to its name.
    const reverse =
      typeof number === "number" ? [[String(number), { constant: { value: key } }] as const] : [];
    return [[key, value] as const, ...reverse];
  });
}

/** The items that a loop or a method walks, where the source spells them out. */
export function itemsOf(
  file: SourceFile,
  { subject, over, from }: Iteration,
  env: Env,
  effort = { lists: 0 },
): Value[] | undefined {
  if (over === "indexed" || from !== undefined) return undefined;
  // Giving no items would read as no test, so the walk ends as one that has run out of depth does.
  if (++effort.lists > BUDGETS.calls) throw new OverBudget("Too many lists");
  if (over !== "elements") {
    return entriesOf(file, subject, env)?.map(([name, value]) => {
      const key = { constant: { value: name } };
      return over === "entries" ? { items: [key, value] } : over === "keys" ? key : value;
    });
  }
  const { items } = resolverOf(file).resolve(subject, env);
  if (items) return [...items];
  const literal = literalBehind(file, subject, env);
  const walked = (node: Node): Value[] | undefined =>
    itemsOf(file, iterationOver(file.scopes, node), literal?.env ?? env, effort);
  if (literal?.node.type === T.ArrayExpression) {
    const parts = literal.node.elements.map((element) => {
      if (element?.type === T.SpreadElement) return walked(element.argument);
      if (element?.type === T.ArrayExpression) return [{ items: walked(element) ?? [] }];
      return element ? [valueOf(file, element, literal.env)] : undefined;
    });
    return parts.every((part) => part !== undefined) ? parts.flat() : undefined;
  }
  if (literal && iterationOver(file.scopes, literal.node).subject !== literal.node)
    return walked(literal.node);
  const shape = file.typing.shapeAt(literal?.node ?? unwrap(subject));
  if (shape.kind !== "tuple" || shape.rest) return undefined;
  const constants = shape.leading.map((item) => constantOfShape(item.shape));
  return constants.every((item) => item.constant) ? constants : undefined;
}

/** The same where all are constants. A list that starts empty is there to be filled. */
export function constantsIn(file: SourceFile, list: Iteration, env: Env): Values | undefined {
  const constants = itemsOf(file, list, env)?.map(({ constant }) => constant);
  const isListed = !!constants?.length && constants.every((constant) => constant !== undefined);
  return isListed ? ofConstants(constants.map(({ value }) => value)) : undefined;
}
