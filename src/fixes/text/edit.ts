import type { TSESLint } from "@typescript-eslint/utils";
import type { Node } from "../../syntax/nodes.js";

/** A change to the source text. ESLint takes these as they are. */
export type Edit = TSESLint.RuleFix;

export function insertAt(offset: number, text: string): Edit {
  return { range: [offset, offset], text };
}

export function replace(node: Pick<Node, "range">, text: string): Edit {
  return { range: node.range, text };
}
