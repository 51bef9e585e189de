// Casts of a value whose declared type says that it is JSON.

import { declaredShape } from "../../checker/declared-types.js";
import { reachOf } from "../../outside/changes.js";
import { isJsonLiteral } from "../../outside/json-literals.js";
import { isDeliberate } from "../../outside/mutations.js";
import { alternativesOf } from "../../places/alternatives.js";
import { isOverridden, type Flow } from "../../places/forward/flow.js";
import type { SourceFile } from "../../places/source-file.js";
import { isJsonAt } from "../../shapes/json-types.js";
import { mayOverlap, type Key } from "../../shapes/keys.js";
import type { Shape } from "../../shapes/shape.js";
import type { Node } from "../../syntax/nodes.js";
import { erasesType, isCast, unwrapToCast, type Cast } from "../../syntax/wrappers.js";
import { assignmentTo } from "../../syntax/writes.js";
import { isMadeHere, isPlainlyTyped, untrustedSide } from "../casts/untrusted-values.js";
import { reliedFaults } from "./fault-reliance.js";
import { faultsOf, type Fault } from "./json-faults.js";

/** The declared types of the values that an operand can give, less its literals. */
function declaredShapes(file: SourceFile, operand: Node): Shape[] | undefined {
  const values = alternativesOf(operand)
    .map(({ node }) => node)
    .filter((node) => !isJsonLiteral(node));
  if (values.some((node) => isMadeHere(file, node) || isPlainlyTyped(file, node))) return undefined;
  return values.length > 0 ? values.map((node) => declaredShape(file.typing, node)) : undefined;
}

/** Whether the part is replaced after the cast, in place or in a copy. */
function isRevived(file: SourceFile, cast: Cast, { path }: Fault): boolean {
  const { changes, flows } = reachOf(file, cast, []);
  const isAbove = (outer: readonly Key[]): boolean =>
    outer.length <= path.length && mayOverlap(outer, path);
  const isReplacedInCopy = ({ spread, place }: Flow): boolean => {
    const key = path[place.depth];
    return !!spread && key !== undefined && isAbove(place.path) && isOverridden(spread, key);
  };
  return (
    changes.some((change) => isAbove(change.path) && isDeliberate(file, change) === true) ||
    flows.some(isReplacedInCopy)
  );
}

/** The parts that a cast claims of a value with a JSON type, and that JSON cannot hold. */
export function faultsByDeclaration(file: SourceFile, cast: Cast): readonly Fault[] {
  if (erasesType(cast) || assignmentTo(cast)) return [];
  // `row.extras as unknown as Extras`
  let operand = unwrapToCast(cast.expression);
  while (isCast(operand) && erasesType(operand)) operand = unwrapToCast(operand.expression);
  const declared = declaredShapes(file, operand);
  const target = (): Shape => file.typing.shapeOfType(cast.typeAnnotation);
  if (!declared?.every((shape) => shape.kind !== "unknown" && untrustedSide(shape, target)))
    return [];
  const faults = faultsOf(target())
    .filter(({ path }) => declared.every((shape) => isJsonAt(shape, path)))
    .filter((fault) => !isRevived(file, cast, fault));
  return reliedFaults(file, cast, [], faults);
}
