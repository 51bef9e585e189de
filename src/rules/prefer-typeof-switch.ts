import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { typeofChainsFrom } from "../claims/typeof/typeof-chain.js";
import { chainToSwitch } from "../fixes/typeof/chain-to-switch.js";
import { createRule } from "../report/create-rule.js";
import { quote } from "../report/wording.js";

export default createRule({
  name: "prefer-typeof-switch",
  meta: {
    type: "suggestion",
    docs: {
      description: "Require a switch in place of three or more `typeof` branches on one value",
      preset: "strict",
    },
    fixable: "code",
    schema: [],
    messages: {
      chain:
        "{{count}} branches in a row test the `typeof` of {{operand}}. Use a `switch` with a `default`, which says what happens to the other kinds.",
    },
  },
  create(context, file) {
    return {
      IfStatement(node): void {
        const isTop = node.parent.type !== T.IfStatement || node.parent.alternate !== node;
        if (!isTop || node.alternate?.type !== T.IfStatement) return;
        for (const chain of typeofChainsFrom(file, node)) {
          context.report({
            node: chain.head.test,
            messageId: "chain",
            data: {
              count: String(chain.branches.length),
              operand: quote(context.sourceCode, chain.operand),
            },
            fix: () => chainToSwitch(file, chain) ?? null,
          });
        }
      },
    };
  },
});
