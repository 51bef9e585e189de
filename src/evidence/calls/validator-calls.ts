import { AST_NODE_TYPES as T } from "@typescript-eslint/utils";
import { traitsOf } from "../../checker/schema-definitions.js";
import { schemaTypesAt, type SchemaTypes } from "../../checker/schema-types.js";
import { declaredFunction } from "../../checker/where-declared.js";
import type { Check, Validator } from "../../libraries/validator-row.js";
import { STANDARD_CHECK, STANDARD_SCHEMA, VALIDATORS } from "../../libraries/validators.js";
import type { SourceFile } from "../../places/source-file.js";
import { oncePer } from "../../resources/caching.js";
import { calleeName, receiverOf, type Call } from "../../syntax/calls.js";
import { writtenName, type Node } from "../../syntax/nodes.js";

/** A call of one of the catalogue's validators. */
export interface ValidatorCall {
  readonly call: Call;
  readonly library: Validator;
  readonly check: Check;
  /** The argument that is tested. */
  readonly checked: Node;
  /** Undefined where the schema is out of sight. */
  readonly types: SchemaTypes<Validator> | undefined;
  /** The schema and the options, or the function that was made from them. */
  readonly definition: readonly Node[];
}

/** The name of a member, or that under which a function is imported. */
export function exportedName({ scopes }: SourceFile, callee: Node): string | undefined {
  const node = scopes.definitionOf(callee);
  if (node.type === T.MemberExpression) return writtenName(node);
  return scopes.importOf(node)?.[1] ?? (node.type === T.Identifier ? node.name : undefined);
}

export const validatorCallOf: (file: SourceFile, call: Call) => ValidatorCall | undefined = oncePer(
  (file, call) => {
    if (call.arguments.length === 0 || call.callee.type === T.Super) return undefined;
    return standardCall(file, call) ?? declaredCall(file, call);
  },
);

/** `schema["~standard"].validate(value)`, whose schema is read as its own library's. */
function standardCall(file: SourceFile, call: Call): ValidatorCall | undefined {
  const receiver = STANDARD_CHECK.names.includes(calleeName(call) ?? "") && receiverOf(call);
  const holder = receiver && file.scopes.definitionOf(receiver);
  if (
    !holder ||
    holder.type !== T.MemberExpression ||
    writtenName(holder) !== STANDARD_SCHEMA.marker
  )
    return undefined;
  const types = schemaTypesAt(file.typing, holder.object, VALIDATORS);
  const [checked] = call.arguments;
  if (!types || !checked) return undefined;
  const definition = [holder.object];
  return { call, library: types.library, check: STANDARD_CHECK, checked, types, definition };
}

function declaredCall(file: SourceFile, call: Call): ValidatorCall | undefined {
  if (file.scopes.functionOf(call.callee)) return undefined;
  const declared = declaredFunction(file.typing, call.callee);
  const libraries =
    declared && VALIDATORS.filter(({ packages }) => packages.includes(declared.module));
  const [library] = libraries ?? [];
  if (!declared || !libraries || !library) return undefined;
  // A function whose type is shared with others, as `Is<A>` is, goes by the name that it is reached by.
  const name = [declared.names[0], exportedName(file, call.callee)].find((candidate) =>
    library.checks.some(({ names }) => names.includes(candidate ?? "")),
  );
  const checks = library.checks.filter(({ names }) =>
    name === undefined ? names.length === 0 : names.includes(name),
  );
  const readings = checks.flatMap((check) => reading(file, call, libraries, check) ?? []);
  // Of a function and a method with one name, it is the one that has a schema in the right place.
  return (
    readings.find(({ types }) => types) ??
    readings.findLast(({ check }) => check.schema !== "callee")
  );
}

function reading(
  { scopes, typing }: SourceFile,
  call: Call,
  libraries: readonly Validator[],
  check: Check,
): ValidatorCall | undefined {
  const { schema: place, value = 0 } = check;
  const callee = scopes.definitionOf(call.callee);
  const receiver = callee.type === T.MemberExpression ? callee.object : callee;
  const schema =
    typeof place === "number"
      ? call.arguments[place]
      : place === "receiver"
        ? receiver
        : call.callee;
  const checked = call.arguments.at(value);
  const [first] = libraries;
  if (!schema || !checked || !first || schema === checked) return undefined;
  const types = schemaTypesAt(typing, schema, libraries, place === "maker");
  const definition = [schema, ...call.arguments.filter((one) => one !== checked && one !== schema)];
  return { call, library: types?.library ?? first, check, checked, types, definition };
}

/** What the schema does that its type does not tell. */
export const traitsFor = oncePer(({ typing }: SourceFile, found: ValidatorCall) =>
  traitsOf(typing, found.definition, found.library),
);
