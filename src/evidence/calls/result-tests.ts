import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { predicateOfCall } from "../../checker/functions/signatures.js";
import { packageOfClass } from "../../checker/where-declared.js";
import { instanceKey } from "../../libraries/validator-row.js";
import type { Key } from "../../shapes/keys.js";
import { partAt } from "../../shapes/shape-queries.js";
import * as V from "../../shapes/values.js";
import type { Call } from "../../syntax/calls.js";
import type { Node } from "../../syntax/nodes.js";
import { withoutAwait } from "../../syntax/wrappers.js";
import type { Outcomes } from "../facts/fact.js";
import { readValue } from "../tests/conditions.js";
import type { Walk } from "../walk.js";
import { validatorCallOf, type ValidatorCall } from "./validator-calls.js";

/** Tests of a validator's result that read no member by name. Each is put as a question about one. */

type Asked = readonly [path: readonly Key[], values: V.Values];

/** `ask` is given the check, and the path from its result to what `tested` stands for. */
function resultTest(
  walk: Walk,
  tested: Node,
  ask: (found: ValidatorCall, path: readonly Key[]) => Asked | undefined,
): Outcomes | undefined {
  const { source, since } = walk.resolve(tested);
  if (!source) return undefined;
  const call = withoutAwait(source.node);
  if (call.type !== T.CallExpression) return undefined;
  const aside = walk.aside(source.env);
  const isOnSubject = call.arguments.some((argument) => aside.tested(aside.resolve(argument)));
  const found = isOnSubject ? validatorCallOf(walk.file, call) : undefined;
  const asked = found && ask(found, source.path);
  return (
    asked && readValue(walk, { source: { ...source, path: asked[0] }, since }, asked[1], tested)
  );
}

/** `result instanceof type.errors` and `result.error instanceof ZodError`. */
export function resultInstanceTest(
  walk: Walk,
  tested: Node,
  constructor: Node,
): Outcomes | undefined {
  return resultTest(walk, tested, ({ library }, path) => {
    const [module = "", name = ""] = packageOfClass(walk.file.typing, constructor) ?? [];
    if (!library.packages.includes(module)) return undefined;
    return [path.length > 0 ? path : [instanceKey(name)], V.TRUTHY];
  });
}

/** `"issues" in result`. */
export function resultKeyTest(walk: Walk, result: Node, key: Node): Outcomes | undefined {
  return resultTest(walk, result, (_, path) => {
    const { constant } = walk.resolve(key);
    return constant && [[...path, String(constant.value)], V.PRESENT];
  });
}

/** `isRight(result)`, and any other guard for one of the tags of a result. */
export function resultGuardTest(walk: Walk, call: Call): Outcomes | undefined {
  const [result, ...others] = call.arguments;
  if (!result || others.length > 0) return undefined;
  return resultTest(walk, result, ({ check: { answer } }, path) => {
    const shape = path.length === 0 ? predicateOfCall(walk.file.typing, call)?.shape : undefined;
    const key = typeof answer === "object" ? Object.keys(answer).slice(0, 1) : [];
    const tag = shape && key.length > 0 ? partAt(shape, key) : undefined;
    return tag && V.constantsOf(tag.bounds) ? [key, tag.bounds] : undefined;
  });
}
