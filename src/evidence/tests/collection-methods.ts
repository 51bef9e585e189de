import { receiverOf, type Call } from "../../syntax/calls.js";
import { Walk } from "../walk.js";

/** A `has` of the program's own is a call like any other. */
export function isCollectionMethod(walk: Walk, call: Call): boolean {
  const shape = walk.file.typing.shapeAt(receiverOf(call) ?? call);
  return shape.kind !== "object" || shape.isStandard;
}
