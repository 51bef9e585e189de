// What the path of a route shows of its parameters, as facts for the prover.

import { all, is, note, TRUE, within, type Fact } from "../../evidence/facts/fact.js";
import { flowsTo } from "../../places/forward/flow.js";
import { Place } from "../../places/place.js";
import { isValueKey, type Key } from "../../shapes/keys.js";
import { dataShape, plainProperty, scalarShape } from "../../shapes/plain-shapes.js";
import * as V from "../../shapes/values.js";
import type { Node } from "../../syntax/nodes.js";
import { isIntact } from "../certainty.js";
import { trackerOf } from "../flow.js";
import type { LintedFile } from "../linted-file.js";
import type { Routing } from "../origin.js";

const STRING = scalarShape("string", V.STRINGS);

function factAbout(
  place: Place,
  path: readonly Key[],
  filled: NonNullable<Routing["filled"]>,
): Fact {
  const [name, ...deeper] = path;
  if (deeper.length > 0) return TRUE;
  // A prefix that is out of sight may fill any name.
  if (filled === "unknown") return note(place, "unread");
  if (name === undefined) {
    const members = filled.map((key) => plainProperty(key, STRING, false));
    const whole = dataShape("the route's parameters", members, () => STRING);
    return all([within(place, V.ofKinds(V.Kind.Object)), is(place, whole, "declaration")]);
  }
  const isThere = filled.includes(name) || isValueKey(name);
  return within(place, isThere ? V.STRINGS : V.unite([V.STRINGS, V.UNDEFINED]));
}

/** `place` stands for the value of the expression. */
export function routeFactAt(file: LintedFile, expression: Node, place: Place): Fact {
  const facts = trackerOf(file)
    .flowsAt(expression)
    .map((flow) => {
      const filled = flow.origin.routing?.filled;
      if (!filled || flow.layers.length > 0) return TRUE;
      const isAlone = flowsTo(flow).every(({ rivals = [] }) => rivals.length === 0);
      return isAlone && isIntact(file, flow, []) ? factAbout(place, flow.place.path, filled) : TRUE;
    });
  return all(facts);
}
