import type { Unchecked } from "../../claims/casts/unchecked-claim.js";
import type { SourceFile } from "../../places/source-file.js";
import { isCast } from "../../syntax/nodes.js";
import type { Edit } from "../text/edit.js";
import { holdsLastUse } from "./needed-casts.js";
import { uncast } from "./rewrap.js";

/** Removes a cast that does nothing, unless a type that it names would then be unused. */
export function dropCast(file: SourceFile, claim: Unchecked): Edit[] | null {
  const { node, operand } = claim;
  if (!isCast(node) || holdsLastUse(file, node.typeAnnotation)) return null;
  return uncast(file, { node, operand });
}
