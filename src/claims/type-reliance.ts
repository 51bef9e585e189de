import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { perFile } from "../evidence/source-file.js";
import { ancestor, isCast, isFunctionNode, outermost, type Node } from "../evidence/syntax.js";
import { isName, type Key } from "../types/keys.js";
import { membersOf } from "../types/shape-queries.js";
import type { ImpossibleClaim } from "./impossible-claims.js";
import type { LintedFile } from "./linted-file.js";
import { slotsIn } from "./slots.js";
import { faultsOf } from "./json-faults.js";
import { callsOf } from "./sources/returns.js";
import type { Flow } from "./sources/flow.js";

const demanding = perFile(
  (file: LintedFile) =>
    new Set(
      slotsIn(file)
        .filter((slot) => membersOf(slot.dataShape).some((shape) => faultsOf(shape).length > 0))
        .map(({ flow }) => flow),
    ),
);

/** Whether the value only changes hands here, so that any type will do. */
function isPassedOn(node: Node): boolean {
  const { parent } = outermost(node, false);
  return (
    !!parent &&
    /^(?:VariableDeclarator|ReturnStatement|ArrowFunctionExpression|AwaitExpression|ExpressionStatement|TemplateLiteral|Property)$/.test(
      parent.type,
    )
  );
}

/** Whether code in the file needs a faulty part to keep its type, and would not compile otherwise. */
export function isTypeReliedOn(
  file: LintedFile,
  { node, flow, faults, annotation }: ImpossibleClaim,
): boolean {
  const fn = annotation && ancestor(annotation, isFunctionNode);
  if (fn?.returnType && ancestor(annotation ?? node, (one): one is Node => one === fn.returnType)) {
    return (
      callsOf(file, fn).length > 0 || (fn.body.type === T.BlockStatement && fn.body.body.length > 1)
    );
  }
  if (!flow) return !isPassedOn(node) || outermost(node).parent?.type !== T.ArrowFunctionExpression;
  const stack: [Flow, readonly (readonly Key[])[]][] = [[flow, faults.map(({ path }) => path)]];
  for (let top = stack.pop(); top; top = stack.pop()) {
    const [current, outer] = top;
    const { key } = current;
    const paths =
      key === undefined || current === flow
        ? outer
        : outer.flatMap(([first, ...rest]) =>
            first === undefined || first === key || !isName(first) || !isName(key) ? [rest] : [],
          );
    if (paths.length === 0) continue;
    if (current !== flow && demanding(file).has(current)) return true;
    const isLeaf = current.layers.length === 0 && paths.some((path) => path.length === 0);
    const isOperand = current === flow && !!current.node.parent && isCast(current.node.parent);
    if (isLeaf && !isOperand && !isPassedOn(current.node)) return true;
    for (const next of current.next) stack.push([next, paths]);
  }
  return false;
}
