// A parameter that a framework fills is a source, and any type that it has is the user's claim.

import { AST_NODE_TYPES as T, type TSESTree } from "@typescript-eslint/utils";
import type { ParameterRow, Pipes } from "../libraries/parameters.js";
import type { Format } from "../libraries/source-row.js";
import { startAt } from "../places/forward/flow.js";
import type { SourceFile } from "../places/source-file.js";
import { once } from "../resources/caching.js";
import { ITEM } from "../shapes/keys.js";
import {
  holds,
  isAny,
  isFunction,
  isList,
  membersOf,
  namesSomeType,
  standardNameOf,
  withoutNullish,
} from "../shapes/shape-queries.js";
import type { Shape } from "../shapes/shape.js";
import * as V from "../shapes/values.js";
import { callOf } from "../syntax/calls.js";
import { writtenTypeOf, type Node } from "../syntax/nodes.js";
import type { LintedFile } from "./linted-file.js";
import type { DataFlow, Origin } from "./origin.js";
import { pickedParametersIn, type PickedParameter } from "./picked-parameters.js";
import { globalPipeEffect, hasPipes } from "./pipes.js";

export interface FilledParameter extends PickedParameter {
  /** The name or the pattern, without a default value or `...`. */
  readonly pattern: Node;
  readonly shape: Shape;
  readonly annotation: TSESTree.TypeNode | undefined;
  /** Whether its type says more than `unknown`, `any` or a container of these. */
  readonly isClaim: boolean;
  /** Whether it takes one member of the data, as after `@Query("page")`. */
  readonly isMember: boolean;
  readonly flow: DataFlow;
}

type Described = Omit<FilledParameter, "flow">;

function patternOf(parameter: Node): Node {
  if (parameter.type === T.AssignmentPattern) return parameter.left;
  return parameter.type === T.RestElement ? parameter.argument : parameter;
}

function described({ typing }: SourceFile, picked: PickedParameter): Described {
  const { parameter, decorator } = picked;
  const pattern = patternOf(parameter);
  const annotation = writtenTypeOf(pattern) ?? writtenTypeOf(parameter);
  const isOptional = "optional" in pattern && pattern.optional;
  const shape =
    annotation && !isOptional ? typing.shapeOfType(annotation) : typing.shapeAt(pattern);
  const [first] = decorator?.arguments ?? [];
  const isMember = !!first && V.isSubset(typing.shapeAt(first).bounds, V.STRINGS);
  const isClaim = namesSomeType(shape);
  return { ...picked, pattern, shape, annotation, isClaim, isMember };
}

/** A parameter with no type is a callback where it is called, or handed on as a function. */
function isCallback({ scopes, typing }: SourceFile, { pattern, shape }: Described): boolean {
  const isCallable = (type: Shape | undefined): boolean =>
    !!type && isFunction(withoutNullish(type));
  if (!isAny(shape)) return isCallable(shape);
  return scopes
    .readsOf(pattern)
    .some((read) => !!callOf(read) || isCallable(typing.expectedShape(read)));
}

/** Whether the framework makes the value, so that it is what its type says. */
function isMadeByFramework(file: SourceFile, one: Described): boolean {
  const { picker } = one.row;
  if (picker.by === "call") return !!picker.acknowledges && isCallback(file, one);
  return (
    picker.by === "directive" && picker.builds.includes(standardNameOf(withoutNullish(one.shape)))
  );
}

/** Whether a pipe may check the value: one that is given for it, or any that is told its class. */
function isPiped(
  file: SourceFile,
  { fn, decorator, isMember, shape }: Described,
  pipes: Pipes,
): boolean {
  const type = withoutNullish(shape);
  if (type.kind === "object" && type.isClass && !type.isStandard) return true;
  return (decorator?.arguments.length ?? 0) > Number(isMember) || hasPipes(file, fn, pipes);
}

function isListedAsValidated(
  { settings }: LintedFile,
  { packages, calls = [] }: ParameterRow,
): boolean {
  return settings.validatedSources.some(
    (one) =>
      one.from === "package" &&
      packages.includes(one.owner) &&
      one.names.some((name) => calls.includes(name)),
  );
}

/** The format of a query or a path parameter that no pipe converts. */
function formatOfText({ row, shape, isMember, isClaim }: Described): Format {
  if (row.format === "named text")
    return isMember && !isList(withoutNullish(shape)) ? "string" : row.format;
  // The compiler holds text against each slot, which it cannot do for `any`.
  if (!isClaim) return holds(shape, isAny) ? "unknown" : row.format;
  const isStructured = (member: Shape): boolean =>
    isList(member) || (member.kind === "object" && !member.isClass);
  return isMember && !membersOf(shape).some(isStructured) ? "string" : row.format;
}

function kindOf(file: LintedFile, one: Described): Origin["kind"] {
  const { row, shape, isMember, isClaim } = one;
  const { picker, format } = row;
  if (isListedAsValidated(file, row)) return "validated";
  if (picker.by !== "decorator") return format;
  if (isPiped(file, one, picker.pipes)) return "validated";
  const effect = globalPipeEffect(file, picker.pipes);
  if (format === "body") return effect === "unreadable" ? "unknown" : format;
  if (effect === "none") return formatOfText(one);
  // A pipe is told the type of the parameter, but not the types of its members.
  const isConverted =
    isClaim && isMember && !V.overlaps(shape.bounds, V.unite([V.STRINGS, V.ARRAYS]));
  if (isConverted) return "validated";
  return isMember && effect === "converts text" ? formatOfText(one) : "unknown";
}

function filled(file: LintedFile, one: Described): FilledParameter {
  const { parameter, pattern, row, isClaim } = one;
  const isRest = parameter.type === T.RestElement;
  const node = isRest ? pattern : parameter;
  const origin = { node, kind: kindOf(file, one), isConfirmed: () => true, row, isTyped: isClaim };
  return { ...one, flow: startAt<Origin>(origin, isRest ? [ITEM] : []) };
}

export const filledParametersIn = once((file: LintedFile): readonly FilledParameter[] =>
  pickedParametersIn(file)
    .map((picked) => described(file, picked))
    .filter((one) => !isMadeByFramework(file, one))
    .map((one) => filled(file, one)),
);
