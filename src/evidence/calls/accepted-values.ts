/** What a value is once a validator has accepted it. */

import { predicateOfCall } from "../../checker/functions/signatures.js";
import type { PartTrait, Trait } from "../../checker/schema-types.js";
import { STANDARD_SCHEMA } from "../../libraries/validators.js";
import type { Place } from "../../places/place.js";
import type { SourceFile } from "../../places/source-file.js";
import { isIndex, isName, isValueKey, type Key } from "../../shapes/keys.js";
import { contentsOf, isOpaque, partAt } from "../../shapes/shape-queries.js";
import type { Shape } from "../../shapes/shape.js";
import * as V from "../../shapes/values.js";
import { all, is, note, TRUE, within, type Fact } from "../facts/fact.js";
import { traitsFor, type ValidatorCall } from "./validator-calls.js";

type Path = readonly Key[];

function startsWithPath(path: Path, start: Path): boolean {
  const isSame = (key: Key, other: Key | undefined): boolean =>
    key === other ||
    (!isName(key) && other !== undefined && (!isName(other) || isValueKey(key) || isIndex(other)));
  return start.every((key, index) => isSame(key, path[index]));
}

/** No place stands for all the items of a list, so what is said of them is said of the list. */
function named(path: Path): Path {
  const list = path.findIndex((key) => !isName(key));
  return list < 0 ? path : path.slice(0, list);
}

export function pathsWith(parts: readonly PartTrait[], ...traits: Trait[]): Path[] {
  return parts.filter(({ trait }) => traits.includes(trait)).map(({ path }) => path);
}

export function isAmong(path: Path, paths: readonly Path[]): boolean {
  return paths.some((other) => other.length === path.length && startsWithPath(path, other));
}

export function isUnder(path: Path, holders: readonly Path[]): boolean {
  return holders.some((holder) => startsWithPath(path, holder));
}

/** The paths at which the check converts the value first, and so lets another type pass. */
function convertedPaths(
  { check, library }: ValidatorCall,
  parts: readonly PartTrait[],
): { readonly sure: Path[]; readonly unsure: Path[] } {
  const isLenient = pathsWith(parts, "lenient").length > 0;
  const conversion = check.testsOutput
    ? undefined
    : (check.converts ?? library.converts ?? (isLenient ? "marked" : undefined));
  // `{ strict: false }` at the call overrules the schema, but not the schemas of its members.
  const strict = pathsWith(parts, "strict").filter((path) => !isLenient || path.length > 0);
  const marked = conversion === "all" ? [[]] : conversion ? pathsWith(parts, "converts") : [];
  const converted = marked.filter((path) => !isUnder(path, strict));
  // What is out of sight may turn the conversion off, and so may each member for itself.
  const unseen = library.builders?.strict ? pathsWith(parts, "unseen") : [];
  const isUnsure = (path: Path): boolean =>
    isUnder(path, unseen) || strict.some((inner) => startsWithPath(inner, path));
  return { sure: converted.filter((path) => !isUnsure(path)), unsure: converted.filter(isUnsure) };
}

export function acceptedAt(file: SourceFile, found: ValidatorCall, place: Place): Fact {
  const parts = traitsFor(file, found);
  const converted = convertedPaths(found, parts);
  const refined = pathsWith(parts, "refines");
  const trusted = pathsWith(parts, "trusts");
  const isRefined = (path: Path): boolean => isAmong(path, refined);
  const forgiven = [
    ...pathsWith(parts, "forgives"),
    ...converted.sure,
    ...trusted.filter((path) => !isRefined(path)),
  ];
  const overruled = forgiven.length > 0 ? note(place, "overruled") : TRUE;
  if (isUnder([], forgiven)) return overruled;
  const unread = (path: Path): Fact => note(place.at(named(path)), "unread");
  const shape = testedShape(file, found);
  if (!shape) return unreadBeside(place, forgiven, pathsWith(parts, "member"));

  // Where no stage changes the value, it is what the last stage gives.
  const changed = [...pathsWith(parts, "rewrites"), ...forgiven];
  const narrowed = pathsWith(parts, "narrows").filter((path) => !isAmong(path, changed));
  const isKept = changed.length === 0 && pathsWith(parts, "unseen").length === 0;
  const output = narrowed.length > 0 && isKept ? found.types?.output : undefined;
  // A test of the program's own on a string may be for some of its literals.
  const sifted = refined.filter((path) =>
    V.overlaps(partAt(shape, path)?.admits ?? V.NOTHING, V.STRINGS),
  );
  const unsure = [...trusted.filter(isRefined), ...converted.unsure];
  const except = [...forgiven, ...unsure];
  const hidden = [...pathsWith(parts, "hides"), ...sifted, ...(output ? [] : narrowed)].filter(
    (path) => !isUnder(path, forgiven),
  );
  return all([
    overruled,
    isUnder([], except) ? TRUE : { ...is(place, output ?? shape, "predicate"), except },
    ...[...hidden, ...unsure].map(unread),
    ...pathsWith(parts, "matches")
      .filter((path) => path.every(isName))
      .map((path) => note(place.at(path), "pattern")),
  ]);
}

/** Undefined where no type says what the schema accepts. */
function testedShape(
  { typing }: SourceFile,
  { call, check, types }: ValidatorCall,
): Shape | undefined {
  if (types) {
    const shape = check.testsOutput ? types.output : types.input;
    const isVague =
      shape?.kind === "unknown" &&
      (shape.declared === "unresolved" || types.library === STANDARD_SCHEMA);
    return isVague ? undefined : shape;
  }
  // With no type argument, a predicate has only what the compiler guessed from the schema.
  const shape = predicateOfCall(typing, call)?.shape;
  return shape && !isGuess(shape) ? shape : undefined;
}

function isGuess(shape: Shape): boolean {
  if (shape.kind !== "object") return shape.kind === "unknown";
  return [
    ...contentsOf(shape),
    ...[...shape.properties.values()].map((member) => member.shape),
  ].every(isOpaque);
}

/** A schema that has no type leaves the value undecided, but for the members that it surely forgives. */
function unreadBeside(place: Place, forgiven: readonly Path[], members: readonly Path[]): Fact {
  const open = forgiven.filter((path) => path.every(isName));
  const holdsOpen = (path: Path): boolean => open.some((inner) => startsWithPath(inner, path));
  return all(
    [[], ...members.map(named)].map((path) => {
      if (isUnder(path, open)) return TRUE;
      return holdsOpen(path) ? within(place.at(path), V.OBJECTS) : note(place.at(path), "unread");
    }),
  );
}
