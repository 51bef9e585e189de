import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { resolverOf } from "../places/resolver.js";
import type { SourceFile } from "../places/source-file.js";
import { groupedBy } from "../resources/caching.js";
import { callTaking, rejectionHandlerOf } from "../syntax/calls.js";
import { isFunctionNode, type Node } from "../syntax/nodes.js";
import type { Unchecked } from "./casts/unchecked-claim.js";

/** Whether the expression names what a `catch` clause or a rejection handler was given. */
export function isCaughtValue({ scopes }: SourceFile, expression: Node): boolean {
  const node = scopes.definitionOf(expression);
  const definition = scopes.variableOf(node)?.defs[0];
  if (!definition) return false;
  const { node: owner, name } = definition;
  if (owner.type === T.CatchClause) return true;
  const call = isFunctionNode(owner) && owner.params[0] === name ? callTaking(owner) : undefined;
  return !!call && rejectionHandlerOf(call) === owner;
}

/** Whether a value was caught, or is a part of one that was. */
export function isCaught(file: SourceFile, operand: Node): boolean {
  const resolver = resolverOf(file);
  const root = resolver.placeOf(operand)?.root;
  const name = root && resolver.variableAt(root)?.identifiers[0];
  return isCaughtValue(file, name ?? operand);
}

/** The first cast of each caught value, with its later ones as its `others`. Any other cast stands alone. */
export function firstOfEachCaught<Claim extends Unchecked>(
  file: SourceFile,
  claims: readonly Claim[],
): (Claim & { readonly others: readonly Claim[] })[] {
  const valueOf = ({ node, operand }: Claim): object | undefined =>
    isCaughtValue(file, operand) ? file.scopes.variableOf(file.scopes.definitionOf(operand)) : node;
  return [...groupedBy(claims, valueOf).values()].flatMap(([first, ...others]) =>
    first ? [{ ...first, others }] : [],
  );
}
