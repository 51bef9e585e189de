import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { deadTests } from "../claims/json/dead-tests.js";
import { impossibleClaims } from "../claims/json/impossible-claims.js";
import type { Fault } from "../claims/json/json-faults.js";
import { isTypeReliedOn } from "../claims/json/type-reliance.js";
import { deliveredFor, deliveredType, isBigInt } from "../fixes/json/delivered-type.js";
import { removeDeadTest } from "../fixes/json/remove-dead-test.js";
import { createRule } from "../report/create-rule.js";
import { withArticle } from "../report/gap-wording.js";
import { code, list } from "../report/wording.js";
import { printPath } from "../shapes/keys.js";
import { isFunction } from "../shapes/shape-queries.js";

function describe({ path, shape }: Fault): string {
  if (path.length === 0) return isFunction(shape) ? "a function" : withArticle(shape.label);
  return `the ${isFunction(shape) ? "function" : code(shape.label, 40)} at ${code(printPath(path))}`;
}

function causeOf({ shape }: Fault): "bigint" | "asText" | "asData" | "neverSent" {
  const delivered = deliveredFor(shape);
  if (isBigInt(shape)) return "bigint";
  if (delivered === "string") return "asText";
  return shape.kind === "object" && !shape.callable ? "asData" : "neverSent";
}

export default createRule({
  name: "no-impossible-json-type",
  meta: {
    type: "problem",
    docs: {
      description: "Disallow claiming or testing that parsed JSON is something JSON cannot hold",
      preset: "recommended",
    },
    fixable: "code",
    hasSuggestions: true,
    schema: [],
    messages: {
      bigint:
        "JSON cannot hold {{faults}}: a JSON number is always a `number`. Read a number or string, then convert it.",
      asText:
        "JSON cannot hold {{faults}}: it arrives as a `string`. Read a string, then convert it.",
      asData:
        "JSON cannot hold {{faults}}: its objects are plain data, with no methods. Read the data, then construct the object from it.",
      neverSent:
        "JSON cannot hold {{faults}}: it has no functions or symbols. Leave that out of the type.",
      deadTypeof:
        "{{value}} is parsed JSON, so its `typeof` is never {{sought}}. Remove the test, or convert the value first.",
      deadInstanceof:
        "{{value}} is parsed JSON, so it is never an instance of {{sought}}. Remove the test, or convert the value first.",
      useDelivered: "Use the type that JSON delivers.",
    },
  },
  create(context, file) {
    const { sourceCode } = context;
    return {
      "Program:exit"(): void {
        for (const claim of impossibleClaims(file)) {
          const { node, faults, shape } = claim;
          const [first] = faults;
          if (!first) continue;
          const holder = first.path.length > 0 && shape.name ? ` in ${code(shape.label, 40)}` : "";
          const edits =
            claim.annotation && !isTypeReliedOn(file, claim)
              ? deliveredType(file, claim)
              : undefined;
          context.report({
            node,
            messageId: causeOf(first),
            data: { faults: list(faults.map(describe), 3, "or") + holder },
            suggest: edits ? [{ messageId: "useDelivered", fix: () => edits }] : [],
          });
        }
        for (const test of deadTests(file)) {
          const { node, flow, sought } = test;
          const isTypeof = typeof sought === "string";
          context.report({
            node: (node.type === T.SwitchCase && node.test) || node,
            messageId: isTypeof ? "deadTypeof" : "deadInstanceof",
            data: {
              value: code(sourceCode.getText(flow.node)),
              sought: code(isTypeof ? `"${sought}"` : sourceCode.getText(sought)),
            },
            fix: () => removeDeadTest(file, test) ?? null,
          });
        }
      },
    };
  },
});
