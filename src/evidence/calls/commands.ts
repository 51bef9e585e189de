import { AST_NODE_TYPES as T, TSESLint, type TSESTree } from "@typescript-eslint/utils";
import { calleeName, receiverOf, unwrap } from "../../syntax/nodes.js";
import type { Scopes } from "../../syntax/scopes.js";

/** Most statements are calls made for what they do, and typing their callees is slow. */

const COMMAND_NAME =
  /^_*(?:add|append|push|unshift|set|define|delete|remove|init|on|once|off|emit|subscribe|next|enqueue|send|write|log|warn|resolve|then|catch|forEach)(?![a-z])/;
const TEST_NAME =
  /^[_#]*(?:is|has|are|can|looks)|^every$|allow|accept|assert|check|conform|ensure|expect|guard|invariant|match|must|require|test|valid|verify|schema/i;

export function isCommand(call: TSESTree.CallExpression): boolean {
  return COMMAND_NAME.test(calleeName(call) ?? "");
}

/** Whether a statement's call may be of a guard or an assertion, as far as syntax can tell. */
export function mayBeTest(scopes: Scopes, call: TSESTree.CallExpression): boolean {
  if (isCommand(call)) return false;
  const [name, receiver] = [calleeName(call), receiverOf(call)];
  if (name === undefined || TEST_NAME.test(name)) return true;
  // A plain function, or a member of a module or a class, is typed without any flow analysis.
  const head = unwrap(receiver ?? call.callee);
  if (head.type === T.ThisExpression) return true;
  if (head.type !== T.Identifier) return false;
  const variable = scopes.variableOf(head);
  const isTopLevel = !variable || variable.scope.block.type === T.Program;
  const isLocalFunction =
    !receiver && variable?.defs[0]?.type !== TSESLint.Scope.DefinitionType.Parameter;
  return isTopLevel || isLocalFunction || !!variable.identifiers[0]?.typeAnnotation;
}
