// What the items are that an inline guard is run on, where the code spells them out. Their type has
// often lost it, since the compiler widens `"a"` to `string`.

import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { isStandardFunction } from "../../checker/functions/signatures.js";
import { all, any, TRUE, within, type Fact } from "../../evidence/facts/fact.js";
import { alternativesOf } from "../../places/alternatives.js";
import { constantsIn } from "../../places/constant-lists.js";
import { literalOf, valuesWritten } from "../../places/constants.js";
import { resultsOf } from "../../places/functions.js";
import type { Place } from "../../places/place.js";
import { NO_ENV } from "../../places/resolver.js";
import type { SourceFile } from "../../places/source-file.js";
import * as V from "../../shapes/values.js";
import { iterationFeeding } from "../../syntax/bindings.js";
import { calleeName } from "../../syntax/calls.js";
import { isFunctionNode, writtenName, type Node } from "../../syntax/nodes.js";
import { unwrap } from "../../syntax/wrappers.js";

/** The entries of a literal that no later one can replace. */
function finalEntries({ properties }: TSESTree.ObjectExpression): TSESTree.Property[] {
  const open = properties.findLastIndex(
    (entry) => entry.type !== T.Property || writtenName(entry) === undefined,
  );
  return properties.slice(open + 1).filter((entry) => entry.type === T.Property);
}

function spelledBy(file: SourceFile, expression: Node, place: Place): Fact {
  const ofOne = (node: Node): Fact => {
    const members = node.type === T.ObjectExpression ? finalEntries(node) : [];
    return all([
      within(place, valuesWritten(literalOf(file, node), node) ?? V.ANYTHING),
      ...members.map((entry) =>
        entry.kind === "init"
          ? spelledBy(file, entry.value, place.child(writtenName(entry) ?? ""))
          : TRUE,
      ),
    ]);
  };
  return any(
    alternativesOf(expression).map(({ node, values }) =>
      all([within(place, values), ofOne(unwrap(node))]),
    ),
  );
}

/** What the callback of `list.map(…)` gives. */
function mappedBy(file: SourceFile, call: Node, place: Place): Fact {
  if (call.type !== T.CallExpression || calleeName(call) !== "map") return TRUE;
  const [fn] = call.arguments;
  const isPlain = fn && isFunctionNode(fn) && !fn.async && !fn.generator;
  if (!isPlain || !isStandardFunction(file.typing, call.callee)) return TRUE;
  const results = resultsOf(file, fn).map((result) => spelledBy(file, result, place));
  return any(fn.expression ? results : [within(place, V.UNDEFINED), ...results]);
}

/** What a callback's parameter can be, in `["a", "b"].filter(…)` or `list.map(…).filter(…)`. */
export function listedItem(file: SourceFile, parameter: Node, place: Place): Fact {
  const iteration = iterationFeeding(file.scopes, parameter);
  if (!iteration) return TRUE;
  const listed = constantsIn(file, iteration, NO_ENV);
  if (listed) return within(place, listed);
  return iteration.over === "elements" ? mappedBy(file, unwrap(iteration.subject), place) : TRUE;
}
