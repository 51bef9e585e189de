import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { isPlainClass } from "../../checker/class-hierarchy.js";
import { comparisonsOfTypeof } from "../../evidence/tests/typeof-comparisons.js";
import { knownJsonAt, mayBeInherited } from "../../outside/certainty.js";
import { trackerOf } from "../../outside/flow.js";
import type { LintedFile } from "../../outside/linted-file.js";
import type { DataFlow } from "../../outside/origin.js";
import { once } from "../../resources/caching.js";
import { eachClaim } from "../../resources/overflow.js";
import { testOf, typeofOperand } from "../../syntax/conditions.js";
import type { Node } from "../../syntax/nodes.js";
import { unwrap } from "../../syntax/wrappers.js";
import { faultsOf } from "./json-faults.js";

/** A test on parsed JSON for something that JSON never is. */
export interface DeadTest {
  /** The comparison, the `instanceof`, or the `case`. */
  readonly node: TSESTree.BinaryExpression | TSESTree.SwitchCase;
  readonly flow: DataFlow;
  /** What `typeof` is compared with, or the right side of `instanceof`. */
  readonly sought: string | Node;
}

type Test = Omit<DeadTest, "flow">;

const NEVER_JSON = new Set(["bigint", "symbol", "function"]);

function testsOf(file: LintedFile, operand: Node): Test[] {
  const { parent } = operand;
  if (parent && typeofOperand(parent)) {
    return comparisonsOfTypeof(file, parent)
      .filter(({ kind }) => NEVER_JSON.has(kind))
      .map(({ node, kind }) => ({ node, sought: kind }));
  }
  const isInstanceof = parent?.type === T.BinaryExpression && testOf(operand) === "instanceof";
  return isInstanceof ? [{ node: parent, sought: unwrap(parent.right) }] : [];
}

function isDead(file: LintedFile, flow: DataFlow, { sought }: Test): boolean {
  if (typeof sought === "string") return sought !== "function" || !mayBeInherited(flow);
  const instance = file.typing.instanceShape(sought);
  const name = instance.name?.text;
  const builtIn = file.scopes.globalName(file.scopes.definitionOf(sought));
  if (builtIn === "Object" || builtIn === "Array" || name === "Object") return false;
  if (instance.kind === "array") return false;
  return isPlainClass(file.typing, sought) && !(name === "Function" && mayBeInherited(flow));
}

export const deadTests = once((file: LintedFile): readonly DeadTest[] => {
  const operands = new Set(
    trackerOf(file).flows.flatMap(({ node, origin }) => (origin.kind === "json" ? node : [])),
  );
  return eachClaim([...operands], (operand) => {
    const tests = testsOf(file, operand);
    const flow = tests.length > 0 ? knownJsonAt(file, operand) : undefined;
    if (!flow || flow.spread) return [];
    // Where the value's type says the same, the fault is reported where it got that type.
    if (faultsOf(file.typing.shapeAt(operand)).some(({ path }) => path.length === 0)) return [];
    return tests.filter((test) => isDead(file, flow, test)).map((test) => ({ ...test, flow }));
  });
});
