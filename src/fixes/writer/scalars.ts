import { isAmbient, nameAt } from "../../checker/names-in-scope.js";
import { isIdentifierName } from "../../shapes/keys.js";
import type { ScalarShape, Shape, TemplateShape } from "../../shapes/shape.js";
import * as V from "../../shapes/values.js";
import * as C from "./condition.js";
import type { Draft } from "./helpers.js";
import { isInitialised, variableAt } from "./homes.js";
import { constantText } from "./spelling.js";

/** More literals than this read better as a list. */
export const MOST_COMPARISONS = 8;
const MOST_MEMBERS = 100;

export function typeofIs({ file }: Draft, ref: string, answer: string): C.Condition {
  return C.equals(`typeof ${ref}`, constantText(file, answer));
}

/** The answer of `typeof` that is given for all of a shape's values, and for no other. */
export function kindOf({ bounds }: Shape): string | undefined {
  return [...V.TYPEOF].find(([, all]) => V.isSubset(all, bounds) && V.isSubset(bounds, all))?.[0];
}

/** `notNull`: an earlier test has dealt with null, so that a second would be flagged as needless. */
export function objectTest(draft: Draft, ref: string, notNull = false): C.Check {
  const nonNull = notNull ? C.ALWAYS : C.not(C.equals(ref, "null"));
  return C.allOf([typeofIs(draft, ref, "object"), nonNull]);
}

/** Tests for null and undefined, as far as they are among the values. */
export function nullishTests(ref: string, values: V.Values): C.Condition[] {
  return [
    ...(V.overlaps(values, V.UNDEFINED) ? [C.equals(ref, "undefined")] : []),
    ...(V.overlaps(values, V.NULL) ? [C.equals(ref, "null")] : []),
  ];
}

/** `Color.Red`, where the enum is there to be read. */
export function memberText({ file, at }: Draft, { enumMember }: ScalarShape): string | undefined {
  if (!enumMember || !isIdentifierName(enumMember.name)) return undefined;
  if (isAmbient(file.typing, enumMember.owner)) return undefined;
  const owner = nameAt(file.typing, enumMember.owner, at, "value");
  const variable = owner === undefined ? undefined : variableAt(file, at, owner);
  if (variable && !isInitialised(file, variable, at)) return undefined;
  return owner && `${owner}.${enumMember.name}`;
}

/** Tests for one of these scalars, none of which is null or undefined. */
export function scalarTest(
  draft: Draft,
  ref: string,
  scalars: readonly ScalarShape[],
  notNull: boolean,
): C.Check {
  const values = V.unite(scalars.map((scalar) => scalar.bounds));
  if (V.isSubset(V.NON_NULLISH, values)) {
    return C.allOf(nullishTests(ref, notNull ? V.UNDEFINED : V.NULLISH).map(C.not));
  }
  const kinds = [...V.TYPEOF].filter(([, kind]) => V.isSubset(kind, values));
  const tests: C.Check[] = kinds.map(([answer]) => typeofIs(draft, ref, answer));
  if (V.isSubset(V.OBJECTS, values)) tests.unshift(objectTest(draft, ref, notNull));

  const covered = V.unite(kinds.map(([, kind]) => kind));
  const literals = scalars.filter(({ bounds }) => !V.isSubset(bounds, covered));
  return C.anyOf([
    ...tests,
    listTest(draft, ref, literals) ?? C.anyOf(constantTests(draft, ref, literals)),
  ]);
}

function listTest(draft: Draft, ref: string, scalars: readonly ScalarShape[]): C.Check {
  // The members of an enum are named one by one for as long as that can be read.
  if (scalars.length <= MOST_MEMBERS && scalars.every(({ enumMember }) => enumMember))
    return undefined;
  const constants = scalars.flatMap(({ bounds }) => V.constantsOf(bounds) ?? []);
  const kind = typeof constants[0];
  const isList =
    constants.length > MOST_COMPARISONS &&
    (kind === "string" || kind === "number") &&
    constants.every((constant) => typeof constant === kind);
  if (!isList) return undefined;
  const texts = constants.map((constant) => constantText(draft.file, constant));
  return C.allOf([typeofIs(draft, ref, kind), C.calls(`[${texts.join(", ")}].includes`, ref)]);
}

export function templateTest(draft: Draft, ref: string, { ends }: TemplateShape): C.Check {
  if (!ends) return undefined;
  const { prefix, suffix } = ends;
  const end = (method: string, text: string): C.Condition =>
    text === "" ? C.ALWAYS : C.calls(`${ref}.${method}`, constantText(draft.file, text));
  // In "aba", the start "ab" and the end "ba" share a letter.
  const mayOverlap =
    suffix !== "" && Array.from(prefix).some((_, at) => suffix.startsWith(prefix.slice(at)));
  return C.allOf([
    typeofIs(draft, ref, "string"),
    mayOverlap ? C.compares(`${ref}.length`, ">=", prefix.length + suffix.length) : C.ALWAYS,
    end("startsWith", prefix),
    end("endsWith", suffix),
  ]);
}

/** A comparison with each constant that the scalars stand for. */
export function constantTests(
  draft: Draft,
  ref: string,
  scalars: readonly ScalarShape[],
): C.Condition[] {
  const texts = scalars.flatMap((scalar) =>
    (V.constantsOf(scalar.bounds) ?? []).map(
      (constant) => memberText(draft, scalar) ?? constantText(draft.file, constant),
    ),
  );
  return [...new Set(texts)].map((text) => C.equals(ref, text));
}
