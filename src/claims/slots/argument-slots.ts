import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import { parametersAt } from "../../checker/functions/parameters.js";
import { isStandardFunction } from "../../checker/functions/signatures.js";
import { firstFrom } from "../../places/outline.js";
import type { SourceFile } from "../../places/source-file.js";
import { once } from "../../resources/caching.js";
import { unionShape } from "../../shapes/plain-shapes.js";
import { membersOf } from "../../shapes/shape-queries.js";
import type { Shape } from "../../shapes/shape.js";
import { calleeName } from "../../syntax/calls.js";
import type { Node } from "../../syntax/nodes.js";
import { converts } from "../reliance/probes.js";

type Call = TSESTree.CallExpression | TSESTree.NewExpression;

/** Methods that only compare their argument. */
const COMPARES: ReadonlySet<string> = new Set([
  "includes",
  "has",
  "indexOf",
  "lastIndexOf",
  "hasOwnProperty",
  "test",
  "get",
  "delete",
]);

function compares({ typing }: SourceFile, call: Call): boolean {
  return (
    call.type === T.CallExpression &&
    COMPARES.has(calleeName(call) ?? "") &&
    isStandardFunction(typing, call.callee)
  );
}

const firstSpreadIn = once((call: Call) =>
  call.arguments.findIndex(({ type }) => type === T.SpreadElement),
);

/** What a call expects of `node`, which is the argument, an operand of it, or else a part of it. */
export function expectedByCall(
  file: SourceFile,
  call: Call,
  argument: Node,
  node: Node,
  isPart: boolean,
): { kind: "argument" | "overload"; shape: Shape } | undefined {
  if (converts(file, call.callee) || compares(file, call)) return undefined;
  const index = firstFrom(call.arguments, argument.range[0]);
  const parameters = parametersAt(file.typing, call, index);
  // A type parameter that nobody fills in is inferred as the `any` that it is given.
  const takesAll = parameters.some(
    ({ shape, isGeneric }) =>
      shape.kind === "unknown" || (shape.kind === "parameter" && isGeneric && !call.typeArguments),
  );
  const shapes = [...new Set(parameters.map(({ shape }) => shape))];
  const [only] = shapes;
  if (!only || takesAll) return undefined;
  const kind = shapes.length > 1 ? "overload" : "argument";
  const spread = firstSpreadIn(call);
  const followsSpread = spread >= 0 && spread < index;
  if (isPart || followsSpread || parameters.some(({ isGeneric }) => isGeneric)) {
    const shape = file.typing.expectedShape(node);
    return shape && { kind, shape };
  }
  return {
    kind,
    shape: kind === "overload" ? unionShape([...new Set(shapes.flatMap(membersOf))]) : only,
  };
}
