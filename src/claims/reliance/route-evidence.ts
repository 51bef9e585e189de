import { evidenceAt } from "../../evidence/evidence.js";
import { is, type Fact } from "../../evidence/facts/fact.js";
import { carriedOver, saidOf } from "../../evidence/facts/member-facts.js";
import { extend, START, type Trail } from "../../evidence/facts/trail.js";
import { acceptedBy } from "../../evidence/tests/filtered-lists.js";
import { Place } from "../../places/place.js";
import { resolverOf } from "../../places/resolver.js";
import type { SourceFile } from "../../places/source-file.js";
import { judge } from "../../proof/judge.js";
import type { Verdict } from "../../proof/verdict.js";
import type { Key } from "../../shapes/keys.js";
import { scalarShape, UNKNOWN } from "../../shapes/plain-shapes.js";
import type { Values } from "../../shapes/values.js";
import type { Node } from "../../syntax/nodes.js";
import type { Named, Picked } from "./routes.js";

/** The place that a name shares with the part of the claimed value that was last copied. */
function sharedBy(file: SourceFile, { node, depth, layers, copiedAt }: Named): Place | undefined {
  let place = resolverOf(file).placeOf(node)?.at(layers);
  for (let step = copiedAt; step < depth; step++) place = place?.parent;
  return place;
}

/** The place of the whole claimed value, from a variable that holds a part of it. */
export function wholeBehind(file: SourceFile, name: Named): Place | undefined {
  return name.copiedAt === 0 ? sharedBy(file, name) : undefined;
}

/** A value, and what has been tested of it. */
export interface Tested {
  readonly place: Place;
  readonly evidence: Trail;
}

/** What was tested of the claimed value under each of the names that it had on its way to a use. */
export function evidenceOnRoute(file: SourceFile, name: Named, path: readonly Key[]): Tested {
  const own = resolverOf(file).placeOf(name.node);
  const shared = sharedBy(file, name);
  const evidence = own ? evidenceAt(file, own, name.node) : START;
  // `const user = v as User; const { address } = user;`: with no copy on the way, all names share one place.
  if (shared && name.copiedAt === 0 && !name.before) return { place: shared, evidence };

  // `const copy = { ...user }`: what is tested of the copy is said of the original.
  const earlier = name.before
    ? evidenceOnRoute(file, name.before, path)
    : { place: new Place(), evidence: START };
  if (!own) return earlier;
  // The item of a copied list has a key of its own, so only facts about the item itself carry over.
  const isPartOfCopy =
    shared && name.layers.length === 0 && shared.at(path.slice(name.copiedAt, name.depth)) === own;
  const from = isPartOfCopy ? shared : own.at(name.layers);
  const depth = isPartOfCopy ? name.copiedAt : name.depth;
  const to = earlier.place.at(path.slice(0, depth));
  return {
    place: earlier.place,
    evidence: extend(earlier.evidence, carriedOver(evidence, from, to)),
  };
}

/** What a callback has shown of the part that it picked, in the claimed value at `whole`. */
export function factOfPick(
  file: SourceFile,
  { callback, depth, layers }: Picked,
  whole: Place,
  path: readonly Key[],
): Fact {
  const item = new Place();
  const accepted = acceptedBy(file, callback, item);
  return saidOf(accepted, item.at(layers), whole.at(path.slice(0, depth)));
}

/** Whether the tests before `use` keep a place among some values. Null counts whatever the compiler's options say. */
export function judgeValues(
  file: SourceFile,
  place: Place,
  use: Node | undefined,
  values: Values,
  declared = UNKNOWN,
): Verdict {
  const evidence = use ? evidenceAt(file, place, use) : START;
  const given = declared === UNKNOWN ? [] : [is(place, declared, "declaration")];
  return judge(
    { place, shape: scalarShape("present", values), evidence, given },
    { claim: "cast", strictNullChecks: true },
  );
}
