import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { deadTests } from "../claims/json/dead-tests.js";
import { impossibleClaims } from "../claims/json/impossible-claims.js";
import type { Fault } from "../claims/json/json-faults.js";
import { isColumnReliedOn, keptTypes } from "../claims/json/kept-types.js";
import { roundedNumbers } from "../claims/json/rounded-numbers.js";
import { isTypeReliedOn } from "../claims/json/type-reliance.js";
import { deliveredFor, deliveredType, isBigInt } from "../fixes/json/delivered-type.js";
import { isCertainlyDead, removeDeadTest } from "../fixes/json/remove-dead-test.js";
import type { Edit } from "../fixes/text/edit.js";
import { isText } from "../outside/origin.js";
import { createRule } from "../report/create-rule.js";
import { nameOfPart, withArticle } from "../report/gap-wording.js";
import { code, list, quote, typeWords, valueWords } from "../report/wording.js";
import { isName } from "../shapes/keys.js";
import { isFunction, standardNameOf } from "../shapes/shape-queries.js";
import type { Shape } from "../shapes/shape.js";

function describe({ path, shape }: Fault): string {
  if (path.length === 0) return isFunction(shape) ? "a function" : withArticle(shape.label);
  const type = isFunction(shape) ? "function" : typeWords(shape.label, "type");
  const { words, isPlural } = nameOfPart(path);
  return `the ${type} ${isPlural ? "among" : "at"} ${words}`;
}

function describeAll(faults: readonly Fault[], whole: Shape): string {
  const key = faults[0]?.path[0];
  const isInside = key !== undefined && isName(key) && !!whole.name;
  const holder = isInside ? ` in ${typeWords(whole.label, "this type")}` : "";
  return list(faults.map(describe), 3, "or") + holder;
}

/** What a trip through `JSON.stringify` and `JSON.parse` does to a part. */
function outcomeOf({ shape }: Fault): string {
  const name = standardNameOf(shape);
  if (isBigInt(shape)) return "`JSON.stringify` throws on a `bigint`";
  if (deliveredFor(shape) === "string") return `a ${code(name)} comes back as a string`;
  if (deliveredFor(shape) !== "unknown") return `a ${code(name)} comes back as \`{}\``;
  const isObject = shape.kind === "object" && !shape.callable;
  return isObject ? "an object comes back without its methods" : "functions and symbols are lost";
}

function causeOf({ shape }: Fault): "bigint" | "asText" | "asData" | "neverSent" {
  if (isBigInt(shape)) return "bigint";
  if (deliveredFor(shape) === "string") return "asText";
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
        "JSON cannot hold {{faults}}: a JSON number is always a `number`, which loses digits past 2^53. Send and read a string, then convert it.",
      onlyText: "{{Value}} delivers only text, never {{faults}}. Read a string, then convert it.",
      rounded:
        "{{Value}} is a parsed JSON number, which past 2^53 has lost digits that `BigInt` cannot bring back. Test it with `Number.isSafeInteger`, or send a string.",
      asText:
        "JSON cannot hold {{faults}}: it arrives as a `string`. Read a string, then convert it.",
      asData:
        "JSON cannot hold {{faults}}: its objects are plain data, with no methods. Read the data, then construct the object from it.",
      neverSent:
        "JSON cannot hold {{faults}}: it has no functions or symbols. Leave that out of the type.",
      column:
        "This column is kept as JSON, which cannot hold {{faults}}: {{outcome}}. Declare and write plain data, and convert it after reading.",
      state:
        "This state is kept as JSON, which cannot hold {{faults}}: {{outcome}}. Leave it out with {{picker}}, or convert it there and back again in {{reviver}}.",
      cache:
        "This result is cached as JSON, which cannot hold {{faults}}: {{outcome}}. Return plain data, and convert it after the call.",
      deadTypeof:
        "{{Value}} is parsed JSON, so its `typeof` is never {{sought}}. Remove the test, or convert the value first.",
      deadInstanceof:
        "{{Value}} is parsed JSON, so it is never an instance of {{sought}}. Remove the test, or convert the value first.",
      removeTest: "Remove the test.",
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
          const edits =
            claim.annotation && !isTypeReliedOn(file, claim)
              ? deliveredType(file, claim)
              : undefined;
          context.report({
            node,
            messageId: claim.flow && isText(claim.flow.origin) ? "onlyText" : causeOf(first),
            data: {
              faults: describeAll(faults, shape),
              ...valueWords(sourceCode, node),
            },
            suggest: edits ? [{ messageId: "useDelivered", fix: () => edits }] : [],
          });
        }
        for (const kept of keptTypes(file)) {
          const { call, row, faults, shape, annotation } = kept;
          const [first] = faults;
          if (!first) continue;
          const edits =
            annotation && !isColumnReliedOn(file, kept)
              ? deliveredType(file, { annotation, layers: [], faults, shape })
              : undefined;
          context.report({
            node: annotation ?? call.callee,
            messageId: row.keeps,
            data: {
              faults: describeAll(faults, shape),
              outcome: outcomeOf(first),
              picker: code(row.options?.picker ?? ""),
              reviver: code(row.options?.revivers[0] ?? ""),
            },
            suggest: edits ? [{ messageId: "useDelivered", fix: () => edits }] : [],
          });
        }
        for (const { node, argument } of roundedNumbers(file))
          context.report({
            node,
            messageId: "rounded",
            data: valueWords(sourceCode, argument),
          });
        for (const test of deadTests(file)) {
          const { node, flow, sought } = test;
          const isTypeof = typeof sought === "string";
          const remove = (): Edit | null => removeDeadTest(file, test) ?? null;
          const isSafe = isCertainlyDead(file, test);
          context.report({
            node: (node.type === T.SwitchCase && node.test) || node,
            messageId: isTypeof ? "deadTypeof" : "deadInstanceof",
            data: {
              ...valueWords(sourceCode, flow.node),
              sought: isTypeof ? code(`"${sought}"`) : quote(sourceCode, sought),
            },
            fix: isSafe ? remove : null,
            suggest: isSafe ? [] : [{ messageId: "removeTest", fix: remove }],
          });
        }
      },
    };
  },
});
