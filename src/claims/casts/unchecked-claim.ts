import type { TSESTree } from "@typescript-eslint/utils";
import type { Verdict } from "../../proof/verdict.js";
import type { Shape } from "../../shapes/shape.js";
import type { Node } from "../../syntax/nodes.js";

/** A value that is taken for a type which the checks do not prove. */
export interface Unchecked {
  /** The cast, or the expression that enters a typed slot with none. */
  readonly node: Node;
  /** The value, inside any detour through `unknown` or `any`. */
  readonly operand: Node;
  readonly shape: Shape;
  /** The type as written, where it is written. */
  readonly annotation: TSESTree.TypeNode | undefined;
  readonly verdict: Verdict;
}
