// `const ids = Array.isArray(v) ? v : []` is a place of its own, and what is known of `v` would be lost.

import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { declaredShape } from "../../checker/declared-types.js";
import { evidenceAt } from "../../evidence/evidence.js";
import { all, any, is, TRUE, within, type Fact } from "../../evidence/facts/fact.js";
import { carriedOver } from "../../evidence/facts/member-facts.js";
import { START } from "../../evidence/facts/trail.js";
import { isParsedJson } from "../../outside/certainty.js";
import type { LintedFile } from "../../outside/linted-file.js";
import { alternativesOf, type Alternative } from "../../places/alternatives.js";
import { Place } from "../../places/place.js";
import { resolverOf } from "../../places/resolver.js";
import { JSON_VALUE } from "../../shapes/plain-shapes.js";
import type { Node } from "../../syntax/nodes.js";

/** What is known of one of the values that `place` may have been given. */
function knownOf(file: LintedFile, { node, values }: Alternative, place: Place): Fact {
  const own = resolverOf(file).placeOf(node);
  const declared = isParsedJson(file, node) ? JSON_VALUE : declaredShape(file.typing, node);
  return all([
    is(place, declared, "declaration"),
    within(place, values),
    own ? carriedOver(evidenceAt(file, own, node), own, place) : TRUE,
  ]);
}

/** For a constant that is given one of several values: that it is as one of them was tested to be. */
export function oneOfItsValues(file: LintedFile, name: Node, place: Place): Fact {
  const resolver = resolverOf(file);
  const definition = file.scopes.definitionOf(name);
  // `v ?? {}` shares the place of `v`, and so its tests.
  if (definition.type !== T.ConditionalExpression || resolver.isChangedInside(place)) return TRUE;
  const alternatives = alternativesOf(definition);
  const isKnown = ({ node }: Alternative): boolean => {
    const own = resolver.placeOf(node);
    return isParsedJson(file, node) || (!!own && evidenceAt(file, own, node) !== START);
  };
  if (!alternatives.some(isKnown)) return TRUE;
  return any(alternatives.map((alternative) => knownOf(file, alternative, place)));
}
