import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { isAmong, isUnder, pathsWith } from "../../evidence/calls/accepted-values.js";
import {
  traitsFor,
  validatorCallOf,
  type ValidatorCall,
} from "../../evidence/calls/validator-calls.js";
import { rowFor } from "../../libraries/assertions.js";
import { WHOLE_RESULT } from "../../libraries/validator-row.js";
import { STANDARD_SCHEMA } from "../../libraries/validators.js";
import { isHandedSchema } from "../../outside/handed-schemas.js";
import type { Place } from "../../places/place.js";
import { resolverOf } from "../../places/resolver.js";
import type { SourceFile } from "../../places/source-file.js";
import { gapsOf, UNDECIDED, type Gap, type Verdict } from "../../proof/verdict.js";
import type { Key } from "../../shapes/keys.js";
import { partAt, propertyOf, withoutNullish } from "../../shapes/shape-queries.js";
import type { Shape } from "../../shapes/shape.js";
import * as V from "../../shapes/values.js";
import type { Call } from "../../syntax/calls.js";
import type { Node } from "../../syntax/nodes.js";
import { outermostAwaited } from "../../syntax/wrappers.js";

/** What comes out of a validator is outside data that has its schema's output type, and no more. */

/** A value that is the part at `path` of what a call gave. */
interface CallPart {
  readonly call: Call;
  readonly path: readonly Key[];
}

function callBehind(file: SourceFile, expression: Node): CallPart | undefined {
  const resolver = resolverOf(file);
  const seen = new Set<Node>();
  let path: readonly Key[] = [];
  for (let node: Node | undefined = expression; node && !seen.has(node);) {
    seen.add(node);
    const { source, place } = resolver.resolve(node);
    path = [...(source?.path ?? place?.pathFrom(place.root) ?? []), ...path];
    if (source?.node.type === T.CallExpression) return { call: source.node, path };
    node =
      source?.node.type === T.AwaitExpression
        ? source.node.argument
        : !source && place
          ? onlyValueOf(file, place)
          : undefined;
  }
  return undefined;
}

/** The one value of a variable that is assigned later, as in a `try`, or again only to await it. */
function onlyValueOf(file: SourceFile, place: Place): Node | undefined {
  const owner = resolverOf(file).variableAt(place);
  if (owner?.defs[0]?.node.type !== T.VariableDeclarator) return undefined;
  const [write, ...others] = owner.references.filter(
    ({ writeExpr: value }) =>
      value &&
      !(value.type === T.AwaitExpression && file.scopes.variableOf(value.argument) === owner),
  );
  const { type } = write?.identifier.parent ?? {};
  const isWhole = type === T.VariableDeclarator || type === T.AssignmentExpression;
  return isWhole && others.length === 0 ? (write?.writeExpr ?? undefined) : undefined;
}

/** Whether anything but the output is taken from a result: `const { value } = …` never sees a refusal. */
function mayBeTold(call: Call): boolean {
  const { parent } = outermostAwaited(call);
  if (parent?.type === T.MemberExpression) return false;
  return (
    parent?.type !== T.VariableDeclarator ||
    parent.id.type !== T.ObjectPattern ||
    parent.id.properties.length > 1
  );
}

/** The check that a value came out of, with its path in the output. */
function outputOf(
  file: SourceFile,
  { call, path }: CallPart,
): { readonly found: ValidatorCall; readonly path: readonly Key[] } | undefined {
  const found = validatorCallOf(file, call);
  const answer = found?.check.answer;
  if (!found || !answer || answer === "boolean") return undefined;
  if (answer === "throws" || answer[WHOLE_RESULT]) return { found, path };
  const member = rowFor(answer, path[0]);
  const isOutput = member?.isOutput && (member.refused !== V.ANYTHING || mayBeTold(call));
  return isOutput ? { found, path: path.slice(1) } : undefined;
}

export function isValidatorOutput(file: SourceFile, expression: Node): boolean {
  const part = callBehind(file, expression);
  return !!part && !!outputOf(file, part);
}

/** The verdict on a claim, less the gaps that a schema may have closed. Undefined where none has a say. */
export function afterValidation(
  file: SourceFile,
  operand: Node,
  claimed: Shape,
  verdict: Verdict,
): Verdict | undefined {
  const part = verdict.kind === "gap" ? callBehind(file, operand) : undefined;
  if (!part) return undefined;
  const output = outputOf(file, part);
  if (!output)
    return !validatorCallOf(file, part.call) && isHandedSchema(file, part.call)
      ? UNDECIDED
      : undefined;
  const { found } = output;
  const shape = found.types?.output;
  if (
    !shape ||
    shape.kind === "parameter" ||
    (shape.kind === "unknown" && found.library === STANDARD_SCHEMA)
  )
    return UNDECIDED;
  const parts = traitsFor(file, found);
  const hidden = pathsWith(parts, "hides");
  const refined = pathsWith(parts, "refines");
  const isOpen = ({ path: inner, expected, found: values }: Gap): boolean => {
    const path = [...output.path, ...inner];
    const given = partAt(shape, path);
    // A member that the schema does not list is as a rule removed, or refused.
    if (!given && isOptionalAt(claimed, inner)) return false;
    // A schema's test for a pattern does not show in its type.
    if (withoutNullish(expected).kind === "template" && V.isSubset(values, V.STRINGS)) return false;
    if (given?.kind === "unknown" && isUnder(path, hidden)) return false;
    return !(isAmong(path, refined) && given && V.overlaps(given.bounds, expected.bounds));
  };
  const gaps = gapsOf(verdict).filter(isOpen);
  // A cast that only drops null or undefined is the business of `no-unchecked-downcast`.
  if (
    gaps.length > 0 &&
    gaps.every((gap) => gap.path.length === 0 && V.isSubset(gap.found, V.NULLISH))
  )
    return undefined;
  return gaps.length > 0 ? { kind: "gap", gaps } : UNDECIDED;
}

function isOptionalAt(claimed: Shape, path: readonly Key[]): boolean {
  const holder = partAt(claimed, path.slice(0, -1));
  return !!holder && !!propertyOf(withoutNullish(holder), path.at(-1) ?? "")?.optional;
}

/** The arguments of the validator that a value came out of. */
export function validatorArgumentsOf(file: SourceFile, expression: Node): readonly Node[] {
  const part = callBehind(file, expression);
  return part && outputOf(file, part) ? part.call.arguments : [];
}
