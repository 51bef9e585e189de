import type { Unchecked } from "../../claims/casts/unchecked-claim.js";
import type { Shape } from "../../shapes/shape.js";

/** A claim, as the fixes for casts see it. */
export interface Finding extends Unchecked {
  /** The type of the operand of a downcast. */
  readonly declared?: Shape;
  /** The later claims on the same value, which one fix covers too. */
  readonly others?: readonly (Finding & { readonly isCheckable?: boolean })[];
}

/** Whether the value enters a typed slot with no cast, as in `const user: User = JSON.parse(text)`. */
export function isImplicit({ node, operand }: Pick<Finding, "node" | "operand">): boolean {
  return node === operand;
}
