import type { TSESTree } from "@typescript-eslint/utils";
import { ts } from "../compiler.js";
import { packageOf } from "../declarations.js";
import type { Typing } from "../typing.js";
import { calleeTypeOf, signaturesOf } from "./signatures.js";

/** The npm package that declares the function, whatever it is called where it is used. */
export function packageOfCallee(typing: Typing, callee: TSESTree.Node): string | undefined {
  const declaration = signaturesOf(typing, callee)[0]?.declaration;
  return declaration && packageOf(declaration.getSourceFile());
}

/**
 * Whether a guard has a way to tell of failure other than its answer: it throws, or like Ajv's
 * validators it leaves its `errors` on itself.
 */
export function tellsOtherwise(typing: Typing, callee: TSESTree.Node): boolean {
  if (calleeTypeOf(typing, callee)?.getProperty("errors")) return true;
  if (packageOfCallee(typing, callee) === "ajv") return true;
  const throws = (node: ts.Node): boolean =>
    ts.isThrowStatement(node) || (!ts.isFunctionLike(node) && !!node.forEachChild(throws));
  return signaturesOf(typing, callee).some(
    ({ declaration }) => !!declaration?.forEachChild(throws),
  );
}
