// What a server and the path of a route show of a request, as facts for the prover.

import { all, is, note, TRUE, within, type Fact } from "../../evidence/facts/fact.js";
import { flowsTo } from "../../places/forward/flow.js";
import { Place } from "../../places/place.js";
import { isValueKey, type Key } from "../../shapes/keys.js";
import { dataShape, plainProperty, scalarShape } from "../../shapes/plain-shapes.js";
import * as V from "../../shapes/values.js";
import type { Node } from "../../syntax/nodes.js";
import { isIntact, mayBeInherited } from "../certainty.js";
import { trackerOf } from "../flow.js";
import type { LintedFile } from "../linted-file.js";
import { isText, type DataFlow, type Routing } from "../origin.js";
import { segmentsUnder } from "./file-routes.js";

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

/** A hook may serve any route, so a name is taken for a segment wherever some route has it for one. */
function factOfSegments(file: LintedFile, flow: DataFlow, place: Place): Fact {
  const folder = flow.origin.row?.routesFolder;
  const [read, ...deeper] = flow.place.path;
  if (folder === undefined || deeper.length > 0) return TRUE;
  const facts = [...segmentsUnder(file.typing, folder)].map(([name, values]) => {
    if (read !== undefined && read !== name) return TRUE;
    // The router has no segments yet in a page's first render.
    return within(read === undefined ? place.child(name) : place, V.unite([values, V.UNDEFINED]));
  });
  return all(facts);
}

/** No URL gives a number or a boolean, though h3 declares that its query may hold them. */
const IN_TEXT = V.unite([V.STRINGS, V.OBJECTS, V.NULLISH]);

/** The parts of a request that the expression is, as they came and with no other value in their place. */
function requestPartsAt(file: LintedFile, expression: Node): DataFlow[] {
  const isAsItCame = (flow: DataFlow): boolean => {
    if (flow.origin.row?.sender !== "anyone" || flow.layers.length > 0) return false;
    const isAlone = flowsTo(flow).every(({ rivals = [] }) => rivals.length === 0);
    return isAlone && isIntact(file, flow, []);
  };
  return trackerOf(file).flowsAt(expression).filter(isAsItCame);
}

/** Whatever the route, `request.query`, `request.params` and `request.headers` are objects. */
function isRecordOfText({ origin: { row }, place }: DataFlow): boolean {
  const holdsText = row?.format === "text" || row?.format === "named text";
  return holdsText && !!row.members && place.depth === 0;
}

export function isAlwaysThere(file: LintedFile, expression: Node): boolean {
  const isPresent = ({ origin, place }: DataFlow): boolean =>
    !!origin.row?.isPresent && place.depth === 0;
  return requestPartsAt(file, expression).some((flow) => isRecordOfText(flow) || isPresent(flow));
}

/** `place` stands for the value of the expression. */
export function routeFactAt(file: LintedFile, expression: Node, place: Place): Fact {
  const facts = requestPartsAt(file, expression).flatMap((flow) => {
    const filled = flow.origin.routing?.filled;
    return [
      isRecordOfText(flow) ? within(place, V.ofKinds(V.Kind.Object)) : TRUE,
      isText(flow.origin) && flow.place.depth === 1 && !mayBeInherited(flow)
        ? within(place, IN_TEXT)
        : TRUE,
      factOfSegments(file, flow, place),
      filled ? factAbout(place, flow.place.path, filled) : TRUE,
    ];
  });
  return all(facts);
}
